/*
 * Dimensions and order bounds, from pole orders alone.
 *
 * The possible rows have the pole orders J: those of the module that are none of the ideal, whose
 * functions vanish at all positions. There are as many as positions.
 */
#ifndef TWR_BOUNDS_H
#define TWR_BOUNDS_H

#include "space/basis/orders.h"
#include "towerrr/agcode.h"

static inline bool twr_is_row_order(const twr_orders_t *module, const twr_orders_t *ideal,
                                    int64_t order)
{
    return twr_is_order(module, order) && !twr_is_order(ideal, order);
}

/* The number of rows with a pole order of at most s. */
size_t twr_dimension_of_bound(const twr_orders_t *module, const twr_orders_t *ideal, int64_t s);

/* The pole order of the last of so many rows; for none, one less than the first row's. */
int64_t twr_bound_of_dimension(const twr_orders_t *module, const twr_orders_t *ideal,
                               size_t dimension);

/* Sets the length, dimension, s, order bound and radius for `count` dimensions from `first` on. */
towerrr_status_t twr_order_bounds(agcode_parameters_t *table, const twr_orders_t *module,
                                  const twr_orders_t *ideal, const twr_orders_t *semigroup,
                                  size_t first, size_t count);

double twr_order_bounds_bytes(const tower_t *tower, int level);

#endif
