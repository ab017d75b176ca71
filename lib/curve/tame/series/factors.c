#include "curve/tame/series/factors.h"

#include <string.h>

#include "field/odd/matrix.h"

/* Each level has these units, each followed by its inverse. Only level 0 uses the last. */
typedef enum { UNIT_X, UNIT_ONE_PLUS_X, UNIT_QUADRATIC, UNIT_KINDS } unit_t;

typedef struct {
    const twr_factor_request_t *request;
    twr_matrix_t units;
    twr_matrix_t table;
} expansion_t;

int64_t twr_factor_pole_order(const twr_factor_t *factor, int top)
{
    const int64_t pole_of_x = INT64_C(1) << (top - factor->level);
    return (factor->odd ? pole_of_x / 2 : 0) +
           pole_of_x * (factor->gamma + factor->x0_power + 2 * factor->quadratic_power);
}

twr_fq_t twr_factor_value(const twr_field_t *field, const twr_factor_t *factor, twr_fq_t x,
                          twr_fq_t next)
{
    const twr_fq_t bases[] = {twr_pair_add(field, 1, x), x,
                              twr_pair_add(field, 1, twr_pair_multiply(field, x, x))};
    const int64_t exponents[] = {factor->gamma, factor->x0_power, factor->quadratic_power};
    twr_fq_t value = factor->odd ? next : 1;
    for (size_t i = 0; i < 3; i++)
        if (exponents[i] != 0)
            value = twr_pair_multiply(field, value, twr_fq_power(field, bases[i], exponents[i]));
    return value;
}

static size_t unit_rows(int top)
{
    return (size_t)(top + 1) * UNIT_KINDS * 2;
}

static char *unit_row(const expansion_t *expansion, int k, unit_t unit, bool inverse)
{
    return twr_row(expansion->units, ((size_t)k * UNIT_KINDS + unit) * 2 + inverse);
}

static void keep_unit(const expansion_t *expansion, int k, unit_t unit, bool inverse,
                      const ulong *limbs)
{
    char *const row = unit_row(expansion, k, unit, inverse);
    for (size_t i = 0; i < expansion->request->precision; i++)
        twr_set(expansion->request->field, row, i, limbs[i]);
}

/* Keeps 1 + f and its inverse, given f in `series`. */
static void keep_one_plus(const expansion_t *expansion, const twr_generator_t *generator,
                          unit_t unit, ulong *series)
{
    const slong length = (slong)generator->precision;
    series[0] = nmod_add(series[0], 1, generator->mod);
    keep_unit(expansion, generator->k, unit, false, series);
    _nmod_poly_inv_series(generator->spare, series, length, length, generator->mod);
    keep_unit(expansion, generator->k, unit, true, generator->spare);
}

static void keep_level(const expansion_t *expansion, const twr_generator_t *generator, ulong *limbs)
{
    const slong length = (slong)generator->precision;
    keep_unit(expansion, generator->k, UNIT_X, false, generator->x);
    memcpy(limbs, generator->x, generator->precision * sizeof *limbs);
    keep_one_plus(expansion, generator, UNIT_ONE_PLUS_X, limbs);
    if (generator->k > 0)
        return;
    keep_unit(expansion, 0, UNIT_X, true, generator->inverse);
    _nmod_poly_mullow(limbs, generator->x, length, generator->x, length, length, generator->mod);
    keep_one_plus(expansion, generator, UNIT_QUADRATIC, limbs);
}

static towerrr_status_t expand_units(const expansion_t *expansion, twr_worker_t *worker)
{
    const twr_factor_request_t *const request = expansion->request;
    TWR_SCOPED(twr_generator_clear) twr_generator_t generator = {0};
    TWR_TRY(twr_generator_start(&generator, request->field->p, request->precision));
    TWR_OWNED ulong *const limbs = twr_work_array(worker, request->precision, sizeof *limbs);
    for (int k = 0; k <= request->top && !twr_stopped(worker); k++) {
        if (k > 0)
            twr_generator_advance(&generator);
        keep_level(expansion, &generator, limbs);
        twr_advance(worker, 0);
    }
    return twr_progress_status(worker->progress);
}

void twr_multiply_by_power(const twr_field_t *field, void *product, void *base, uint64_t exponent,
                           size_t precision, void *scratch)
{
    for (; exponent != 0; exponent >>= 1) {
        if (exponent & 1)
            field->kernel->series_product(field, product, product, base, precision, scratch);
        if (exponent > 1)
            field->kernel->series_product(field, base, base, base, precision, scratch);
    }
}

static void expand_factor(void *context, twr_worker_t *worker, size_t index)
{
    const expansion_t *const expansion = context;
    const twr_field_t *const field = expansion->request->field;
    const twr_factor_t *const factor = &expansion->request->factors[index];
    const size_t precision = expansion->request->precision;
    const size_t bytes = precision * field->width;
    char *const product = twr_row(expansion->table, index);
    char *const base = (char *)worker->scratch + twr_residue_series_scratch(field, precision);
    if (factor->odd) {
        memcpy(product, unit_row(expansion, factor->level + 1, UNIT_X, false), bytes);
    } else {
        memset(product, 0, bytes);
        twr_set(field, product, 0, 1);
    }
    const int64_t exponents[UNIT_KINDS] = {factor->x0_power, factor->gamma,
                                           factor->quadratic_power};
    for (unit_t unit = UNIT_X; unit < UNIT_KINDS; unit++) {
        if (exponents[unit] == 0)
            continue;
        memcpy(base, unit_row(expansion, factor->level, unit, exponents[unit] < 0), bytes);
        twr_multiply_by_power(field, product, base, twr_magnitude(exponents[unit]), precision,
                              worker->scratch);
    }
    twr_advance(worker, 0);
}

size_t twr_factor_scratch(const twr_field_t *field, size_t precision)
{
    return twr_residue_series_scratch(field, precision) + precision * field->width;
}

double twr_factor_bytes(const twr_field_t *field, size_t count, int top, size_t precision)
{
    return (double)(count + unit_rows(top)) * ((double)precision * (double)field->width + 128) +
           twr_generator_bytes(field->p, precision) + (double)precision * sizeof(ulong);
}

towerrr_status_t twr_expand_factors(twr_matrix_t *table, twr_layout_t *layout, twr_worker_t *worker,
                                    const twr_factor_request_t *request)
{
    const size_t bytes = request->precision * request->field->width;
    expansion_t expansion = {.request = request};
    TWR_SCOPED(twr_layout_clear) twr_layout_t units = {0};
    TWR_LAY_OUT(&units,
                expansion.units = twr_reserve_padded(&units, unit_rows(request->top), bytes),
                TWR_CHECKED, "the series");
    TWR_LAY_OUT(layout, *table = twr_reserve_padded(layout, request->count, bytes), TWR_CHECKED,
                "the series");
    expansion.table = *table;
    TWR_TRY(expand_units(&expansion, worker));
    twr_parallel_for(worker, request->count, expand_factor, &expansion);
    return twr_progress_status(worker->progress);
}
