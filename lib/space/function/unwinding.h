/*
 * From a combination of a basis to a sum of the curve's module, through the rounds, and back. The
 * function is that sum times the plan's product, over the powers that raising rounds divided by.
 */
#ifndef TWR_FUNCTION_UNWINDING_H
#define TWR_FUNCTION_UNWINDING_H

#include "space/function/combination.h"

typedef struct {
    twr_sum_t sum;
    twr_layout_t layout;
} twr_unwound_t;

static inline void twr_unwound_clear(twr_unwound_t *unwound)
{
    twr_layout_clear(&unwound->layout);
}

/* The sum, if the basis has no rounds. Otherwise its coefficients and terms are not yet right. */
twr_sum_t twr_sum_of(const twr_combination_t *combination);

/* The terms at P_inf that fix a function of the basis with this pole order. */
size_t twr_deciding_terms(const rrbasis_t *basis, int64_t order);

/* What the three functions below and the curve's work on the sum allocate at most. */
double twr_unwinding_bytes(const rrbasis_t *basis, int64_t order);

/* Makes room for the sum of a function of this pole order. On failure too, it is to be cleared. */
towerrr_status_t twr_unwound_init(twr_unwound_t *unwound, const rrbasis_t *basis, int64_t order);

/* The same for a function other than 0. With rounds, the worker needs TWR_FQ_PRODUCT_SCRATCH. */
towerrr_status_t twr_unwind(twr_unwound_t *unwound, twr_worker_t *worker,
                            const twr_combination_t *combination);

/* Fills in a combination that has its basis and room for its terms. It uses the sum up. */
towerrr_status_t twr_rewind(twr_combination_t *combination, twr_worker_t *worker,
                            const twr_sum_t *sum);

#endif
