#include "function/series.h"

#include <math.h>

#include "basis/sheet.h"

towerrr_status_t twr_check_beside_team(double bytes, const twr_worker_t *worker,
                                       const rrbasis_t *basis, const char *work)
{
    return twr_check_memory(bytes + twr_team_bytes(worker->team_size, TWR_FQ_PRODUCT_SCRATCH),
                            basis->tower->memory_limit, work);
}

double twr_series_at_infinity_bytes(const rrbasis_t *basis, int64_t order, size_t precision)
{
    return twr_infinity_bytes(&basis->field, basis->descent.level, precision, 1) +
           twr_leaf_form_bytes(basis, order);
}

towerrr_status_t twr_series_at_infinity(twr_planar_t series, twr_worker_t *worker,
                                        const twr_combination_t *combination, size_t precision)
{
    TWR_SCOPED(twr_infinity_clear) twr_infinity_t infinity = {0};
    TWR_TRY(
        twr_infinity_init(&infinity, worker, combination->basis, precision, false, TWR_CHECKED));
    return twr_expand_combination(series, worker, &infinity, combination);
}

/* By Horner's rule in x_0. */
void twr_sum_rows(twr_fq_vector_t *sum, twr_worker_t *worker, const twr_combination_t *combination,
                  twr_movable_t *rows, twr_fq_matrix_t partial)
{
    const twr_field_t *const field = &combination->basis->field;
    const size_t n = combination->basis->orders.n;
    const size_t length = twr_ring_length(&rows->linear.ring);
    if (combination->coefficients == NULL) {
        twr_fq_copy(field, sum, twr_fq_row(rows->rows, combination->row), length);
        return;
    }
    twr_fq_zero(field, sum, length);
    twr_aim(&rows->linear, 1, 0, false);
    for (size_t end = combination->terms, count = 0; end > 0; end -= count) {
        count = twr_min(end, TWR_SUMMED_TERMS);
        const twr_fq_vector_t *const first =
            twr_fq_at(field, combination->coefficients, (end - count) * n);
        twr_fq_product(worker, field,
                       &(twr_fq_product_t){.c = partial,
                                           .a = twr_fq_matrix(field, first, n),
                                           .b = rows->rows,
                                           .rows = count,
                                           .columns = length,
                                           .depth = n});
        twr_advance(worker, 0);
        if (twr_stopped(worker))
            return;
        for (size_t l = count; l-- > 0;) {
            twr_apply_linear(&rows->linear, rows->spare, sum);
            twr_fq_copy(field, sum, twr_fq_row(partial, l), length);
            twr_fq_add_multiple(field, sum, rows->spare, 1, length);
        }
    }
}

typedef struct {
    twr_ring_space_t space;
    twr_fq_matrix_t partial;
    twr_fq_vector_t *sum;
} work_t;

static void lay_out(work_t *work, twr_layout_t *layout, const twr_ring_t *ring)
{
    twr_lay_out_ring_space(&work->space, layout, ring);
    work->partial = twr_reserve_matrix(layout, ring->field, TWR_SUMMED_TERMS, ring->terms);
    work->sum = twr_reserve_vector(layout, ring->field, ring->terms);
}

/* In its own fibre, a power of x_0 - alpha is a constant apart from its zero or pole. */
static void multiply_by_power(const twr_ring_space_t *space, twr_fq_vector_t *series,
                              const twr_place_t *place, twr_power_t power)
{
    const twr_field_t *const field = space->ring.field;
    if (power.x0 == place->x0)
        twr_fq_scale(field, series, series, twr_fq_power(field, place->scale, power.exponent),
                     space->ring.terms);
    else
        twr_ring_multiply_by_linear(space, series, 1, power.x0, power.exponent);
}

towerrr_status_t twr_series_at_place(twr_fq_vector_t **series, twr_worker_t *worker,
                                     const twr_combination_t *combination, const twr_place_t *place,
                                     size_t precision, double held)
{
    const rrbasis_t *const basis = combination->basis;
    const twr_field_t *const field = &basis->field;
    precision = twr_min(precision, PTRDIFF_MAX / 256);
    TWR_SCOPED(twr_sheet_clear) twr_sheet_t sheet = twr_sheet_for(basis, place, precision);
    const twr_sheet_cost_t cost = twr_sheet_cost(basis, place->group, 1, sheet.terms);
    work_t work;
    twr_layout_t counted = {0};
    lay_out(&work, &counted, &(twr_ring_t){field, 1, sheet.terms, NULL, 1, 1});
    TWR_TRY(twr_check_beside_team(
        held + cost.kept +
            fmax(cost.passing, (double)counted.used + (double)twr_fq_bytes(field, precision + 64)),
        worker, basis, "the series"));
    TWR_TRY(twr_expand_sheet(&sheet, worker, basis));
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    TWR_LAY_OUT(&layout, lay_out(&work, &layout, &sheet.movable.linear.ring), TWR_CHECKED,
                "the series");
    twr_sum_rows(work.sum, worker, combination, &sheet.movable, work.partial);
    TWR_TRY(twr_progress_status(worker->progress));
    twr_fq_vector_t *const made = twr_array(precision, twr_fq_bytes(field, 1));
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    const size_t zeros = (size_t)(-twr_reduced_coefficient(basis, place) - sheet.lowest);
    twr_fq_copy(field, made, twr_fq_at(field, work.sum, zeros), precision);
    work.space.ring.terms = precision;
    for (size_t i = 0; i < basis->reduction.product.count; i++)
        multiply_by_power(&work.space, made, place, basis->reduction.product.items[i]);
    multiply_by_power(&work.space, made, place, (twr_power_t){0, combination->x0_power});
    *series = made;
    return TOWERRR_OK;
}
