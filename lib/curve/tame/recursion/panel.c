/*
 * Pivots nearly always come from the front of the queue, so the steps are found on a sample of rows
 * from there. On a row that does not serve they act linearly. The rows of a unit matrix go along
 * with the sample and record that map, and one product then applies it to all rows. Once a sample
 * has lacked a pivot, the node works on all its rows instead.
 */
#include "curve/tame/recursion/panel.h"

#include <string.h>

#include "field/odd/limbs.h"
#include "support/integers.h"

enum {
    SPARE_ROWS = 64, /* of a sample, beyond one for each step */
    LEAST_SAMPLED_ROWS = 512,
    LEAST_WIDE_ROWS = 8192,
    WIDE_BYTES = 64,
    LEAST_STEPS = 16
};

/* A wider panel costs more for each step, and less for each row. */
static size_t panel_steps(size_t width, size_t rows)
{
    const size_t bytes = rows >= LEAST_WIDE_ROWS ? WIDE_BYTES : WIDE_BYTES / 2;
    return rows < LEAST_SAMPLED_ROWS ? LEAST_STEPS : twr_max(bytes / width, LEAST_STEPS);
}

void twr_lay_out_panel(twr_panel_t *panel, twr_layout_t *layout, size_t width, size_t rows,
                       size_t steps)
{
    panel->most_steps = panel_steps(width, rows);
    panel->samples = rows >= LEAST_SAMPLED_ROWS;
    const size_t columns = twr_min(steps, panel->most_steps);
    const size_t sample_rows = panel->samples ? 2 * columns + SPARE_ROWS : 0;
    panel->sample = twr_matrix(twr_reserve(layout, sample_rows, columns * width), columns * width);
    panel->transposed = twr_reserve_padded(layout, columns, rows * width);
    panel->product = twr_matrix(panel->transposed.data, columns * width);
    panel->slots = twr_reserve(layout, rows, sizeof *panel->slots);
    panel->has_served = twr_reserve(layout, rows, sizeof *panel->has_served);
}

void twr_start_panel(twr_panel_t *panel, const twr_vanishing_t *job)
{
    panel->job = job;
    memset(panel->slots, 0, job->rows * sizeof *panel->slots);
    memset(panel->has_served, 0, job->rows * sizeof *panel->has_served);
}

/* One call's columns, while they are in `transposed`. */
typedef struct {
    twr_panel_t *panel;
    size_t columns, height;
    bool sampled;
    uint32_t *pivots;
    uint64_t *carries;
} run_t;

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

/* Clears column `step` with the row in this slot, and returns the row's carry. */
static uint64_t eliminate(const run_t *run, size_t step, size_t slot)
{
    const twr_field_t *const field = run->panel->job->field;
    char *const multiples = twr_row(run->panel->transposed, step);
    uint64_t entry = twr_get(field, multiples, slot);
    field->kernel->scale(field, multiples, multiples, field->p - twr_invert(entry, field->p),
                         run->height);
    twr_set(field, multiples, slot, 0);
    for (size_t c = step + 1; c < run->columns; c++) {
        char *const column = twr_row(run->panel->transposed, c);
        const uint64_t shifted_in = entry;
        entry = twr_get(field, column, slot);
        if (entry != 0)
            field->kernel->add_scaled(field, column, multiples, entry, run->height);
        twr_set(field, column, slot, shifted_in);
    }
    return entry;
}

/* Fails if the pivot has served or lies outside the sample. By Riemann-Roch there is a pivot. */
static bool take_step(const run_t *run, size_t step)
{
    twr_panel_t *const panel = run->panel;
    const twr_vanishing_t *const job = panel->job;
    for (size_t place = 0;; place++) {
        const uint32_t row = job->queue[place];
        if (run->sampled && panel->slots[row] == 0) {
            panel->samples = false;
            return false;
        }
        const size_t slot = run->sampled ? panel->slots[row] - 1U : row;
        if (twr_get(job->field, twr_row(panel->transposed, step), slot) == 0)
            continue;
        if (panel->has_served[row])
            return false;
        panel->has_served[row] = true;
        run->pivots[step] = row;
        run->carries[step] = eliminate(run, step, slot);
        requeue(job, place);
        return true;
    }
}

static size_t take_steps(const run_t *run, twr_matrix_t rows)
{
    const size_t width = run->panel->job->field->width;
    twr_transpose(run->panel->transposed, rows, run->height, run->columns, width);
    size_t taken = 0;
    while (taken < run->columns && take_step(run, taken))
        taken++;
    twr_transpose(rows, run->panel->transposed, run->columns, run->height, width);
    return taken;
}

static void copy_rows(twr_matrix_t to, twr_matrix_t from, size_t rows, size_t bytes)
{
    for (size_t row = 0; row < rows; row++) {
        if (bytes == WIDE_BYTES) /* a constant size needs no call */
            memcpy(twr_row(to, row), twr_row(from, row), WIDE_BYTES);
        else if (bytes == WIDE_BYTES / 2)
            memcpy(twr_row(to, row), twr_row(from, row), WIDE_BYTES / 2);
        else
            memcpy(twr_row(to, row), twr_row(from, row), bytes);
    }
}

static size_t take_steps_on_sample(run_t *run, twr_worker_t *worker, twr_matrix_t conditions)
{
    const twr_panel_t *const panel = run->panel;
    const twr_vanishing_t *const job = panel->job;
    const size_t bytes = run->columns * job->field->width;
    const size_t count = run->columns + SPARE_ROWS;
    const twr_matrix_t map = twr_submatrix(panel->sample, count, 0);
    uint32_t members[WIDE_BYTES + SPARE_ROWS];
    for (size_t i = 0; i < count; i++) {
        members[i] = job->queue[i];
        panel->slots[members[i]] = (uint8_t)(i + 1);
        memcpy(twr_row(panel->sample, i), twr_row(conditions, members[i]), bytes);
    }
    for (size_t i = 0; i < run->columns; i++)
        twr_set(job->field, memset(twr_row(map, i), 0, bytes), i, 1);
    run->height = count + run->columns;
    const size_t taken = take_steps(run, panel->sample);
    twr_matrix_product(worker, job->field,
                       &(twr_product_t){.c = panel->product,
                                        .a = conditions,
                                        .b = map,
                                        .rows = job->rows,
                                        .columns = run->columns,
                                        .depth = run->columns});
    for (size_t i = 0; i < count; i++) {
        panel->slots[members[i]] = 0;
        memcpy(twr_row(panel->product, members[i]), twr_row(panel->sample, i), bytes);
    }
    if (!twr_stopped(worker))
        copy_rows(conditions, panel->product, job->rows, bytes);
    return taken;
}

size_t twr_run_panel(twr_panel_t *panel, twr_worker_t *worker, size_t start, size_t end,
                     uint32_t *pivots, uint64_t *carries)
{
    const twr_vanishing_t *const job = panel->job;
    const size_t width = job->field->width;
    const twr_matrix_t conditions = twr_submatrix(job->conditions, 0, start * width);
    run_t run = {panel, end - start, job->rows, panel->samples, pivots, carries};
    const size_t taken =
        run.sampled ? take_steps_on_sample(&run, worker, conditions) : take_steps(&run, conditions);
    if (job->pivots == NULL)
        return taken;
    memcpy(job->pivots + start, pivots, taken * sizeof *pivots);
    const twr_matrix_t kept =
        twr_matrix(job->multiples + start * job->rows * width, job->rows * width);
    if (run.sampled)
        twr_transpose(kept, panel->product, job->rows, taken, width);
    else
        copy_rows(kept, panel->transposed, taken, job->rows * width);
    return taken;
}
