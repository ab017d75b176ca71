/*
 * The values of all rows of a basis at rational places other than P_inf. Where the divisor has the
 * coefficient m, the value of f is that of u^m f.
 */
#ifndef TWR_BASIS_VALUES_H
#define TWR_BASIS_VALUES_H

#include "space/basis/module.h"

/*
 * Writes a column for each place, without the plan's product. The atlas must reach them, the
 * caller has checked the memory, and the workers need TWR_FQ_PRODUCT_SCRATCH.
 */
towerrr_status_t twr_row_values(twr_fq_matrix_t values, twr_worker_t *worker,
                                const rrbasis_t *basis, const twr_atlas_t *atlas,
                                const uint64_t *places, size_t count);

/* What that allocates on so many threads. */
double twr_row_values_bytes(const twr_plan_t *plan, const twr_atlas_t *atlas,
                            const uint64_t *places, size_t count, size_t threads);

/* Its time, in the units of twr_tower_threads(). */
double twr_row_values_work(const rrbasis_t *basis, size_t count);

/* The first coefficient of the plan's product, where x_0 is x0 + scale u^e. */
twr_fq_t twr_product_lead(const rrbasis_t *basis, twr_fq_t x0, twr_fq_t scale);

#endif
