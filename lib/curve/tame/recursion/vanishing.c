/*
 * Steps are gathered into blocks whose pivots are distinct rows. Let U be those rows at the moments
 * they serve, and X the rows before the block. Then U = W X[pivots] for a triangular W, and the
 * block is: X[pivots] = t U, then X += L U, where L lacks what each pivot row took before it
 * served. A block is found by halves, down to single panels, and the first half is a block of its
 * own for the columns of the second. L takes the place of the conditions that it has cleared.
 */
#include "curve/tame/recursion/vanishing.h"

#include "field/odd/limbs.h"

/* To measure again, run the benchmark's `levels` and `high-levels`. */
enum {
    PANEL_STEPS = 16,
    LEAST_BLOCK = 128,
    MOST_BLOCK = 1024,
    UPPER_ROW_BYTES = 4096,
    SMALL_NODE_BYTES = 8192 /* on the stack, since most nodes take less time than malloc() */
};

typedef struct {
    const twr_vanishing_t *job;
    twr_worker_t *worker;
    twr_matrix_t panel;   /* some columns of the conditions, as rows */
    bool *has_served;     /* for each row, whether it is a pivot of this block */
    twr_matrix_t inverse; /* W */
    twr_matrix_t upper;   /* U, for the columns in hand */
    size_t most_columns;  /* in hand at once */
    size_t start;         /* the block's first step, from which the arrays count */
    uint64_t *carries;    /* the entries of U left of the columns in hand */
    uint32_t *pivots;
} block_t;

/* A power of two. Deep products are faster, but W costs as much as half as many more rows. */
static size_t block_steps(size_t rows)
{
    return twr_min(twr_max(rows / 8, LEAST_BLOCK), MOST_BLOCK);
}

static void lay_out(block_t *block, twr_layout_t *layout, const twr_field_t *field, size_t rows,
                    size_t steps, size_t precision)
{
    const size_t width = field->width;
    const size_t depth = twr_min(steps, block_steps(rows));
    block->most_columns =
        twr_min(twr_max(steps, precision), twr_max(depth, UPPER_ROW_BYTES / width));
    block->inverse = twr_reserve_padded(layout, depth, depth * width);
    block->upper = twr_reserve_padded(layout, depth, block->most_columns * width);
    block->carries = twr_reserve(layout, depth, sizeof *block->carries);
    block->pivots = twr_reserve(layout, depth, sizeof *block->pivots);
    block->panel = twr_reserve_padded(layout, twr_min(steps, PANEL_STEPS), rows * width);
    block->has_served = twr_reserve(layout, rows, sizeof *block->has_served);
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

/* Clears a column of the panel with this row, and returns the row's carry. */
static uint64_t eliminate(const block_t *block, size_t step, size_t columns, size_t row)
{
    const twr_field_t *const field = block->job->field;
    const size_t rows = block->job->rows;
    char *const multiples = twr_row(block->panel, step);
    uint64_t entry = twr_get(field, multiples, row);
    field->kernel->scale(field, multiples, multiples, field->p - twr_invert(entry, field->p), rows);
    twr_set(field, multiples, row, 0);
    for (size_t c = step + 1; c < columns; c++) {
        char *const column = twr_row(block->panel, c);
        const uint64_t shifted_in = entry;
        entry = twr_get(field, column, row);
        if (entry != 0)
            field->kernel->add_scaled(field, column, multiples, entry, rows);
        twr_set(field, column, row, shifted_in);
    }
    return entry;
}

/*
 * Gives an empty part its steps, one by one on a panel of so many columns. It stops early before a
 * row would serve twice. By Riemann-Roch there is always a pivot.
 */
static void take_steps(const block_t *block, part_t *part, size_t start, size_t columns)
{
    const twr_vanishing_t *const job = block->job;
    const size_t width = job->field->width;
    twr_transpose(block->panel, part->lower, job->rows, columns, width);
    for (size_t step = 0; step < columns; part->count = ++step) {
        const char *const column = twr_row(block->panel, step);
        size_t place = 0;
        while (twr_get(job->field, column, job->queue[place]) == 0)
            place++;
        const uint32_t row = job->queue[place];
        if (block->has_served[row])
            break;
        block->has_served[row] = true;
        part->pivots[step] = row;
        part->carries[step] = eliminate(block, step, columns, row);
        requeue(job, place);
        if (job->pivots != NULL) {
            job->pivots[start + step] = row;
            memcpy(job->multiples + (start + step) * job->rows * width, column, job->rows * width);
        }
    }
    twr_transpose(part->lower, block->panel, columns, job->rows, width);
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
    twr_matrix_product(block->worker, field,
                       &(twr_product_t){.c = target,
                                        .a = part->lower,
                                        .b = block->upper,
                                        .rows = block->job->rows,
                                        .columns = columns,
                                        .depth = part->count,
                                        .accumulate = true});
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
    if (differing_bits < PANEL_STEPS) {
        take_steps(block, &first, start, end - start);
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
    const size_t most = block_steps(job->rows);
    const size_t end = twr_min(job->steps, (block->start / most + 1) * most);
    const part_t all = find_steps(block, block->start, end);
    apply_steps(block, &all, job->conditions, end, job->steps);
    memset(all.carries, 0, all.count * sizeof *all.carries);
    apply_steps(block, &all, job->series, 0, job->precision);
    for (size_t i = 0; i < all.count; i++)
        block->has_served[all.pivots[i]] = false;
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
    TWR_OWNED char *const large = bytes > sizeof small ? twr_work_array(worker, bytes, 1) : NULL;
    char *const memory = bytes > sizeof small ? large : small;
    if (memory == NULL)
        return;
    block_t block = {.job = vanishing, .worker = worker};
    lay_out(&block, &(twr_layout_t){.memory = memory}, field, vanishing->rows, vanishing->steps,
            vanishing->precision);
    memset(block.has_served, false, vanishing->rows);
    while (block.start < vanishing->steps && !twr_stopped(worker))
        block.start += run_block(&block);
}
