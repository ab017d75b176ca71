/* The three passes of a transform: forward, inverse and transposed. */
#include <string.h>

#include "transform/transform.h"

enum {
    WHOLE_LEVEL = 9,   /* a subtree up to this level goes through as one piece */
    GROUPED_STEPS = 32 /* in the transposed pass, for each product of matrices */
};

typedef enum { FORWARD, INVERSE, TRANSPOSED } direction_t;

/* A pass over a subtree. `data` has a row for each row of the ascent and a column for each point.
 */
typedef struct {
    const twr_transform_t *transform;
    const twr_workspace_t *space;
    direction_t direction;
    twr_matrix_t data;
    size_t node;
    int level;
    int lowest_level; /* of the nodes whose steps go together */
} pass_t;

static const twr_field_t *field_of(const pass_t *pass)
{
    return &pass->transform->omega->field;
}

static char *rows_of(const pass_t *pass, size_t node, int level)
{
    return twr_row(pass->data, twr_first_row(&pass->transform->basis->descent, node, level));
}

/* The butterflies of the nodes of one level in the subtree, or the factors of its leaves. */
static void join_level(const pass_t *pass, int level)
{
    const twr_transform_t *const transform = pass->transform;
    const twr_descent_t *const descent = &transform->basis->descent;
    const twr_field_t *const field = field_of(pass);
    const twr_twiddles_t *const twiddles =
        pass->direction == INVERSE ? &transform->inverse : &transform->forward;
    if (level == 0) {
        char *const rows = rows_of(pass, pass->node, pass->level);
        field->kernel->multiply(field, rows, rows,
                                twiddles->values + twiddles->starts[descent->factor_count] +
                                    (rows - pass->data.data),
                                transform->points << pass->level);
        return;
    }
    const int depth = pass->level - level;
    for (size_t node = pass->node << depth; node < (pass->node + 1) << depth; node++)
        (pass->direction == FORWARD ? field->kernel->fold : field->kernel->unfold)(
            field, rows_of(pass, node, level),
            twiddles->values + twiddles->starts[descent->nodes[node].factor],
            transform->points << (level - 1));
}

/* Runs the steps on one strip of points, from the top down or, to undo them, from the bottom up. */
static void step_strip(void *context, twr_worker_t *worker, size_t strip)
{
    const pass_t *const pass = context;
    const twr_transform_t *const transform = pass->transform;
    const twr_field_t *const field = field_of(pass);
    const bool undo = pass->direction == INVERSE;
    const size_t first_row = twr_first_row(&transform->basis->descent, pass->node, pass->level);
    const size_t first_point = strip * field->kernel->lanes;
    const size_t byte = 2 * first_point * field->width;
    const size_t columns = twr_min(field->kernel->lanes, transform->points - first_point);
    const twr_matrix_t part = twr_submatrix(pass->data, first_row, byte);
    field->kernel->load_strip(field, worker->scratch, part, twr_power_of_two(pass->level), columns);
    for (int i = 0; i <= pass->level - pass->lowest_level; i++) {
        const int level = undo ? pass->lowest_level + i : pass->level - i;
        const int depth = pass->level - level;
        for (size_t node = pass->node << depth; node < (pass->node + 1) << depth; node++) {
            twr_steps_t steps = twr_node_steps(transform->basis, node, level);
            steps.first_row -= first_row;
            if (steps.steps > 0)
                field->kernel->run_steps(field, worker->scratch, &steps,
                                         (undo ? transform->t_inverse : transform->t) + byte,
                                         columns, undo);
        }
    }
    field->kernel->store_strip(field, part, worker->scratch, twr_power_of_two(pass->level),
                               columns);
}

/*
 * Applies a node's steps as the ascent did. What the other rows take from a group of pivots is
 * added at the end, in one product; meanwhile only the pivots themselves are brought up to date.
 */
static void ascend_node(twr_worker_t *worker, const pass_t *pass, const twr_steps_t *steps)
{
    const twr_field_t *const field = field_of(pass);
    const size_t width = field->width;
    const size_t points = pass->transform->points;
    const twr_matrix_t rows = twr_submatrix(pass->data, steps->first_row, 0);
    const ptrdiff_t offset = rows.data - pass->data.data;
    const twr_matrix_t served = {pass->space->word.main + offset, rows.stride};
    char *const change = pass->space->word.spare[1] + offset;
    const twr_matrix_t lower =
        twr_submatrix(twr_matrix(pass->space->lower, GROUPED_STEPS * width), steps->first_row, 0);
    for (size_t first = 0; first < steps->steps; first += GROUPED_STEPS) {
        const size_t count = twr_min(GROUPED_STEPS, steps->steps - first);
        twr_transpose(lower,
                      twr_matrix((char *)steps->multipliers + first * steps->rows * width,
                                 steps->rows * width),
                      count, steps->rows, width);
        twr_terms_t terms;
        for (terms.count = 0; terms.count < count; terms.count++) {
            const uint32_t pivot = steps->pivots[first + terms.count];
            char *const now = twr_row(served, terms.count);
            for (size_t i = 0; i < terms.count; i++)
                terms.multipliers[i] =
                    twr_scalar_multiplier(field, twr_get(field, twr_row(lower, pivot), i));
            memcpy(now, twr_row(rows, pivot), (size_t)rows.stride);
            field->kernel->combine(field, now, true, &terms, points);
            field->kernel->multiply(field, change, now, pass->transform->t_minus_one, points);
            field->kernel->add_scaled(field, twr_row(rows, pivot), change, 1, 2 * points);
            terms.vectors[terms.count] = now;
        }
        twr_matrix_product(worker, field,
                           &(twr_product_t){.c = rows,
                                            .a = lower,
                                            .b = served,
                                            .rows = steps->rows,
                                            .columns = 2 * points,
                                            .depth = count,
                                            .accumulate = true});
    }
}

static void run_steps(twr_worker_t *worker, pass_t *pass)
{
    const twr_transform_t *const transform = pass->transform;
    const twr_node_t *const top = &transform->basis->descent.nodes[pass->node];
    if (pass->lowest_level == pass->level ? top->vanishing_order == 0 : top->deepest == 0)
        return;
    if (pass->direction != TRANSPOSED) {
        twr_parallel_for(worker, twr_divide_up(transform->points, field_of(pass)->kernel->lanes),
                         step_strip, pass);
        return;
    }
    for (int level = pass->lowest_level; level <= pass->level; level++) {
        const int depth = pass->level - level;
        for (size_t node = pass->node << depth; node < (pass->node + 1) << depth; node++) {
            const twr_steps_t steps = twr_node_steps(transform->basis, node, level);
            ascend_node(worker, pass, &steps);
        }
    }
}

static bool is_zero(const char *bytes, size_t count)
{
    return bytes[0] == 0 && memcmp(bytes, bytes + 1, count - 1) == 0;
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
    if (is_zero(rows_of(&pass, pass.node, pass.level), (size_t)pass.data.stride << pass.level))
        return;
    const bool whole =
        pass.level <= WHOLE_LEVEL && (node->vanishing_order > 0 || node->deepest == 0);
    pass.lowest_level = whole ? 0 : pass.level;
    if (pass.direction == FORWARD)
        run_steps(worker, &pass);
    for (int level = pass.level; level >= pass.lowest_level && pass.direction != FORWARD; level--)
        join_level(&pass, level);
    if (!whole)
        twr_fork_join(worker, 2, run_child, &pass);
    for (int level = pass.lowest_level; level <= pass.level && pass.direction == FORWARD; level++)
        join_level(&pass, level);
    if (pass.direction != FORWARD)
        run_steps(worker, &pass);
}

static twr_matrix_t by_rows(const twr_transform_t *transform, const twr_workspace_t *space)
{
    return twr_matrix(space->word.spare[0], 2 * transform->points * transform->omega->field.width);
}

static twr_matrix_t by_points(const twr_transform_t *transform, const twr_workspace_t *space)
{
    return twr_matrix(space->word.main, 2 * transform->rows * transform->omega->field.width);
}

/* The butterflies leave the places of a fibre in the order of their reversed numbers. */
static void reverse_rows(const twr_transform_t *transform, twr_matrix_t to, twr_matrix_t from)
{
    for (size_t row = 0; row < transform->rows; row++)
        for (ptrdiff_t at = 0; at < from.stride; at += 8) /* 4 (p - 1) is a multiple of 8 */
            memcpy(twr_row(to, row) + at, twr_row(from, transform->reversed[row]) + at, 8);
}

static void run_pass(twr_worker_t *worker, const twr_transform_t *transform,
                     const twr_workspace_t *space, direction_t direction)
{
    const size_t size = 2 * transform->omega->field.width;
    const twr_matrix_t data = by_rows(transform, space);
    const twr_matrix_t ordered = {space->word.spare[1], data.stride};
    if (direction != FORWARD) {
        twr_transpose(ordered, by_points(transform, space), transform->points, transform->rows,
                      size);
        reverse_rows(transform, data, ordered);
    }
    run_subtree(worker,
                (pass_t){transform, space, direction, data, 1, transform->basis->descent.level, 0});
    if (direction == FORWARD)
        reverse_rows(transform, ordered, data);
    twr_transpose(by_points(transform, space), direction == FORWARD ? ordered : data,
                  transform->rows, transform->points, size);
}

void twr_to_values(twr_worker_t *worker, const twr_transform_t *transform,
                   const twr_workspace_t *space, size_t terms)
{
    twr_evaluate(worker, transform->omega, &space->word, terms);
    twr_transpose(by_rows(transform, space), by_points(transform, space), transform->points,
                  transform->rows, 2 * transform->omega->field.width);
    run_pass(worker, transform, space, FORWARD);
}

void twr_row_values(twr_worker_t *worker, const twr_transform_t *transform,
                    const twr_workspace_t *space, size_t row)
{
    const twr_matrix_t data = by_rows(transform, space);
    memset(data.data, 0, (size_t)data.stride * transform->rows);
    for (size_t i = 0; i < transform->points; i++)
        twr_fq_set(&transform->omega->field, twr_row(data, row), i, 1);
    run_pass(worker, transform, space, FORWARD);
}

void twr_to_coefficients(twr_worker_t *worker, const twr_transform_t *transform,
                         const twr_workspace_t *space)
{
    run_pass(worker, transform, space, INVERSE);
    twr_interpolate(worker, transform->omega, &space->word);
}

void twr_to_inner_products(twr_worker_t *worker, const twr_transform_t *transform,
                           const twr_workspace_t *space)
{
    run_pass(worker, transform, space, TRANSPOSED);
    twr_power_sums(worker, transform->omega, &space->word);
}

static size_t area_bytes(const twr_field_t *field, int level)
{
    return twr_padded_stride(4 * (field->p - 1) * field->width << level);
}

static size_t three_areas_bytes(const twr_field_t *field, int level)
{
    const size_t area = area_bytes(field, level);
    return 2 * area + twr_max(area, twr_omega_spare_bytes(field, twr_power_of_two(level)));
}

size_t twr_workspace_bytes(const twr_field_t *field, int level)
{
    return three_areas_bytes(field, level) +
           twr_padded_stride(GROUPED_STEPS * field->width << level);
}

twr_workspace_t twr_workspace(const twr_transform_t *transform, char *memory)
{
    const twr_field_t *const field = &transform->omega->field;
    const int level = transform->basis->descent.level;
    const size_t area = area_bytes(field, level);
    return (twr_workspace_t){{memory, {memory + area, memory + 2 * area}, transform->rows},
                             memory + three_areas_bytes(field, level)};
}

size_t twr_transform_scratch(const twr_field_t *field, int level)
{
    return twr_max(TWR_PRODUCT_SCRATCH, twr_strip_bytes(field, twr_power_of_two(level)));
}

double twr_transform_work(const twr_transform_t *transform)
{
    const double width = (double)transform->omega->field.width;
    const double points = (double)transform->points;
    const double per_symbol = 200.0 * (transform->basis->descent.level + 4) +
                              2.0 * (double)twr_root_work(&transform->omega->field) * width;
    return width * ((double)transform->length * per_symbol +
                    (double)transform->basis->descent.multipliers * 4 * points * width);
}
