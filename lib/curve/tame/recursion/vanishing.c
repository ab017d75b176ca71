/*
 * Steps are gathered into blocks whose pivots are distinct rows. Let U be those rows at the moments
 * they serve, and X the rows before the block. Then U = W X[pivots] for a triangular W, and the
 * block is: X[pivots] = t U, then X += L U, where L lacks what each pivot row took before it
 * served. A block is found by halves, down to single panels, and the first half is a block of its
 * own for the columns of the second. L takes the place of the conditions that it has cleared.
 */
#include "curve/tame/recursion/vanishing.h"

#include <string.h>

#include "curve/tame/recursion/panel.h"
#include "field/odd/strassen.h"
#include "support/integers.h"
#include "support/memory.h"

enum {
    LEAST_BLOCK = 128,
    DEEP_BLOCK = 1024, /* beyond this, only Strassen's method makes a product faster */
    MOST_BLOCK = 8192,
    UPPER_ROW_BYTES = 4096,
    SMALL_NODE_BYTES = 8192 /* on the stack, since most nodes take less time than malloc() */
};

typedef struct {
    const twr_vanishing_t *job;
    twr_worker_t *worker;
    twr_panel_t panel;
    twr_matrix_t inverse; /* W */
    twr_matrix_t upper;   /* U, for the columns in hand */
    char *workspace;      /* for twr_strassen_product() */
    size_t most_columns;  /* in hand at once */
    size_t start;         /* the block's first step, from which the arrays count */
    uint64_t *carries;    /* the entries of U left of the columns in hand */
    uint32_t *pivots;
} block_t;

/* A power of two. Deep products are faster, but W costs as much as half as many more rows. */
static size_t block_steps(const twr_field_t *field, size_t rows)
{
    if (rows / 16 > DEEP_BLOCK && rows / 16 >= 2 * field->kernel->strassen_side(field))
        return twr_min(rows / 16, MOST_BLOCK);
    return twr_min(twr_max(rows / 8, LEAST_BLOCK), DEEP_BLOCK);
}

static void lay_out(block_t *block, twr_layout_t *layout, const twr_field_t *field, size_t rows,
                    size_t steps, size_t precision)
{
    const size_t width = field->width;
    const size_t depth = twr_min(steps, block_steps(field, rows));
    block->most_columns =
        twr_min(twr_max(steps, precision), twr_max(depth, UPPER_ROW_BYTES / width));
    block->inverse = twr_reserve_padded(layout, depth, depth * width);
    block->upper = twr_reserve_padded(layout, depth, block->most_columns * width);
    block->workspace =
        twr_reserve(layout, twr_strassen_bytes(field, rows, block->most_columns, depth), 1);
    block->carries = twr_reserve(layout, depth, sizeof *block->carries);
    block->pivots = twr_reserve(layout, depth, sizeof *block->pivots);
    twr_lay_out_panel(&block->panel, layout, width, rows, steps);
}

size_t twr_vanishing_bytes(const twr_field_t *field, size_t rows, size_t steps, size_t precision)
{
    block_t unused;
    twr_layout_t layout = {0};
    lay_out(&unused, &layout, field, rows, steps, precision);
    return layout.used;
}

/* Some consecutive steps of the block. */
typedef struct {
    size_t count;
    twr_matrix_t lower, inverse; /* their columns of L, and their square of W */
    uint32_t *pivots;
    uint64_t *carries;
} part_t;

static part_t part_of(const block_t *block, size_t start, size_t count)
{
    const size_t width = block->job->field->width;
    const size_t first = start - block->start;
    return (part_t){count, twr_submatrix(block->job->conditions, 0, start * width),
                    twr_submatrix(block->inverse, first, first * width), block->pivots + first,
                    block->carries + first};
}

/* Finds a panel's W, and takes out of L what W now accounts for. */
static void invert_panel(const twr_field_t *field, const part_t *part)
{
    for (size_t i = 0; i < part->count; i++) {
        char *const taken = twr_row(part->lower, part->pivots[i]);
        char *const row = memset(twr_row(part->inverse, i), 0, part->count * field->width);
        for (size_t k = 0; k < i; k++)
            field->kernel->add_scaled(field, row, twr_row(part->inverse, k),
                                      twr_get(field, taken, k), k + 1);
        twr_set(field, row, i, 1);
        memset(taken, 0, i * field->width);
    }
}

/* The same for two halves that each have their W. */
static void join_inverses(const block_t *block, const part_t *first, const part_t *second)
{
    const twr_field_t *const field = block->job->field;
    const size_t bytes = first->count * field->width;
    if (second->count == 0)
        return;
    for (size_t i = 0; i < first->count; i++)
        memset(twr_row(first->inverse, i) + bytes, 0, second->count * field->width);
    for (size_t i = 0; i < second->count; i++) {
        char *const taken = twr_row(first->lower, second->pivots[i]);
        memcpy(twr_row(block->upper, i), taken, bytes);
        memset(taken, 0, bytes);
    }
    const twr_matrix_t partial = twr_submatrix(block->upper, second->count, 0);
    const twr_product_t products[] = {{.c = partial,
                                       .a = block->upper,
                                       .b = first->inverse,
                                       .rows = second->count,
                                       .columns = first->count,
                                       .depth = first->count},
                                      {.c = twr_submatrix(first->inverse, first->count, 0),
                                       .a = second->inverse,
                                       .b = partial,
                                       .rows = second->count,
                                       .columns = first->count,
                                       .depth = second->count,
                                       .lower_triangular = true}};
    for (size_t i = 0; i < 2 && !twr_stopped(block->worker); i++)
        twr_matrix_product(block->worker, field, &products[i]);
}

/* Applies the steps to as many columns as U can hold, and moves their carries past them. */
static void apply_at_once(const block_t *block, const part_t *part, twr_matrix_t target,
                          size_t columns)
{
    const twr_field_t *const field = block->job->field;
    twr_matrix_product(block->worker, field,
                       &(twr_product_t){.c = block->upper,
                                        .a = part->inverse,
                                        .b = target,
                                        .b_rows = part->pivots,
                                        .rows = part->count,
                                        .columns = columns,
                                        .depth = part->count,
                                        .lower_triangular = true});
    if (twr_stopped(block->worker)) /* U may be unfinished */
        return;
    for (size_t i = 0; i < part->count; i++) {
        char *const row = twr_row(target, part->pivots[i]);
        const char *const served = twr_row(block->upper, i);
        twr_set(field, row, 0, part->carries[i]);
        memcpy(row + field->width, served, (columns - 1) * field->width);
        part->carries[i] = twr_get(field, served, columns - 1);
    }
    twr_strassen_product(block->worker, field,
                         &(twr_product_t){.c = target,
                                          .a = part->lower,
                                          .b = block->upper,
                                          .rows = block->job->rows,
                                          .columns = columns,
                                          .depth = part->count,
                                          .accumulate = true},
                         block->workspace);
}

static void apply_steps(const block_t *block, const part_t *part, twr_matrix_t target, size_t from,
                        size_t to)
{
    for (; from < to && part->count > 0 && !twr_stopped(block->worker); from += block->most_columns)
        apply_at_once(block, part, twr_submatrix(target, 0, from * block->job->field->width),
                      twr_min(block->most_columns, to - from));
}

/* Takes steps from `start` towards `end`, on the columns before `end`, while the block can grow. */
static part_t find_steps(block_t *block, size_t start, size_t end)
{
    const twr_vanishing_t *const job = block->job;
    part_t first = part_of(block, start, 0);
    if (twr_stopped(block->worker))
        return first;
    /* Halves are aligned, so that the products are too. */
    const size_t differing_bits = start ^ (end - 1);
    if (differing_bits < block->panel.most_steps) {
        first.count =
            twr_run_panel(&block->panel, block->worker, start, end, first.pivots, first.carries);
        invert_panel(job->field, &first);
        return first;
    }
    const size_t half = twr_power_of_two(63 - __builtin_clzll(differing_bits));
    const size_t middle = (end - 1) / half * half;
    first = find_steps(block, start, middle);
    apply_steps(block, &first, job->conditions, middle, end);
    if (start + first.count < middle)
        return first;
    const part_t second = find_steps(block, middle, end);
    join_inverses(block, &first, &second);
    first.count += second.count;
    return first;
}

static size_t run_block(block_t *block)
{
    const twr_vanishing_t *const job = block->job;
    const size_t most = block_steps(job->field, job->rows);
    const size_t end = twr_min(job->steps, (block->start / most + 1) * most);
    const part_t all = find_steps(block, block->start, end);
    apply_steps(block, &all, job->conditions, end, job->steps);
    memset(all.carries, 0, all.count * sizeof *all.carries);
    apply_steps(block, &all, job->series, 0, job->precision);
    for (size_t i = 0; i < all.count; i++)
        block->panel.has_served[all.pivots[i]] = false;
    twr_advance(block->worker, job->rows * all.count *
                                   (job->precision + job->steps - block->start - all.count / 2));
    return all.count;
}

void twr_vanish(twr_worker_t *worker, const twr_vanishing_t *vanishing)
{
    const twr_field_t *const field = vanishing->field;
    const size_t bytes =
        twr_vanishing_bytes(field, vanishing->rows, vanishing->steps, vanishing->precision);
    _Alignas(TWR_ALIGNMENT) char small[SMALL_NODE_BYTES];
    char *const memory = bytes <= sizeof small ? small : twr_work_array(worker, bytes, 1);
    if (memory == NULL)
        return;
    block_t block = {.job = vanishing, .worker = worker};
    lay_out(&block, &(twr_layout_t){.memory = memory}, field, vanishing->rows, vanishing->steps,
            vanishing->precision);
    twr_start_panel(&block.panel, vanishing);
    while (block.start < vanishing->steps && !twr_stopped(worker))
        block.start += run_block(&block);
    if (memory != small)
        twr_release(memory);
}
