/* Computes the matrices of the steps, floor by floor, from series over F_2 at P_inf. */
#ifndef TWR_WILD_LIFTING_H
#define TWR_WILD_LIFTING_H

#include "curve/wild/step.h"

/* What twr_lift() allocates. There are at least two floors. */
double twr_lifting_bytes(const tower_t *tower, int floors);

/* Fills the matrices of steps that are laid out. It reports as `stage`, and needs no scratch. */
towerrr_status_t twr_lift(const twr_step_t *steps, twr_worker_t *worker, const tower_t *tower,
                          int floors, const char *stage);

#endif
