#include "transform/transform.h"

/* A factor's value at each point, with x_{k+1} the smaller root: the butterfly supplies the sign.
 */
static void values_at_points(twr_fq_vector_t *values, const twr_omega_t *omega,
                             const twr_factor_t *factor, bool inverse)
{
    const twr_field_t *const field = &omega->field;
    const twr_point_t *const points = omega->split->points;
    for (size_t i = 0; i < omega->split->count; i++) {
        twr_fq_t value =
            twr_factor_value(field, factor, points[i].value, points[points[i].next[0]].value);
        if (inverse) /* undoing a butterfly also halves */
            value =
                twr_fq_invert(field, factor->level > 0 ? twr_fq_add(field, value, value) : value);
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

static void fill_leaves(twr_fq_vector_t *leaves, const twr_transform_t *transform, size_t factor,
                        const twr_fq_vector_t *at_points)
{
    const twr_descent_t *const descent = &transform->basis->descent;
    const twr_field_t *const field = &transform->omega->field;
    for (size_t row = 0; row < descent->rows; row++)
        if (descent->nodes[descent->rows + row].factor == factor)
            twr_fq_copy(field, twr_fq_at(field, leaves, row * transform->points), at_points,
                        transform->points);
}

/* `walk` has room for all split places, and then for a value at each point. */
static void fill_twiddles(const twr_twiddles_t *twiddles, const twr_transform_t *transform,
                          bool inverse, uint32_t *walk)
{
    const twr_descent_t *const descent = &transform->basis->descent;
    const twr_field_t *const field = &transform->omega->field;
    twr_fq_vector_t *const at_points =
        (twr_fq_vector_t *)(walk + transform->points * transform->rows);
    for (size_t i = 0; i < transform->points; i++)
        walk[i] = (uint32_t)i;
    for (int k = 0; k <= descent->level; k++) {
        if (k > 0)
            extend_walk(walk, transform->omega->split, k);
        for (size_t f = 0; f < descent->factor_count; f++) {
            if (descent->factors[f].level != k)
                continue;
            values_at_points(at_points, transform->omega, &descent->factors[f], inverse);
            if (k == 0)
                fill_leaves(twiddles->of_leaves, transform, f, at_points);
            for (size_t i = 0; k > 0 && i < transform->points << k; i++)
                twr_fq_set(field, twiddles->of_factor[f], i, twr_fq_get(field, at_points, walk[i]));
        }
    }
}

static void lay_out(twr_transform_t *transform)
{
    const twr_descent_t *const descent = &transform->basis->descent;
    const twr_field_t *const field = &transform->omega->field;
    twr_layout_t *const layout = &transform->layout;
    twr_twiddles_t *const both[] = {&transform->forward, &transform->inverse};
    for (size_t i = 0; i < 2; i++) {
        both[i]->of_factor = twr_reserve(layout, descent->factor_count, sizeof(twr_fq_vector_t *));
        for (size_t f = 0; f < descent->factor_count; f++) {
            const int level = descent->factors[f].level;
            twr_fq_vector_t *const values =
                twr_reserve_vector(layout, field, level > 0 ? transform->points << level : 0);
            if (both[i]->of_factor != NULL)
                both[i]->of_factor[f] = values;
        }
        both[i]->of_leaves = twr_reserve_vector(layout, field, transform->points * transform->rows);
    }
    transform->x0 = twr_reserve_vector(layout, field, transform->points);
    transform->reversed = twr_reserve(layout, transform->rows, sizeof *transform->reversed);
}

static towerrr_status_t fill_transform(twr_transform_t *transform, const divisor_t *divisor)
{
    if (transform->omega == NULL)
        TWR_TRY(twr_omega_new(&transform->omega, divisor->tower));
    TWR_TRY(twr_basis_new(&transform->basis, divisor));
    transform->rows = transform->basis->descent.rows;
    transform->points = transform->omega->split->count;
    TWR_LAY_OUT(&transform->layout, lay_out(transform), TWR_CHECKED, "the transform");
    TWR_OWNED uint32_t *const walk =
        twr_array(transform->points * (transform->rows + 1), sizeof *walk);
    if (walk == NULL)
        return TOWERRR_ERROR_MEMORY;
    fill_twiddles(&transform->forward, transform, false, walk);
    fill_twiddles(&transform->inverse, transform, true, walk);
    for (size_t i = 0; i < transform->points; i++)
        twr_fq_set(&transform->omega->field, transform->x0, i,
                   transform->omega->split->points[i].value);
    transform->reversed[0] = 0;
    for (size_t row = 1; row < transform->rows; row++)
        transform->reversed[row] =
            transform->reversed[row / 2] / 2 + (uint32_t)(row % 2 * transform->rows / 2);
    return TOWERRR_OK;
}

towerrr_status_t twr_transform_new(twr_transform_t **transform, const divisor_t *divisor,
                                   const twr_omega_t *omega)
{
    twr_transform_t *const made = twr_array(1, sizeof *made);
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    *made =
        (twr_transform_t){.references = 1, .omega = omega != NULL ? twr_omega_retain(omega) : NULL};
    const towerrr_status_t status = fill_transform(made, divisor);
    if (status == TOWERRR_OK)
        *transform = made;
    else
        twr_transform_free(made);
    return status;
}

twr_transform_t *twr_transform_retain(const twr_transform_t *transform)
{
    twr_transform_t *const shared = (twr_transform_t *)transform;
    atomic_fetch_add(&shared->references, 1);
    return shared;
}

void twr_transform_free(twr_transform_t *transform)
{
    if (transform == NULL || atomic_fetch_sub(&transform->references, 1) != 1)
        return;
    twr_layout_clear(&transform->layout);
    twr_omega_free(transform->omega);
    rrbasis_free(transform->basis);
    twr_release(transform);
}

towerrr_status_t twr_transform_bytes(double *bytes, const divisor_t *divisor)
{
    const twr_field_t field = twr_symbol_field(divisor->tower);
    const int level = divisor->value.level;
    /* A level has at most as many factors as nodes, and few: the sum is below 7 words' worth. */
    const double words = level < 6 ? level + 1 : 7;
    const double length = 2.0 * (double)(field.p - 1) * (double)twr_power_of_two(level);
    TWR_TRY(twr_basis_bytes(bytes, divisor, true));
    *bytes += length * (4 * words * (double)field.width + 4) + 32.0 * (double)field.p;
    return TOWERRR_OK;
}

double twr_transform_work(const twr_transform_t *transform)
{
    const double width = (double)transform->omega->field.width;
    const double points = (double)transform->points;
    const double per_symbol = 200.0 * (transform->basis->descent.level + 4) +
                              2.0 * (double)twr_root_work(&transform->omega->field) * width;
    return width * points *
           ((double)transform->rows * per_symbol +
            (double)transform->basis->descent.multipliers * 4 * width);
}
