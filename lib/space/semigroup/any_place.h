/*
 * The semigroup of a rational place other than P_inf. By Riemann-Roch, m is a gap when some regular
 * differential vanishes there to the order m - 1. Such orders are the pivots of L(K)'s series.
 */
#ifndef TWR_SEMIGROUP_ANY_PLACE_H
#define TWR_SEMIGROUP_ANY_PLACE_H

#include "curve/places.h"
#include "space/basis/orders.h"

/* The caller has checked the memory. On failure too, the result is to be cleared. */
towerrr_status_t twr_elements_at(twr_orders_t *elements, const tower_t *tower, int level,
                                 const twr_place_t *place);

towerrr_status_t twr_elements_at_bytes(double *bytes, const tower_t *tower, int level,
                                       const twr_place_t *place);

#endif
