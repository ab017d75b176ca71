/*
 * Dimensions and order bounds, from pole orders alone.
 *
 * `module` has the pole orders of all functions for the divisor. Those of the N possible rows are
 * the set J of its orders m for which m - N is none.
 */
#ifndef TWR_BOUNDS_H
#define TWR_BOUNDS_H

#include "basis/orders.h"
#include "towerrr/agcode.h"

static inline bool twr_is_row_order(const twr_orders_t *module, size_t length, int64_t order)
{
    return twr_is_order(module, order) && !twr_is_order(module, order - (int64_t)length);
}

/* The number of rows with a pole order of at most s. */
size_t twr_dimension_of_bound(const twr_orders_t *module, size_t length, int64_t s);

/* The pole order of the last of so many rows; for none, one less than the first row's. */
int64_t twr_bound_of_dimension(const twr_orders_t *module, size_t length, size_t dimension);

/* Sets the length, dimension, s, order bound and radius for `count` dimensions from `first` on. */
towerrr_status_t twr_order_bounds(agcode_parameters_t *table, const twr_orders_t *module,
                                  const twr_orders_t *semigroup, size_t length, size_t first,
                                  size_t count);

double twr_order_bounds_bytes(int level);

#endif
