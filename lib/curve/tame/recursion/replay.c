/*
 * Steps go in groups. What a group does between its pivots and all other rows is one product of
 * matrices; only the pivots are kept up to date meanwhile, by products between halves of the group,
 * of its halves, and so on down to runs of a few steps.
 */
#include "curve/tame/recursion/replay.h"

/* In nodes up to these sizes a product is not worth its packing, and steps go one by one. */
enum { MOST_PLAIN_ROWS = 4, MOST_PLAIN_COEFFICIENTS = 16 };

/* To measure these and those above again, run the benchmark's `batches`. */
enum { RUN_STEPS = 16, LEAST_GROUP = 64 };

typedef struct {
    const twr_replay_t *replay;
    const twr_field_t *field;
    size_t length; /* of a row */
    twr_fq_matrix_t rows;
    size_t row_count, count;
    const uint32_t *pivots;
    twr_matrix_t multiples; /* count x row_count */
} group_t;

/* The step that is taken as number i. */
static size_t step_in_turn(const group_t *group, size_t i)
{
    return twr_moves_up(group->replay->move) ? i : group->count - 1 - i;
}

static inline void add_term(twr_terms_t *terms, const twr_field_t *field, const twr_fq_vector_t *x,
                            uint64_t c)
{
    terms->vectors[terms->count] = x;
    terms->scalars[terms->count] = twr_residue_scalar(field, c);
    terms->count += c != 0;
}

/* The multiple of the served row of an earlier step that goes into that of a later one. */
static inline uint64_t coupling(const group_t *group, const twr_field_t *field, bool of_rows,
                                size_t earlier, size_t later)
{
    return of_rows ? twr_get(field, twr_row(group->multiples, earlier), group->pivots[later])
                   : twr_get(field, twr_row(group->multiples, later), group->pivots[earlier]);
}

/* The least step of `count` turns from `first` on. */
static size_t least_step(const group_t *group, size_t first, size_t count)
{
    return twr_moves_up(group->replay->move) ? first : group->count - first - count;
}

/* Where a run starts, a block of the latest turns is added to the served rows of as many more. */
static void pass_on_earlier(twr_worker_t *worker, const group_t *shared, size_t i)
{
    if (i == 0 || i % RUN_STEPS != 0)
        return;
    /* Copies, which the stores of bytes cannot be thought to change. */
    const group_t group = *shared;
    const twr_field_t field = *group.field;
    const bool of_rows = twr_moves_rows(group.replay->move);
    const size_t depth = i & (0 - i);
    const size_t rows = twr_min(depth, group.count - i);
    const size_t earlier = least_step(&group, i - depth, depth);
    const size_t later = least_step(&group, i, rows);
    const twr_matrix_t block = twr_matrix(group.replay->lower, depth * field.width);
    for (size_t row = 0; row < rows; row++)
        for (size_t k = 0; k < depth; k++)
            twr_set(&field, twr_row(block, row), k,
                    coupling(&group, &field, of_rows, earlier + k, later + row));
    twr_matrix_product(worker, group.field,
                       &(twr_product_t){.c = twr_submatrix(group.replay->served.bytes, later, 0),
                                        .a = block,
                                        .b = twr_submatrix(group.replay->served.bytes, earlier, 0),
                                        .rows = rows,
                                        .columns = 2 * group.length,
                                        .depth = depth,
                                        .accumulate = !of_rows || depth < i});
}

/* Completes the served row of turn i with the run's earlier turns, and `pivot` if rows move. */
static void sum_with_run(const group_t *shared, const twr_fq_vector_t *pivot, size_t i)
{
    const group_t group = *shared;
    const twr_field_t field = *group.field;
    const twr_fq_matrix_t served = group.replay->served;
    const size_t step = step_in_turn(&group, i);
    const size_t count = i % RUN_STEPS;
    const size_t first = least_step(&group, i - count, count);
    twr_terms_t terms;
    terms.count = 0;
    add_term(&terms, &field, pivot, pivot != NULL);
    for (size_t earlier = first; earlier < first + count; earlier++)
        add_term(&terms, &field, twr_fq_row(served, earlier),
                 coupling(&group, &field, pivot != NULL, earlier, step));
    if (terms.count > 0)
        field.vectors->combine(group.field, twr_fq_row(served, step),
                               pivot == NULL || i >= RUN_STEPS, &terms, group.length);
}

/* A served row is what the other rows take multiples of. */
static void move_rows(twr_worker_t *worker, const group_t *group)
{
    const twr_replay_t *const replay = group->replay;
    const twr_field_t *const field = group->field;
    twr_fq_vector_t *const moved = twr_fq_row(replay->served, group->count);
    for (size_t i = 0; i < group->count; i++) {
        const size_t step = step_in_turn(group, i);
        twr_fq_vector_t *const pivot = twr_fq_row(group->rows, group->pivots[step]);
        twr_fq_vector_t *const now = twr_fq_row(replay->served, step);
        pass_on_earlier(worker, group, i);
        sum_with_run(group, pivot, i);
        twr_apply_linear(replay->t, moved, now);
        field->vectors->add(field, pivot, pivot, moved, false, group->length);
        field->vectors->add(field, pivot, pivot, now, true, group->length);
        if (replay->move == TWR_ROWS_DOWN)
            field->kernel->scale(field, twr_bytes_of(now), twr_bytes_of(moved), field->p - 1,
                                 2 * group->length);
    }
    const twr_matrix_t lower = twr_matrix(replay->lower, group->count * field->width);
    twr_transpose(lower, group->multiples, group->count, group->row_count, field->width);
    twr_matrix_product(worker, field,
                       &(twr_product_t){.c = group->rows.bytes,
                                        .a = lower,
                                        .b = replay->served.bytes,
                                        .rows = group->row_count,
                                        .columns = 2 * group->length,
                                        .depth = group->count,
                                        .accumulate = true});
}

/* A served row is first a step's sum over the other rows, and then the change of its pivot. */
static void move_coefficients(twr_worker_t *worker, const group_t *group)
{
    const twr_replay_t *const replay = group->replay;
    const twr_field_t *const field = group->field;
    twr_fq_vector_t *const moved = twr_fq_row(replay->served, group->count);
    twr_matrix_product(worker, field,
                       &(twr_product_t){.c = replay->served.bytes,
                                        .a = group->multiples,
                                        .b = group->rows.bytes,
                                        .rows = group->count,
                                        .columns = 2 * group->length,
                                        .depth = group->row_count});
    for (size_t i = 0; i < group->count && !twr_stopped(worker); i++) {
        const size_t step = step_in_turn(group, i);
        twr_fq_vector_t *const pivot = twr_fq_row(group->rows, group->pivots[step]);
        twr_fq_vector_t *const sum = twr_fq_row(replay->served, step);
        pass_on_earlier(worker, group, i);
        sum_with_run(group, NULL, i);
        if (replay->move == TWR_COEFFICIENTS_UP) {
            field->vectors->add(field, moved, pivot, sum, true, group->length);
            twr_apply_linear(replay->t, sum, moved);
        } else {
            twr_apply_linear(replay->t, moved, pivot);
            field->vectors->add(field, sum, sum, moved, false, group->length);
        }
        field->vectors->add(field, sum, sum, pivot, true, group->length);
        field->vectors->add(field, pivot, pivot, sum, false, group->length);
    }
}

static void move_rows_plainly(const group_t *group, size_t step)
{
    const twr_field_t *const field = group->field;
    twr_fq_vector_t *const pivot = twr_fq_row(group->rows, group->pivots[step]);
    twr_fq_vector_t *const moved = twr_fq_row(group->replay->served, 0);
    const bool up = twr_moves_up(group->replay->move);
    twr_apply_linear(group->replay->t, moved, pivot);
    for (size_t row = 0; row < group->row_count; row++) {
        const uint64_t c = twr_get(field, twr_row(group->multiples, step), row);
        if (c != 0)
            field->kernel->add_scaled(field, twr_row(group->rows.bytes, row),
                                      twr_bytes_of(up ? pivot : moved), up ? c : field->p - c,
                                      2 * group->length);
    }
    twr_fq_copy(field, pivot, moved, group->length);
}

static void move_coefficients_plainly(const group_t *group, size_t step)
{
    const twr_field_t *const field = group->field;
    twr_fq_vector_t *const pivot = twr_fq_row(group->rows, group->pivots[step]);
    twr_fq_vector_t *const moved = twr_fq_row(group->replay->served, 0);
    const bool up = twr_moves_up(group->replay->move);
    twr_terms_t terms;
    terms.count = 0;
    add_term(&terms, field, up ? pivot : moved, 1);
    for (size_t row = 0; row < group->row_count; row++) {
        const uint64_t c = twr_get(field, twr_row(group->multiples, step), row);
        add_term(&terms, field, twr_fq_row(group->rows, row), up && c != 0 ? field->p - c : c);
    }
    if (!up)
        twr_apply_linear(group->replay->t, moved, pivot);
    field->vectors->combine(field, up ? moved : pivot, false, &terms, group->length);
    if (up)
        twr_apply_linear(group->replay->t, pivot, moved);
}

static void take_group(twr_worker_t *worker, const group_t *group)
{
    const bool of_rows = twr_moves_rows(group->replay->move);
    if (group->row_count > (of_rows ? MOST_PLAIN_ROWS : MOST_PLAIN_COEFFICIENTS))
        (of_rows ? move_rows : move_coefficients)(worker, group);
    else
        for (size_t i = 0; i < group->count; i++)
            (of_rows ? move_rows_plainly : move_coefficients_plainly)(group,
                                                                      step_in_turn(group, i));
}

void twr_replay_steps(twr_worker_t *worker, const twr_replay_t *replay, const twr_steps_t *steps,
                      twr_fq_matrix_t rows)
{
    const twr_chart_t *const chart = &replay->t->chart;
    const size_t stride = steps->rows * chart->field->width;
    /* Products are faster in larger groups, but the work inside a group is extra. */
    const size_t most = twr_min(twr_max(steps->rows / 4, LEAST_GROUP), TWR_GROUPED_STEPS);
    for (size_t done = 0; done < steps->steps && !twr_stopped(worker); done += most) {
        const size_t count = twr_min(most, steps->steps - done);
        const size_t first = twr_moves_up(replay->move) ? done : steps->steps - done - count;
        const group_t group = {replay,
                               chart->field,
                               twr_chart_length(chart),
                               rows,
                               steps->rows,
                               count,
                               steps->pivots + first,
                               twr_matrix((char *)steps->multiples + first * stride, stride)};
        take_group(worker, &group);
        if (count == TWR_GROUPED_STEPS)
            twr_advance(worker, 0);
    }
}
