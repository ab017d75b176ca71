/*
 * The rows of the Hermitian tower, as series. Level j has one equation,
 * W(x_j) = x_0^(l+1), for a W of degree n that is linear over F_2, and row a is x_j^a. curve.h has
 * the contracts.
 */
#ifndef TWR_HERMITIAN_ROWS_H
#define TWR_HERMITIAN_ROWS_H

#include "curve/curve.h"

towerrr_status_t twr_expand_hermitian_rows(const twr_row_series_t *series, twr_worker_t *worker,
                                           const twr_module_t *module);
double twr_hermitian_row_series_bytes(const tower_t *tower, const twr_divisor_t *divisor, int group,
                                      const twr_chart_t *chart);
towerrr_status_t twr_new_hermitian_infinity(void **tables, twr_worker_t *worker,
                                            const twr_module_t *module,
                                            const twr_powers_t powers[2], size_t precision,
                                            bool inverted);

#endif
