#include "curve/tame/transform/transform.h"

/* A factor's value at each point, with x_{k+1} the smaller root: the butterfly gives the sign. */
static void values_at_points(twr_fq_vector_t *values, const twr_omega_t *omega,
                             const twr_factor_t *factor, bool inverse)
{
    const twr_field_t *const field = &omega->field;
    const twr_point_t *const points = omega->split->points;
    for (size_t i = 0; i < omega->split->count; i++) {
        twr_fq_t value =
            twr_factor_value(field, factor, points[i].value, points[points[i].next[0]].value);
        if (inverse) /* undoing a butterfly also halves */
            value = twr_pair_invert(field,
                                    factor->level > 0 ? twr_pair_add(field, value, value) : value);
        twr_fq_set(field, values, i, value);
    }
}

/* `walk` has the point x_k at each place of level k - 1, and gets those of level k. */
static void extend_walk(uint32_t *walk, const twr_split_t *split, int k)
{
    const size_t half = split->count << (k - 1);
    for (size_t i = 0; i < half; i++) {
        walk[half + i] = split->points[walk[i]].next[1];
        walk[i] = split->points[walk[i]].next[0];
    }
}

static void fill_leaves(twr_fq_vector_t *leaves, const twr_tame_twiddles_t *transform,
                        size_t factor, const twr_fq_vector_t *at_points)
{
    const twr_descent_t *const descent = &transform->recursion->descent;
    const twr_field_t *const field = &transform->recursion->module.field;
    for (size_t row = 0; row < descent->rows; row++)
        if (descent->nodes[descent->rows + row].factor == factor)
            twr_fq_copy(field, twr_fq_at(field, leaves, row * transform->points), at_points,
                        transform->points);
}

/* `walk` has room for all split places, and then for a value at each point. */
static void fill_twiddles(const twr_factor_values_t *twiddles, const twr_tame_twiddles_t *transform,
                          const twr_omega_t *omega, bool inverse, uint32_t *walk)
{
    const twr_descent_t *const descent = &transform->recursion->descent;
    const twr_field_t *const field = &transform->recursion->module.field;
    twr_fq_vector_t *const at_points =
        (twr_fq_vector_t *)(walk + transform->points * transform->rows);
    for (size_t i = 0; i < transform->points; i++)
        walk[i] = (uint32_t)i;
    for (int k = 0; k <= descent->level; k++) {
        if (k > 0)
            extend_walk(walk, omega->split, k);
        for (size_t f = 0; f < descent->factor_count; f++) {
            if (descent->factors[f].level != k)
                continue;
            values_at_points(at_points, omega, &descent->factors[f], inverse);
            if (k == 0)
                fill_leaves(twiddles->of_leaves, transform, f, at_points);
            for (size_t i = 0; k > 0 && i < transform->points << k; i++)
                twr_fq_set(field, twiddles->of_factor[f], i, twr_fq_get(field, at_points, walk[i]));
        }
    }
}

static twr_tame_twiddles_t *lay_out(twr_layout_t *layout, twr_tame_twiddles_t transform)
{
    const twr_descent_t *const descent = &transform.recursion->descent;
    const twr_field_t *const field = &transform.recursion->module.field;
    twr_tame_twiddles_t *const placed = twr_reserve(layout, 1, sizeof transform);
    twr_factor_values_t *const both[] = {&transform.forward, &transform.inverse};
    for (size_t i = 0; i < 2; i++) {
        both[i]->of_factor = twr_reserve(layout, descent->factor_count, sizeof(twr_fq_vector_t *));
        for (size_t f = 0; f < descent->factor_count; f++) {
            const int level = descent->factors[f].level;
            twr_fq_vector_t *const values =
                twr_reserve_vector(layout, field, level > 0 ? transform.points << level : 0);
            if (placed != NULL)
                both[i]->of_factor[f] = values;
        }
        both[i]->of_leaves = twr_reserve_vector(layout, field, transform.points * transform.rows);
    }
    transform.twiddles.row_of_place = twr_reserve(layout, transform.rows, sizeof(uint32_t));
    if (placed != NULL)
        *placed = transform;
    return placed;
}

/* To measure the factors again, compare the benchmark's `encoder` with its `products`. */
static double work_of(const twr_tame_twiddles_t *transform)
{
    const twr_descent_t *const descent = &transform->recursion->descent;
    const double width = (double)transform->recursion->module.field.width;
    const double per_symbol =
        200.0 * (descent->level + 4) +
        2.0 * (double)twr_root_work(&transform->recursion->module.field) * width;
    return width * (double)transform->points *
           ((double)transform->rows * per_symbol + (double)descent->multiples * 4 * width);
}

/* The butterflies leave the places of a fibre in the order of their reversed numbers. */
towerrr_status_t twr_new_tame_twiddles(twr_twiddles_t **twiddles, const twr_module_t *module,
                                       const twr_omega_t *omega)
{
    const size_t rows = twr_power_of_two(module->divisor.level);
    const twr_tame_twiddles_t shape = {
        .recursion = twr_recursion_of(module), .rows = rows, .points = omega->split->count};
    TWR_OWNED uint32_t *const walk = twr_array(shape.points * (rows + 1), sizeof *walk);
    if (walk == NULL)
        return TOWERRR_ERROR_MEMORY;
    twr_layout_t layout = {0};
    twr_tame_twiddles_t *made = NULL;
    TWR_LAY_OUT(&layout, made = lay_out(&layout, shape), TWR_CHECKED, "the transform");
    fill_twiddles(&made->forward, made, omega, false, walk);
    fill_twiddles(&made->inverse, made, omega, true, walk);
    uint32_t *const reversed = (uint32_t *)made->twiddles.row_of_place;
    reversed[0] = 0;
    for (size_t row = 1; row < rows; row++)
        reversed[row] = reversed[row / 2] / 2 + (uint32_t)(row % 2 * rows / 2);
    made->twiddles.work = work_of(made);
    *twiddles = &made->twiddles;
    return TOWERRR_OK;
}

double twr_tame_twiddle_bytes(const tower_t *tower, const twr_divisor_t *divisor)
{
    /* A level has at most as many factors as nodes, and few: the sum is below 7 words' worth. */
    const double words = divisor->level < 6 ? divisor->level + 1 : 7;
    const double length = 2.0 * (double)(tower->p - 1) * (double)twr_power_of_two(divisor->level);
    return length * (4 * words * (double)tower->field.width + 4) + 32.0 * (double)tower->p;
}
