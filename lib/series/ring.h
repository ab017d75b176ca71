/*
 * Truncated series over F_q in a parameter u, at several places side by side, and how x_0 acts on
 * them. Term i at place k is element i * places + k. With one term they are values; at x_0 = 0
 * they are polynomials in x_0.
 */
#ifndef TWR_RING_H
#define TWR_RING_H

#include "series/planar.h"

/* x_0 is x0[k] + scale u^shift at place k. */
typedef struct {
    const twr_field_t *field;
    size_t places, terms;
    const twr_fq_vector_t *x0;
    twr_fq_t scale;
    ptrdiff_t shift; /* -1 gives the transpose of the product by a polynomial */
} twr_ring_t;

static inline size_t twr_ring_length(const twr_ring_t *ring)
{
    return ring->places * ring->terms;
}

/* The product by c (x_0 - alpha), or the quotient. */
typedef struct {
    twr_ring_t ring;          /* its terms may be lowered between uses */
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

/* What products in a ring need. Several places are multiplied term by term, so should have few. */
typedef struct {
    twr_ring_t ring;
    twr_worker_t
        *worker; /* if set after the lay-out, long work reports, and ends early if it stops */
    twr_fq_vector_t *spare[4];
    twr_planar_t factors[2];
    twr_planar_space_t planar;
} twr_ring_space_t;

void twr_lay_out_ring_space(twr_ring_space_t *space, twr_layout_t *layout, const twr_ring_t *ring);

/* The first `terms` terms of x y. In these four, an output may be an input. */
void twr_ring_multiply(const twr_ring_space_t *space, twr_fq_vector_t *out,
                       const twr_fq_vector_t *x, const twr_fq_vector_t *y, size_t terms);

void twr_ring_invert(const twr_ring_space_t *space, twr_fq_vector_t *out, const twr_fq_vector_t *x);

/* The root whose first terms, one for each place, are `leads`. */
void twr_ring_square_root(const twr_ring_space_t *space, twr_fq_vector_t *out,
                          const twr_fq_vector_t *x, const twr_fq_vector_t *leads);

/* product *= base^exponent. */
void twr_ring_multiply_by_power(const twr_ring_space_t *space, twr_fq_vector_t *product,
                                const twr_fq_vector_t *base, uint64_t exponent);

/* x *= (c (x_0 - alpha))^exponent, which must be a unit unless the exponent is positive. */
void twr_ring_multiply_by_linear(const twr_ring_space_t *space, twr_fq_vector_t *x, twr_fq_t c,
                                 twr_fq_t alpha, int64_t exponent);

#endif
