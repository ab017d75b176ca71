/* The rounds that lead from the paper's form to the reduced divisor. */
#ifndef TWR_ADJUST_H
#define TWR_ADJUST_H

#include "basis/estimate.h"
#include "basis/module.h"

/* Fills in the rounds, and updates the rows' orders. The workers need TWR_FQ_PRODUCT_SCRATCH. */
towerrr_status_t twr_adjust(rrbasis_t *basis, twr_worker_t *worker);

/* What that adds to a basis, which may be an outline. */
twr_basis_cost_t twr_adjust_cost(const rrbasis_t *basis);

#endif
