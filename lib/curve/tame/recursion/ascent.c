#include "curve/tame/recursion/ascent.h"

#include <stdlib.h>
#include <string.h>

#include "curve/tame/recursion/vanishing.h"

/* To measure again, run the benchmark's `levels`. */
enum { LEAST_SHARED_LEVEL = 6 }; /* below this, a subtree stays with one thread */

typedef struct {
    size_t node;
    int level;
    double work;
} root_t;

typedef struct {
    const twr_field_t *field;
    const twr_descent_t *descent;
    const twr_ascent_result_t *result;
    int fork_level;
    twr_matrix_t factors;          /* the series of each */
    uint32_t *queue, *spare_queue; /* each node's rows by pole order, counted from its first */
    root_t *roots;
    size_t root_count;
    atomic_size_t next_root;
} ascent_t;

/* A request for the rows of a node, to `precision` terms. */
typedef struct {
    const ascent_t *ascent;
    size_t node;
    int level;
    twr_matrix_t series;
    size_t precision;
    const char *product; /* of the factors above, or NULL for 1 */
} request_t;

static void ascend_to(twr_worker_t *worker, const request_t *request);

static void ascend_to_child(void *context, twr_worker_t *worker, size_t odd)
{
    request_t child = *(const request_t *)context;
    TWR_ASSUME(child.level > 0);
    child.node = 2 * child.node + odd;
    child.level--;
    child.series = twr_submatrix(child.series, odd << child.level, 0);
    ascend_to(worker, &child);
}

static void merge_queues(const ascent_t *ascent, size_t first_row, size_t rows)
{
    const int64_t *const orders = ascent->result->pole_orders + first_row;
    uint32_t *const queue = ascent->queue + first_row;
    uint32_t *const even = ascent->spare_queue + first_row;
    const uint32_t half = (uint32_t)(rows / 2);
    memcpy(even, queue, half * sizeof *queue);
    for (size_t to = 0, left = 0, right = half; to < rows; to++) {
        const bool odd_first =
            left == half || (right < rows && orders[half + queue[right]] < orders[even[left]]);
        queue[to] = odd_first ? half + queue[right++] : even[left++];
    }
}

/* Gives the rows of the node's B, to the precision of `request`. */
static void join_children(twr_worker_t *worker, request_t request)
{
    if (request.level >= LEAST_SHARED_LEVEL && request.level <= request.ascent->fork_level) {
        twr_fork_join(worker, 2, ascend_to_child, &request);
    } else {
        ascend_to_child(&request, worker, 0);
        ascend_to_child(&request, worker, 1);
    }
    if (!twr_stopped(worker))
        merge_queues(request.ascent,
                     twr_first_row(request.ascent->descent, request.node, request.level),
                     twr_power_of_two(request.level));
}

static twr_matrix_t new_matrix(twr_worker_t *worker, size_t rows, size_t row_bytes)
{
    const size_t stride = twr_padded_stride(row_bytes);
    return twr_matrix(twr_work_array(worker, rows, stride), stride);
}

/* The children fill whichever of the job's two matrices is wider; this fills the other. */
static void separate_places(const twr_vanishing_t *job)
{
    const twr_field_t *const field = job->field;
    const bool from_conditions = job->steps > job->precision;
    for (size_t row = 0; row < job->rows; row++) {
        char *const at_minus_one = twr_row(job->conditions, row);
        if (!from_conditions)
            memcpy(at_minus_one, twr_row(job->series, row), job->steps * field->width);
        else if (job->precision > 0)
            memcpy(twr_row(job->series, row), at_minus_one, job->precision * field->width);
        if (row >= job->rows / 2)
            field->kernel->scale(field, at_minus_one, at_minus_one, field->p - 1, job->steps);
    }
}

static void join_and_vanish(twr_worker_t *worker, const request_t *request)
{
    const ascent_t *const ascent = request->ascent;
    const twr_node_t *const node = &ascent->descent->nodes[request->node];
    const size_t first_row = twr_first_row(ascent->descent, request->node, request->level);
    const size_t width = ascent->field->width;
    twr_vanishing_t job = {.field = ascent->field,
                           .rows = twr_power_of_two(request->level),
                           .steps = node->vanishing_order,
                           .series = request->series,
                           .precision = request->precision,
                           .pole_orders = ascent->result->pole_orders + first_row,
                           .pole_order_of_t = (int64_t)ascent->descent->rows,
                           .queue = ascent->queue + first_row};
    if (ascent->result->pivots != NULL) {
        job.pivots = ascent->result->pivots + node->first_step;
        job.multiples = ascent->result->multiples + node->first_multiple * width;
    }
    request_t joined = *request;
    if (job.steps > job.precision) {
        joined.series = job.conditions = new_matrix(worker, job.rows, job.steps * width);
        joined.precision = job.steps;
    }
    if (!twr_stopped(worker))
        join_children(worker, joined);
    if (!twr_stopped(worker) && job.conditions.data == NULL)
        job.conditions = new_matrix(worker, job.rows, job.steps * width);
    if (!twr_stopped(worker)) {
        separate_places(&job);
        twr_vanish(worker, &job);
    }
    twr_release(job.conditions.data);
}

static void ascend_to(twr_worker_t *worker, const request_t *request)
{
    const ascent_t *const ascent = request->ascent;
    const twr_field_t *const field = ascent->field;
    const twr_node_t *const node = &ascent->descent->nodes[request->node];
    const char *const factor = twr_row(ascent->factors, node->factor);
    if (twr_stopped(worker))
        return;
    if (request->level == 0) {
        TWR_ASSUME(request->series.data != NULL); /* a root above has steps */
        if (request->product == NULL)
            memcpy(request->series.data, factor, request->precision * field->width);
        else
            field->kernel->series_product(field, request->series.data, request->product, factor,
                                          request->precision, worker->scratch);
        twr_advance(worker, request->precision * request->precision / 2);
        return;
    }
    request_t inside = *request;
    TWR_OWNED char *product = NULL;
    const bool is_one = twr_factor_is_one(&ascent->descent->factors[node->factor]);
    if (!is_one && request->product == NULL) {
        inside.product = factor;
    } else if (!is_one) {
        const size_t precision = twr_max(request->precision, node->deepest);
        if ((inside.product = product = twr_work_array(worker, precision, field->width)) == NULL)
            return;
        field->kernel->series_product(field, product, request->product, factor, precision,
                                      worker->scratch);
    }
    if (node->vanishing_order > 0)
        join_and_vanish(worker, &inside);
    else
        join_children(worker, inside);
}

static void ascend_to_roots(void *context, twr_worker_t *worker, size_t index)
{
    ascent_t *const ascent = context;
    (void)index;
    for (size_t i = 0; (i = atomic_fetch_add(&ascent->next_root, 1)) < ascent->root_count;) {
        const root_t *const root = &ascent->roots[i];
        join_and_vanish(worker,
                        &(request_t){.ascent = ascent, .node = root->node, .level = root->level});
    }
}

static double subtree_work(const twr_descent_t *descent, size_t node, int level, size_t precision)
{
    if (level == 0)
        return 0.5 * (double)precision * (double)precision;
    const size_t steps = descent->nodes[node].vanishing_order;
    const size_t below = twr_max(precision, steps);
    return twr_vanishing_work(twr_power_of_two(level), steps, precision) +
           subtree_work(descent, 2 * node, level - 1, below) +
           subtree_work(descent, 2 * node + 1, level - 1, below);
}

/* Counts the roots under a node, and lists them if there is a list. */
static void find_roots(ascent_t *ascent, size_t node, int level)
{
    const twr_node_t *const entry = &ascent->descent->nodes[node];
    if (entry->vanishing_order > 0) {
        if (ascent->roots != NULL)
            ascent->roots[ascent->root_count] =
                (root_t){node, level, subtree_work(ascent->descent, node, level, 0)};
        ascent->root_count++;
    } else if (entry->deepest > 0) {
        find_roots(ascent, 2 * node, level - 1);
        find_roots(ascent, 2 * node + 1, level - 1);
    }
}

static int by_falling_work(const void *a, const void *b)
{
    const double x = ((const root_t *)a)->work;
    const double y = ((const root_t *)b)->work;
    return (x < y) - (x > y);
}

static towerrr_status_t run_roots(ascent_t *ascent, twr_worker_t *worker, const char *stage)
{
    ascent->root_count = 0;
    find_roots(ascent, 1, ascent->descent->level);
    qsort(ascent->roots, ascent->root_count, sizeof *ascent->roots, by_falling_work);
    double work = 0;
    for (size_t i = 0; i < ascent->root_count; i++)
        work += ascent->roots[i].work;
    twr_progress_begin(worker->progress, stage, work);
    const twr_descent_t *const descent = ascent->descent;
    const twr_factor_request_t request = {ascent->field, descent->factors, descent->factor_count,
                                          descent->level, descent->nodes[1].deepest};
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    TWR_TRY(twr_expand_factors(&ascent->factors, &layout, worker, &request));
    twr_fork_join(worker, ascent->fork_level < descent->level ? 1 : TWR_ROOTS_AT_ONCE,
                  ascend_to_roots, ascent);
    return twr_progress_status(worker->progress);
}

size_t twr_ascent_scratch(const twr_field_t *field, size_t precision)
{
    return twr_max(TWR_PRODUCT_SCRATCH, twr_factor_scratch(field, precision));
}

towerrr_status_t twr_ascend(const twr_ascent_result_t *result, twr_worker_t *worker,
                            const twr_field_t *field, const twr_descent_t *descent, int fork_level,
                            const char *stage)
{
    memcpy(result->pole_orders, descent->leaf_orders, descent->rows * sizeof *result->pole_orders);
    ascent_t ascent = {
        .field = field, .descent = descent, .result = result, .fork_level = fork_level};
    find_roots(&ascent, 1, descent->level);
    if (ascent.root_count == 0)
        return TOWERRR_OK;
    TWR_OWNED root_t *const roots = ascent.roots = twr_array(ascent.root_count, sizeof *roots);
    TWR_OWNED uint32_t *const queue = ascent.queue =
        twr_zeroed_array(2 * descent->rows, sizeof *queue);
    if (roots == NULL || queue == NULL)
        return TOWERRR_ERROR_MEMORY;
    ascent.spare_queue = queue + descent->rows;
    return run_roots(&ascent, worker, stage);
}
