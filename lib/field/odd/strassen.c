/*
 * Winograd's form of Strassen's method, in an order that adds to C and needs three quarters of
 * workspace. A tall product goes in bands of rows, so that the workspace stays small.
 */
#include "field/odd/strassen.h"

#include <string.h>

#include "support/integers.h"

enum {
    BAND_SIDES = 4,    /* the least rows of a band, in the kernel's Strassen sides */
    COLUMN_UNIT = 512, /* bytes; the kernels are fastest on multiples of these */
    DEPTH_UNIT = 16,
    SUMMED_BYTES = 262144 /* by one task */
};

/* X has the shape of A's quarters, Y of B's and Z of C's. */
typedef enum { A11, A12, A21, A22, X, B11, B12, B21, B22, Y, C11, C12, C21, C22, Z, PARTS } part_t;

typedef enum { SUM, DIFFERENCE, PRODUCT, ADDED_PRODUCT } operation_t;

static const struct {
    part_t result;
    operation_t operation;
    part_t left, right;
} schedule[] = {{X, SUM, A21, A22},        {Y, DIFFERENCE, B12, B11},
                {Z, PRODUCT, X, Y},        {C12, SUM, C12, Z},
                {C22, SUM, C22, Z},        {Z, PRODUCT, A11, B11},
                {C11, SUM, C11, Z},        {C11, ADDED_PRODUCT, A12, B21},
                {X, DIFFERENCE, X, A11},   {Y, DIFFERENCE, B22, Y},
                {Z, ADDED_PRODUCT, X, Y},  {C12, SUM, C12, Z},
                {X, DIFFERENCE, A12, X},   {C12, ADDED_PRODUCT, X, B22},
                {Y, DIFFERENCE, B21, Y},   {C21, ADDED_PRODUCT, A22, Y},
                {X, DIFFERENCE, A11, A21}, {Y, DIFFERENCE, B22, B12},
                {Z, ADDED_PRODUCT, X, Y},  {C21, SUM, C21, Z},
                {C22, SUM, C22, Z}};

/* The size of the quarters. */
typedef struct {
    size_t rows, columns, depth;
} halves_t;

/* Whether the first band of a product is worth halving, and if so into what. */
static bool halve(halves_t *halves, const twr_field_t *field, size_t rows, size_t columns,
                  size_t depth)
{
    const size_t least = field->kernel->strassen_side(field);
    if (twr_min(rows, twr_min(columns, depth)) < 2 * least)
        return false;
    const size_t unit = COLUMN_UNIT / field->width;
    *halves = (halves_t){twr_min(rows, twr_max(depth, BAND_SIDES * least)) / 2,
                         columns / 2 / unit * unit, depth / 2 / DEPTH_UNIT * DEPTH_UNIT};
    return true;
}

static void lay_out(twr_matrix_t parts[PARTS], twr_layout_t *layout, size_t width, halves_t halves)
{
    parts[X] = twr_reserve_padded(layout, halves.rows, halves.depth * width);
    parts[Y] = twr_reserve_padded(layout, halves.depth, halves.columns * width);
    parts[Z] = twr_reserve_padded(layout, halves.rows, halves.columns * width);
}

size_t twr_strassen_bytes(const twr_field_t *field, size_t rows, size_t columns, size_t depth)
{
    halves_t halves = {rows, columns, depth};
    twr_layout_t layout = {0};
    twr_matrix_t unused[PARTS];
    while (halve(&halves, field, halves.rows, halves.columns, halves.depth))
        lay_out(unused, &layout, field->width, halves);
    return layout.used;
}

typedef struct {
    const twr_field_t *field;
    twr_matrix_t result, left, right;
    bool subtract;
    size_t rows, columns, rows_per_task;
} sum_t;

static void add_some_rows(void *context, twr_worker_t *worker, size_t index)
{
    const sum_t *const sum = context;
    const size_t first = index * sum->rows_per_task;
    (void)worker;
    for (size_t row = first; row < twr_min(sum->rows, first + sum->rows_per_task); row++) {
        if (row + 1 < sum->rows) {
            twr_prefetch(twr_row(sum->left, row + 1), sum->columns * sum->field->width);
            twr_prefetch(twr_row(sum->right, row + 1), sum->columns * sum->field->width);
        }
        sum->field->kernel->add(sum->field, twr_row(sum->result, row), twr_row(sum->left, row),
                                twr_row(sum->right, row), sum->subtract, sum->columns);
    }
}

/* For the part of the product that is twice the size of `halves`. */
static void run_schedule(twr_worker_t *worker, const twr_field_t *field,
                         const twr_product_t *product, halves_t halves, char *workspace)
{
    const size_t width = field->width;
    twr_matrix_t parts[PARTS];
    for (size_t i = 0; i < 4; i++) {
        parts[A11 + i] =
            twr_submatrix(product->a, i / 2 * halves.rows, i % 2 * halves.depth * width);
        parts[B11 + i] =
            twr_submatrix(product->b, i / 2 * halves.depth, i % 2 * halves.columns * width);
        parts[C11 + i] =
            twr_submatrix(product->c, i / 2 * halves.rows, i % 2 * halves.columns * width);
    }
    twr_layout_t layout = {.memory = workspace};
    lay_out(parts, &layout, width, halves);
    for (size_t i = 0; i < sizeof schedule / sizeof *schedule && !twr_stopped(worker); i++) {
        const part_t result = schedule[i].result;
        const operation_t operation = schedule[i].operation;
        if (operation == PRODUCT || operation == ADDED_PRODUCT) {
            twr_strassen_product(worker, field,
                                 &(twr_product_t){.c = parts[result],
                                                  .a = parts[schedule[i].left],
                                                  .b = parts[schedule[i].right],
                                                  .rows = halves.rows,
                                                  .columns = halves.columns,
                                                  .depth = halves.depth,
                                                  .accumulate = operation == ADDED_PRODUCT},
                                 workspace + layout.used);
            continue;
        }
        const size_t columns = result == X ? halves.depth : halves.columns;
        sum_t sum = {field,
                     parts[result],
                     parts[schedule[i].left],
                     parts[schedule[i].right],
                     operation == DIFFERENCE,
                     result == Y ? halves.depth : halves.rows,
                     columns,
                     twr_divide_up(SUMMED_BYTES, columns * width)};
        twr_parallel_for(worker, twr_divide_up(sum.rows, sum.rows_per_task), add_some_rows, &sum);
    }
}

/* Adds what the halves of a band leave out: the last terms, and the last columns. */
static void add_margins(twr_worker_t *worker, const twr_field_t *field, twr_product_t band,
                        halves_t halves)
{
    const size_t columns = 2 * halves.columns;
    const size_t depth = 2 * halves.depth;
    band.rows = 2 * halves.rows;
    band.accumulate = true;
    twr_product_t margins[] = {band, band};
    margins[0].a = twr_submatrix(band.a, 0, depth * field->width);
    margins[0].b = twr_submatrix(band.b, depth < band.depth ? depth : 0, 0);
    margins[0].columns = columns;
    margins[0].depth -= depth;
    margins[1].b = twr_submatrix(band.b, 0, columns * field->width);
    margins[1].c = twr_submatrix(band.c, 0, columns * field->width);
    margins[1].columns -= columns;
    for (size_t i = 0; i < 2 && !twr_stopped(worker); i++)
        if (margins[i].depth > 0)
            twr_matrix_product(worker, field, &margins[i]);
}

void twr_strassen_product(twr_worker_t *worker, const twr_field_t *field,
                          const twr_product_t *product, char *workspace)
{
    twr_product_t rest = *product;
    for (halves_t halves; halve(&halves, field, rest.rows, rest.columns, rest.depth);) {
        for (size_t row = 0; row < 2 * halves.rows && !rest.accumulate; row++)
            memset(twr_row(rest.c, row), 0, rest.columns * field->width);
        run_schedule(worker, field, &rest, halves, workspace);
        add_margins(worker, field, rest, halves);
        rest.rows -= 2 * halves.rows;
        if (rest.rows == 0 || twr_stopped(worker))
            return;
        rest.a = twr_submatrix(rest.a, 2 * halves.rows, 0);
        rest.c = twr_submatrix(rest.c, 2 * halves.rows, 0);
        rest.lower_triangular = false;
    }
    twr_matrix_product(worker, field, &rest);
}
