/*
 * Steps are gathered into blocks whose pivots are distinct rows. Let U be those rows at the moments
 * they serve, and X the rows before the block. Then U = W X[pivots] for a triangular W, and the
 * block is: X[pivots] = t U, then X += L U, where L lacks what each pivot row took before it
 * served. A block is found one narrow panel at a time, and each panel is a block of its own for the
 * columns that the block still has to look at.
 */
#include "basis/vanishing.h"

#include <string.h>

#include "arith/fp.h"
#include "support/integers.h"
#include "support/memory.h"

enum { BLOCK_STEPS = 256, PANEL_STEPS = 16 };

typedef struct {
    const twr_vanishing_t *job;
    twr_worker_t *worker;
    twr_matrix_t panel;   /* the panel's columns, as rows */
    twr_matrix_t lower;   /* L */
    twr_matrix_t inverse; /* W, and below it two panels' worth of spare rows */
    twr_matrix_t upper;   /* U, for the columns in hand */
    bool *is_pivot;       /* in this block */
    size_t count;         /* the steps of the block so far */
    uint32_t pivots[BLOCK_STEPS];
    uint64_t carries[BLOCK_STEPS]; /* the entries of U left of the columns in hand */
} block_t;

/* Places the matrices in `memory`, which may be NULL, and returns their size. */
static size_t lay_out(block_t *block, char *memory, size_t width, size_t rows, size_t steps,
                      size_t precision)
{
    const size_t depth = twr_min(steps, BLOCK_STEPS);
    const size_t narrow = twr_min(steps, PANEL_STEPS);
    twr_matrix_t *const matrices[] = {&block->panel, &block->lower, &block->inverse, &block->upper};
    const size_t heights[] = {narrow, rows, depth + 2 * narrow, depth};
    const size_t widths[] = {rows, depth, depth, twr_max(steps, precision)};
    size_t used = 0;
    for (size_t i = 0; i < 4; i++) {
        const size_t stride = twr_padded_stride(widths[i] * width);
        if (memory != NULL)
            *matrices[i] = twr_matrix(memory + used, stride);
        used += heights[i] * stride;
    }
    if (memory != NULL)
        block->is_pivot = memset(memory + used, 0, rows * sizeof(bool));
    return used + rows * sizeof(bool);
}

size_t twr_vanishing_bytes(size_t width, size_t rows, size_t steps, size_t precision)
{
    block_t unused;
    return lay_out(&unused, NULL, width, rows, steps, precision);
}

/* Raises the pole order of the row at this place in the queue, and moves it back accordingly. */
static void requeue(const twr_vanishing_t *job, size_t place)
{
    const uint32_t row = job->queue[place];
    const int64_t order = job->pole_orders[row] += job->pole_order_of_t;
    size_t low = place + 1;
    for (size_t high = job->rows; low < high;) {
        const size_t middle = (low + high) / 2;
        if (job->pole_orders[job->queue[middle]] < order)
            low = middle + 1;
        else
            high = middle;
    }
    memmove(job->queue + place, job->queue + place + 1, (low - place - 1) * sizeof *job->queue);
    job->queue[low - 1] = row;
}

/* Takes one step on a panel of `columns` columns, unless its pivot has served in this block. */
static bool take_step(block_t *block, size_t step, size_t columns)
{
    const twr_vanishing_t *const job = block->job;
    const twr_field_t *const field = job->field;
    char *const multipliers = twr_row(block->panel, step);
    size_t place = 0;
    while (twr_get(field, multipliers, job->queue[place]) == 0) /* by Riemann-Roch, one is not 0 */
        place++;
    const uint32_t pivot = job->queue[place];
    if (block->is_pivot[pivot])
        return false;

    uint64_t entry = twr_get(field, multipliers, pivot);
    field->kernel->scale(field, multipliers, multipliers, field->p - twr_invert(entry, field->p),
                         job->rows);
    twr_set(field, multipliers, pivot, 0);
    for (size_t c = step + 1; c < columns; c++) {
        char *const column = twr_row(block->panel, c);
        const uint64_t shifted_in = entry;
        entry = twr_get(field, column, pivot);
        if (entry != 0)
            field->kernel->add_scaled(field, column, multipliers, entry, job->rows);
        twr_set(field, column, pivot, shifted_in);
    }
    requeue(job, place);
    block->is_pivot[pivot] = true;
    block->carries[block->count] = entry;
    block->pivots[block->count++] = pivot;
    return true;
}

/* Extends W by the steps from `first` on, and takes out of L what W now accounts for. */
static void extend_inverse(const block_t *block, size_t first)
{
    const twr_field_t *const field = block->job->field;
    const size_t width = field->width;
    const size_t depth = twr_min(block->job->steps, BLOCK_STEPS);
    const size_t added = block->count - first;
    const twr_matrix_t corner = twr_submatrix(block->inverse, first, first * width);
    const twr_matrix_t earlier = twr_submatrix(block->inverse, depth, 0);
    for (size_t i = 0; i < added; i++) {
        char *const taken = twr_row(block->lower, block->pivots[first + i]);
        memset(twr_row(corner, i), 0, (depth - first) * width);
        for (size_t k = 0; k < i; k++)
            field->kernel->add_scaled(field, twr_row(corner, i), twr_row(corner, k),
                                      twr_get(field, taken, first + k), k + 1);
        twr_set(field, twr_row(corner, i), i, 1);
        memcpy(twr_row(earlier, i), taken, first * width);
        memset(taken, 0, (first + i) * width);
    }
    if (first == 0 || added == 0)
        return;
    const twr_matrix_t partial = twr_submatrix(earlier, added, 0);
    const twr_product_t products[] = {{.c = partial,
                                       .a = earlier,
                                       .b = block->inverse,
                                       .rows = added,
                                       .columns = first,
                                       .depth = first},
                                      {.c = twr_submatrix(block->inverse, first, 0),
                                       .a = corner,
                                       .b = partial,
                                       .rows = added,
                                       .columns = first,
                                       .depth = added}};
    for (size_t i = 0; i < 2; i++)
        twr_matrix_product(block->worker, field, &products[i]);
}

/* Applies the block's steps from `first` on to some columns, and moves their carries past them. */
static void apply_steps(block_t *block, size_t first, twr_matrix_t target, size_t columns)
{
    const twr_field_t *const field = block->job->field;
    const size_t width = field->width;
    const size_t count = block->count - first;
    if (count == 0 || columns == 0)
        return;
    twr_matrix_product(block->worker, field,
                       &(twr_product_t){.c = block->upper,
                                        .a = twr_submatrix(block->inverse, first, first * width),
                                        .b = target,
                                        .b_rows = block->pivots + first,
                                        .rows = count,
                                        .columns = columns,
                                        .depth = count,
                                        .lower_triangular = true});
    for (size_t i = 0; i < count; i++) {
        char *const row = twr_row(target, block->pivots[first + i]);
        const char *const served = twr_row(block->upper, i);
        twr_set(field, row, 0, block->carries[first + i]);
        memcpy(row + width, served, (columns - 1) * width);
        block->carries[first + i] = twr_get(field, served, columns - 1);
    }
    twr_matrix_product(block->worker, field,
                       &(twr_product_t){.c = target,
                                        .a = twr_submatrix(block->lower, 0, first * width),
                                        .b = block->upper,
                                        .rows = block->job->rows,
                                        .columns = columns,
                                        .depth = count,
                                        .accumulate = true});
}

/* Takes the steps from `start` towards `end`, and returns how many the block could hold. */
static size_t run_panel(block_t *block, size_t start, size_t end)
{
    const twr_vanishing_t *const job = block->job;
    const size_t width = job->field->width;
    const size_t columns = end - start;
    const size_t first = block->count;
    twr_transpose(block->panel, twr_submatrix(job->conditions, 0, start * width), job->rows,
                  columns, width);
    size_t taken = 0;
    while (taken < columns && take_step(block, taken, columns))
        taken++;
    twr_transpose(twr_submatrix(job->conditions, 0, (start + taken) * width),
                  twr_submatrix(block->panel, taken, 0), columns - taken, job->rows, width);
    twr_transpose(twr_submatrix(block->lower, 0, first * width), block->panel, taken, job->rows,
                  width);
    for (size_t i = 0; i < taken && job->pivots != NULL; i++) {
        job->pivots[start + i] = block->pivots[first + i];
        memcpy(job->multipliers + (start + i) * job->rows * width, twr_row(block->panel, i),
               job->rows * width);
    }
    extend_inverse(block, first);
    return taken;
}

/* The end of the aligned stretch of `size` steps that holds step `start`. */
static size_t stretch_end(size_t start, size_t size, size_t limit)
{
    return twr_min(limit, (start / size + 1) * size);
}

static void run_block(block_t *block, size_t start)
{
    const twr_vanishing_t *const job = block->job;
    const size_t width = job->field->width;
    const size_t end = stretch_end(start, BLOCK_STEPS, job->steps);
    block->count = 0;
    for (bool open = true; open && start + block->count < end;) {
        if (twr_stopped(block->worker)) /* a product may have been left unfinished */
            return;
        const size_t first = block->count;
        const size_t panel_end = stretch_end(start + first, PANEL_STEPS, end);
        open = start + first + run_panel(block, start + first, panel_end) == panel_end;
        apply_steps(block, first, twr_submatrix(job->conditions, 0, panel_end * width),
                    end - panel_end);
    }
    apply_steps(block, 0, twr_submatrix(job->conditions, 0, end * width), job->steps - end);
    memset(block->carries, 0, block->count * sizeof *block->carries);
    apply_steps(block, 0, job->series, job->precision);
    for (size_t i = 0; i < block->count; i++)
        block->is_pivot[block->pivots[i]] = false;
    twr_advance(block->worker, job->rows * block->count *
                                   (job->precision + job->steps - start - block->count / 2));
}

void twr_vanish(twr_worker_t *worker, const twr_vanishing_t *vanishing)
{
    const size_t width = vanishing->field->width;
    char *const memory = twr_work_array(
        worker, twr_vanishing_bytes(width, vanishing->rows, vanishing->steps, vanishing->precision),
        1);
    if (memory == NULL)
        return;
    block_t block;
    block.job = vanishing;
    block.worker = worker;
    (void)lay_out(&block, memory, width, vanishing->rows, vanishing->steps, vanishing->precision);
    for (size_t start = 0; start < vanishing->steps && !twr_stopped(worker); start += block.count)
        run_block(&block, start);
    twr_release(memory);
}
