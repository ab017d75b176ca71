/* One node's vanishing on matrices made for the purpose, against one step at a time. */
#include <flint/ulong_extras.h>

#include "curve/tame/recursion/vanishing.h"
#include "kernel/prime_field.h"
#include "suites.h"

typedef struct {
    uint64_t p;
    size_t rows, steps, precision;
    size_t idle;   /* so many rows of least pole order start with `steps / 2` zeros */
    size_t spread; /* t raises a pole order past so many rows; few make pivots serve again */
} node_t;

typedef struct {
    twr_vanishing_t job;
    char *terms; /* each row's conditions and series */
} state_t;

static state_t new_state(const twr_field_t *field, const node_t *node)
{
    const size_t columns = node->steps + node->precision;
    char *terms = array(node->rows * columns, field->width);
    const twr_matrix_t matrix = twr_matrix(terms, columns * field->width);
    const twr_vanishing_t job = {.field = field,
                                 .rows = node->rows,
                                 .steps = node->steps,
                                 .conditions = matrix,
                                 .series = twr_submatrix(matrix, 0, node->steps * field->width),
                                 .precision = node->precision,
                                 .pole_orders = array(node->rows, sizeof(int64_t)),
                                 .pole_order_of_t = (int64_t)(node->spread * node->rows),
                                 .queue = array(node->rows, sizeof(uint32_t)),
                                 .pivots = array(node->steps, sizeof(uint32_t)),
                                 .multiples = array(node->steps * node->rows, field->width)};
    uint64_t seed = node->steps;
    for (size_t place = 0; place < node->rows; place++) {
        const size_t row = job.queue[place] = (uint32_t)(place * 77 % node->rows);
        job.pole_orders[row] = (int64_t)(place * (node->rows + 1));
        for (size_t c = place < node->idle ? node->steps / 2 : 0; c < columns; c++)
            twr_set(field, twr_row(matrix, row), c, random_below(&seed, node->p));
    }
    return (state_t){job, terms};
}

static void free_state(const state_t *state)
{
    void *blocks[] = {state->terms, state->job.pole_orders, state->job.queue, state->job.pivots,
                      state->job.multiples};
    for (size_t i = 0; i < COUNT(blocks); i++)
        free(blocks[i]);
}

static void take_step_plainly(const twr_vanishing_t *job, size_t step)
{
    const twr_field_t *f = job->field;
    const size_t columns = job->steps + job->precision;
    size_t pivot = job->rows;
    for (size_t row = 0; row < job->rows; row++)
        if (twr_get(f, twr_row(job->conditions, row), step) != 0 &&
            (pivot == job->rows || job->pole_orders[row] < job->pole_orders[pivot]))
            pivot = row;
    HOLDS(pivot < job->rows);
    char *served = twr_row(job->conditions, pivot);
    const uint64_t factor = f->p - n_invmod(twr_get(f, served, step), f->p);
    for (size_t row = 0; row < job->rows; row++) {
        char *terms = twr_row(job->conditions, row);
        const uint64_t multiple = row == pivot ? 0 : twr_get(f, terms, step) * factor % f->p;
        twr_set(f, job->multiples, step * job->rows + row, multiple);
        f->kernel->add_scaled(f, terms + step * f->width, served + step * f->width, multiple,
                              columns - step);
    }
    memmove(served + f->width, served, (columns - 1) * f->width);
    twr_set(f, served, 0, 0);
    if (job->precision > 0)
        twr_set(f, served, job->steps, 0);
    job->pivots[step] = (uint32_t)pivot;
    job->pole_orders[pivot] += job->pole_order_of_t;
}

static void expect_same(const twr_vanishing_t *a, const twr_vanishing_t *b)
{
    const size_t width = a->field->width;
    HOLDS(memcmp(a->pivots, b->pivots, a->steps * sizeof *a->pivots) == 0);
    HOLDS(memcmp(a->multiples, b->multiples, a->steps * a->rows * width) == 0);
    HOLDS(memcmp(a->pole_orders, b->pole_orders, a->rows * sizeof *a->pole_orders) == 0);
    for (size_t row = 0; row < a->rows; row++) {
        HOLDS(memcmp(twr_row(a->series, row), twr_row(b->series, row), a->precision * width) == 0);
        HOLDS(row == 0 || a->pole_orders[a->queue[row - 1]] < a->pole_orders[a->queue[row]]);
    }
}

static const node_t nodes[] = {{7, 2, 1, 1, 0, 2},
                               {7, 256, 255, 70, 0, 256},
                               {3, 256, 200, 4097, 0, 40},
                               {7, 512, 511, 530, 0, 512},
                               {3, 512, 300, 0, 0, 100},
                               {251, 512, 131, 9, 0, 3},
                               {7, 512, 200, 33, 63, 512},
                               {7, 512, 200, 33, 100, 512},
                               {257, 512, 150, 2049, 0, 90},
                               {65537, 512, 140, 513, 0, 77},
                               {7, 2048, 600, 400, 0, 300},
                               {3, 4096, 530, 1, 0, 4096},
                               {7, 8192, 200, 70, 0, 150},
                               {65521, 8192, 70, 3, 90, 8192},
                               {251, 8192, 1030, 1025, 0, 8192}};

START_TEST(blocks_equal_single_steps)
{
    const node_t *node = &nodes[_i];
    const twr_field_t field = prime_field(node->p, "auto");
    const state_t wanted = new_state(&field, node);
    for (size_t step = 0; step < node->steps; step++)
        take_step_plainly(&wanted.job, step);
    for (size_t threads = 1; threads <= 2; threads++) {
        const state_t found = new_state(&field, node);
        twr_worker_t *worker = NULL;
        OK(twr_team_start(&worker, threads, TWR_PRODUCT_SCRATCH, NULL, NULL));
        twr_vanish(worker, &found.job);
        OK(twr_team_finish(worker, TOWERRR_OK));
        expect_same(&found.job, &wanted.job);
        free_state(&found);
    }
    free_state(&wanted);
}
END_TEST

void add_vanishing_tests(TCase *tests)
{
    tcase_add_loop_test(tests, blocks_equal_single_steps, 0, COUNT(nodes));
}
