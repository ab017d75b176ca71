/* The inside of semigroup_t. */
#ifndef TWR_SEMIGROUP_HANDLE_H
#define TWR_SEMIGROUP_HANDLE_H

#include "curve/tower.h"
#include "space/semigroup/generators.h"
#include "towerrr/semigroup.h"

struct towerrr_semigroup {
    tower_t *tower;
    int level;
    twr_orders_t elements; /* by residue modulo some element that is a power of two */
    twr_generators_t generators;
};

#endif
