/*
 * Series at P_inf from those of x_0 and of the rows, in a time that grows as the precision squared.
 *
 * Each row is divided by the power of x_0 that brings its pole order into 0 ... n - 1. A function
 * is then a polynomial in x_0 whose coefficients are combinations of those, and each power accounts
 * for n terms of its series. curve.h has the contracts.
 */
#ifndef TWR_BINARY_INFINITY_H
#define TWR_BINARY_INFINITY_H

#include "curve/curve.h"

/*
 * Writes the series of x_0 and of each row, without their poles, to the terms of the space. It may
 * lower those meanwhile, and has the space's worker.
 */
typedef towerrr_status_t (*twr_row_expander_t)(twr_fq_vector_t *x0, twr_fq_matrix_t rows,
                                               twr_series_space_t *space,
                                               const twr_module_t *module);

towerrr_status_t twr_new_binary_infinity(void **tables, twr_worker_t *worker,
                                         const twr_module_t *module, const twr_powers_t powers[2],
                                         size_t precision, bool inverted,
                                         twr_row_expander_t expand_rows);
towerrr_status_t twr_expand_binary_sum(twr_fq_vector_t *series, twr_worker_t *worker,
                                       const void *tables, const twr_sum_t *sum, size_t precision);
towerrr_status_t twr_read_binary_sum(const twr_sum_t *sum, twr_worker_t *worker, const void *tables,
                                     twr_fq_vector_t *series, size_t precision);

/* It counts four series for what the expander allocates. */
double twr_binary_infinity_bytes(const tower_t *tower, int level, size_t precision, size_t threads);

double twr_binary_quotient_work(const tower_t *tower, int level, size_t precision, size_t count);

#endif
