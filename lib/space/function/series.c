#include "space/function/series.h"

#include <math.h>

#include "space/basis/sheet.h"

towerrr_status_t twr_check_beside_team(double bytes, const twr_worker_t *worker,
                                       const rrbasis_t *basis, const char *work)
{
    return twr_check_memory(bytes + twr_team_bytes(worker->team_size, TWR_FQ_PRODUCT_SCRATCH),
                            basis->tower->memory_limit, work);
}

/* By Horner's rule in x_0. */
void twr_sum_rows(twr_fq_vector_t *sum, twr_worker_t *worker, const twr_combination_t *combination,
                  twr_movable_t *rows, twr_fq_matrix_t partial)
{
    const twr_field_t *const field = &combination->basis->field;
    const size_t n = combination->basis->orders.n;
    const size_t length = twr_chart_length(&rows->linear.chart);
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
    twr_series_space_t space;
    twr_fq_matrix_t partial;
    twr_fq_vector_t *sum;
} work_t;

static void lay_out(work_t *work, twr_layout_t *layout, const twr_chart_t *chart)
{
    twr_lay_out_series_space(&work->space, layout, chart);
    work->partial = twr_reserve_matrix(layout, chart->field, TWR_SUMMED_TERMS, chart->terms);
    work->sum = twr_reserve_vector(layout, chart->field, chart->terms);
}

/* In its own fibre, a power of x_0 - alpha is a constant apart from its zero or pole. */
static void multiply_by_power(const twr_series_space_t *space, twr_fq_vector_t *series,
                              const twr_place_t *place, twr_power_t power)
{
    const twr_field_t *const field = space->chart.field;
    if (power.x0 == place->x0)
        twr_fq_scale(field, series, series, twr_fq_power(field, place->scale, power.exponent),
                     space->chart.terms);
    else
        twr_series_multiply_by_linear(space, series, 1, power.x0, power.exponent);
}

towerrr_status_t twr_series_at_place(twr_fq_vector_t **series, twr_worker_t *worker,
                                     const twr_combination_t *combination, const twr_place_t *place,
                                     size_t precision, double held)
{
    const rrbasis_t *const basis = combination->basis;
    const twr_field_t *const field = &basis->field;
    precision = twr_min(precision, PTRDIFF_MAX / 256);
    TWR_SCOPED(twr_sheet_clear) twr_sheet_t sheet = twr_sheet_for(&basis->plan, place, precision);
    const twr_sheet_cost_t cost = twr_sheet_cost(&basis->plan, place->group, 1, sheet.terms);
    work_t work;
    twr_layout_t counted = {0};
    lay_out(&work, &counted, &(twr_chart_t){field, 1, sheet.terms, NULL, 1, 1});
    TWR_TRY(twr_check_beside_team(
        held + cost.kept +
            fmax(cost.passing, (double)counted.used + (double)twr_fq_bytes(field, precision + 64)),
        worker, basis, "the series"));
    TWR_TRY(twr_expand_sheet(&sheet, worker, basis));
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    TWR_LAY_OUT(&layout, lay_out(&work, &layout, &sheet.movable.linear.chart), TWR_CHECKED,
                "the series");
    twr_sum_rows(work.sum, worker, combination, &sheet.movable, work.partial);
    TWR_TRY(twr_progress_status(worker->progress));
    twr_fq_vector_t *const made = twr_array(precision, twr_fq_bytes(field, 1));
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    const size_t zeros = (size_t)(-twr_reduced_coefficient(&basis->plan, place) - sheet.lowest);
    twr_fq_copy(field, made, twr_fq_at(field, work.sum, zeros), precision);
    work.space.chart.terms = precision;
    for (size_t i = 0; i < basis->plan.product.count; i++)
        multiply_by_power(&work.space, made, place, basis->plan.product.items[i]);
    multiply_by_power(&work.space, made, place, (twr_power_t){0, combination->x0_power});
    *series = made;
    return TOWERRR_OK;
}
