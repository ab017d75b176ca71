/*
 * Products of matrices and of series over F_p, both made of tiles of byte products.
 *
 * A row of a tile covers one vector of the result. For width 1, sum r holds byte r of each lane.
 * For width 2, sums 0 and 1 hold the low and high digit of each lane's first residue, and sums 2
 * and 3 those of its second; or, where whole residues can be multiplied, sums 0 and 2 hold those.
 * Nothing ever moves between lanes.
 */
#ifndef TWR_VECTOR_PRODUCTS_H
#define TWR_VECTOR_PRODUCTS_H

#include "arith/vector/modular.h"

enum { GROUP_BYTES = 4 * VECTOR_BYTES, PASS_DEPTH_BYTES = 512, PASS_ROW_BYTES = 4096 };

typedef enum { SUMS_OF_16_BITS, SUMS_OF_WIDTH_1, SUMS_OF_HALVES, SUMS_OF_DIGITS } sum_form_t;

/* For width 2. Products of halves do twice the work of those of digits, but overflow sooner. */
INLINE bool multiplies_halves(const twr_field_t *field)
{
    return field->p < 1 << 14;
}

/* Residues of width 2 as the B operands of a tile. */
INLINE void tile_operands(const twr_field_t *field, const modulus_t *mod, vector_t x,
                          vector_t operands[2])
{
    if (multiplies_halves(field)) {
        const halves_t large = (halves_t)((halves_t)x > (uint16_t)(field->p / 2));
        operands[0] = operands[1] = (vector_t)((halves_t)x - (large & mod->p_halves));
    } else {
        split_digits(mod, x, &operands[0], &operands[1]);
    }
}

/* multiply_tile() with halves in place of bytes. It leaves room in the sums for one residue. */
INLINE void multiply_tile_by_halves(vector_t sums[TILE_ROWS][4], const tile_t *tile,
                                    const twr_field_t *field)
{
    const uint32_t p = (uint32_t)field->p;
    const size_t burst =
        ((uint32_t)twr_min((size_t)QUOTIENT_BOUND * p, INT32_MAX) - 2 * p) / ((p - 1) * (p - 1));
    UNROLL for (size_t i = 0; i < TILE_ROWS; i++) sums[i][0] = sums[i][2] = broadcast(0);
    for (size_t g = 0; g < tile->groups;) {
        for (const size_t end = twr_min(tile->groups, g + burst); g < end; g++) {
            const vector_t first = load(tile->b[0] + g * tile->b_step);
            const vector_t second = load(tile->b[2] + g * tile->b_step);
            UNROLL for (size_t i = 0; i < TILE_ROWS; i++)
            {
                const vector_t a = broadcast_from(tile->a[i] + 4 * g);
                sums[i][0] = dot_halves(sums[i][0], a, first);
                sums[i][2] = dot_halves(sums[i][2], a, second);
            }
        }
        if (g == tile->groups)
            return;
        const modulus_t mod = modulus_of(field);
        UNROLL for (size_t i = 0; i < TILE_ROWS; i++)
        {
            sums[i][0] = reduce(&mod, sums[i][0]);
            sums[i][2] = reduce(&mod, sums[i][2]);
        }
    }
}

/* Where a tile goes: its first `rows` rows, each `bytes` long. */
typedef struct {
    twr_matrix_t out;
    size_t rows, bytes;
    bool accumulate;
} tile_target_t;

/* A multiple of p that makes a sum of `groups` byte dot products non-negative. */
INLINE uint64_t sum_offset(const twr_field_t *field, size_t groups)
{
    return SIGNED_BYTES ? 4 * groups * (field->p / 2) * field->p : 0;
}

INLINE sum_form_t sum_form(const twr_field_t *field, size_t groups)
{
    if (field->width == 2)
        return multiplies_halves(field) ? SUMS_OF_HALVES : SUMS_OF_DIGITS;
    return (4 * groups + 1) * field->p * field->p <= 0xffff ? SUMS_OF_16_BITS : SUMS_OF_WIDTH_1;
}

INLINE vector_t reduce_sums(const modulus_t *mod, sum_form_t form, const vector_t sums[4],
                            vector_t old, vector_t offset)
{
    if (form == SUMS_OF_HALVES)
        return reduce(mod, sums[0] + (old & 0xffff)) | reduce(mod, sums[2] + (old >> 16)) << 16;
    if (form == SUMS_OF_DIGITS)
        return join_digits(mod, sums[0] + (old & 0xffff), sums[1]) |
               join_digits(mod, sums[2] + (old >> 16), sums[3]) << 16;
    if (form == SUMS_OF_16_BITS) {
        const vector_t even = sums[0] + (sums[2] << 16) + (old & 0x00ff00ff) + offset;
        const vector_t odd = sums[1] + (sums[3] << 16) + (vector_t)((halves_t)old >> 8) + offset;
        return reduce_halves(mod, even) | reduce_halves(mod, odd) << 8;
    }
    return reduce(mod, sums[0] + (old & 0xff)) | reduce(mod, sums[1] + (old >> 8 & 0xff)) << 8 |
           reduce(mod, sums[2] + (old >> 16 & 0xff)) << 16 |
           reduce(mod, sums[3] + (old >> 24)) << 24;
}

/* Runs tiles side by side, whose B operands lie `b_distance` bytes apart. */
INLINE void run_tiles_of_form(const twr_field_t *field, sum_form_t form, tile_t tile,
                              tile_target_t target, size_t b_distance)
{
    const uint32_t offset = (uint32_t)sum_offset(field, tile.groups) * 0x10001;
    for (size_t at = 0; at < target.bytes; at += VECTOR_BYTES) {
        vector_t sums[TILE_ROWS][4];
        if (form == SUMS_OF_HALVES)
            multiply_tile_by_halves(sums, &tile, field);
        else
            multiply_tile(sums, &tile, form == SUMS_OF_DIGITS ? 0 : field->p);
        const modulus_t mod = modulus_of(field);
        const size_t bytes = twr_min(VECTOR_BYTES, target.bytes - at);
        UNROLL for (size_t i = 0; i < TILE_ROWS; i++)
        {
            if (i >= target.rows)
                continue;
            char *const out = twr_row(target.out, i) + at;
            const vector_t old = target.accumulate ? load_part(out, bytes) : broadcast(0);
            store_part(out, reduce_sums(&mod, form, sums[i], old, broadcast(offset)), bytes);
        }
        UNROLL for (size_t r = 0; r < 4; r++) tile.b[r] += b_distance;
    }
}

static TARGET void run_tiles(const twr_field_t *field, const tile_t *tile,
                             const tile_target_t *target, size_t b_distance)
{
    const sum_form_t form = sum_form(field, tile->groups);
    if (form == SUMS_OF_16_BITS)
        run_tiles_of_form(field, SUMS_OF_16_BITS, *tile, *target, b_distance);
    else if (form == SUMS_OF_WIDTH_1)
        run_tiles_of_form(field, SUMS_OF_WIDTH_1, *tile, *target, b_distance);
    else if (form == SUMS_OF_HALVES)
        run_tiles_of_form(field, SUMS_OF_HALVES, *tile, *target, b_distance);
    else
        run_tiles_of_form(field, SUMS_OF_DIGITS, *tile, *target, b_distance);
}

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
        if (product->lower_triangular)
            tile.groups = twr_min(groups, twr_divide_up((row + count) * field->width, 4));
        const tile_target_t target = {twr_submatrix(product->c, row, pass->row_start), count,
                                      pass->row_bytes,
                                      product->accumulate || pass->depth_start > 0};
        run_tiles(field, &tile, &target, groups * GROUP_BYTES);
    }
}

/* B is packed a part at a time, to stay in the L2 cache while A and C stream past it. */
static TARGET void matrix_product(const twr_field_t *field, const twr_product_t *product,
                                  void *scratch)
{
    const size_t depth = product->depth * field->width;
    const size_t row_bytes = product->columns * field->width;
    if (row_bytes == 0)
        return;
    const size_t room = TWR_PRODUCT_SCRATCH / twr_round_up(row_bytes, VECTOR_BYTES) / 4 * 4;
    const size_t most_depth = twr_min(twr_max(room, PASS_DEPTH_BYTES), MAX_DEPTH_BYTES);
    pass_t pass = {0, 0, 0, 0};
    do {
        pass.depth = twr_min(most_depth, depth - pass.depth_start);
        const size_t most_bytes =
            twr_min(PASS_ROW_BYTES, TWR_PRODUCT_SCRATCH / twr_round_up(twr_max(pass.depth, 1), 4) /
                                        VECTOR_BYTES * VECTOR_BYTES);
        for (pass.row_start = 0; pass.row_start < row_bytes; pass.row_start += most_bytes) {
            pass.row_bytes = twr_min(most_bytes, row_bytes - pass.row_start);
            run_pass(field, product, &pass, scratch);
        }
        pass.depth_start += pass.depth;
    } while (pass.depth_start < depth);
}

static TARGET void reverse_elements(char *out, const char *x, size_t bytes, size_t width)
{
    size_t at = 0;
    for (; at + 8 <= bytes; at += 8) {
        uint64_t word;
        memcpy(&word, x + bytes - at - 8, 8);
        word = __builtin_bswap64(word);
        if (width == 2)
            word = (word >> 8 & 0x00ff00ff00ff00ff) | (word & 0x00ff00ff00ff00ff) << 8;
        memcpy(out + at, &word, 8);
    }
    for (; at < bytes; at++)
        out[at] = x[(bytes - at - 1) ^ (width - 1)];
}

/* Writes y as B operands, after one vector of zeros and before one; `high` serves width 2. */
static TARGET void prepare_series(const twr_field_t *field, char *low, char *high, const char *y,
                                  size_t bytes)
{
    const twr_field_t local = *field;
    const modulus_t mod = modulus_of(field);
    const size_t end = twr_round_up(bytes, VECTOR_BYTES) + (size_t)2 * VECTOR_BYTES;
    for (size_t at = 0; at < end; at += VECTOR_BYTES) {
        const size_t from = at - VECTOR_BYTES;
        const vector_t x = at > 0 && from < bytes
                               ? load_part(y + from, twr_min(VECTOR_BYTES, bytes - from))
                               : broadcast(0);
        vector_t digits[2] = {operand_bytes(&local, x), x};
        if (local.width == 2) {
            tile_operands(&local, &mod, x, digits);
            store(high + at, digits[1]);
        }
        store(low + at, digits[0]);
    }
}

/*
 * With V elements to a vector, out[iV + j] is the sum over u > -V of x[iV - u] y[u + j]. So row i
 * of A is a window on the reversed x, and the B operands are unaligned loads from y itself.
 */
static TARGET void series_product(const twr_field_t *field, void *out, const void *x, const void *y,
                                  size_t length, void *scratch)
{
    const size_t width = field->width;
    const size_t bytes = length * width;
    const size_t padded = twr_round_up(bytes, VECTOR_BYTES);
    char *const low = scratch;
    char *const high = low + padded + (size_t)2 * VECTOR_BYTES;
    char *const reversed = high + padded + (size_t)2 * VECTOR_BYTES;
    prepare_series(field, low, high, y, bytes);
    memset(reversed, 0, padded - bytes);
    reverse_elements(reversed + padded - bytes, x, bytes, width);
    memset(reversed + padded, 0, (size_t)TILE_ROWS * VECTOR_BYTES);

    /* From the top down, so that a tile with spare rows is the shallowest one. */
    for (size_t end = padded / VECTOR_BYTES; end > 0;) {
        const size_t count = twr_min(TILE_ROWS, end);
        const size_t first = end - count;
        const size_t depth = end * VECTOR_BYTES;
        vector_t result[TILE_ROWS];
        for (size_t start = 0; start < depth; start += MAX_DEPTH_BYTES) {
            tile_t tile = {.b_step = 4, .groups = twr_min(MAX_DEPTH_BYTES, depth - start) / 4};
            for (size_t i = 0; i < TILE_ROWS; i++)
                tile.a[i] = reversed + padded - twr_min(first + i + 1, end) * VECTOR_BYTES + start;
            for (size_t r = 0; r < 4; r++)
                tile.b[r] = (r % width == 0 ? low : high) + start + width + r / width * width;
            const tile_target_t target = {twr_matrix(result, VECTOR_BYTES), count, VECTOR_BYTES,
                                          start > 0};
            run_tiles(field, &tile, &target, 0);
        }
        memcpy((char *)out + first * VECTOR_BYTES, result,
               twr_min(bytes, depth) - first * VECTOR_BYTES);
        end = first;
    }
}

#endif
