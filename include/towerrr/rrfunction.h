/**
 * @file rrfunction.h
 * Functions to compute with: combinations over F_q of the functions of a basis.
 *
 * They need p < 2^16. Two can be combined when they agree in field, curve and level, whichever
 * bases they came from. There is no division, and nothing at places of a degree above 1.
 * The *divisor* of a function is here that of its basis, which bounds its poles away from P_inf.
 * Places are given by their numbers, and series are in the local parameter u of ::tower_place_t.
 */
#ifndef TOWERRR_RRFUNCTION_H
#define TOWERRR_RRFUNCTION_H

#include "rrbasis.h"

#ifdef __cplusplus
extern "C" {
#endif

/** An element of T_j. It does not change once made. */
typedef struct towerrr_rrfunction rrfunction_t;

/**
 * Makes the sum of coordinates[i] times function i of the basis, for i < @p length. That may pass
 * the dimension of L(D), and 0 gives the zero function.
 */
towerrr_status_t rrfunction_new(rrfunction_t **function, const rrbasis_t *basis,
                                const uint32_t *coordinates, size_t length);

/** Makes the function of the basis that has this @p number. */
towerrr_status_t rrbasis_function(rrfunction_t **function, const rrbasis_t *basis, uint64_t number);

/** Releases a function. */
void rrfunction_free(rrfunction_t *function);

/**
 * Makes a + b. If neither's divisor is at least the other's away from P_inf, this computes the
 * basis of the least divisor that is at least both.
 */
towerrr_status_t rrfunction_add(rrfunction_t **sum, const rrfunction_t *a, const rrfunction_t *b);

/** Makes a - b, at the same cost. */
towerrr_status_t rrfunction_subtract(rrfunction_t **difference, const rrfunction_t *a,
                                     const rrfunction_t *b);

/**
 * Makes a b. Unless one's divisor is a multiple of P_inf, this computes the basis of their sum.
 * @return ::TOWERRR_ERROR_CURVE if that sum holds Theta more than twice.
 */
towerrr_status_t rrfunction_multiply(rrfunction_t **product, const rrfunction_t *a,
                                     const rrfunction_t *b);

/** Makes the multiple by a symbol. */
towerrr_status_t rrfunction_scale(rrfunction_t **multiple, const rrfunction_t *function,
                                  uint32_t factor);

/** Gives the valuation at a rational place; `INT64_MAX` for the zero function. */
towerrr_status_t rrfunction_valuation(int64_t *valuation, const rrfunction_t *function,
                                      uint64_t place);

/**
 * Writes the values at @p count rational places: those of f itself, not of a code's u^m f.
 * @p places is optional: NULL stands for the numbers 0 to count - 1.
 * @return ::TOWERRR_ERROR_POLE if the function has a pole at one of them.
 */
towerrr_status_t rrfunction_values(uint32_t *values, const rrfunction_t *function,
                                   const uint64_t *places, size_t count);

/**
 * Expands a function as u^valuation (c_0 + c_1 u + ...), in a time that grows as precision^2.
 * At P_1 and P_{-1}, u is minus the t of rrbasis_series().
 * @param coefficients Takes the symbols c_0 ... c_{precision-1}.
 * @param valuation    Optional: takes that of rrfunction_valuation(). So c_0 is not 0, unless the
 *                     function is.
 * @param function     The function.
 * @param place        Any rational place.
 * @param precision    The number of coefficients.
 */
towerrr_status_t rrfunction_series(uint32_t *coefficients, int64_t *valuation,
                                   const rrfunction_t *function, uint64_t place, size_t precision);

/** Makes a formula like those of rrbasis_formula(), for towerrr_string_free(). */
towerrr_status_t rrfunction_formula(char **formula, const rrfunction_t *function);

/**
 * Writes the @p count coordinates of a function in the first so many functions of any basis of its
 * level. With rrbasis_dimension() for @p count, those span L(D).
 * @return ::TOWERRR_ERROR_NOT_IN_SPACE if it is no combination of them.
 */
towerrr_status_t rrfunction_coordinates(uint32_t *coordinates, const rrfunction_t *function,
                                        const rrbasis_t *basis, size_t count);

#ifdef __cplusplus
}
#endif

#endif
