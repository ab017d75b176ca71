/* The tables of a transform. */
#include "transform/transform.h"

#include <string.h>

#include "basis/estimate.h"
#include "support/memory.h"

/* A factor's value at each point, with x_{k+1} the smaller root: the butterfly supplies the sign.
 */
static void values_at_points(char *values, const twr_omega_t *omega, const twr_factor_t *factor,
                             bool inverse)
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

static void fill_leaves(char *leaves, const twr_transform_t *transform, size_t factor,
                        const char *at_points)
{
    const twr_descent_t *const descent = &transform->basis->descent;
    const size_t bytes = 2 * transform->points * transform->omega->field.width;
    for (size_t row = 0; row < descent->rows; row++)
        if (descent->nodes[descent->rows + row].factor == factor)
            memcpy(leaves + row * bytes, at_points, bytes);
}

static void fill_twiddles(const twr_twiddles_t *twiddles, const twr_transform_t *transform,
                          bool inverse, uint32_t *walk, char *at_points)
{
    const twr_descent_t *const descent = &transform->basis->descent;
    const twr_field_t *const field = &transform->omega->field;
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
                fill_leaves(twiddles->values + twiddles->starts[descent->factor_count], transform,
                            f, at_points);
            for (size_t i = 0; k > 0 && i < transform->points << k; i++)
                twr_fq_set(field, twiddles->values + twiddles->starts[f], i,
                           twr_fq_get(field, at_points, walk[i]));
        }
    }
}

static towerrr_status_t make_twiddles(twr_twiddles_t *twiddles, const twr_transform_t *transform,
                                      bool inverse)
{
    const twr_descent_t *const descent = &transform->basis->descent;
    const size_t row_bytes = 2 * transform->points * transform->omega->field.width;
    twiddles->starts = twr_array(descent->factor_count + 1, sizeof *twiddles->starts);
    if (twiddles->starts == NULL)
        return TOWERRR_ERROR_MEMORY;
    size_t bytes = 0;
    for (size_t f = 0; f < descent->factor_count; f++) {
        twiddles->starts[f] = bytes;
        bytes += descent->factors[f].level > 0 ? row_bytes << descent->factors[f].level : 0;
    }
    twiddles->starts[descent->factor_count] = bytes;
    twiddles->values = twr_array(bytes + row_bytes * descent->rows, 1);
    uint32_t *const walk = twr_array(transform->length + transform->points, sizeof *walk);
    const bool allocated = twiddles->values != NULL && walk != NULL;
    if (allocated)
        fill_twiddles(twiddles, transform, inverse, walk, (char *)(walk + transform->length));
    twr_release(walk);
    return allocated ? TOWERRR_OK : TOWERRR_ERROR_MEMORY;
}

static void fill_lists(const twr_transform_t *transform)
{
    const twr_field_t *const field = &transform->omega->field;
    const twr_orders_t *const orders = &transform->basis->orders;
    for (size_t i = 0; i < transform->points; i++) {
        const twr_fq_t x0 = transform->omega->split->points[i].value;
        const twr_fq_t t = twr_fq_subtract(field, 1, x0);
        twr_fq_set(field, transform->t, i, t);
        twr_fq_set(field, transform->t_inverse, i, twr_fq_invert(field, t));
        twr_fq_set(field, transform->t_minus_one, i, twr_fq_negate(field, x0));
    }
    transform->reversed[0] = 0;
    for (size_t row = 1; row < transform->rows; row++)
        transform->reversed[row] =
            transform->reversed[row / 2] / 2 + (uint32_t)(row % 2 * transform->rows / 2);
    for (size_t i = 0, listed = 0; listed < transform->length; i++) {
        const int64_t order = twr_nth_order(orders, i);
        const uint64_t l = twr_power_of_x0(orders, order);
        if (l < transform->points)
            transform->entries[listed++] =
                (uint32_t)(l * transform->rows) + orders->rows[twr_residue(order, orders->n)];
    }
}

static towerrr_status_t fill_transform(twr_transform_t *transform, const tower_t *tower,
                                       const twr_divisor_t *divisor)
{
    const twr_field_t *const field = &transform->omega->field;
    TWR_TRY(twr_basis_new(&transform->basis, tower, field, divisor));
    TWR_TRY(make_twiddles(&transform->forward, transform, false));
    TWR_TRY(make_twiddles(&transform->inverse, transform, true));
    const size_t row_bytes = 2 * transform->points * field->width;
    transform->t = twr_array(3, row_bytes);
    transform->reversed = twr_array(transform->rows, sizeof *transform->reversed);
    transform->entries = twr_array(transform->length, sizeof *transform->entries);
    if (transform->t == NULL || transform->reversed == NULL || transform->entries == NULL)
        return TOWERRR_ERROR_MEMORY;
    transform->t_inverse = transform->t + row_bytes;
    transform->t_minus_one = transform->t + 2 * row_bytes;
    fill_lists(transform);
    return TOWERRR_OK;
}

towerrr_status_t twr_transform_new(twr_transform_t **transform, const tower_t *tower,
                                   const twr_omega_t *omega, const twr_divisor_t *divisor)
{
    twr_transform_t *const made = twr_array(1, sizeof *made);
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    *made = (twr_transform_t){.omega = omega,
                              .rows = twr_power_of_two(divisor->level),
                              .points = omega->split->count,
                              .length = omega->split->count << divisor->level};
    const towerrr_status_t status = fill_transform(made, tower, divisor);
    if (status == TOWERRR_OK)
        *transform = made;
    else
        twr_transform_free(made);
    return status;
}

void twr_transform_free(twr_transform_t *transform)
{
    if (transform == NULL)
        return;
    rrbasis_free(transform->basis);
    twr_release(transform->forward.values);
    twr_release(transform->forward.starts);
    twr_release(transform->inverse.values);
    twr_release(transform->inverse.starts);
    twr_release(transform->t);
    twr_release(transform->reversed);
    twr_release(transform->entries);
    twr_release(transform);
}

double twr_transform_bytes(const tower_t *tower, const twr_field_t *field,
                           const twr_divisor_t *divisor)
{
    /* A level has at most as many factors as nodes, and few: the sum is below 7 words' worth. */
    const double words = divisor->level < 6 ? divisor->level + 1 : 7;
    const double length = 2.0 * (double)(field->p - 1) * (double)twr_power_of_two(divisor->level);
    return twr_basis_cost(tower, field, divisor, true).peak_bytes +
           length * (4 * words * (double)field->width + 8) + 32.0 * (double)field->p;
}
