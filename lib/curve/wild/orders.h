/* The genus and the pole orders of the wild tower, in closed form. */
#ifndef TWR_WILD_ORDERS_H
#define TWR_WILD_ORDERS_H

#include "curve/curve.h"

int64_t twr_wild_genus(const tower_t *tower, int level);

/* Those of the rows for the divisor theta Theta, in an order of their own. */
void twr_wild_orders(int64_t *orders, const twr_field_t *field, int level, int64_t theta);

#endif
