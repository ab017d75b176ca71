/* The product of matrices over F_p. */
#ifndef TWR_VECTOR_PRODUCTS_H
#define TWR_VECTOR_PRODUCTS_H

#include "field/odd/kernel/vector/tiles.h"

/* To measure again, run the benchmark's `products`. */
enum {
    GROUP_BYTES = 4 * VECTOR_BYTES,
    PASS_DEPTH_BYTES = 512,
    PASS_ROW_BYTES = 4096,
    PACKED_BYTES = 1 << 18
};

/* Turns one vector from each of the 4 / width rows of a group into a tile's four B operands. */
INLINE void pack_group(const twr_field_t *field, const modulus_t *mod, size_t width, char *packed,
                       const vector_t rows[4])
{
    vector_t first[2];
    vector_t second[2];
    if (width == 2) {
        tile_operands(field, mod, rows[0], first);
        tile_operands(field, mod, rows[1], second);
    } else {
        vector_t x[4];
        UNROLL for (size_t k = 0; k < 4; k++) x[k] = operand_bytes(field, rows[k]);
        first[0] = (x[0] & 0x00ff00ff) | (x[1] << 8 & 0xff00ff00);
        first[1] = (x[0] >> 8 & 0x00ff00ff) | (x[1] & 0xff00ff00);
        second[0] = (x[2] & 0x00ff00ff) | (x[3] << 8 & 0xff00ff00);
        second[1] = (x[2] >> 8 & 0x00ff00ff) | (x[3] & 0xff00ff00);
    }
    UNROLL for (size_t r = 0; r < 2; r++)
    {
        store(packed + r * VECTOR_BYTES, (first[r] & 0xffff) | second[r] << 16);
        store(packed + (r + 2) * VECTOR_BYTES, first[r] >> 16 | (second[r] & 0xffff0000));
    }
}

/* The part of a product that one packing of B serves, in bytes of a row of A and of C. */
typedef struct {
    size_t depth_start, depth, row_start, row_bytes;
} pass_t;

INLINE void pack_pass(const twr_field_t *field, size_t width, char *packed,
                      const twr_product_t *product, const pass_t *pass)
{
    const twr_field_t local = *field;
    const modulus_t mod = modulus_of(field);
    const size_t groups = twr_divide_up(pass->depth, 4);
    const size_t row_bytes = pass->row_bytes;
    for (size_t g = 0; g < groups; g++) {
        const char *from[4] = {NULL, NULL, NULL, NULL};
        for (size_t i = 0; i < 4 / width && 4 * g + i * width < pass->depth; i++) {
            const size_t k = (pass->depth_start + 4 * g) / width + i;
            from[i] =
                twr_row(product->b, product->b_rows ? product->b_rows[k] : k) + pass->row_start;
        }
        char *to = packed + g * GROUP_BYTES;
        for (size_t at = 0; at < row_bytes; at += VECTOR_BYTES, to += groups * GROUP_BYTES) {
            const size_t bytes = twr_min(VECTOR_BYTES, row_bytes - at);
            vector_t rows[4];
            UNROLL for (size_t i = 0; i < 4; i++) rows[i] =
                from[i] != NULL ? load_part(from[i] + at, bytes) : broadcast(0);
            pack_group(&local, &mod, width, to, rows);
        }
    }
}

/* Copies a row of A that ends inside a group, so that nothing past it is read. */
INLINE const char *padded_row(char *copy, const char *row, size_t depth)
{
    const size_t whole = depth / 4 * 4;
    uint32_t last = (uint8_t)row[whole];
    UNROLL for (size_t i = 1; i < 3; i++) last |=
        whole + i < depth ? (uint32_t)(uint8_t)row[whole + i] << 8 * i : 0;
    if (whole > 0)
        memcpy(copy, row, whole);
    memcpy(copy + whole, &last, sizeof last);
    return copy;
}

static TARGET void run_pass(const twr_field_t *field, const twr_product_t *product,
                            const pass_t *pass, char *packed)
{
    if (field->width == 1)
        pack_pass(field, 1, packed, product, pass);
    else
        pack_pass(field, 2, packed, product, pass);
    const size_t groups = twr_divide_up(pass->depth, 4);
    tile_t tile = {.b_step = GROUP_BYTES, .groups = groups};
    for (size_t r = 0; r < 4; r++)
        tile.b[r] = packed + r * VECTOR_BYTES;
    for (size_t row = 0; row < product->rows; row += TILE_ROWS) {
        const size_t count = twr_min(TILE_ROWS, product->rows - row);
        for (size_t i = 0; i < TILE_ROWS; i++)
            tile.a[i] = twr_row(product->a, row + twr_min(i, count - 1)) + pass->depth_start;
        if (product->lower_triangular) {
            const size_t used = (row + count) * field->width;
            if (used <= pass->depth_start)
                continue;
            tile.groups = twr_min(groups, twr_divide_up(used - pass->depth_start, 4));
        }
        char copies[TILE_ROWS][MAX_DEPTH_BYTES];
        for (size_t i = 0; i < TILE_ROWS && 4 * tile.groups > pass->depth; i++)
            tile.a[i] = i < count ? padded_row(copies[i], tile.a[i], pass->depth) : tile.a[i - 1];
        const tile_target_t target = {twr_submatrix(product->c, row, pass->row_start), count,
                                      pass->row_bytes, product->accumulate || pass->depth_start > 0,
                                      row + (size_t)2 * TILE_ROWS <= product->rows};
        for (size_t i = 0; i < TILE_ROWS && target.followed; i++)
            twr_prefetch(twr_row(product->a, row + TILE_ROWS + i) + pass->depth_start, pass->depth);
        run_tiles(field, &tile, &target, groups * GROUP_BYTES);
    }
}

/* B is packed a part at a time, to stay in the L2 cache while A and C stream past it. */
static TARGET void product_by_tiles(const twr_field_t *field, const twr_product_t *product,
                                    void *scratch)
{
    const size_t depth = product->depth * field->width;
    const size_t row_bytes = product->columns * field->width;
    if (row_bytes == 0)
        return;
    const size_t room = PACKED_BYTES / twr_round_up(row_bytes, VECTOR_BYTES) / 4 * 4;
    const size_t most_depth = twr_min(twr_max(room, PASS_DEPTH_BYTES), MAX_DEPTH_BYTES);
    pass_t pass = {0, 0, 0, 0};
    do {
        pass.depth = twr_min(most_depth, depth - pass.depth_start);
        const size_t most_bytes =
            twr_min(PASS_ROW_BYTES, PACKED_BYTES / twr_round_up(twr_max(pass.depth, 1), 4) /
                                        VECTOR_BYTES * VECTOR_BYTES);
        for (pass.row_start = 0; pass.row_start < row_bytes; pass.row_start += most_bytes) {
            pass.row_bytes = twr_min(most_bytes, row_bytes - pass.row_start);
            run_pass(field, product, &pass, scratch);
        }
        pass.depth_start += pass.depth;
    } while (pass.depth_start < depth);
}

#endif
