#include "curve/binary/infinity.h"

#include <math.h>

#include "curve/tower.h"

/* All series lack their poles. */
typedef struct {
    twr_fq_vector_t *x0, *inverse; /* x_0 and 1 / x_0 */
    twr_fq_vector_t *powers;       /* of the x_0 - alpha, or 1 over them for the way back */
    twr_fq_matrix_t rows;
    uint32_t *row_of_residue;
    bool is_monomial; /* whether x_0 is a power of u, as at level 0 */
} tables_t;

static tables_t *lay_out_tables(twr_layout_t *layout, const twr_field_t *field, size_t n,
                                size_t precision)
{
    tables_t *const placed = twr_reserve(layout, 1, sizeof *placed);
    tables_t tables = {.x0 = twr_reserve_vector(layout, field, precision)};
    tables.inverse = twr_reserve_vector(layout, field, precision);
    tables.powers = twr_reserve_vector(layout, field, precision);
    tables.rows = twr_reserve_matrix(layout, field, n, precision);
    tables.row_of_residue = twr_reserve(layout, n, sizeof *tables.row_of_residue);
    if (placed != NULL)
        *placed = tables;
    return placed;
}

typedef struct {
    twr_series_space_t space;
    twr_fq_vector_t *spare;
    twr_layout_t layout;
} work_t;

static void lay_out_work(work_t *work, const twr_field_t *field, size_t precision)
{
    twr_lay_out_series_space(&work->space, &work->layout,
                             &(twr_chart_t){field, 1, precision, TWR_AT_ZERO, 1, 1});
    work->spare = twr_reserve_vector(&work->layout, field, precision);
}

static void clear_work(work_t *work)
{
    twr_layout_clear(&work->layout);
}

static towerrr_status_t start_work(work_t *work, twr_worker_t *worker, const twr_field_t *field,
                                   size_t precision)
{
    TWR_LAY_OUT(&work->layout, lay_out_work(work, field, precision), TWR_CHECKED, "the series");
    work->space.worker = worker;
    return TOWERRR_OK;
}

static void multiply_by_x0(const work_t *work, const tables_t *tables, twr_fq_vector_t *x,
                           int64_t exponent)
{
    if (!tables->is_monomial)
        twr_series_multiply_by_power(&work->space, x, exponent < 0 ? tables->inverse : tables->x0,
                                     twr_magnitude(exponent));
}

static void set_to_one(const twr_chart_t *chart, twr_fq_vector_t *x)
{
    twr_fq_zero(chart->field, x, chart->terms);
    twr_fq_set(chart->field, x, 0, 1);
}

static void divide_rows(const work_t *work, const tables_t *tables, const twr_module_t *module)
{
    const int level = module->divisor.level;
    const size_t n = twr_power_of_two(level);
    int64_t power = module->least_order >> level;
    TWR_ASSUME(tables->row_of_residue != NULL);
    set_to_one(&work->space.chart, work->spare);
    multiply_by_x0(work, tables, work->spare, -power);
    for (size_t done = 0; done < n && !twr_stopped(work->space.worker); power++) {
        for (size_t row = 0; row < n; row++) {
            if (module->orders[row] >> level != power)
                continue;
            twr_fq_vector_t *const series = twr_fq_row(tables->rows, row);
            twr_series_multiply(&work->space, series, series, work->spare, work->space.chart.terms);
            tables->row_of_residue[twr_residue(module->orders[row], n)] = (uint32_t)row;
            done++;
        }
        multiply_by_x0(work, tables, work->spare, -1);
    }
}

static void multiply_by_powers(const work_t *work, const tables_t *tables,
                               const twr_powers_t *powers, size_t n, bool divides)
{
    const twr_chart_t *const chart = &work->space.chart;
    for (size_t i = 0; i < powers->count && !twr_stopped(work->space.worker); i++) {
        const twr_power_t power = powers->items[i];
        twr_fq_copy(chart->field, work->spare, tables->x0, chart->terms);
        if (n < chart->terms)
            twr_fq_set(chart->field, work->spare, n,
                       twr_fq_get(chart->field, work->spare, n) ^ power.x0);
        if ((power.exponent < 0) != divides)
            twr_series_invert(&work->space, work->spare, work->spare);
        twr_series_multiply_by_power(&work->space, tables->powers, work->spare,
                                     twr_magnitude(power.exponent));
    }
}

towerrr_status_t twr_new_binary_infinity(void **tables, twr_worker_t *worker,
                                         const twr_module_t *module, const twr_powers_t powers[2],
                                         size_t precision, bool inverted,
                                         twr_row_expander_t expand_rows)
{
    const twr_field_t *const field = &module->field;
    const size_t n = twr_power_of_two(module->divisor.level);
    twr_layout_t block = {0};
    TWR_OWNED tables_t *made = NULL;
    TWR_LAY_OUT(&block, made = lay_out_tables(&block, field, n, precision), TWR_CHECKED,
                "the series");
    TWR_SCOPED(clear_work) work_t work = {0};
    TWR_TRY(start_work(&work, worker, field, precision));
    TWR_TRY(expand_rows(made->x0, made->rows, &work.space, module));
    TWR_TRY(twr_progress_status(worker->progress));
    work.space.chart.terms = precision;
    made->is_monomial = twr_fq_get(field, made->x0, 0) == 1 &&
                        twr_fq_is_zero(field, twr_fq_at(field, made->x0, 1), precision - 1);
    twr_series_invert(&work.space, made->inverse, made->x0);
    divide_rows(&work, made, module);
    set_to_one(&work.space.chart, made->powers);
    multiply_by_powers(&work, made, &powers[0], n, inverted);
    multiply_by_powers(&work, made, &powers[1], n, !inverted);
    TWR_TRY(twr_progress_status(worker->progress));
    return TWR_HAND_OVER(tables, made);
}

/* The divided row that starts at term i of a sum, and the index of its coefficient or SIZE_MAX. */
static const twr_fq_vector_t *row_at_term(size_t *entry, const tables_t *tables,
                                          const twr_sum_t *sum, size_t i)
{
    const int level = sum->module->divisor.level;
    const int64_t order = sum->order - (int64_t)i;
    const size_t row = tables->row_of_residue[twr_residue(order, twr_power_of_two(level))];
    const int64_t above = order - sum->module->orders[row];
    *entry = above >= 0 && (size_t)above >> level < sum->terms ? (size_t)above + row : SIZE_MAX;
    return twr_fq_row(tables->rows, row);
}

/* Where term i is the first of a power of x_0, the terms from there on are multiplied. */
static void step_at_term(const work_t *work, const tables_t *tables, const twr_sum_t *sum,
                         twr_fq_vector_t *series, size_t i, const twr_fq_vector_t *factor)
{
    const twr_chart_t *const chart = &work->space.chart;
    const size_t n = twr_power_of_two(sum->module->divisor.level);
    if (i == 0 || twr_residue(sum->order - (int64_t)i, n) != n - 1)
        return;
    twr_fq_vector_t *const rest = twr_fq_at(chart->field, series, i);
    if (!tables->is_monomial)
        twr_series_multiply(&work->space, rest, rest, factor, chart->terms - i);
    twr_advance(work->space.worker, 0);
}

static size_t reaching_terms(const twr_sum_t *sum, size_t precision)
{
    return twr_min(precision, (size_t)(sum->order - sum->module->least_order) + 1);
}

towerrr_status_t twr_expand_binary_sum(twr_fq_vector_t *series, twr_worker_t *worker,
                                       const void *tables, const twr_sum_t *sum, size_t precision)
{
    const twr_field_t *const field = &sum->module->field;
    const tables_t *const own = tables;
    TWR_SCOPED(clear_work) work_t work = {0};
    TWR_TRY(start_work(&work, worker, field, precision));
    twr_fq_zero(field, series, precision);
    for (size_t i = sum->coefficients != NULL ? reaching_terms(sum, precision) : 1;
         i-- > 0 && !twr_stopped(worker);) {
        size_t entry = 0;
        const twr_fq_vector_t *const row = row_at_term(&entry, own, sum, i);
        const twr_fq_t c = sum->coefficients == NULL ? 1
                           : entry != SIZE_MAX       ? twr_fq_get(field, sum->coefficients, entry)
                                                     : 0;
        if (c != 0)
            twr_fq_add_multiple(field, twr_fq_at(field, series, i), row, c, precision - i);
        step_at_term(&work, own, sum, series, i, own->inverse);
    }
    multiply_by_x0(&work, own, series, (sum->order >> sum->module->divisor.level) + sum->x0_power);
    twr_series_multiply(&work.space, series, series, own->powers, precision);
    return twr_progress_status(worker->progress);
}

towerrr_status_t twr_read_binary_sum(const twr_sum_t *sum, twr_worker_t *worker, const void *tables,
                                     twr_fq_vector_t *series, size_t precision)
{
    const twr_field_t *const field = &sum->module->field;
    const tables_t *const own = tables;
    const size_t terms = reaching_terms(sum, precision);
    TWR_SCOPED(clear_work) work_t work = {0};
    TWR_TRY(start_work(&work, worker, field, terms));
    twr_series_multiply(&work.space, series, series, own->powers, terms);
    multiply_by_x0(&work, own, series, -(sum->order >> sum->module->divisor.level));
    twr_fq_zero(field, sum->coefficients, sum->terms << sum->module->divisor.level);
    for (size_t i = 0; i < terms && !twr_stopped(worker); i++) {
        size_t entry = 0;
        const twr_fq_vector_t *const row = row_at_term(&entry, own, sum, i);
        step_at_term(&work, own, sum, series, i, own->x0);
        const twr_fq_t c = twr_fq_multiply(field, twr_fq_get(field, series, i),
                                           twr_fq_invert(field, twr_fq_get(field, row, 0)));
        if (c == 0 || entry == SIZE_MAX)
            continue;
        twr_fq_set(field, sum->coefficients, entry, c);
        twr_fq_add_multiple(field, twr_fq_at(field, series, i), row, c, terms - i);
    }
    return twr_progress_status(worker->progress);
}

double twr_binary_infinity_bytes(const tower_t *tower, int level, size_t precision, size_t threads)
{
    precision = twr_min(precision, PTRDIFF_MAX / 256);
    twr_layout_t tables = {0};
    work_t work = {0};
    (void)lay_out_tables(&tables, &tower->field, twr_power_of_two(level), precision);
    lay_out_work(&work, &tower->field, precision);
    return (double)tables.used + (double)threads * (double)work.layout.used +
           4 * (double)(twr_fq_bytes(&tower->field, precision) + TWR_ALIGNMENT);
}

/*
 * Products of series go by Karatsuba's method. Each of two tables takes two for a row, and each of
 * the three ways of a quotient takes one for a power of x_0.
 */
double twr_binary_quotient_work(const tower_t *tower, int level, size_t precision, size_t count)
{
    const double terms = (double)precision;
    const double product = fmin(terms * terms, 18 * pow(terms, 1.585)) + 1e4;
    const double powers = level > 0 ? (double)(precision >> level) : 0;
    const double tables = 4 * (double)twr_power_of_two(level) * product;
    const double quotient = (powers + 40) * product + 3 * terms * (terms + 1000);
    return (double)tower->field.element_bytes * (tables + (double)count * quotient);
}
