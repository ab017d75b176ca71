/*
 * The product of matrices over F_3 and F_7, by tables of slices (the method of the Four Russians).
 *
 * A table has all combinations of a group of rows of B, for one slice of columns. A row of A picks
 * one entry from each table, so that one sum of slices does the work of a whole group. A round is
 * as many tables as the L1 cache holds; the sums of a block of rows stream past them from L2.
 *
 * The multiples of an entry by powers of 2 are rotations of its planes. So they share a place,
 * where the planes are written round almost twice, and a pick may start at any of the first ones.
 */
#ifndef TWR_VECTOR_PLANE_PRODUCTS_H
#define TWR_VECTOR_PLANE_PRODUCTS_H

#include "field/odd/kernel/vector/planes.h"
#include "field/odd/kernel/vector/products.h"

/* To measure again, run the benchmark's `products`. */
enum {
    BLOCK_ROWS = 1024,
    BLOCK_GROUPS = 512,
    MOST_COMBINATIONS = 96, /* 3^4, in whole tables for look_up() */
    TABLES_BYTES = 768 * VECTOR_BYTES,
    SUMS_BYTES = BLOCK_ROWS * MOST_PLANES * VECTOR_BYTES,
    PICKS_BYTES = BLOCK_GROUPS * (BLOCK_ROWS + 16), /* with the padding of round_distance() */
    ROWS_AHEAD = 6,
    LEAST_PLANE_WORK = 1 << 21 /* multiply-adds that repay find_places() */
};

_Static_assert(TABLES_BYTES + SUMS_BYTES + PICKS_BYTES <= TWR_PRODUCT_SCRATCH, "scratch");

/* The constants of one prime. They are all known where the functions below are inlined. */
typedef struct {
    size_t p, planes;
    size_t group;        /* rows of B to a table */
    size_t combinations; /* p^group */
    size_t tables;       /* to a round */
} plane_form_t;

/* Rows of A and C, and rows of B, that are worked on together. */
typedef struct {
    const twr_product_t *product;
    size_t first_row, rows, first_k, depth;
    /* By coefficients, as digits in base p: the vector of a table at which the entry starts. */
    uint8_t places[MOST_COMBINATIONS];
    char *tables, *sums;
    uint8_t *picks; /* places, by round, row and table */
} plane_block_t;

INLINE size_t orbit_vectors(plane_form_t form)
{
    return 2 * form.planes - 1;
}

INLINE size_t table_bytes(plane_form_t form)
{
    return (form.planes + (form.combinations - 1) / form.planes * orbit_vectors(form)) *
           VECTOR_BYTES;
}

INLINE size_t scaled_digits(plane_form_t form, size_t digits, size_t factor)
{
    size_t result = 0;
    for (size_t unit = 1; digits > 0; unit *= form.p, digits /= form.p)
        result += digits % form.p * factor % form.p * unit;
    return result;
}

/* After 0 come the entries whose last coefficient is 1; modulo 7, each with its negative. */
INLINE void find_places(plane_form_t form, uint8_t places[MOST_COMBINATIONS])
{
    memset(places, 0, MOST_COMBINATIONS);
    size_t place = form.planes;
    for (size_t unit = 1; unit < form.combinations; unit *= form.p) {
        for (size_t digits = unit; digits < 2 * unit; digits++) {
            for (size_t sign = 0; sign < form.planes - 1; sign++, place += orbit_vectors(form))
                for (size_t turn = 0; turn < form.planes; turn++)
                    places[scaled_digits(form, digits,
                                         (sign ? form.p - 1 : 1) << (form.planes - turn))] =
                        (uint8_t)(place + turn);
        }
    }
}

INLINE char *store_orbit(plane_form_t form, char *to, slice_t x)
{
    UNROLL for (size_t i = 0; i < orbit_vectors(form); i++)
        store(to + i * VECTOR_BYTES, x.plane[i % form.planes]);
    return to + orbit_vectors(form) * VECTOR_BYTES;
}

INLINE const char *row_of_b(const plane_block_t *block, size_t k)
{
    const twr_product_t *const product = block->product;
    k += block->first_k;
    return twr_row(product->b, product->b_rows != NULL ? product->b_rows[k] : k);
}

/* For the group from row k on. Entries with a row past the block's depth are never picked. */
INLINE void build_table(plane_form_t form, const plane_block_t *block, char *table, size_t k,
                        size_t column, size_t columns)
{
    store_slice(form.planes, table, (slice_t){{{0}}});
    char *to = table + form.planes * VECTOR_BYTES;
    for (size_t unit = 1; unit < form.combinations && k < block->depth; unit *= form.p, k++) {
        const slice_t row = slice_of_row(row_of_b(block, k) + column, columns);
        if (k + form.group * form.tables < block->depth)
            twr_prefetch(row_of_b(block, k + form.group * form.tables) + column, columns);
        for (size_t digits = 0; digits < unit; digits++) {
            const slice_t entry = add_slices(
                form.planes, row,
                load_slice(form.planes, table + (size_t)block->places[digits] * VECTOR_BYTES));
            to = store_orbit(form, to, entry);
            if (form.planes > 2)
                to = store_orbit(form, to, negated_slice(form.planes, entry));
        }
    }
}

/* Turns each two digits in this base into one in its square, and returns the new count. */
INLINE size_t join_pairs(uint8_t *to, const char *from, size_t count, size_t base)
{
    const vector_t weights = broadcast((uint32_t)(base << 8 | 1) * 0x10001);
    for (size_t at = 0; at < count; at += VECTOR_BYTES)
        store_narrowed(to + at / 2,
                       (vector_t)dot_byte_pairs(
                           load_part(from + at, twr_min(VECTOR_BYTES, count - at)), weights),
                       VECTOR_BYTES / 2);
    return twr_divide_up(count, 2);
}

INLINE size_t round_distance(plane_form_t form, size_t rows)
{
    return (twr_divide_up(rows * form.tables, 64) | 1) * 64;
}

INLINE void list_picks(plane_form_t form, const plane_block_t *block)
{
    const size_t rounds = twr_divide_up(block->depth, form.group * form.tables);
    const size_t distance = round_distance(form, block->rows);
    const twr_matrix_t a = twr_submatrix(block->product->a, block->first_row, block->first_k);
    const size_t rows = block->rows;
    const size_t depth = block->depth;
    uint8_t *const picks = block->picks;
    uint8_t line[2 * BLOCK_GROUPS + 2 * VECTOR_BYTES];
    for (size_t row = 0; row < rows; row++) {
        if (row + 2 < rows)
            twr_prefetch(twr_row(a, row + 2), depth);
        size_t count = join_pairs(line, twr_row(a, row), depth, form.p);
        if (form.group == 4)
            count = join_pairs(line, (const char *)line, count, form.p * form.p);
        for (size_t at = 0; at < rounds * form.tables; at += VECTOR_BYTES) {
            const bytes_t digits =
                (bytes_t)load_part(line + at, twr_min(VECTOR_BYTES, count - twr_min(count, at)));
            bytes_t place = {0};
            UNROLL for (size_t first = 0; first < form.combinations; first += 16)
            {
                const bytes_t index = digits - (uint8_t)first;
                place |= look_up(block->places + first, index | (index + 0x70));
            }
            store(line + at, (vector_t)place);
        }
        for (size_t round = 0; round < rounds; round++)
            memcpy(picks + round * distance + row * form.tables, line + round * form.tables,
                   form.tables);
    }
}

INLINE slice_t picked(plane_form_t form, const char *tables, uint64_t picks, size_t table)
{
    const size_t turn = (8 * table - (size_t)__builtin_ctz(VECTOR_BYTES)) % 64;
    size_t offset = (picks >> turn | picks << (64 - turn)) & (size_t)0xff * VECTOR_BYTES;
    __asm__("" : "+r"(offset)); /* or GCC 12 adds the table's constant offset in a register */
    return load_slice(form.planes, tables + table * table_bytes(form) + offset);
}

/* A row's picks come in one load, since loads are scarce. Two pairs halve the chain of sums. */
INLINE void run_round(plane_form_t form, const char *tables, const uint8_t *picks, char *sums,
                      size_t rows)
{
    const size_t planes = form.planes;
    for (size_t row = 0; row < rows; row++, picks += form.tables, sums += planes * VECTOR_BYTES) {
        uint64_t own = 0;
        memcpy(&own, picks, form.tables);
        slice_t x[2] = {picked(form, tables, own, 0), load_slice(planes, sums)};
        slice_t y[2] = {picked(form, tables, own, 1), picked(form, tables, own, 2)};
        UNROLL for (size_t table = 3; table < form.tables; table++)
            add_to_pair(planes, &x[~table % 2], &y[~table % 2], picked(form, tables, own, table));
        add_to_pair(planes, &x[0], &y[0], x[1]);
        add_to_pair(planes, &x[0], &y[0], y[1]);
        store_slice(planes, sums, add_slices(planes, x[0], y[0]));
    }
}

INLINE void write_sums(plane_form_t form, const plane_block_t *block, size_t column, size_t columns)
{
    const twr_matrix_t c = twr_submatrix(block->product->c, block->first_row, column);
    const bool accumulate = block->product->accumulate || block->first_k > 0;
    const size_t rows = block->rows;
    const char *sums = block->sums;
    for (size_t row = 0; row < rows; row++, sums += form.planes * VECTOR_BYTES) {
        if (row + ROWS_AHEAD < rows)
            twr_prefetch(twr_row(c, row + ROWS_AHEAD), columns);
        write_slice(form.planes, twr_row(c, row), columns, sums, accumulate);
    }
}

INLINE void multiply_slices(plane_form_t form, const plane_block_t *block, size_t column,
                            size_t columns)
{
    const size_t slice_bytes = form.planes * VECTOR_BYTES;
    const uint8_t *picks = block->picks;
    memset(block->sums, 0, block->rows * slice_bytes);
    for (size_t k = 0; k < block->depth; k += form.group * form.tables) {
        const size_t first_used = block->product->lower_triangular ? block->first_k + k : 0;
        const size_t skipped = first_used - twr_min(first_used, block->first_row);
        if (skipped >= block->rows)
            break;
        for (size_t table = 0; table < form.tables; table++)
            build_table(form, block, block->tables + table * table_bytes(form),
                        k + table * form.group, column, columns);
        run_round(form, block->tables, picks + skipped * form.tables,
                  block->sums + skipped * slice_bytes, block->rows - skipped);
        picks += round_distance(form, block->rows);
    }
    write_sums(form, block, column, columns);
}

INLINE void multiply_in_form(plane_form_t form, const twr_product_t *product, char *scratch)
{
    plane_block_t block = {.product = product,
                           .tables = scratch,
                           .sums = scratch + TABLES_BYTES,
                           .picks = (uint8_t *)scratch + TABLES_BYTES + SUMS_BYTES};
    find_places(form, block.places);
    const size_t most_rows = twr_even_share(product->rows, BLOCK_ROWS, 1);
    const size_t most_depth =
        twr_even_share(product->depth, BLOCK_GROUPS * form.group, form.group * form.tables);
    for (block.first_row = 0; block.first_row < product->rows; block.first_row += most_rows) {
        block.rows = twr_min(most_rows, product->rows - block.first_row);
        for (block.first_k = 0; block.first_k < product->depth; block.first_k += most_depth) {
            block.depth = twr_min(most_depth, product->depth - block.first_k);
            list_picks(form, &block);
            for (size_t column = 0; column < product->columns; column += SLICE_COLUMNS)
                multiply_slices(form, &block, column,
                                twr_min(SLICE_COLUMNS, product->columns - column));
        }
    }
}

/* For p = 3 or 7, and a product with some depth. */
static TARGET void plane_product(const twr_field_t *field, const twr_product_t *product,
                                 void *scratch)
{
    if (field->p == 3)
        multiply_in_form((plane_form_t){3, 2, 4, 81, 4}, product, scratch);
    else
        multiply_in_form((plane_form_t){7, 3, 2, 49, 8}, product, scratch);
}

/* The first columns that planes do faster than tiles. A slice costs the same however full it is. */
INLINE size_t columns_for_planes(const twr_field_t *field, const twr_product_t *product)
{
    const bool ternary = field->p == 3;
    if ((!ternary && field->p != 7) || product->rows < (ternary ? 32 : 64) || product->depth < 16 ||
        product->rows * product->depth * product->columns < LEAST_PLANE_WORK)
        return 0;
    const size_t rest = product->columns % SLICE_COLUMNS;
    return product->columns - (4 * rest < (size_t)SLICE_COLUMNS * (ternary ? 2 : 3) ? rest : 0);
}

static TARGET void product_by_planes_or_tiles(const twr_field_t *field,
                                              const twr_product_t *product, void *scratch)
{
    const size_t columns = columns_for_planes(field, product);
    if (columns == 0) {
        product_by_tiles(field, product, scratch);
        return;
    }
    twr_product_t part = *product;
    part.columns = columns;
    plane_product(field, &part, scratch);
    part.columns = product->columns - columns;
    part.b = twr_submatrix(part.b, 0, columns);
    part.c = twr_submatrix(part.c, 0, columns);
    product_by_tiles(field, &part, scratch);
}

#endif
