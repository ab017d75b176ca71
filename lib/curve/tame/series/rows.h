/* The rows of the recursion as series at any rational places but P_inf. curve.h has the contracts.
 */
#ifndef TWR_SERIES_ROWS_H
#define TWR_SERIES_ROWS_H

#include "curve/curve.h"

towerrr_status_t twr_expand_tame_rows(const twr_row_series_t *series, twr_worker_t *worker,
                                      const twr_module_t *module);
double twr_tame_row_series_bytes(const tower_t *tower, const twr_divisor_t *divisor, int group,
                                 const twr_chart_t *chart);

#endif
