/**
 * @file divisor.h
 * Divisors of the function field T_j: a multiple of each group of places that has an index, plus
 * multiples of single rational places. On the tame tower, one without single places has the
 * *paper's form*: s P_inf + sum of c_r D_r, for r = -2 ... j. On the wild tower, a basis or a code
 * needs the coefficient 0, 1 or 2 at Theta.
 *
 * tower.h defines the indices, and the numbers of places. Coefficients are any `int64_t`; a result
 * that does not fit gives ::TOWERRR_ERROR_OVERFLOW. Two divisors can be combined when they agree in
 * field, curve and level, and the result takes its settings from the first.
 */
#ifndef TOWERRR_DIVISOR_H
#define TOWERRR_DIVISOR_H

#include "tower.h"

#ifdef __cplusplus
extern "C" {
#endif

/** A divisor, with its tower and level. */
typedef struct towerrr_divisor divisor_t;

/** How two divisors compare, coefficient by coefficient. */
typedef enum divisor_order {
    TOWERRR_LESS = -1,       /**< They differ, and no coefficient of the first is larger. */
    TOWERRR_EQUAL = 0,       /**< All coefficients agree. */
    TOWERRR_GREATER = 1,     /**< They differ, and no coefficient of the first is smaller. */
    TOWERRR_INCOMPARABLE = 2 /**< Each has a coefficient larger than the other's. */
} divisor_order_t;

/** Makes the divisor s P_inf of T_level. With @p s = 0 this is the zero divisor. */
towerrr_status_t divisor_new(divisor_t **divisor, const tower_t *tower, int level, int64_t s);

/** Makes the divisor of the function x_k in T_level, for 0 <= k <= level. Tame only. */
towerrr_status_t divisor_new_x(divisor_t **divisor, const tower_t *tower, int level, int k);

/** Makes the divisor of the function 1 + x_k in T_level, for 0 <= k <= level. Tame only. */
towerrr_status_t divisor_new_one_plus_x(divisor_t **divisor, const tower_t *tower, int level,
                                        int k);

/** Makes the different of T_level over T_0. */
towerrr_status_t divisor_new_different(divisor_t **divisor, const tower_t *tower, int level);

/** Makes the canonical divisor of the differential dx_0 in T_level. */
towerrr_status_t divisor_new_canonical(divisor_t **divisor, const tower_t *tower, int level);

/** Makes an independent copy. */
towerrr_status_t divisor_copy(divisor_t **copy, const divisor_t *divisor);

/** Releases a divisor. */
void divisor_free(divisor_t *divisor);

/** The characteristic p. */
uint64_t divisor_characteristic(const divisor_t *divisor);

/** The size q of the field, as tower_field_size() gives it. */
uint64_t divisor_field_size(const divisor_t *divisor);

/** The name of the curve. */
const char *divisor_curve(const divisor_t *divisor);

/** The level j. */
int divisor_level(const divisor_t *divisor);

/** Gives the coefficient at @p index, which may be any but P_1's. Its places must agree in it. */
towerrr_status_t divisor_coefficient(int64_t *coefficient, const divisor_t *divisor, int index);

/** Sets the coefficient of every place with this @p index, which may be any but P_1's. */
towerrr_status_t divisor_set_coefficient(divisor_t *divisor, int index, int64_t coefficient);

/** Gives the coefficient of the rational place with this number. */
towerrr_status_t divisor_place_coefficient(int64_t *coefficient, const divisor_t *divisor,
                                           uint64_t place);

/** Sets the coefficient of one rational place. Many are set fastest in rising order. */
towerrr_status_t divisor_set_place_coefficient(divisor_t *divisor, uint64_t place,
                                               int64_t coefficient);

/**
 * The number of rational places whose coefficient is not 0. Places of higher degree are in the
 * support too where a D_r holds them; divisor_coefficient() gives those. The
 * places of Theta have no numbers, and are left out likewise.
 */
size_t divisor_support_size(const divisor_t *divisor);

/**
 * Writes those divisor_support_size() places in rising order, and their coefficients. Each output
 * is optional. Where P_inf has no number it is written as ::TOWERRR_LAST_PLACE, and a rational
 * place of a D_r is an error.
 */
towerrr_status_t divisor_support(uint64_t *places, int64_t *coefficients, const divisor_t *divisor);

/** Makes a + b. */
towerrr_status_t divisor_add(divisor_t **sum, const divisor_t *a, const divisor_t *b);

/** Makes a - b. */
towerrr_status_t divisor_subtract(divisor_t **difference, const divisor_t *a, const divisor_t *b);

/** Makes @p factor times the divisor. */
towerrr_status_t divisor_multiply(divisor_t **multiple, const divisor_t *divisor, int64_t factor);

/** Gives the degree. */
towerrr_status_t divisor_degree(int64_t *degree, const divisor_t *divisor);

/** Compares @p a with @p b in the partial order of divisors. */
towerrr_status_t divisor_compare(divisor_order_t *order, const divisor_t *a, const divisor_t *b);

/**
 * Makes a text such as `5*Pinf - D[-2] + 3*D[1] + 2*P17`, `Pinf + Theta` or `0`, for
 * towerrr_string_free().
 */
towerrr_status_t divisor_to_string(char **string, const divisor_t *divisor);

/**
 * 1 if x_j -> -x_j fixes the divisor; else 0. In the paper's form that is when its coefficient at
 * P_{-1} is 0. At level 0 and on the other curves, the answer is always 0.
 */
int divisor_is_invariant(const divisor_t *divisor);

/**
 * Makes the restriction of an invariant divisor B to the level below. Its space is the
 * intersection of L(B) with T_{j-1}. This and the two functions below are tame only, and need the
 * paper's form.
 */
towerrr_status_t divisor_restrict(divisor_t **restriction, const divisor_t *divisor);

/**
 * Makes the two summands of Maharaj's theorem for an invariant divisor B. They are the
 * restrictions of B and of B + (x_j), and L(B) is the direct sum of L(even) and x_j L(odd).
 */
towerrr_status_t divisor_decompose(divisor_t **even, divisor_t **odd, const divisor_t *divisor);

/**
 * Gives one node of the descent that rrbasis_new() makes from a divisor of level j.
 *
 * Node 0 of level j has the divisor itself as its A. A node of level k moves from A to
 * B = A + gamma (1 + x_k) + delta P_{-1}, where 0 <= delta < 2^k and B is 0 at P_{-1}. The even and
 * odd summands of the B of node i are the A of nodes 2i and 2i + 1 of level k - 1.
 *
 * @param a,b         Optional: the new divisors A and B.
 * @param gamma,delta Optional: the two integers.
 * @param divisor     Where the descent starts.
 * @param level       The node's level k, from 0 to j.
 * @param node        The node's number, below 2^(j-k).
 */
towerrr_status_t divisor_descent(divisor_t **a, divisor_t **b, int64_t *gamma, int64_t *delta,
                                 const divisor_t *divisor, int level, uint64_t node);

#ifdef __cplusplus
}
#endif

#endif
