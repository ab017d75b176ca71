/*
 * The product of long series over F_p, as one of integers between -p/2 and p/2 in doubles.
 *
 * For small p a double holds two terms: x_k + x_(N+k) / FRACTION. The whole part of the product
 * then comes from the two low halves, and its fraction from a low and a high half. What the two
 * high halves add is too small to matter.
 */
#ifndef TWR_VECTOR_LONG_SERIES_H
#define TWR_VECTOR_LONG_SERIES_H

#include "field/odd/kernel/vector/fourier.h"
#include "field/odd/kernel/vector/series.h"

/*
 * Bounds on the length times (p/2)^2, which keep the errors of fourier.h below 1/8. With two terms
 * to a double they stay below 0.3 / FRACTION, and the high halves below 0.15 / FRACTION.
 */
static const uint64_t LARGEST_SUM = UINT64_C(1) << 38;
enum { LARGEST_PAIRED_SUM = 9 << 16, FRACTION = 1 << 21, MOST_FOURIER_VECTORS = 1 << 15 };

/*
 * Twice the byte products that take as long as one term of a transform. To measure it again, run
 * the benchmark's `products`: the time of a series should not jump where the method changes.
 */
enum { TERM_COST = 4096 };

typedef int32_t integers_t __attribute__((vector_size(VECTOR_BYTES / 2)));
typedef uint16_t lane_halves_t __attribute__((vector_size(VECTOR_BYTES / 2)));

/* The terms that one vector of halves holds, on their way to or from four vectors of doubles. */
enum { RUN_TERMS = VECTOR_BYTES / 2 };

typedef union {
    halves_t whole;
    lane_halves_t parts[2];
} run_halves_t;

typedef union {
    signed_t whole;
    integers_t parts[2];
} run_lanes_t;

/* The run from term `at` on, with zeros past the length. */
INLINE void load_run(const modulus_t *mod, size_t width, reals_t out[4], const char *x, size_t at,
                     size_t length)
{
    const size_t bytes = twr_min(RUN_TERMS, length - twr_min(length, at)) * width;
    x += twr_min(length, at) * width;
    const run_halves_t run = {
        (halves_t)(width == 1 ? load_widened(x, bytes) : load_part(x, bytes))};
    UNROLL for (size_t i = 0; i < 2; i++)
    {
        run_lanes_t lanes = {__builtin_convertvector(run.parts[i], signed_t)};
        lanes.whole -= (lanes.whole > (signed_t)(mod->p >> 1)) & (signed_t)mod->p;
        UNROLL for (size_t k = 0; k < 2; k++) out[2 * i + k] =
            __builtin_convertvector(lanes.parts[k], reals_t);
    }
}

/* Takes integers that reduce() can, and writes those before the length. */
INLINE void store_run(const modulus_t *mod, size_t width, char *out, const run_lanes_t lanes[2],
                      size_t at, size_t length)
{
    if (at >= length)
        return;
    run_halves_t run;
    UNROLL for (size_t i = 0; i < 2; i++) run.parts[i] =
        __builtin_convertvector(reduce(mod, (vector_t)lanes[i].whole), lane_halves_t);
    const size_t bytes = twr_min(RUN_TERMS, length - at) * width;
    if (width == 1)
        store_narrowed(out + at, (vector_t)run.whole, bytes);
    else
        store_part(out + at * width, (vector_t)run.whole, bytes);
}

/* For magnitudes below 2^24. */
INLINE integers_t nearest(reals_t x)
{
    return __builtin_convertvector(x + (0x1p24 + 0.5), integers_t) - (1 << 24);
}

/* Terms from `size` on go into the fractions. */
static TARGET void load_terms(const twr_field_t *field, terms_t *out, const char *x, size_t size,
                              size_t length)
{
    const modulus_t mod = modulus_of(field);
    const size_t width = field->width;
    for (size_t at = 0; at < size; at += RUN_TERMS, out += 4) {
        reals_t low[4];
        reals_t high[4] = {{0}};
        load_run(&mod, width, low, x, at, length);
        if (size < length)
            load_run(&mod, width, high, x, size + at, length);
        UNROLL for (size_t i = 0; i < 4; i++) out[i] =
            (terms_t){low[i] + high[i] * (1.0 / FRACTION), {0}};
    }
}

static TARGET void store_terms(const twr_field_t *field, char *out, const terms_t *x, size_t size,
                               size_t length)
{
    const modulus_t mod = modulus_of(field);
    const size_t width = field->width;
    const double p = (double)field->p;
    const double scale = (double)REAL_LANES / (double)size;
    for (size_t at = 0; at < twr_min(size, length); at += RUN_TERMS, x += 4) {
        run_lanes_t low[2];
        run_lanes_t high[2] = {{{0}}, {{0}}};
        UNROLL for (size_t i = 0; i < 4; i++)
        {
            const reals_t sum = x[i].re * scale;
            if (size < length) {
                const integers_t whole = low[i / 2].parts[i % 2] = nearest(sum);
                high[i / 2].parts[i % 2] =
                    nearest(x[i].im * scale) +
                    nearest((sum - __builtin_convertvector(whole, reals_t)) * (double)FRACTION);
            } else {
                const integers_t quotient = __builtin_convertvector(sum * (1 / p), integers_t);
                low[i / 2].parts[i % 2] =
                    nearest(sum - __builtin_convertvector(quotient, reals_t) * p);
            }
        }
        store_run(&mod, width, out, low, at, length);
        store_run(&mod, width, out, high, size + at, length);
    }
}

/* The N of fourier.h, or 0 if that would be slower than tiles or not certain to be exact. */
INLINE size_t fourier_size(const twr_field_t *field, size_t length)
{
    if (length < TWR_LONG_SERIES)
        return 0;
    const size_t covering = twr_power_of_two_from(length);
    const uint64_t square = (field->p / 2) * (field->p / 2);
    const size_t size = covering * square <= LARGEST_PAIRED_SUM ? covering / 2 : covering;
    const bool exact =
        size <= (size_t)MOST_FOURIER_VECTORS * REAL_LANES && length * square <= LARGEST_SUM;
    return exact && length * length * field->width >= TERM_COST * size ? size : 0;
}

static TARGET void series_product(const twr_field_t *field, void *out, const void *x, const void *y,
                                  size_t length, void *scratch)
{
    if (is_short_series(field, length)) {
        short_series_product(field, out, x, y, length);
        return;
    }
    const size_t size = fourier_size(field, length);
    if (size == 0) {
        series_product_by_tiles(field, out, x, y, length, scratch);
        return;
    }
    const size_t vectors = size / REAL_LANES;
    terms_t *const first = scratch;
    terms_t *const second = first + vectors;
    root_t *const roots = (root_t *)(second + vectors);
    find_roots(roots, root_count(vectors));
    load_terms(field, first, x, size, length);
    load_terms(field, second, y, size, length);
    multiply_in_node(first, second, vectors, roots, 2);
    store_terms(field, out, first, size, length);
}

#endif
