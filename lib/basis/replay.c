/*
 * Steps go in groups. What a group does between its pivots and all other rows is one product of
 * matrices; only the pivots are kept up to date step by step.
 */
#include "basis/replay.h"

typedef struct {
    const twr_replay_t *replay;
    const twr_field_t *field;
    size_t length; /* of a row */
    twr_fq_matrix_t rows;
    size_t row_count, count;
    const uint32_t *pivots;
    twr_matrix_t multipliers; /* count x row_count */
} group_t;

/* The step that is taken as number i. */
static size_t step_in_turn(const group_t *group, size_t i)
{
    return twr_moves_up(group->replay->move) ? i : group->count - 1 - i;
}

/* Adds to `sum` the served rows of the steps before turn i, each times a multiplier. */
static void add_earlier(const group_t *group, twr_fq_vector_t *sum, twr_terms_t *terms, size_t i)
{
    const twr_field_t *const field = group->field;
    const size_t step = step_in_turn(group, i);
    terms->count = 0;
    for (size_t k = 0; k < i; k++) {
        const size_t earlier = step_in_turn(group, k);
        const uint64_t c =
            twr_moves_rows(group->replay->move)
                ? twr_get(field, twr_row(group->multipliers, earlier), group->pivots[step])
                : twr_get(field, twr_row(group->multipliers, step), group->pivots[earlier]);
        terms->vectors[terms->count] = twr_fq_row(group->replay->served, earlier);
        terms->multipliers[terms->count] = twr_scalar_multiplier(field, c);
        terms->count += c != 0;
    }
    if (terms->count > 0)
        field->kernel->combine(field, sum, true, terms, group->length);
}

static void add_with_sign(const group_t *group, twr_fq_vector_t *sum, const twr_fq_vector_t *x,
                          bool negated)
{
    const twr_field_t *const field = group->field;
    field->kernel->add_scaled(field, twr_over_fp(sum), twr_over_fp(x), negated ? field->p - 1 : 1,
                              2 * group->length);
}

/* A served row is what the other rows take multiples of. */
static void move_rows(twr_worker_t *worker, const group_t *group)
{
    const twr_replay_t *const replay = group->replay;
    const twr_field_t *const field = group->field;
    twr_fq_vector_t *const moved = twr_fq_row(replay->served, group->count);
    twr_terms_t terms;
    for (size_t i = 0; i < group->count; i++) {
        const size_t step = step_in_turn(group, i);
        twr_fq_vector_t *const pivot = twr_fq_row(group->rows, group->pivots[step]);
        twr_fq_vector_t *const now = twr_fq_row(replay->served, step);
        twr_fq_copy(field, now, pivot, group->length);
        add_earlier(group, now, &terms, i);
        twr_apply_linear(replay->t, moved, now);
        add_with_sign(group, pivot, moved, false);
        add_with_sign(group, pivot, now, true);
        if (replay->move == TWR_ROWS_DOWN)
            field->kernel->scale(field, twr_over_fp(now), twr_over_fp(moved), field->p - 1,
                                 2 * group->length);
    }
    const twr_matrix_t lower = twr_matrix(replay->lower, group->count * field->width);
    twr_transpose(lower, group->multipliers, group->count, group->row_count, field->width);
    twr_matrix_product(worker, field,
                       &(twr_product_t){.c = group->rows.over_fp,
                                        .a = lower,
                                        .b = replay->served.over_fp,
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
                       &(twr_product_t){.c = replay->served.over_fp,
                                        .a = group->multipliers,
                                        .b = group->rows.over_fp,
                                        .rows = group->count,
                                        .columns = 2 * group->length,
                                        .depth = group->row_count});
    twr_terms_t terms;
    for (size_t i = 0; i < group->count && !twr_stopped(worker); i++) {
        const size_t step = step_in_turn(group, i);
        twr_fq_vector_t *const pivot = twr_fq_row(group->rows, group->pivots[step]);
        twr_fq_vector_t *const sum = twr_fq_row(replay->served, step);
        add_earlier(group, sum, &terms, i);
        if (replay->move == TWR_COEFFICIENTS_UP) {
            twr_fq_copy(field, moved, pivot, group->length);
            add_with_sign(group, moved, sum, true);
            twr_apply_linear(replay->t, sum, moved);
        } else {
            twr_apply_linear(replay->t, moved, pivot);
            add_with_sign(group, sum, moved, false);
        }
        add_with_sign(group, sum, pivot, true);
        add_with_sign(group, pivot, sum, false);
    }
}

void twr_replay_steps(twr_worker_t *worker, const twr_replay_t *replay, const twr_steps_t *steps,
                      twr_fq_matrix_t rows)
{
    const twr_ring_t *const ring = &replay->t->ring;
    const size_t stride = steps->rows * ring->field->width;
    for (size_t done = 0; done < steps->steps && !twr_stopped(worker); done += TWR_GROUPED_STEPS) {
        const size_t count = twr_min(TWR_GROUPED_STEPS, steps->steps - done);
        const size_t first = twr_moves_up(replay->move) ? done : steps->steps - done - count;
        const group_t group = {replay,
                               ring->field,
                               twr_ring_length(ring),
                               rows,
                               steps->rows,
                               count,
                               steps->pivots + first,
                               twr_matrix((char *)steps->multipliers + first * stride, stride)};
        (twr_moves_rows(replay->move) ? move_rows : move_coefficients)(worker, &group);
    }
}
