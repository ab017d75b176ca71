/* The transform of the wild tower. curve.h has the contracts. */
#ifndef TWR_WILD_TRANSFORM_H
#define TWR_WILD_TRANSFORM_H

#include "curve/curve.h"

void twr_run_wild_pass(twr_worker_t *worker, const twr_pass_t *pass);
size_t twr_wild_pass_bytes(const twr_field_t *field, int level, size_t columns);

#endif
