/*
 * The paper's algorithm taken literally, one step and one function at a time. It shares no code
 * with the library: it has its own divisors and series, keeps the paper's integers b and d, and
 * multiplies by each factor where the paper does.
 */
#ifndef REFERENCE_H
#define REFERENCE_H

#include <stdint.h>

#include <flint/flint.h>
#include <flint/nmod_poly.h>

enum { REFERENCE_MAX_LEVEL = 20 };

/* floor((s + infinity) / 2^(j - level)) P_inf plus the sum of c[r + 2] D_r. */
typedef struct {
    int level;
    int64_t infinity;
    int64_t c[REFERENCE_MAX_LEVEL + 3];
} reference_divisor_t;

/* The two moves of the descent, for a tower of which level `top` is the paper's j. */
reference_divisor_t reference_b(reference_divisor_t a, int top, int64_t *gamma, int64_t *delta);
reference_divisor_t reference_a(reference_divisor_t b, int top, int odd);

/* Sets x[0 ... level], which are initialised, to their series at P_1, term by term. */
void reference_series(nmod_poly_struct *x, int level, slong precision);

/* series *= base^exponent. */
void reference_multiply(nmod_poly_t series, const nmod_poly_t base, int64_t exponent,
                        slong precision);

typedef struct {
    int64_t b, d; /* the pole order is 2^j d + b */
    nmod_poly_t at_one;
    nmod_poly_t at_minus_one; /* over t^shift, where shift is minus the coefficient of P_{-1} */
} reference_function_t;

/*
 * The 2^j functions w_m, by m, for a divisor with `infinity` = 0. The series at P_1 have
 * `precision` terms, which must exceed 2^j; those at P_{-1} have 2^j fewer.
 */
reference_function_t *reference_basis(uint64_t p, reference_divisor_t divisor, slong precision);

void reference_basis_free(reference_function_t *functions, int level);

#endif
