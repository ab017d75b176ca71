/* The series of one function other than 0. */
#ifndef TWR_FUNCTION_SERIES_H
#define TWR_FUNCTION_SERIES_H

#include "space/function/infinity.h"

/* Refuses `work` if it does not fit the tower's limit beside a team with TWR_FQ_PRODUCT_SCRATCH. */
towerrr_status_t twr_check_beside_team(double bytes, const twr_worker_t *worker,
                                       const rrbasis_t *basis, const char *work);

/*
 * At a place other than P_inf, from u^-D(place) on, for the divisor D of the basis. There x0_power
 * must be 0 unless x_0 is a unit. The series is allocated. The memory check counts `held` further
 * bytes.
 */
towerrr_status_t twr_series_at_place(twr_fq_vector_t **series, twr_worker_t *worker,
                                     const twr_combination_t *combination, const twr_place_t *place,
                                     size_t precision, double held);

/* The rows of a product. The benchmark's `products` shows from where more gain little. */
enum { TWR_SUMMED_TERMS = 32 };

/* The sum of a combination, given the rows as series. `partial` has TWR_SUMMED_TERMS rows. */
void twr_sum_rows(twr_fq_vector_t *sum, twr_worker_t *worker, const twr_combination_t *combination,
                  twr_movable_t *rows, twr_fq_matrix_t partial);

#endif
