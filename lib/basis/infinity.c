/* The ascent is replayed. A step only adds rows of lower pole order, so no precision is lost. */
#include "basis/infinity.h"

#include <string.h>

#include "basis/leaves.h"
#include "support/memory.h"

typedef struct {
    const rrbasis_t *basis;
    const twr_leaves_t *leaves;
    twr_matrix_t series;
    int64_t *pole_orders;
    size_t node;
    int level;
    const char *product; /* of the factors above */
} replay_t;

/* t = 1 - u^-n / 2. */
static void multiply_by_t(const twr_field_t *field, char *row, size_t n, size_t precision,
                          char *copy)
{
    memcpy(copy, row, precision * field->width);
    field->kernel->scale(field, row, row, field->p / 2, precision);
    if (n < precision)
        field->kernel->add_scaled(field, row + n * field->width, copy, 1, precision - n);
}

static void replay_steps(twr_worker_t *worker, const replay_t *replay)
{
    const twr_field_t *const field = &replay->basis->field;
    const size_t precision = replay->leaves->precision;
    const size_t n = replay->basis->descent.rows;
    const twr_steps_t steps = twr_node_steps(replay->basis, replay->node, replay->level);
    const twr_matrix_t rows = twr_submatrix(replay->series, steps.first_row, 0);
    int64_t *const orders = replay->pole_orders + steps.first_row;
    for (size_t step = 0; step < steps.steps && !twr_stopped(worker); step++) {
        const size_t pivot = steps.pivots[step];
        for (size_t i = 0; i < steps.rows; i++) {
            const uint64_t c = twr_get(field, steps.multipliers, step * steps.rows + i);
            const size_t lag = (size_t)(orders[i] - orders[pivot]);
            if (c != 0 && lag < precision)
                field->kernel->add_scaled(field, twr_row(rows, i) + lag * field->width,
                                          twr_row(rows, pivot), c, precision - lag);
        }
        multiply_by_t(field, twr_row(rows, pivot), n, precision, worker->scratch);
        orders[pivot] += (int64_t)n;
        twr_advance(worker, 0);
    }
}

static void replay_node(twr_worker_t *worker, replay_t replay);

static void replay_child(void *context, twr_worker_t *worker, size_t odd)
{
    replay_t child = *(const replay_t *)context;
    child.node = 2 * child.node + odd;
    child.level--;
    replay_node(worker, child);
}

static void replay_node(twr_worker_t *worker, replay_t replay)
{
    const size_t precision = replay.leaves->precision;
    if (replay.level == 0) {
        const size_t row = replay.node - replay.basis->descent.rows;
        twr_leaf_series(twr_row(replay.series, row), worker, replay.leaves, row, replay.product,
                        precision);
        return;
    }
    char *owned = NULL;
    replay.product =
        twr_enter_node(&owned, worker, replay.leaves, replay.node, replay.product, precision);
    twr_fork_join(worker, 2, replay_child, &replay);
    twr_release(owned);
    replay_steps(worker, &replay);
}

towerrr_status_t twr_expand_at_infinity(twr_matrix_t series, twr_worker_t *worker,
                                        const rrbasis_t *basis, size_t precision)
{
    const twr_descent_t *const descent = &basis->descent;
    twr_progress_begin(worker->progress, "series at infinity",
                       0.5 * (double)descent->rows * (double)precision * (double)precision);
    int64_t *const orders = twr_array(descent->rows, sizeof *orders);
    if (orders == NULL)
        return TOWERRR_ERROR_MEMORY;
    memcpy(orders, descent->leaf_orders, descent->rows * sizeof *orders);
    twr_leaves_t leaves;
    const towerrr_status_t status =
        twr_leaves_init(&leaves, worker, &basis->field, descent, TWR_AT_INFINITY, precision);
    if (status == TOWERRR_OK)
        replay_node(worker, (replay_t){basis, &leaves, series, orders, 1, descent->level, NULL});
    twr_leaves_clear(&leaves);
    twr_release(orders);
    return status != TOWERRR_OK ? status : twr_progress_status(worker->progress);
}

double twr_infinity_bytes(const twr_field_t *field, int level, size_t precision, size_t threads)
{
    return twr_leaves_bytes(field, level, precision) + 8.0 * (double)twr_power_of_two(level) +
           (double)(threads * (size_t)level * precision * field->width);
}
