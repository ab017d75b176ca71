#include "field/series/series.h"

/* To measure again, run the benchmark's `places`. */
enum { MOST_REPEATS = 8 }; /* of a linear factor that is not worth squaring */

const twr_fq_t twr_zeros[4] = {0};

void twr_aim(twr_linear_t *linear, twr_fq_t c, twr_fq_t alpha, bool divides)
{
    const twr_chart_t *const chart = &linear->chart;
    const twr_field_t *const field = chart->field;
    twr_fq_fill(field, linear->factors, twr_fq_negate(field, twr_fq_multiply(field, c, alpha)),
                chart->places);
    twr_fq_add_multiple(field, linear->factors, chart->x0, c, chart->places);
    linear->carry = twr_fq_multiply(field, c, chart->scale);
    linear->divides = divides;
    linear->first_zero = linear->end_of_zeros = 0;
    if (!divides)
        return;
    for (size_t k = chart->places; k-- > 0 && chart->terms > 1;) {
        if (twr_fq_get(field, linear->factors, k) == 0) {
            linear->first_zero = k;
            linear->end_of_zeros = twr_max(linear->end_of_zeros, k + 1);
        }
    }
    field->methods->invert_each(field, linear->factors, linear->factors, chart->places);
}

/* Multiplies so many terms by the factor of their place. */
static void scale_terms(const twr_linear_t *linear, twr_fq_vector_t *out, const twr_fq_vector_t *in,
                        size_t terms)
{
    const twr_field_t *const field = linear->chart.field;
    const size_t places = linear->chart.places;
    if (places == 1)
        twr_fq_scale(field, out, in, twr_fq_get(field, linear->factors, 0), terms);
    for (size_t i = 0; i < terms && places > 1; i++)
        field->vectors->multiply(field, twr_fq_at(field, out, i * places),
                                 twr_fq_at(field, in, i * places), linear->factors, places);
}

static void divide_at_zeros(const twr_linear_t *linear, twr_fq_vector_t *out,
                            const twr_fq_vector_t *in)
{
    const twr_chart_t *const chart = &linear->chart;
    const twr_field_t *const field = chart->field;
    const size_t moved = (size_t)chart->shift * chart->places;
    const twr_fq_t inverse = twr_fq_invert(field, linear->carry);
    for (size_t k = linear->first_zero; k < linear->end_of_zeros; k++)
        for (size_t at = k;
             at + moved < twr_chart_length(chart) && twr_fq_get(field, linear->factors, k) == 0;
             at += chart->places)
            twr_fq_set(field, out, at,
                       twr_fq_multiply(field, inverse, twr_fq_get(field, in, at + moved)));
}

static void divide_one_series(const twr_linear_t *linear, twr_fq_vector_t *out,
                              const twr_fq_vector_t *in)
{
    const twr_field_t field = *linear->chart.field;
    const twr_fq_t factor = twr_fq_get(&field, linear->factors, 0);
    const twr_fq_t ratio = twr_fq_negate(&field, twr_fq_multiply(&field, linear->carry, factor));
    twr_fq_t term = 0;
    scale_terms(linear, out, in, linear->chart.terms);
    for (size_t i = 0; i < linear->chart.terms; i++) {
        term = twr_fq_add(&field, twr_fq_get(&field, out, i), twr_fq_multiply(&field, ratio, term));
        twr_fq_set(&field, out, i, term);
    }
}

static void divide_in_stretches(const twr_linear_t *linear, twr_fq_vector_t *out,
                                const twr_fq_vector_t *in)
{
    const twr_chart_t *const chart = &linear->chart;
    const twr_field_t *const field = chart->field;
    const size_t shift = (size_t)chart->shift;
    scale_terms(linear, out, in, twr_min(shift, chart->terms));
    for (size_t i = shift; i < chart->terms; i += shift) {
        const size_t terms = twr_min(shift, chart->terms - i);
        twr_fq_vector_t *const next = twr_fq_at(field, out, i * chart->places);
        twr_fq_copy(field, next, twr_fq_at(field, in, i * chart->places), terms * chart->places);
        twr_fq_add_multiple(field, next, twr_fq_at(field, out, (i - shift) * chart->places),
                            twr_fq_negate(field, linear->carry), terms * chart->places);
        scale_terms(linear, next, next, terms);
    }
}

void twr_apply_linear(const twr_linear_t *linear, twr_fq_vector_t *out, const twr_fq_vector_t *in)
{
    const twr_chart_t *const chart = &linear->chart;
    const twr_field_t *const field = chart->field;
    if (linear->divides && chart->terms > 1) {
        (chart->places == 1 && chart->shift == 1 ? divide_one_series
                                                 : divide_in_stretches)(linear, out, in);
        if (linear->end_of_zeros > 0)
            divide_at_zeros(linear, out, in);
        return;
    }
    scale_terms(linear, out, in, chart->terms);
    const size_t moved = twr_magnitude(chart->shift) * chart->places;
    if (moved < twr_chart_length(chart))
        twr_fq_add_multiple(field, twr_fq_at(field, out, chart->shift > 0 ? moved : 0),
                            twr_fq_at(field, in, chart->shift > 0 ? 0 : moved), linear->carry,
                            twr_chart_length(chart) - moved);
}

void twr_lay_out_series_space(twr_series_space_t *space, twr_layout_t *layout,
                              const twr_chart_t *chart)
{
    space->chart = *chart;
    space->worker = NULL;
    for (size_t i = 0; i < 4; i++)
        space->spare[i] =
            twr_reserve_vector(layout, chart->field, twr_chart_length(chart) + chart->places);
    if (chart->places == 1 && chart->terms > 1)
        space->scratch = twr_reserve(layout, twr_series_scratch(chart->field, chart->terms), 1);
}

/* Uses spare[0]. */
void twr_series_multiply(const twr_series_space_t *space, twr_fq_vector_t *out,
                         const twr_fq_vector_t *x, const twr_fq_vector_t *y, size_t terms)
{
    const twr_field_t *const field = space->chart.field;
    const size_t places = space->chart.places;
    if (terms == 1) {
        field->vectors->multiply(field, out, x, y, places);
        return;
    }
    if (places == 1) {
        field->methods->series_product(field, out, x, y, terms, space->scratch);
        if (space->worker != NULL && terms >= TWR_LONG_SERIES)
            twr_advance(space->worker, 0);
        return;
    }
    twr_fq_vector_t *const sum = space->spare[0];
    twr_fq_vector_t *const term = twr_fq_at(field, sum, terms * places);
    twr_fq_zero(field, sum, terms * places);
    for (size_t i = 0; i < terms; i++) {
        for (size_t k = 0; i + k < terms; k++) {
            field->vectors->multiply(field, term, twr_fq_at(field, x, i * places),
                                     twr_fq_at(field, y, k * places), places);
            twr_fq_add_multiple(field, twr_fq_at(field, sum, (i + k) * places), term, 1, places);
        }
    }
    twr_fq_copy(field, out, sum, terms * places);
}

static bool has_stopped(const twr_series_space_t *space)
{
    return space->worker != NULL && twr_stopped(space->worker);
}

/*
 * Leaves x^(-1 / root) in spare[1], given the inverse of its first terms, for a root of 1 or 2.
 * Newton's step is y = y (1 + (1 - x y^root) / root). Uses spare[2].
 */
static void invert_root(const twr_series_space_t *space, const twr_fq_vector_t *x,
                        const twr_fq_vector_t *leads, twr_fq_t root)
{
    const twr_chart_t *const chart = &space->chart;
    const twr_field_t *const field = chart->field;
    twr_fq_vector_t *const y = space->spare[1];
    twr_fq_vector_t *const step = space->spare[2];
    twr_fq_zero(field, y, twr_chart_length(chart));
    field->methods->invert_each(field, y, leads, chart->places);
    for (size_t known = 1; known < chart->terms && !has_stopped(space);) {
        known = twr_min(2 * known, chart->terms);
        twr_series_multiply(space, step, x, y, known);
        if (root == 2)
            twr_series_multiply(space, step, step, y, known);
        twr_fq_scale(field, step, step, twr_fq_negate(field, twr_fq_invert(field, root)),
                     known * chart->places);
        twr_fq_fill(field, step, 1, chart->places);
        twr_series_multiply(space, y, y, step, known);
    }
}

void twr_series_invert(const twr_series_space_t *space, twr_fq_vector_t *out,
                       const twr_fq_vector_t *x)
{
    invert_root(space, x, x, 1);
    twr_fq_copy(space->chart.field, out, space->spare[1], twr_chart_length(&space->chart));
}

void twr_series_square_root(const twr_series_space_t *space, twr_fq_vector_t *out,
                            const twr_fq_vector_t *x, const twr_fq_vector_t *leads)
{
    if (space->chart.terms == 1) {
        twr_fq_copy(space->chart.field, out, leads, space->chart.places);
        return;
    }
    invert_root(space, x, leads, 2);
    twr_series_multiply(space, out, x, space->spare[1], space->chart.terms);
}

/* Uses spare[3]. */
void twr_series_multiply_by_power(const twr_series_space_t *space, twr_fq_vector_t *product,
                                  const twr_fq_vector_t *base, uint64_t exponent)
{
    for (; exponent != 0 && !has_stopped(space); exponent >>= 1) {
        if (exponent & 1)
            twr_series_multiply(space, product, product, base, space->chart.terms);
        if (exponent > 1)
            twr_series_multiply(space, space->spare[3], base, base, space->chart.terms);
        base = space->spare[3];
    }
}

void twr_series_multiply_by_linear(const twr_series_space_t *space, twr_fq_vector_t *x, twr_fq_t c,
                                   twr_fq_t alpha, int64_t exponent)
{
    const twr_field_t *const field = space->chart.field;
    const size_t length = twr_chart_length(&space->chart);
    twr_linear_t linear = {.chart = space->chart, .factors = space->spare[0]};
    twr_aim(&linear, c, alpha, exponent < 0);
    if (twr_magnitude(exponent) <= MOST_REPEATS) {
        for (uint64_t i = 0; i < twr_magnitude(exponent); i++) {
            twr_fq_copy(field, space->spare[1], x, length);
            twr_apply_linear(&linear, x, space->spare[1]);
        }
        return;
    }
    twr_fq_zero(field, space->spare[1], length);
    twr_fq_fill(field, space->spare[1], 1, space->chart.places);
    twr_apply_linear(&linear, space->spare[2], space->spare[1]);
    twr_series_multiply_by_power(space, x, space->spare[2], twr_magnitude(exponent));
}

void twr_multiply_by_sparse(twr_worker_t *worker, const twr_field_t *field, twr_fq_vector_t *x,
                            twr_fq_vector_t *copy, size_t length, const twr_fq_vector_t *sparse,
                            size_t terms, size_t n)
{
    twr_fq_copy(field, copy, x, length);
    twr_fq_zero(field, x, length);
    for (size_t i = 0; i < terms && i * n < length && !twr_stopped(worker); i++) {
        if (twr_fq_get(field, sparse, i) != 0)
            twr_fq_add_multiple(field, twr_fq_at(field, x, i * n), copy,
                                twr_fq_get(field, sparse, i), length - i * n);
        if (i % 64 == 63)
            twr_advance(worker, 0);
    }
}
