/* The series of the rows of the wild tower, at split places and at P_inf. curve.h has the
 * contracts. */
#ifndef TWR_WILD_SERIES_H
#define TWR_WILD_SERIES_H

#include "curve/curve.h"

towerrr_status_t twr_expand_wild_rows(const twr_row_series_t *series, twr_worker_t *worker,
                                      const twr_module_t *module);
double twr_wild_row_series_bytes(const tower_t *tower, const twr_divisor_t *divisor, int group,
                                 const twr_chart_t *chart);
towerrr_status_t twr_new_wild_infinity(void **tables, twr_worker_t *worker,
                                       const twr_module_t *module, const twr_powers_t powers[2],
                                       size_t precision, bool inverted);
double twr_wild_infinity_bytes(const tower_t *tower, int level, size_t precision, size_t threads);

#endif
