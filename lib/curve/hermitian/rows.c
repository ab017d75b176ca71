#include "curve/hermitian/rows.h"

#include "curve/binary/infinity.h"
#include "curve/binary/places.h"

typedef struct {
    twr_series_space_t space;
    twr_fq_vector_t *x;
} local_t;

static void lay_out_local(local_t *local, twr_layout_t *layout, const twr_chart_t *chart)
{
    twr_lay_out_series_space(&local->space, layout, chart);
    local->x = twr_reserve_vector(layout, chart->field, twr_chart_length(chart));
}

double twr_hermitian_row_series_bytes(const tower_t *tower, const twr_divisor_t *divisor, int group,
                                      const twr_chart_t *chart)
{
    (void)tower;
    (void)divisor;
    (void)group;
    twr_layout_t layout = {0};
    lay_out_local(&(local_t){0}, &layout, chart);
    return (double)layout.used;
}

/* Where x_0 is a + u, x_0^(l+1) is a^(l+1) + a^l u + a u^l + u^(l+1). */
static void expand_coordinate(twr_fq_vector_t *x, const twr_chart_t *chart,
                              const twr_place_t *places, const twr_subspaces_t *chain)
{
    const twr_field_t *const field = chart->field;
    const size_t l = twr_power_of_two(twr_floor_levels(field));
    const size_t exponents[] = {0, 1, l, l + 1};
    twr_fq_zero(field, x, twr_chart_length(chart));
    for (size_t k = 0; k < chart->places; k++) {
        const twr_fq_t a = places[k].x0;
        const twr_fq_t terms[] = {places[k].leads[chain->dimension], twr_binary_conjugate(field, a),
                                  a, 1};
        for (size_t i = 0; i < 4 && exponents[i] < chart->terms; i++)
            twr_fq_set(field, x, exponents[i] * chart->places + k, terms[i]);
    }
    twr_solve_linearised(x, chain, chart);
}

/* The dual basis is the coefficients of (W(X) - W(x)) / (X - x), which Horner's rule gives. */
towerrr_status_t twr_expand_hermitian_rows(const twr_row_series_t *series, twr_worker_t *worker,
                                           const twr_module_t *module)
{
    const twr_field_t *const field = &module->field;
    const int level = module->divisor.level;
    const size_t n = twr_power_of_two(level);
    twr_chart_t chart = series->chart;
    twr_fq_zero_matrix(field, series->rows, n, twr_chart_length(&chart));
    const size_t zeros = twr_min((size_t)-series->lowest, chart.terms);
    if ((chart.terms -= zeros) == 0)
        return TOWERRR_OK;
    local_t local;
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    TWR_LAY_OUT(&layout, lay_out_local(&local, &layout, &chart), TWR_CHECKED, "the series");
    local.space.worker = worker;
    twr_subspaces_t chain;
    twr_top_chain(&chain, field, level);
    expand_coordinate(local.x, &chart, series->places, &chain);
    const twr_fq_vector_t *before = NULL;
    for (size_t i = 0; i < n && !twr_stopped(worker); i++) {
        const size_t a = series->dual ? n - 1 - i : i;
        twr_fq_vector_t *const row = twr_fq_entry(field, series->rows, a, zeros * chart.places);
        if (i > 0)
            twr_series_multiply(&local.space, row, before, local.x, chart.terms);
        const bool has_term = series->dual && (a & (a + 1)) == 0;
        const twr_fq_t constant =
            has_term ? chain.coefficients[level][__builtin_ctzll(a + 1)] : i == 0;
        for (size_t k = 0; k < chart.places && constant != 0; k++)
            twr_fq_set(field, row, k, twr_fq_get(field, row, k) ^ constant);
        before = row;
    }
    return twr_progress_status(worker->progress);
}

/*
 * With u = x_0^(l/n) / x_j and 1 / x_0 = u^n v, the equation is 1 + v + the sum over s < j of
 * w_s u^((n - 2^s)(l + 1)) v^e = 0, where e = l + 1 - 2^s l / n. Newton's step is then the sum of 1
 * and the terms with an even e, over that of 1 and the others less one factor v.
 */
static void improve_inverse_of_x0(twr_fq_vector_t *v, twr_fq_matrix_t work,
                                  const twr_series_space_t *space, const twr_subspaces_t *chain)
{
    const twr_field_t *const field = space->chart.field;
    const size_t terms = space->chart.terms;
    const int level = chain->dimension;
    const size_t l = twr_power_of_two(twr_floor_levels(field));
    twr_fq_vector_t *const power = twr_fq_row(work, 2);
    twr_fq_zero_matrix(field, work, 2, terms);
    for (int s = 0; s < level; s++) {
        const size_t shift = (twr_power_of_two(level) - twr_power_of_two(s)) * (l + 1);
        const size_t e = l + 1 - (l >> level << s);
        const twr_fq_t w = chain->coefficients[level][s];
        if (shift >= terms || w == 0)
            continue;
        twr_fq_copy(field, power, v, terms);
        twr_series_multiply_by_power(space, power, v, e - e % 2 - 1);
        twr_fq_add_multiple(field, twr_fq_entry(field, work, e % 2, shift), power, w,
                            terms - shift);
    }
    for (size_t side = 0; side < 2; side++)
        twr_fq_set(field, twr_fq_row(work, side), 0, 1);
    twr_series_invert(space, v, twr_fq_row(work, 1));
    twr_series_multiply(space, v, v, twr_fq_row(work, 0), terms);
}

static towerrr_status_t expand_at_infinity(twr_fq_vector_t *x0, twr_fq_matrix_t rows,
                                           twr_series_space_t *space, const twr_module_t *module)
{
    const twr_field_t *const field = &module->field;
    const int level = module->divisor.level;
    const size_t precision = space->chart.terms;
    TWR_OWNED twr_fq_vector_t *const memory = twr_array(3 * precision, twr_fq_bytes(field, 1));
    if (memory == NULL)
        return TOWERRR_ERROR_MEMORY;
    twr_subspaces_t chain;
    twr_top_chain(&chain, field, level);
    twr_fq_zero(field, x0, precision);
    twr_fq_set(field, x0, 0, 1);
    twr_fq_copy(field, twr_fq_row(rows, 0), x0, precision);
    if (level == 0)
        return TOWERRR_OK;
    for (size_t known = 1; known < precision && !twr_stopped(space->worker);) {
        space->chart.terms = known = twr_min(2 * known, precision);
        improve_inverse_of_x0(x0, twr_fq_matrix(field, memory, precision), space, &chain);
    }
    twr_series_invert(space, x0, x0);
    twr_fq_vector_t *const x = twr_fq_row(rows, 1);
    twr_fq_copy(field, x, twr_fq_row(rows, 0), precision);
    twr_series_multiply_by_power(space, x, x0, twr_power_of_two(twr_floor_levels(field) - level));
    for (size_t a = 2; a < twr_power_of_two(level) && !twr_stopped(space->worker); a++)
        twr_series_multiply(space, twr_fq_row(rows, a), twr_fq_row(rows, a - 1), x, precision);
    return TOWERRR_OK;
}

towerrr_status_t twr_new_hermitian_infinity(void **tables, twr_worker_t *worker,
                                            const twr_module_t *module,
                                            const twr_powers_t powers[2], size_t precision,
                                            bool inverted)
{
    return twr_new_binary_infinity(tables, worker, module, powers, precision, inverted,
                                   expand_at_infinity);
}
