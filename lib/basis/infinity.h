/* The series of all module generators at P_inf. */
#ifndef TWR_BASIS_INFINITY_H
#define TWR_BASIS_INFINITY_H

#include "basis/handle.h"

/*
 * Writes in row r the first terms of the function that row r of the ascent became, in the form of
 * TWR_AT_INFINITY. The workers need twr_factor_scratch().
 */
towerrr_status_t twr_expand_at_infinity(twr_matrix_t series, twr_worker_t *worker,
                                        const rrbasis_t *basis, size_t precision);

/* What that allocates. */
double twr_infinity_bytes(const twr_field_t *field, int level, size_t precision, size_t threads);

#endif
