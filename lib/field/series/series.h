/*
 * Truncated series over F_q in a parameter u, at several places side by side, and how x_0 acts on
 * them. Term i at place k is element i * places + k. With one term they are values; at x_0 = 0
 * they are polynomials in x_0.
 */
#ifndef TWR_SERIES_SERIES_H
#define TWR_SERIES_SERIES_H

#include "field/vectors.h"

/* x_0 is x0[k] + scale u^shift at place k. */
typedef struct {
    const twr_field_t *field;
    size_t places, terms;
    const twr_fq_vector_t *x0;
    twr_fq_t scale;
    ptrdiff_t shift; /* -1 gives the transpose of the product by a polynomial */
} twr_chart_t;

/* The x0 of a chart with one place, where that is 0. */
#define TWR_AT_ZERO ((const twr_fq_vector_t *)twr_zeros)
extern const twr_fq_t twr_zeros[4];

static inline size_t twr_chart_length(const twr_chart_t *chart)
{
    return chart->places * chart->terms;
}

/* The product by c (x_0 - alpha), or the quotient. */
typedef struct {
    twr_chart_t chart;        /* its terms may be lowered between uses */
    twr_fq_vector_t *factors; /* the caller's room for one element for each place */
    twr_fq_t carry;           /* c scale */
    bool divides;
    size_t first_zero, end_of_zeros; /* for a quotient, bound the places where x0 is alpha */
} twr_linear_t;

void twr_aim(twr_linear_t *linear, twr_fq_t c, twr_fq_t alpha, bool divides);

/*
 * `out` must not be `in`. Where x0 is alpha, a quotient drops the lowest terms of `in`, and its own
 * highest are unknown and written as 0.
 */
void twr_apply_linear(const twr_linear_t *linear, twr_fq_vector_t *out, const twr_fq_vector_t *in);

/* What products in a chart need. Several places are multiplied term by term, so should have few. */
typedef struct {
    twr_chart_t chart;
    twr_worker_t *worker; /* if set after the lay-out, long work reports and may stop */
    twr_fq_vector_t *spare[4];
    void *scratch;
} twr_series_space_t;

void twr_lay_out_series_space(twr_series_space_t *space, twr_layout_t *layout,
                              const twr_chart_t *chart);

/* The first `terms` terms of x y. In these four, an output may be an input. */
void twr_series_multiply(const twr_series_space_t *space, twr_fq_vector_t *out,
                         const twr_fq_vector_t *x, const twr_fq_vector_t *y, size_t terms);

void twr_series_invert(const twr_series_space_t *space, twr_fq_vector_t *out,
                       const twr_fq_vector_t *x);

/* The root whose first terms, one for each place, are `leads`. */
void twr_series_square_root(const twr_series_space_t *space, twr_fq_vector_t *out,
                            const twr_fq_vector_t *x, const twr_fq_vector_t *leads);

/* product *= base^exponent. */
void twr_series_multiply_by_power(const twr_series_space_t *space, twr_fq_vector_t *product,
                                  const twr_fq_vector_t *base, uint64_t exponent);

/* x *= (c (x_0 - alpha))^exponent, which must be a unit unless the exponent is positive. */
void twr_series_multiply_by_linear(const twr_series_space_t *space, twr_fq_vector_t *x, twr_fq_t c,
                                   twr_fq_t alpha, int64_t exponent);

/* x *= a series in u^n that has so many terms. `copy` is as long as x. It reports, and may stop. */
void twr_multiply_by_sparse(twr_worker_t *worker, const twr_field_t *field, twr_fq_vector_t *x,
                            twr_fq_vector_t *copy, size_t length, const twr_fq_vector_t *sparse,
                            size_t terms, size_t n);

#endif
