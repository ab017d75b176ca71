/* Formulas and series of rows and their sums. curve.h has the contracts. */
#ifndef TWR_FUNCTION_FUNCTIONS_H
#define TWR_FUNCTION_FUNCTIONS_H

#include "curve/curve.h"

towerrr_status_t twr_write_tame_formula(twr_text_t *text, twr_worker_t *worker,
                                        const twr_sum_t *sum);
towerrr_status_t twr_series_at_one(uint64_t *coefficients, int64_t *shift, const twr_sum_t *sum,
                                   int index, size_t precision);
towerrr_status_t twr_expand_tame_rows(const twr_row_series_t *series, twr_worker_t *worker,
                                      const twr_module_t *module);
double twr_tame_row_series_bytes(const tower_t *tower, const twr_divisor_t *divisor, int group,
                                 const twr_chart_t *chart);
towerrr_status_t twr_new_tame_infinity(void **tables, twr_worker_t *worker,
                                       const twr_module_t *module, const twr_powers_t powers[2],
                                       size_t precision, bool inverted);
towerrr_status_t twr_expand_tame_sum(twr_fq_vector_t *series, twr_worker_t *worker,
                                     const void *tables, const twr_sum_t *sum, size_t precision);
towerrr_status_t twr_read_tame_sum(const twr_sum_t *sum, twr_worker_t *worker, const void *tables,
                                   twr_fq_vector_t *series, size_t precision);
double twr_tame_infinity_bytes(const tower_t *tower, int level, size_t precision, size_t threads);
double twr_tame_quotient_work(const tower_t *tower, int level, size_t precision, size_t count);

#endif
