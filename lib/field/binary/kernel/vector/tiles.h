/*
 * Matrix products of bytes. A panel of B is cut into parts once, and a tile of C stays in registers
 * while it passes. A is read where it is, as numbers of maps.
 */
#ifndef TWR_BINARY_VECTOR_TILES_H
#define TWR_BINARY_VECTOR_TILES_H

#include "field/binary/kernel/vector/blocks.h"
#ifdef LEAST_TABLE_SIDE
#include "field/binary/kernel/vector/multiples.h"
#endif

enum {
    MOST_TILE_ROWS = 4,
    PANEL_BYTES = 32 << 10, /* to stay in the first cache */

    /* AVX-512 adds two products in one instruction, and has the registers for both. */
    TERMS_AT_ONCE = VECTOR_BYTES == 64 ? 2 : 1
};

INLINE size_t tile_rows(size_t vectors)
{
    return twr_min(MOST_TILE_ROWS, TILE_SUMS / vectors);
}

/* The rows of B from `first` on, in the columns from `column` on. */
typedef struct {
    vector_t *parts; /* by row, part and vector */
    size_t first, depth, column, columns;
} panel_t;

INLINE void fill_panel(const twr_fq_product_t *product, panel_t panel, size_t vectors)
{
    for (size_t k = 0; k < panel.depth; k++) {
        const char *const row = twr_bytes_of(twr_row_of_b(product, panel.first + k)) + panel.column;
        UNROLL for (size_t v = 0; v < vectors; v++)
        {
            const vector_t x =
                load_part(row + v * LANES, v + 1 < vectors ? LANES : panel.columns - v * LANES);
            UNROLL for (size_t part = 0; part < PARTS; part++)
                panel.parts[(k * PARTS + part) * vectors + v] = operand_part(x, part);
        }
    }
}

/* Adds `terms` rows of a panel, times the entries of A at `at`, at + step, and so on. */
INLINE void add_terms(vector_t sums[TILE_SUMS], twr_maps_t maps,
                      const uint8_t *const a[MOST_TILE_ROWS], ptrdiff_t at, ptrdiff_t step,
                      const vector_t *parts, size_t terms, size_t vectors)
{
    UNROLL for (size_t i = 0; i < tile_rows(vectors); i++)
    {
        map_t entries[TERMS_AT_ONCE];
        UNROLL for (size_t k = 0; k < terms; k++) entries[k] =
            load_map(maps, a[i][at + (ptrdiff_t)k * step]);
        UNROLL for (size_t v = 0; v < vectors; v++)
        {
            vector_t images[TERMS_AT_ONCE] = {{0}};
            UNROLL for (size_t j = 0; j < terms * PARTS; j++) images[j / PARTS] ^=
                apply_part(entries[j / PARTS].parts[j % PARTS], parts[j * vectors + v]);
            vector_t *const sum = &sums[i * vectors + v];
            *sum = terms == 1 ? *sum ^ images[0] : add_both(*sum, images[0], images[terms - 1]);
            IN_REGISTER(*sum);
        }
    }
}

/* Rows past the last one repeat it, and are not stored. */
INLINE void add_tile(twr_maps_t maps, const twr_fq_product_t *product, panel_t panel, size_t row,
                     size_t vectors)
{
    const ptrdiff_t step = product->a_transposed ? product->a.bytes.stride : 1;
    const ptrdiff_t row_step = product->a_transposed ? 1 : product->a.bytes.stride;
    const bool sets = product->mode == TWR_SET && panel.first == 0;
    const uint8_t *a[MOST_TILE_ROWS];
    char *c[MOST_TILE_ROWS];
    vector_t sums[TILE_SUMS];
    UNROLL for (size_t i = 0; i < tile_rows(vectors); i++)
    {
        const size_t own = twr_min(row + i, product->rows - 1);
        a[i] = (const uint8_t *)product->a.bytes.data + (ptrdiff_t)own * row_step;
        c[i] = twr_bytes_of(twr_row_of_c(product, own)) + panel.column;
        twr_prefetch(c[i], vectors * LANES);
        UNROLL for (size_t v = 0; v < vectors; v++) sums[i * vectors + v] = (vector_t){0};
    }
    const vector_t *parts = panel.parts;
    ptrdiff_t at = (ptrdiff_t)panel.first * step;
    for (size_t left = panel.depth / TERMS_AT_ONCE; left > 0; left--) {
        add_terms(sums, maps, a, at, step, parts, TERMS_AT_ONCE, vectors);
        at += TERMS_AT_ONCE * step;
        parts += vectors * TERMS_AT_ONCE * PARTS;
    }
    if (panel.depth % TERMS_AT_ONCE != 0)
        add_terms(sums, maps, a, at, step, parts, 1, vectors);
    UNROLL for (size_t i = 0; i < tile_rows(vectors); i++)
    {
        if (row + i == product->rows)
            break;
        UNROLL for (size_t v = 0; v < vectors; v++)
        {
            const size_t bytes = v + 1 < vectors ? LANES : panel.columns - v * LANES;
            const vector_t before = sets ? (vector_t){0} : load_part(c[i] + v * LANES, bytes);
            store_part(c[i] + v * LANES, before ^ sums[i * vectors + v], bytes);
        }
    }
}

INLINE void add_strip(twr_maps_t maps, const twr_fq_product_t *product, panel_t panel,
                      size_t vectors)
{
    const size_t most = PANEL_BYTES / (vectors * PARTS * VECTOR_BYTES);
    for (; panel.first < product->depth; panel.first += most) {
        panel.depth = twr_min(most, product->depth - panel.first);
        fill_panel(product, panel, vectors);
        for (size_t row = 0; row < product->rows; row += tile_rows(vectors))
            add_tile(maps, product, panel, row, vectors);
    }
}

static TARGET void add_matrix_product(const twr_field_t *field, const twr_fq_product_t *operands,
                                      void *scratch)
{
    const twr_maps_t maps = twr_binary_tables(field)->maps;
    const twr_fq_product_t product = *operands;
    panel_t panel = {.parts = scratch};
#ifdef LEAST_TABLE_SIDE
    if (twr_min(product.rows, product.columns) >= LEAST_TABLE_SIDE &&
        product.depth >= LEAST_TABLE_DEPTH) {
        for (size_t row = 0; row < product.rows && product.mode == TWR_SET; row++)
            memset(twr_row_of_c(&product, row), 0, product.columns);
        panel.column = add_by_tables(maps, &product, scratch);
    }
#endif
    for (; panel.column < product.columns; panel.column += panel.columns) {
        const size_t left = twr_divide_up(product.columns - panel.column, LANES);
        const size_t vectors = twr_min(TILE_VECTORS, twr_power_of_two_from(left + 1) / 2);
        panel.columns = twr_min(product.columns - panel.column, vectors * LANES);
        if (vectors == TILE_VECTORS)
            add_strip(maps, &product, panel, TILE_VECTORS);
#if TILE_VECTORS > 4
        else if (vectors == 4)
            add_strip(maps, &product, panel, 4);
#endif
        else if (vectors == 2)
            add_strip(maps, &product, panel, 2);
        else
            add_strip(maps, &product, panel, 1);
    }
}

#endif
