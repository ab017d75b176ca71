#include "transform/passes.h"

enum {
    WHOLE_LEVEL = 9,        /* a subtree of one word up to this level goes through as one piece */
    MOST_STRIP_COLUMNS = 48 /* above this, the steps of large nodes are products of matrices */
};

/* A pass over a subtree. `data` has a row for each row of the ascent. */
typedef struct {
    const twr_transform_t *transform;
    const twr_workspace_t *space;
    twr_move_t move;
    twr_range_t range;
    size_t columns; /* for each point of the range, one for each word */
    twr_fq_matrix_t data;
    const twr_linear_t *t;
    size_t node;
    int level;
    int lowest_level; /* of the nodes whose steps go together */
} pass_t;

static const twr_field_t *field_of(const pass_t *pass)
{
    return &pass->transform->omega->field;
}

static size_t first_row_of(const pass_t *pass, size_t node, int level)
{
    return twr_first_row(&pass->transform->basis->descent, node, level);
}

/* `factors` has a row for each of the `rows`, or of twice as many if there are butterflies. */
static void multiply_rows(const pass_t *pass, size_t first, size_t rows, bool has_butterflies,
                          const twr_fq_vector_t *factors)
{
    const twr_field_t *const field = field_of(pass);
    const size_t points = pass->transform->points;
    const size_t used = pass->range.end - pass->range.first;
    const size_t together = used == points ? rows : 1;
    for (size_t row = 0; row < rows; row += together) {
        const size_t at = row * points + pass->range.first;
        const twr_butterflies_t job = {
            {twr_fq_row(pass->data, first + row),
             has_butterflies ? twr_fq_row(pass->data, first + rows + row) : NULL},
            {twr_fq_at(field, factors, at),
             has_butterflies ? twr_fq_at(field, factors, rows * points + at) : NULL},
            together * used,
            pass->space->words,
            twr_moves_up(pass->move)};
        field->kernel->butterflies(field, &job);
    }
}

/* The butterflies of the nodes of one level in the subtree, or the factors of its leaves. */
static void join_level(const pass_t *pass, int level)
{
    const twr_transform_t *const transform = pass->transform;
    const twr_twiddles_t *const twiddles =
        twr_move_divides(pass->move) ? &transform->inverse : &transform->forward;
    if (level == 0) {
        const size_t first = first_row_of(pass, pass->node, pass->level);
        multiply_rows(pass, first, twr_power_of_two(pass->level), false,
                      twr_fq_at(field_of(pass), twiddles->of_leaves, first * transform->points));
        return;
    }
    const int depth = pass->level - level;
    for (size_t node = pass->node << depth; node < (pass->node + 1) << depth; node++)
        multiply_rows(pass, first_row_of(pass, node, level), twr_power_of_two(level - 1), true,
                      twiddles->of_factor[transform->basis->descent.nodes[node].factor]);
}

/* Calls `run` for the nodes whose steps go together, from the top down or from the bottom up. */
static void for_each_node(const pass_t *pass, twr_worker_t *worker, size_t column,
                          void (*run)(const pass_t *, twr_worker_t *, twr_steps_t, size_t))
{
    for (int i = 0; i <= pass->level - pass->lowest_level; i++) {
        const int level = twr_moves_up(pass->move) ? pass->lowest_level + i : pass->level - i;
        const int depth = pass->level - level;
        for (size_t node = pass->node << depth; node < (pass->node + 1) << depth; node++)
            if (pass->transform->basis->descent.nodes[node].vanishing_order > 0)
                run(pass, worker, twr_node_steps(pass->transform->basis, node, level), column);
    }
}

static size_t strip_columns(const pass_t *pass, size_t column)
{
    return twr_min(field_of(pass)->kernel->lanes, pass->columns - column);
}

static void step_in_strip(const pass_t *pass, twr_worker_t *worker, twr_steps_t steps,
                          size_t column)
{
    const twr_field_t *const field = field_of(pass);
    steps.first_row -= first_row_of(pass, pass->node, pass->level);
    field->kernel->run_steps(field, worker->scratch, &steps,
                             twr_fq_at(field, pass->t->factors, column),
                             strip_columns(pass, column), twr_moves_up(pass->move));
}

static void step_strip(void *context, twr_worker_t *worker, size_t strip)
{
    const pass_t *const pass = context;
    const twr_field_t *const field = field_of(pass);
    const size_t column = strip * field->kernel->lanes;
    const size_t rows = twr_power_of_two(pass->level);
    const twr_fq_matrix_t part =
        twr_fq_submatrix(field, pass->data, first_row_of(pass, pass->node, pass->level), column);
    field->kernel->load_strip(field, worker->scratch, part, rows, strip_columns(pass, column));
    for_each_node(pass, worker, column, step_in_strip);
    field->kernel->store_strip(field, part, worker->scratch, rows, strip_columns(pass, column));
}

/* Rows of the spare area that no other node is using: the worker's own stay in its cache. */
static size_t first_spare_row(const pass_t *pass, const twr_worker_t *worker, size_t first_row)
{
    const size_t share = TWR_GROUPED_STEPS + 1;
    const bool all_fit =
        worker->team_size == 1 || worker->team_size * share <= pass->transform->rows;
    return all_fit ? worker->number * share : first_row;
}

static void step_by_products(const pass_t *pass, twr_worker_t *worker, twr_steps_t steps,
                             size_t column)
{
    const twr_field_t *const field = field_of(pass);
    const twr_fq_matrix_t spare = twr_fq_matrix(field, pass->space->areas.spare[1], pass->columns);
    const twr_replay_t replay = {
        pass->move, pass->t,
        twr_fq_submatrix(field, spare, first_spare_row(pass, worker, steps.first_row), column),
        pass->space->lower +
            (worker->team_size > 1 ? steps.first_row : 0) * TWR_GROUPED_STEPS * field->width};
    twr_replay_steps(worker, &replay, &steps,
                     twr_fq_submatrix(field, pass->data, steps.first_row, column));
}

static void run_steps(twr_worker_t *worker, pass_t *pass)
{
    const twr_node_t *const top = &pass->transform->basis->descent.nodes[pass->node];
    if (pass->lowest_level == pass->level ? top->vanishing_order == 0 : top->deepest == 0)
        return;
    if (twr_moves_rows(pass->move) ||
        (pass->columns > MOST_STRIP_COLUMNS && pass->space->words > 1))
        for_each_node(pass, worker, 0, step_by_products);
    else
        twr_parallel_for(worker, twr_divide_up(pass->columns, field_of(pass)->kernel->lanes),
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
    const twr_node_t *const node = &pass.transform->basis->descent.nodes[pass.node];
    if (twr_fq_is_zero(field_of(&pass),
                       twr_fq_row(pass.data, first_row_of(&pass, pass.node, pass.level)),
                       pass.columns << pass.level))
        return;
    const bool is_small = pass.space->words << pass.level <= 1 << WHOLE_LEVEL || pass.level <= 4;
    const bool whole = is_small && (node->vanishing_order > 0 || node->deepest == 0);
    const bool up = twr_moves_up(pass.move);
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

/* The butterflies leave the places of a fibre in the order of their reversed numbers. */
static void exchange_with_slots(const pass_t *pass, bool fills_data)
{
    const twr_field_t *const field = field_of(pass);
    const size_t n = pass->transform->rows;
    const bool has_values = fills_data == twr_moves_up(pass->move);
    const twr_listed_rows_t data = {pass->data.over_fp,
                                    has_values ? pass->transform->reversed : NULL};
    const twr_listed_rows_t slots = {
        twr_fq_matrix(field, twr_slot(field, pass->space, pass->range.first), n).over_fp, NULL};
    if (fills_data)
        twr_transpose_listed(data, slots, pass->columns, n, twr_fq_bytes(field, 1));
    else
        twr_transpose_listed(slots, data, n, pass->columns, twr_fq_bytes(field, 1));
}

void twr_repeat_for_words(const twr_field_t *field, twr_fq_vector_t *to,
                          const twr_fq_vector_t *from, size_t count, size_t words)
{
    if (words == 1)
        twr_fq_copy(field, to, from, count);
    for (size_t i = 0; i < count && words > 1; i++)
        twr_fq_fill(field, twr_fq_at(field, to, i * words), twr_fq_get(field, from, i), words);
}

/* A single word fills the kernel's vectors only if all points go together. */
void twr_run_pass(twr_worker_t *worker, const twr_transform_t *transform, twr_workspace_t *space,
                  twr_move_t move, twr_range_t range)
{
    const twr_field_t *const field = &transform->omega->field;
    if (range.first >= range.end)
        return;
    if (space->words == 1)
        range = (twr_range_t){0, transform->points};
    const size_t columns = (range.end - range.first) * space->words;
    twr_repeat_for_words(field, space->x0, twr_fq_at(field, transform->x0, range.first),
                         range.end - range.first, space->words);
    twr_linear_t t = {.ring = {field, columns, 1, space->x0, 1, 1}, .factors = space->t};
    if (transform->basis->descent.steps > 0)
        twr_aim(&t, twr_fq_negate(field, 1), 1, twr_move_divides(move));
    const twr_fq_matrix_t data = twr_fq_matrix(field, space->areas.spare[0], columns);
    const pass_t pass = {
        transform, space, move, range, columns, data, &t, 1, transform->basis->descent.level, 0};
    space->movable.rows = data;
    space->movable.linear.ring = t.ring;
    const bool up = twr_moves_up(move);
    exchange_with_slots(&pass, true);
    if (!up)
        twr_apply_rounds(worker, &space->movable, &transform->basis->rounds, move);
    run_subtree(worker, pass);
    if (up)
        twr_apply_rounds(worker, &space->movable, &transform->basis->rounds, move);
    exchange_with_slots(&pass, false);
}

void twr_lay_out_workspace(twr_workspace_t *space, twr_layout_t *layout, const twr_field_t *field,
                           int level, size_t slots, size_t words)
{
    const size_t count = words << level;
    const size_t area = twr_padded_stride(twr_fq_bytes(field, slots * count));
    space->words = words;
    space->areas.count = count;
    space->areas.main = twr_reserve(layout, area, 1);
    space->areas.spare[0] = twr_reserve(layout, area, 1);
    space->areas.spare[1] =
        twr_reserve(layout, twr_max(area, twr_omega_spare_bytes(field, count)), 1);
    space->x0 = twr_reserve_vector(layout, field, slots * words);
    space->t = twr_reserve_vector(layout, field, slots * words);
    twr_lay_out_movable(&space->movable, layout,
                        &(twr_ring_t){field, slots * words, 1, NULL, 1, 1});
    space->lower = twr_reserve(layout, twr_power_of_two(level), TWR_GROUPED_STEPS * field->width);
}

size_t twr_pass_scratch(const twr_field_t *field, int level)
{
    return twr_max(TWR_PRODUCT_SCRATCH, twr_strip_bytes(field, twr_power_of_two(level)));
}
