/*
 * Matrix products of bytes by the method of the Four Russians. A table has the multiples of a few
 * rows of B by each low and each high nibble, so an entry of A costs two loads and no look-up.
 */
#ifndef TWR_BINARY_VECTOR_MULTIPLES_H
#define TWR_BINARY_VECTOR_MULTIPLES_H

#include "field/binary/kernel/vector/blocks.h"

enum {
    TABLE_COLUMNS = 128,
    TABLE_VECTORS = TABLE_COLUMNS / LANES,
    TABLE_DEPTH = 8,
    LEAST_TABLE_DEPTH = 2 * TABLE_DEPTH,
    PASS_DEPTH = 128
};

/* The entries of a row of A that one table serves: 16 times their low nibbles, and their high ones.
 */
typedef struct {
    uint64_t nibbles[2];
} entries_t;

typedef struct {
    vector_t multiples[TABLE_DEPTH][2][16][TABLE_VECTORS];
    vector_t sums[TWR_MOST_ROWS][TABLE_VECTORS];
    entries_t entries[PASS_DEPTH / TABLE_DEPTH * TWR_MOST_ROWS]; /* by table and row */
} table_scratch_t;

_Static_assert(sizeof(table_scratch_t) <= TWR_KERNEL_SCRATCH, "the tables must fit");

/* In the order of a Gray code, each multiple is one sum. */
INLINE void fill_multiples(vector_t multiples[2][16][TABLE_VECTORS], const map_t *by_z,
                           const char *row)
{
    for (size_t v = 0; v < TABLE_VECTORS; v++) {
        vector_t x = load(row + v * LANES);
        for (size_t nibble = 0; nibble < 2; nibble++) {
            vector_t shifted[4];
            UNROLL for (size_t i = 0; i < 4; i++, x = apply(by_z, x)) shifted[i] = x;
            vector_t sum = multiples[nibble][0][v] = (vector_t){0};
            UNROLL for (unsigned i = 1; i < 16; i++) multiples[nibble][i ^ i >> 1][v] = sum ^=
                shifted[__builtin_ctz(i)];
        }
    }
}

INLINE void add_from_table(vector_t sums[TABLE_VECTORS], const table_scratch_t *scratch,
                           const entries_t *entries)
{
    vector_t kept[TABLE_VECTORS];
    UNROLL for (size_t v = 0; v < TABLE_VECTORS; v++) kept[v] = sums[v];
    UNROLL for (size_t i = 0; i < (size_t)2 * TABLE_DEPTH; i++)
    {
        const size_t nibble = ((const uint8_t *)&entries->nibbles[i % 2])[i / 2];
        const char *multiple = (const char *)scratch->multiples + nibble * (TABLE_COLUMNS / 16);
        __asm__("" : "+r"(multiple)); /* a load with an index would not fuse with its sum */
        UNROLL for (size_t v = 0; v < TABLE_VECTORS; v++)
        {
            kept[v] ^= ((const vector_t *)multiple)[i * 16 * TABLE_VECTORS + v];
            IN_REGISTER(kept[v]);
        }
    }
    UNROLL for (size_t v = 0; v < TABLE_VECTORS; v++) sums[v] = kept[v];
}

/* Up to TABLE_DEPTH of them; the rest are 0. */
INLINE entries_t gather_entries(const char *from, ptrdiff_t step, size_t count)
{
    uint64_t bytes = 0;
    if (step == 1 && count >= TABLE_DEPTH)
        memcpy(&bytes, from, sizeof bytes);
    else
        UNROLL for (size_t i = 0; i < twr_min(count, TABLE_DEPTH); i++) bytes |=
            (uint64_t)(uint8_t)from[(ptrdiff_t)i * step] << 8 * i;
    return (entries_t){{bytes << 4 & 0xf0f0f0f0f0f0f0f0, bytes & 0xf0f0f0f0f0f0f0f0}};
}

/* A few rows at a time, so that reads and writes both stay in the cache. */
INLINE void copy_entries(entries_t *entries, const twr_fq_product_t *product, size_t first,
                         size_t depth)
{
    enum { BAND = 64 };
    const twr_matrix_t a = product->a.bytes;
    const ptrdiff_t step = product->a_transposed ? a.stride : 1;
    const ptrdiff_t row_step = product->a_transposed ? 1 : a.stride;
    const size_t rows = product->rows;
    for (size_t top = 0; top < rows; top += BAND)
        for (size_t k = 0; k < depth; k += TABLE_DEPTH)
            for (size_t row = top; row < twr_min(rows, top + BAND); row++)
                entries[k / TABLE_DEPTH * rows + row] = gather_entries(
                    a.data + (ptrdiff_t)row * row_step + (ptrdiff_t)(first + k) * step, step,
                    depth - k);
}

INLINE void add_strip_by_tables(twr_maps_t maps, const twr_fq_product_t *product, size_t first,
                                size_t depth, size_t column, table_scratch_t *scratch)
{
    const map_t by_z = load_map(maps, 2);
    const size_t rows = product->rows;
    for (size_t row = 0; row < rows; row++)
        memcpy(scratch->sums[row], twr_bytes_of(twr_row_of_c(product, row)) + column,
               TABLE_COLUMNS);
    for (size_t k = 0; k < depth; k += TABLE_DEPTH) {
        for (size_t i = 0; i < TABLE_DEPTH; i++) {
            const size_t term = first + twr_min(k + i, depth - 1);
            fill_multiples(scratch->multiples[i], &by_z,
                           twr_bytes_of(twr_row_of_b(product, term)) + column);
            const size_t next = twr_min(term + TABLE_DEPTH, product->depth - 1);
            twr_prefetch(twr_bytes_of(twr_row_of_b(product, next)) + column, TABLE_COLUMNS);
        }
        for (size_t row = 0; row < rows; row++)
            add_from_table(scratch->sums[row], scratch,
                           scratch->entries + k / TABLE_DEPTH * rows + row);
    }
    for (size_t row = 0; row < rows; row++)
        memcpy(twr_bytes_of(twr_row_of_c(product, row)) + column, scratch->sums[row],
               TABLE_COLUMNS);
}

/* Does the columns that fill tables, and returns their number. */
INLINE size_t add_by_tables(twr_maps_t maps, const twr_fq_product_t *product,
                            table_scratch_t *scratch)
{
    const size_t columns = product->columns / TABLE_COLUMNS * TABLE_COLUMNS;
    for (size_t first = 0; first < product->depth && columns > 0; first += PASS_DEPTH) {
        const size_t depth = twr_min(PASS_DEPTH, product->depth - first);
        copy_entries(scratch->entries, product, first, depth);
        for (size_t column = 0; column < columns; column += TABLE_COLUMNS)
            add_strip_by_tables(maps, product, first, depth, column, scratch);
    }
    return columns;
}

#endif
