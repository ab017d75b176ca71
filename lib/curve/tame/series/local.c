/*
 * At a cusp, 1 + x_k, x_k - 1 or 1 + x_k^2 can vanish to a high order. No precision is lost if they
 * come from the level below, where x is x_k and y is x_{k+1}:
 *
 *     y^2 = (1 + x^2) / 2x,   1 + y^2 = (1 + x)^2 / 2x,   (1 + y)(y - 1) = (x - 1)^2 / 2x.
 */
#include "curve/tame/series/local.h"

/* A factor is a product of the first few, whose inverses stand at the end. NEXT is x_{k+1}. */
enum { X, ONE_PLUS_X, ONE_PLUS_SQUARE, NEXT, X_MINUS_ONE, HALF_INVERSE, SPARE, INVERSES };

_Static_assert(INVERSES + NEXT + 1 == TWR_LOCAL_SERIES, "each has its place");

void twr_lay_out_local(twr_local_t *local, twr_layout_t *layout, const twr_chart_t *chart)
{
    twr_lay_out_series_space(&local->space, layout, chart);
    for (size_t i = 0; i < TWR_LOCAL_SERIES; i++)
        local->of[i].unit = twr_reserve_vector(layout, chart->field, twr_chart_length(chart));
}

static void multiply(const twr_series_space_t *space, twr_laurent_t *out, twr_laurent_t x,
                     twr_laurent_t y)
{
    twr_series_multiply(space, out->unit, x.unit, y.unit, space->chart.terms);
    out->valuation = x.valuation + y.valuation;
}

static twr_laurent_t inverse_of(twr_local_t *local, size_t kind)
{
    twr_fq_vector_t *const unit = local->of[INVERSES + kind].unit;
    if ((local->inverted >> kind & 1) == 0)
        twr_series_invert(&local->space, unit, local->of[kind].unit);
    local->inverted |= 1U << kind;
    return (twr_laurent_t){unit, -local->of[kind].valuation};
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

static void start(const twr_series_space_t *space, twr_laurent_t *of)
{
    const twr_field_t *const field = space->chart.field;
    twr_fq_t i = 0;
    (void)twr_fq_square_root(&i, field, twr_fq_negate(field, 1));
    set_linear(space, &of[X], 0);
    set_linear(space, &of[ONE_PLUS_X], twr_fq_negate(field, 1));
    set_linear(space, &of[X_MINUS_ONE], 1);
    set_linear(space, &of[ONE_PLUS_SQUARE], i);
    set_linear(space, &of[SPARE], twr_fq_negate(field, i));
    multiply(space, &of[ONE_PLUS_SQUARE], of[ONE_PLUS_SQUARE], of[SPARE]);
}

static void swap(twr_laurent_t *a, twr_laurent_t *b)
{
    const twr_laurent_t kept = *a;
    *a = *b;
    *b = kept;
}

static void go_up(const twr_series_space_t *space, twr_laurent_t *of)
{
    multiply(space, &of[ONE_PLUS_SQUARE], of[ONE_PLUS_X], of[ONE_PLUS_X]);
    multiply(space, &of[ONE_PLUS_SQUARE], of[ONE_PLUS_SQUARE], of[HALF_INVERSE]);
    swap(&of[X], &of[NEXT]);
    swap(&of[X_MINUS_ONE], &of[SPARE]);
    const bool has_plus = add_constant(space, &of[ONE_PLUS_X], of[X], 1);
    if (add_constant(space, &of[X_MINUS_ONE], of[X], twr_fq_negate(space->chart.field, 1)) &&
        has_plus)
        return;
    twr_laurent_t *const small = &of[has_plus ? X_MINUS_ONE : ONE_PLUS_X];
    const twr_laurent_t other = of[has_plus ? ONE_PLUS_X : X_MINUS_ONE];
    twr_series_invert(space, small->unit, other.unit);
    small->valuation = -other.valuation;
    multiply(space, small, *small, of[HALF_INVERSE]);
    multiply(space, small, *small, of[SPARE]);
    multiply(space, small, *small, of[SPARE]);
}

/* In the parameter v of its level, x_k is 1 / 2v times a series in v^2, so nothing cancels. */
static void go_up_at_infinity(const twr_series_space_t *space, twr_laurent_t *of, int k, int top)
{
    const twr_field_t *const field = space->chart.field;
    twr_fq_zero(field, of[X].unit, space->chart.terms);
    twr_fq_set(field, of[X].unit, 0, twr_fq_invert(field, 2));
    for (size_t i = 2; i < space->chart.terms && k > 0; i += 2)
        twr_fq_set(field, of[X].unit, i, twr_fq_get(field, of[NEXT].unit, i / 2));
    of[X].valuation = -1;
    (void)add_constant(space, &of[ONE_PLUS_X], of[X], 1);
    if (k > 0 && k == top)
        return;
    multiply(space, &of[SPARE], of[X], of[X]);
    (void)add_constant(space, &of[ONE_PLUS_SQUARE], of[SPARE], 1);
}

void twr_move_to_level(twr_local_t *local, int k)
{
    const twr_series_space_t *const space = &local->space;
    const twr_field_t *const field = space->chart.field;
    const twr_fq_t half = twr_fq_invert(field, 2);
    twr_laurent_t *const of = local->of;
    if (local->places == NULL)
        go_up_at_infinity(space, of, k, local->top);
    else
        (k == 0 ? start : go_up)(space, of);
    local->inverted = 0;
    if (k == local->top)
        return;
    const twr_laurent_t inverse = inverse_of(local, X);
    twr_fq_scale(field, of[HALF_INVERSE].unit, inverse.unit, half, twr_chart_length(&space->chart));
    of[HALF_INVERSE].valuation = inverse.valuation;
    for (size_t i = 0; i < space->chart.places; i++)
        twr_fq_set(field, of[SPARE].unit, i,
                   local->places != NULL ? local->places[i].leads[k + 1] : half);
    multiply(space, &of[NEXT], of[ONE_PLUS_SQUARE], of[HALF_INVERSE]);
    twr_series_square_root(space, of[NEXT].unit, of[NEXT].unit, of[SPARE].unit);
    of[NEXT].valuation /= 2;
}

int64_t twr_local_factor(twr_fq_vector_t *unit, twr_local_t *local, const twr_factor_t *factor,
                         bool inverted)
{
    const twr_chart_t *const chart = &local->space.chart;
    const int64_t exponents[] = {factor->x0_power, factor->gamma, factor->quadratic_power,
                                 factor->odd};
    int64_t valuation = 0;
    twr_fq_zero(chart->field, unit, twr_chart_length(chart));
    twr_fq_fill(chart->field, unit, 1, chart->places);
    for (size_t kind = X; kind <= NEXT; kind++) {
        if (exponents[kind] == 0)
            continue;
        const twr_laurent_t base =
            (exponents[kind] < 0) != inverted ? inverse_of(local, kind) : local->of[kind];
        twr_series_multiply_by_power(&local->space, unit, base.unit,
                                     twr_magnitude(exponents[kind]));
        valuation += (int64_t)twr_magnitude(exponents[kind]) * base.valuation;
    }
    return valuation;
}
