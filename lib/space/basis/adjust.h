/* The rounds that lead from a plan's base to its reduced divisor. */
#ifndef TWR_BASIS_ADJUST_H
#define TWR_BASIS_ADJUST_H

#include "space/basis/module.h"

/* Fills in the rounds, and updates the rows' orders. The workers need TWR_FQ_PRODUCT_SCRATCH. */
towerrr_status_t twr_adjust(rrbasis_t *basis, twr_worker_t *worker);

/* What that adds to a basis, and the threads that are worth having. */
twr_memory_t twr_adjust_bytes(const twr_plan_t *plan);
size_t twr_adjust_threads(const twr_plan_t *plan);

#endif
