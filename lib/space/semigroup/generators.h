/* The minimal generators: the positive elements that are no sum of two. */
#ifndef TWR_SEMIGROUP_GENERATORS_H
#define TWR_SEMIGROUP_GENERATORS_H

#include "space/basis/orders.h"

typedef struct {
    int64_t *values; /* rising; for twr_release() */
    size_t count;
} twr_generators_t;

towerrr_status_t twr_find_generators(twr_generators_t *generators, const twr_orders_t *elements);

#endif
