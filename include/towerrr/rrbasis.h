/**
 * @file rrbasis.h
 * Bases of the Riemann-Roch space L(D), for all coefficients of D at P_inf at once.
 *
 * The union of these spaces is a free module over F_q[x_0] with 2^j generators w_m, where w_m has a
 * pole order congruent to m modulo 2^j at P_inf. The *functions* of a basis are all x_0^l w_m with
 * l >= 0, numbered from 0 by rising pole order. Each of the spaces has the first so many as a
 * basis. On the tame tower, for D = 0, the w_m are exactly those of Noseda, Oliveira and Quoos
 * (arXiv:1106.6335); their constants lie in F_p if D has the paper's form. On the Hermitian tower
 * they are then the powers of x_j. rrfunction.h has their values and series at every place that has
 * a number.
 *
 * A pole order is minus the valuation at P_inf, so it may be negative and does not depend on D's
 * coefficient there.
 */
#ifndef TOWERRR_RRBASIS_H
#define TOWERRR_RRBASIS_H

#include "divisor.h"

#ifdef __cplusplus
extern "C" {
#endif

/** The functions for one divisor D. It does not change once made. */
typedef struct towerrr_rrbasis rrbasis_t;

/**
 * Computes the basis for @p divisor. Time grows at most as 8^j and memory as 4^j. Both also grow
 * with the coefficients at single places.
 */
towerrr_status_t rrbasis_new(rrbasis_t **basis, const divisor_t *divisor);

/** Gives, at once, a bound on the memory that rrbasis_new() needs with the present settings. */
towerrr_status_t rrbasis_estimate_memory(uint64_t *bytes, const divisor_t *divisor);

/** Releases a basis. */
void rrbasis_free(rrbasis_t *basis);

/** The level j. */
int rrbasis_level(const rrbasis_t *basis);

/** Makes a copy of the divisor D. */
towerrr_status_t rrbasis_divisor(divisor_t **divisor, const rrbasis_t *basis);

/** The dimension of L(D). */
uint64_t rrbasis_dimension(const rrbasis_t *basis);

/**
 * The dimension when D's coefficient at P_inf is replaced by @p s. This is the number of functions
 * with a pole order of at most s.
 */
uint64_t rrbasis_dimension_at(const rrbasis_t *basis, int64_t s);

/** The index of speciality of D: the dimension of L(K - D), for a canonical divisor K. */
uint64_t rrbasis_speciality(const rrbasis_t *basis);

/** Gives the pole order at P_inf of a function. */
towerrr_status_t rrbasis_pole_order(int64_t *pole_order, const rrbasis_t *basis, uint64_t function);

/** Gives the number of the function that is the module generator w_m, for m < 2^j. */
towerrr_status_t rrbasis_module_generator(uint64_t *function, const rrbasis_t *basis, uint64_t m);

/**
 * Makes the formula of a function, for towerrr_string_free(). It is an expression in `x0` ... `xj`
 * with integers and `+ - * / ^ ( )`, to be read modulo p. Constants outside F_p are written with
 * `z`. Its length grows about as 2^j. With single places in the divisor, it can be 0/0 at other
 * places that have the same x_0 as one of those; rrfunction_values() has the values there.
 */
towerrr_status_t rrbasis_formula(char **formula, const rrbasis_t *basis, uint64_t function);

/**
 * Writes the @p count symbols that a function takes at the split places from number @p first on.
 * For all functions at all places, agcode_generator_rows() is much faster.
 * @return ::TOWERRR_ERROR_POLE if the function has a pole at one of them.
 */
towerrr_status_t rrbasis_values(uint32_t *values, const rrbasis_t *basis, uint64_t function,
                                uint64_t first, size_t count);

/**
 * Expands a function as t^shift (c_0 + c_1 t + ...), with t = 1 - x_0. Tame only: D must have the
 * paper's form, and p may be any odd prime.
 * @param coefficients Takes c_0 ... c_{precision-1}, in F_p. The first of them may be 0.
 * @param shift        Optional: 0 at P_1, and minus D's coefficient at P_{-1} there.
 * @param basis        The basis.
 * @param function     The function's number.
 * @param index        The place: P_1 or, from level 1 on, P_{-1}.
 * @param precision    The number of coefficients.
 */
towerrr_status_t rrbasis_series(uint64_t *coefficients, int64_t *shift, const rrbasis_t *basis,
                                uint64_t function, int index, size_t precision);

#ifdef __cplusplus
}
#endif

#endif
