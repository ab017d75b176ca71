/* Polynomials in the coordinates, as text. */
#ifndef TWR_BINARY_MONOMIALS_H
#define TWR_BINARY_MONOMIALS_H

#include "curve/curve.h"

/*
 * write_formula() for rows that are monomials. With b rows at the floor below, row a b + i is
 * x_level^a times row i of that floor.
 */
towerrr_status_t twr_write_monomials(twr_text_t *text, twr_worker_t *worker, const twr_sum_t *sum);

#endif
