/*
 * Matrix products of bytes by the method of the Four Russians. Each bit of an entry of A selects a
 * row of B times a power of z. A group of five entries has 40 bits, and a table has all the sums
 * that five of them can select. So the group costs eight loads of each vector, and no look-up.
 */
#ifndef TWR_BINARY_VECTOR_MULTIPLES_H
#define TWR_BINARY_VECTOR_MULTIPLES_H

#include "field/binary/kernel/vector/blocks.h"

enum {
    GROUP = 5, /* entries, and also the bits of a table */
    TABLES = 8,
    TABLE_COLUMNS = 128,
    TABLE_VECTORS = TABLE_COLUMNS / LANES,
    LINE_VECTORS = 64 / LANES,
    ROWS_AHEAD = 8,
    LEAST_TABLE_DEPTH = 3 * GROUP,
    PASS_DEPTH = 26 * GROUP
};

/* A sum is split into cache lines, so that 8 times a byte can be its offset. */
typedef vector_t table_t[TABLE_VECTORS / LINE_VECTORS][1 << GROUP][LINE_VECTORS];

typedef struct {
    table_t tables[TABLES];
    vector_t sums[TWR_MOST_ROWS][TABLE_VECTORS];
    /* By group and row of A. Byte i is 8 times the number of a sum in table i. */
    uint64_t selections[PASS_DEPTH / GROUP * TWR_MOST_ROWS];
} table_scratch_t;

_Static_assert(sizeof(table_scratch_t) <= TWR_KERNEL_SCRATCH, "the tables must fit");

/* In the order of a Gray code, each sum takes one step. */
INLINE void fill_tables(table_t tables[TABLES], const map_t *by_z, const char *const rows[GROUP])
{
    for (size_t v = 0; v < TABLE_VECTORS; v++) {
        vector_t selected[GROUP * TABLES];
        for (size_t bit = 0; bit < 8; bit++) {
            UNROLL for (size_t k = 0; k < GROUP; k++) selected[8 * k + bit] =
                bit == 0 ? load(rows[k] + v * LANES) : apply(by_z, selected[8 * k + bit - 1]);
        }
        for (size_t t = 0; t < TABLES; t++) {
            vector_t(*const sums)[LINE_VECTORS] = tables[t][v / LINE_VECTORS];
            vector_t sum = sums[0][v % LINE_VECTORS] = (vector_t){0};
            UNROLL for (unsigned i = 1; i < 1 << GROUP; i++) sums[i ^ i >> 1][v % LINE_VECTORS] =
                sum ^= selected[GROUP * t + (size_t)__builtin_ctz(i)];
        }
    }
}

INLINE void add_from_tables(vector_t sums[TABLE_VECTORS], const void *tables,
                            const uint64_t *selection)
{
    vector_t kept[TABLE_VECTORS];
    UNROLL for (size_t v = 0; v < TABLE_VECTORS; v++) kept[v] = sums[v];
    UNROLL for (size_t t = 0; t < TABLES; t++)
    {
        const char *moved = (const char *)tables + (size_t)8 * ((const uint8_t *)selection)[t];
        __asm__("" : "+r"(moved)); /* a load with an index would not fuse with its sum */
        UNROLL for (size_t v = 0; v < TABLE_VECTORS; v++)
        {
            kept[v] ^= ((const table_t *)moved)[t][v / LINE_VECTORS][0][v % LINE_VECTORS];
            IN_REGISTER(kept[v]);
        }
    }
    UNROLL for (size_t v = 0; v < TABLE_VECTORS; v++) sums[v] = kept[v];
}

/* For the first GROUP of `count` entries; any that are missing are 0. */
INLINE uint64_t selection_of(const char *entries, ptrdiff_t step, size_t count)
{
    uint64_t bits = 0;
    if (step == 1 && count >= sizeof bits)
        memcpy(&bits, entries, sizeof bits);
    else
        UNROLL for (size_t i = 0; i < GROUP; i++) bits |=
            i < count ? (uint64_t)(uint8_t)entries[(ptrdiff_t)i * step] << 8 * i : 0;
    bits = (bits & 0xfffff) | (bits << 12 & 0xfffff00000000);
    bits = (bits & 0x3ff000003ff) | (bits << 6 & 0x3ff000003ff0000);
    return (bits << 3 & 0xf800f800f800f8) | (bits << 6 & 0xf800f800f800f800);
}

/* A few rows at a time, so that reads and writes both stay in the cache. */
INLINE void set_selections(uint64_t *selections, const twr_fq_product_t *product, size_t first,
                           size_t depth)
{
    enum { BAND = 64 };
    const twr_matrix_t a = product->a.bytes;
    const ptrdiff_t step = product->a_transposed ? a.stride : 1;
    const ptrdiff_t row_step = product->a_transposed ? 1 : a.stride;
    const size_t rows = product->rows;
    for (size_t top = 0; top < rows; top += BAND) {
        const size_t end = twr_min(rows, top + BAND);
        for (size_t k = 0; k < depth; k += GROUP) {
            const char *const entries = a.data + (ptrdiff_t)(first + k) * step;
            uint64_t *const out = selections + k / GROUP * rows;
            for (size_t row = top; row < end; row++)
                out[row] = selection_of(entries + (ptrdiff_t)row * row_step, step, depth - k);
        }
    }
}

/* Past the depth, the last row. */
INLINE const char *strip_of_b(const twr_fq_product_t *product, size_t row, size_t column)
{
    return twr_bytes_of(twr_row_of_b(product, twr_min(row, product->depth - 1))) + column;
}

INLINE void add_strip_by_tables(twr_maps_t maps, const twr_fq_product_t *product, size_t first,
                                size_t depth, size_t column, table_scratch_t *scratch)
{
    const map_t by_z = load_map(maps, 2);
    const size_t rows = product->rows;
    memset(scratch->sums, 0, rows * sizeof *scratch->sums);
    for (size_t k = 0; k < depth; k += GROUP) {
        const char *rows_of_b[GROUP];
        for (size_t i = 0; i < GROUP; i++) {
            rows_of_b[i] = strip_of_b(product, first + k + i, column);
            twr_prefetch(strip_of_b(product, first + k + i + GROUP, column), TABLE_COLUMNS);
        }
        fill_tables(scratch->tables, &by_z, rows_of_b);
        const uint64_t *const selections = scratch->selections + k / GROUP * rows;
        for (size_t row = 0; row < rows; row++)
            add_from_tables(scratch->sums[row], scratch->tables, selections + row);
    }
    for (size_t row = 0; row < rows; row++) {
        char *const c = twr_bytes_of(twr_row_of_c(product, row)) + column;
        twr_prefetch(twr_bytes_of(twr_row_of_c(product, twr_min(row + ROWS_AHEAD, rows - 1))) +
                         column,
                     TABLE_COLUMNS);
        UNROLL for (size_t v = 0; v < TABLE_VECTORS; v++)
            store(c + v * LANES, load(c + v * LANES) ^ scratch->sums[row][v]);
    }
}

/* Does the columns that fill tables, and returns their number. */
INLINE size_t add_by_tables(twr_maps_t maps, const twr_fq_product_t *product,
                            table_scratch_t *scratch)
{
    const size_t columns = product->columns / TABLE_COLUMNS * TABLE_COLUMNS;
    for (size_t first = 0; first < product->depth && columns > 0; first += PASS_DEPTH) {
        const size_t depth = twr_min(PASS_DEPTH, product->depth - first);
        set_selections(scratch->selections, product, first, depth);
        for (size_t column = 0; column < columns; column += TABLE_COLUMNS)
            add_strip_by_tables(maps, product, first, depth, column, scratch);
    }
    return columns;
}

#endif
