/* The inside of semigroup_t. */
#ifndef TWR_SEMIGROUP_HANDLE_H
#define TWR_SEMIGROUP_HANDLE_H

#include "curve/tower.h"
#include "space/basis/orders.h"
#include "towerrr/semigroup.h"

struct towerrr_semigroup {
    tower_t *tower;
    int level;
    twr_orders_t elements; /* by residue modulo some element that is a power of two */
    int64_t *generators;   /* the positive elements that are no sum of two, rising */
    size_t generator_count;
};

#endif
