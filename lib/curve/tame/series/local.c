/*
 * At a cusp, 1 + x_k, x_k - 1 or 1 + x_k^2 can vanish to a high order. No precision is lost if they
 * come from the level below, where x is x_k and y is x_{k+1}:
 *
 *     y^2 = (1 + x^2) / 2x,   1 + y^2 = (1 + x)^2 / 2x,   (1 + y)(y - 1) = (x - 1)^2 / 2x.
 */
#include "curve/tame/series/local.h"

enum { X, ONE_PLUS_X, X_MINUS_ONE, ONE_PLUS_SQUARE, KINDS };

/* The rows of `work`: the units of two levels, and then these. */
enum { HALF_INVERSE = 2 * KINDS, INVERSES, LEADS = INVERSES + KINDS, WORK_ROWS };

typedef struct {
    twr_laurent_t of[KINDS];
} level_t;

void twr_lay_out_local_factors(twr_local_factors_t *local, twr_layout_t *layout)
{
    const twr_chart_t *const chart = &local->space->chart;
    local->units = twr_reserve_matrix(layout, chart->field, local->count, twr_chart_length(chart));
    local->valuations = twr_reserve(layout, local->count, sizeof *local->valuations);
    local->work = twr_reserve_matrix(layout, chart->field, WORK_ROWS, twr_chart_length(chart));
}

static void multiply(const twr_series_space_t *space, twr_laurent_t *out, twr_laurent_t x,
                     twr_laurent_t y)
{
    twr_series_multiply(space, out->unit, x.unit, y.unit, space->chart.terms);
    out->valuation = x.valuation + y.valuation;
}

static twr_laurent_t inverse_in(const twr_local_factors_t *local, size_t row, twr_laurent_t x)
{
    twr_fq_vector_t *const unit = twr_fq_row(local->work, row);
    twr_series_invert(local->space, unit, x.unit);
    return (twr_laurent_t){unit, -x.valuation};
}

/* x + c, unless their first terms cancel. */
static bool add_constant(const twr_series_space_t *space, twr_laurent_t *out, twr_laurent_t x,
                         twr_fq_t c)
{
    const twr_chart_t *const chart = &space->chart;
    const twr_field_t *const field = chart->field;
    const size_t x_at = x.valuation > 0 ? twr_min((size_t)x.valuation, chart->terms) : 0;
    const size_t c_at = x.valuation < 0 ? (size_t)-x.valuation : 0;
    out->valuation = x.valuation < 0 ? x.valuation : 0;
    twr_fq_zero(field, out->unit, twr_chart_length(chart));
    if (c_at < chart->terms)
        twr_fq_fill(field, twr_fq_at(field, out->unit, c_at), c, chart->places);
    twr_fq_add_multiple(field, twr_fq_at(field, out->unit, x_at), x.unit, 1,
                        twr_chart_length(chart) - x_at);
    return twr_fq_get(field, out->unit, 0) != 0;
}

/* x_0 - alpha. */
static void set_linear(const twr_series_space_t *space, twr_laurent_t *out, twr_fq_t alpha)
{
    const twr_chart_t *const chart = &space->chart;
    const twr_field_t *const field = chart->field;
    const bool vanishes = twr_fq_get(field, chart->x0, 0) == alpha;
    out->valuation = vanishes ? chart->shift : 0;
    twr_fq_zero(field, out->unit, twr_chart_length(chart));
    twr_fq_fill(field, out->unit, vanishes ? chart->scale : 1, chart->places);
    if (!vanishes)
        twr_series_multiply_by_linear(space, out->unit, 1, alpha, 1);
}

static void start(const twr_local_factors_t *local, level_t *level)
{
    const twr_series_space_t *const space = local->space;
    const twr_field_t *const field = space->chart.field;
    twr_laurent_t other = {twr_fq_row(local->work, HALF_INVERSE), 0};
    twr_fq_t i = 0;
    (void)twr_fq_square_root(&i, field, twr_fq_negate(field, 1));
    set_linear(space, &level->of[X], 0);
    set_linear(space, &level->of[ONE_PLUS_X], twr_fq_negate(field, 1));
    set_linear(space, &level->of[X_MINUS_ONE], 1);
    set_linear(space, &level->of[ONE_PLUS_SQUARE], i);
    set_linear(space, &other, twr_fq_negate(field, i));
    multiply(space, &level->of[ONE_PLUS_SQUARE], level->of[ONE_PLUS_SQUARE], other);
}

/* From level k - 1 to level k. */
static void advance(const twr_local_factors_t *local, level_t *next, const level_t *level, int k)
{
    const twr_series_space_t *const space = local->space;
    const twr_field_t *const field = space->chart.field;
    const twr_laurent_t *const x = level->of;
    twr_laurent_t *const y = next->of;
    const twr_laurent_t half_inverse = inverse_in(local, HALF_INVERSE, x[X]);
    twr_fq_scale(field, half_inverse.unit, half_inverse.unit, twr_fq_invert(field, 2),
                 twr_chart_length(&space->chart));
    twr_fq_vector_t *const leads = twr_fq_row(local->work, LEADS);
    for (size_t i = 0; i < space->chart.places; i++)
        twr_fq_set(field, leads, i, local->places[i].leads[k]);
    multiply(space, &y[X], x[ONE_PLUS_SQUARE], half_inverse);
    twr_series_square_root(space, y[X].unit, y[X].unit, leads);
    y[X].valuation /= 2;
    multiply(space, &y[ONE_PLUS_SQUARE], x[ONE_PLUS_X], x[ONE_PLUS_X]);
    multiply(space, &y[ONE_PLUS_SQUARE], y[ONE_PLUS_SQUARE], half_inverse);

    const bool has_plus = add_constant(space, &y[ONE_PLUS_X], y[X], 1);
    if (add_constant(space, &y[X_MINUS_ONE], y[X], twr_fq_negate(field, 1)) && has_plus)
        return;
    twr_laurent_t *const small = &y[has_plus ? X_MINUS_ONE : ONE_PLUS_X];
    multiply(space, small, x[X_MINUS_ONE], x[X_MINUS_ONE]);
    multiply(space, small, *small, half_inverse);
    multiply(space, small, *small,
             inverse_in(local, INVERSES, y[has_plus ? ONE_PLUS_X : X_MINUS_ONE]));
}

/* Multiplies each factor by its powers of the units of level k. */
static void contribute(twr_worker_t *worker, const twr_local_factors_t *local, const level_t *level,
                       int k)
{
    level_t inverse = {0};
    for (size_t f = 0; f < local->count && !twr_stopped(worker); f++) {
        const twr_factor_t *const factor = &local->factors[f];
        const bool own = factor->level == k;
        const int64_t exponents[KINDS] = {
            own ? factor->x0_power : factor->odd && factor->level + 1 == k, own ? factor->gamma : 0,
            0, own ? factor->quadratic_power : 0};
        for (size_t kind = 0; kind < KINDS; kind++) {
            const int64_t exponent = local->inverted ? -exponents[kind] : exponents[kind];
            if (exponent < 0 && inverse.of[kind].unit == NULL)
                inverse.of[kind] = inverse_in(local, INVERSES + kind, level->of[kind]);
            twr_series_multiply_by_power(local->space, twr_fq_row(local->units, f),
                                         (exponent < 0 ? &inverse : level)->of[kind].unit,
                                         twr_magnitude(exponent));
            local->valuations[f] += exponent * level->of[kind].valuation;
        }
        twr_advance(worker, 0);
    }
}

void twr_expand_local_factors(twr_worker_t *worker, const twr_local_factors_t *local)
{
    const twr_chart_t *const chart = &local->space->chart;
    twr_fq_zero_matrix(chart->field, local->units, local->count, twr_chart_length(chart));
    for (size_t f = 0; f < local->count; f++) {
        twr_fq_fill(chart->field, twr_fq_row(local->units, f), 1, chart->places);
        local->valuations[f] = 0;
    }
    level_t levels[2];
    for (size_t row = 0; row < HALF_INVERSE; row++)
        levels[row / KINDS].of[row % KINDS].unit = twr_fq_row(local->work, row);
    start(local, &levels[0]);
    for (int k = 0; k <= local->level && !twr_stopped(worker); k++) {
        if (k > 0)
            advance(local, &levels[k % 2], &levels[1 - k % 2], k);
        contribute(worker, local, &levels[k % 2], k);
    }
}
