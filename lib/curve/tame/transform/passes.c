/* The four passes of the transform. */
#include "curve/tame/recursion/replay.h"
#include "curve/tame/transform/transform.h"

/* To measure again, run the benchmark's `encoder` and `batches`. */
enum {
    WHOLE_LEVEL = 9,        /* a subtree of one word up to this level goes through as one piece */
    MOST_STRIP_COLUMNS = 48 /* above this, the steps of large nodes are products of matrices */
};

/* A pass over a subtree. */
typedef struct {
    const twr_tame_twiddles_t *tables;
    twr_pass_t request;
    char *lower; /* for twr_replay_t */
    const twr_linear_t *t;
    size_t node;
    int level;
    int lowest_level; /* of the nodes whose steps go together */
} pass_t;

static const twr_field_t *field_of(const pass_t *pass)
{
    return &pass->tables->recursion->module.field;
}

static size_t first_row_of(const pass_t *pass, size_t node, int level)
{
    return twr_first_row(&pass->tables->recursion->descent, node, level);
}

/* `factors` has a row for each of the `rows`, or of twice as many if there are butterflies. */
static void multiply_rows(const pass_t *pass, size_t first, size_t rows, bool has_butterflies,
                          const twr_fq_vector_t *factors)
{
    const twr_field_t *const field = field_of(pass);
    const size_t points = pass->tables->points;
    const size_t used = pass->request.range.end - pass->request.range.first;
    const size_t together = used == points ? rows : 1;
    for (size_t row = 0; row < rows; row += together) {
        const size_t at = row * points + pass->request.range.first;
        const twr_butterflies_t job = {
            {twr_fq_row(pass->request.data, first + row),
             has_butterflies ? twr_fq_row(pass->request.data, first + rows + row) : NULL},
            {twr_fq_at(field, factors, at),
             has_butterflies ? twr_fq_at(field, factors, rows * points + at) : NULL},
            together * used,
            pass->request.words,
            twr_moves_up(pass->request.move)};
        field->kernel->butterflies(field, &job);
    }
}

/* The butterflies of the nodes of one level in the subtree, or the factors of its leaves. */
static void join_level(const pass_t *pass, int level)
{
    const twr_tame_twiddles_t *const tables = pass->tables;
    const twr_factor_values_t *const twiddles =
        twr_move_divides(pass->request.move) ? &tables->inverse : &tables->forward;
    if (level == 0) {
        const size_t first = first_row_of(pass, pass->node, pass->level);
        multiply_rows(pass, first, twr_power_of_two(pass->level), false,
                      twr_fq_at(field_of(pass), twiddles->of_leaves, first * tables->points));
        return;
    }
    const int depth = pass->level - level;
    for (size_t node = pass->node << depth; node < (pass->node + 1) << depth; node++)
        multiply_rows(pass, first_row_of(pass, node, level), twr_power_of_two(level - 1), true,
                      twiddles->of_factor[tables->recursion->descent.nodes[node].factor]);
}

/* Calls `run` for the nodes whose steps go together, from the top down or from the bottom up. */
static void for_each_node(const pass_t *pass, twr_worker_t *worker, size_t column,
                          void (*run)(const pass_t *, twr_worker_t *, twr_steps_t, size_t))
{
    for (int i = 0; i <= pass->level - pass->lowest_level; i++) {
        const int level =
            twr_moves_up(pass->request.move) ? pass->lowest_level + i : pass->level - i;
        const int depth = pass->level - level;
        for (size_t node = pass->node << depth; node < (pass->node + 1) << depth; node++)
            if (pass->tables->recursion->descent.nodes[node].vanishing_order > 0)
                run(pass, worker, twr_node_steps(pass->tables->recursion, node, level), column);
    }
}

static size_t strip_columns(const pass_t *pass, size_t column)
{
    return twr_min(field_of(pass)->vectors->lanes, pass->request.columns - column);
}

static void step_in_strip(const pass_t *pass, twr_worker_t *worker, twr_steps_t steps,
                          size_t column)
{
    const twr_field_t *const field = field_of(pass);
    steps.first_row -= first_row_of(pass, pass->node, pass->level);
    field->kernel->run_steps(field, worker->scratch, &steps,
                             twr_fq_at(field, pass->t->factors, column),
                             strip_columns(pass, column), twr_moves_up(pass->request.move));
}

static void step_strip(void *context, twr_worker_t *worker, size_t strip)
{
    const pass_t *const pass = context;
    const twr_field_t *const field = field_of(pass);
    const size_t column = strip * field->vectors->lanes;
    const size_t rows = twr_power_of_two(pass->level);
    const twr_fq_matrix_t part = twr_fq_submatrix(
        field, pass->request.data, first_row_of(pass, pass->node, pass->level), column);
    field->kernel->load_strip(field, worker->scratch, part, rows, strip_columns(pass, column));
    for_each_node(pass, worker, column, step_in_strip);
    field->kernel->store_strip(field, part, worker->scratch, rows, strip_columns(pass, column));
}

/* Rows of the scratch area that no other node is using: the worker's own stay in its cache. */
static size_t first_spare_row(const pass_t *pass, const twr_worker_t *worker, size_t first_row)
{
    const size_t share = TWR_GROUPED_STEPS + 1;
    const bool all_fit = worker->team_size == 1 || worker->team_size * share <= pass->tables->rows;
    return all_fit ? worker->number * share : first_row;
}

static void step_by_products(const pass_t *pass, twr_worker_t *worker, twr_steps_t steps,
                             size_t column)
{
    const twr_field_t *const field = field_of(pass);
    const twr_fq_matrix_t spare =
        twr_fq_matrix(field, pass->request.scratch, pass->request.columns);
    const twr_replay_t replay = {
        pass->request.move, pass->t,
        twr_fq_submatrix(field, spare, first_spare_row(pass, worker, steps.first_row), column),
        pass->lower +
            (worker->team_size > 1 ? steps.first_row : 0) * TWR_GROUPED_STEPS * field->width};
    twr_replay_steps(worker, &replay, &steps,
                     twr_fq_submatrix(field, pass->request.data, steps.first_row, column));
}

static void run_steps(twr_worker_t *worker, pass_t *pass)
{
    const twr_node_t *const top = &pass->tables->recursion->descent.nodes[pass->node];
    if (pass->lowest_level == pass->level ? top->vanishing_order == 0 : top->deepest == 0)
        return;
    if (twr_moves_rows(pass->request.move) ||
        (pass->request.columns > MOST_STRIP_COLUMNS && pass->request.words > 1))
        for_each_node(pass, worker, 0, step_by_products);
    else
        twr_parallel_for(worker,
                         twr_divide_up(pass->request.columns, field_of(pass)->vectors->lanes),
                         step_strip, pass);
}

static void run_subtree(twr_worker_t *worker, pass_t pass);

static void run_child(void *context, twr_worker_t *worker, size_t odd)
{
    pass_t child = *(const pass_t *)context;
    child.node = 2 * child.node + odd;
    child.level--;
    run_subtree(worker, child);
}

static void run_subtree(twr_worker_t *worker, pass_t pass)
{
    const twr_node_t *const node = &pass.tables->recursion->descent.nodes[pass.node];
    if (twr_fq_is_zero(field_of(&pass),
                       twr_fq_row(pass.request.data, first_row_of(&pass, pass.node, pass.level)),
                       pass.request.columns << pass.level))
        return;
    const bool is_small = pass.request.words << pass.level <= 1 << WHOLE_LEVEL || pass.level <= 4;
    const bool whole = is_small && (node->vanishing_order > 0 || node->deepest == 0);
    const bool up = twr_moves_up(pass.request.move);
    pass.lowest_level = whole ? 0 : pass.level;
    if (!up)
        run_steps(worker, &pass);
    for (int level = pass.level; level >= pass.lowest_level && up; level--)
        join_level(&pass, level);
    if (!whole)
        twr_fork_join(worker, 2, run_child, &pass);
    for (int level = pass.lowest_level; level <= pass.level && !up; level++)
        join_level(&pass, level);
    if (up)
        run_steps(worker, &pass);
}

void twr_run_tame_pass(twr_worker_t *worker, const twr_pass_t *request)
{
    const twr_tame_twiddles_t *const tables = (const twr_tame_twiddles_t *)request->twiddles;
    const twr_descent_t *const descent = &tables->recursion->descent;
    const twr_field_t *const field = &tables->recursion->module.field;
    twr_linear_t t = {.chart = {field, request->columns, 1, request->x0, 1, 1},
                      .factors = request->own};
    if (descent->steps > 0)
        twr_aim(&t, twr_fq_negate(field, 1), 1, twr_move_divides(request->move));
    char *const lower =
        (char *)request->own + twr_padded_stride(twr_fq_bytes(field, request->columns));
    run_subtree(worker, (pass_t){tables, *request, lower, &t, 1, descent->level, 0});
}

size_t twr_tame_pass_bytes(const twr_field_t *field, int level, size_t columns)
{
    return twr_padded_stride(twr_fq_bytes(field, columns)) +
           (TWR_GROUPED_STEPS * field->width << level);
}

size_t twr_tame_pass_scratch(const twr_field_t *field, int level)
{
    return twr_max(TWR_PRODUCT_SCRATCH, twr_strip_bytes(field, twr_power_of_two(level)));
}
