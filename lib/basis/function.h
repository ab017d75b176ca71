/*
 * One function of a basis, written out: x_0^x0_power times the sum over the leaves of a polynomial
 * in t times the product of the factors on the leaf's path.
 */
#ifndef TWR_FUNCTION_H
#define TWR_FUNCTION_H

#include "basis/handle.h"

typedef struct {
    const rrbasis_t *basis;
    int64_t x0_power;
    size_t terms;              /* bounds the length of each polynomial */
    twr_matrix_t coefficients; /* row d has the coefficient of t^d for every leaf */
    bool *occurs;              /* for each node, whether a leaf under it has a term */
} twr_function_t;

/* Checks the number of the function. On failure there is nothing to clear. */
towerrr_status_t twr_function_init(twr_function_t *function, const rrbasis_t *basis,
                                   uint64_t number);

void twr_function_clear(twr_function_t *function);

static inline uint64_t twr_function_coefficient(const twr_function_t *function, size_t node,
                                                size_t d)
{
    const rrbasis_t *const basis = function->basis;
    return twr_get(&basis->field, twr_row(function->coefficients, d), node - basis->descent.rows);
}

#endif
