/* Formulas on the wild tower. curve.h has the contract. */
#ifndef TWR_WILD_FORMULA_H
#define TWR_WILD_FORMULA_H

#include "curve/curve.h"

towerrr_status_t twr_write_wild_formula(twr_text_t *text, twr_worker_t *worker,
                                        const twr_sum_t *sum);

#endif
