/* The inside of semigroup_t. */
#ifndef TWR_SEMIGROUP_HANDLE_H
#define TWR_SEMIGROUP_HANDLE_H

#include "basis/orders.h"
#include "tower/handle.h"
#include "towerrr/semigroup.h"

struct towerrr_semigroup {
    tower_t *tower;
    twr_orders_t elements;
    int64_t *generators;
    size_t generator_count;
};

/* Fills in the minimal generators. */
towerrr_status_t twr_find_generators(semigroup_t *semigroup);

#endif
