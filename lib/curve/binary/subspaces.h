/*
 * Polynomials on the cosets of a subspace of F_q over F_2, by the additive Fourier transform.
 *
 * W_t is the monic polynomial whose roots are the span of the first t elements of a basis. It is
 * linear over F_2, and so constant on each coset of that span. A polynomial f = f_0 + W_t f_1 is
 * therefore f_0 + c f_1 on each half of a coset of twice the size, for one constant c.
 */
#ifndef TWR_BINARY_SUBSPACES_H
#define TWR_BINARY_SUBSPACES_H

#include "curve/curve.h"
#include "field/binary/field.h"

enum { TWR_MOST_BITS = 16 };

typedef struct {
    int dimension;
    twr_fq_t coefficients[TWR_MOST_BITS + 1][TWR_MOST_BITS + 1]; /* [t][s]: of x^(2^s) in W_t */
    twr_fq_t steps[TWR_MOST_BITS];                               /* W_t at element t of the basis */
} twr_subspaces_t;

void twr_span(twr_subspaces_t *chain, const twr_field_t *field, const twr_fq_t *basis,
              int dimension);

/* W_t(x). */
twr_fq_t twr_subspace_value(const twr_subspaces_t *chain, const twr_field_t *field, int t,
                            twr_fq_t x);

/* Between the 2^dimension coefficients of some polynomials and their values. Each is a row. */
typedef struct twr_additive {
    const twr_field_t *field;
    const twr_subspaces_t *chain;
    twr_move_t move;
    twr_fq_vector_t *rows;
    size_t length; /* of a row */
    /* Adds 2^t rows to as many others, times W_t / steps[t] at the value in row `first`. */
    void (*twiddle)(const struct twr_additive *, twr_fq_vector_t *sum, const twr_fq_vector_t *x,
                    int t, size_t first);
    const void *context;
} twr_additive_t;

/* Moving coefficients down, the rows from `terms` on count as 0. Other moves take them all. */
void twr_additive_transform(twr_worker_t *worker, const twr_additive_t *job, size_t terms);

#endif
