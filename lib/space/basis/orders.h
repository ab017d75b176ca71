/* The pole orders of a free F_q[x_0]-module: all generators[m] + l n, with l >= 0. */
#ifndef TWR_BASIS_ORDERS_H
#define TWR_BASIS_ORDERS_H

#include <stdbool.h>

#include "support/integers.h"
#include "support/status.h"

typedef struct {
    size_t n;            /* 2^level */
    int64_t *generators; /* by residue modulo n */
    uint32_t *rows;      /* the row that has each generator as its order */
    int64_t conductor;   /* the least number from which all are orders */
    int64_t *sporadic;   /* the orders below that, rising, and then the conductor */
    size_t sporadic_count;
} twr_orders_t;

/* From the pole orders of the n rows. On failure too, the result is to be cleared. */
towerrr_status_t twr_orders_init(twr_orders_t *orders, const int64_t *of_rows, size_t n);

void twr_orders_clear(twr_orders_t *orders);

static inline bool twr_is_order(const twr_orders_t *orders, int64_t value)
{
    return value >= orders->generators[twr_residue(value, orders->n)];
}

/* The l of an order. */
static inline uint64_t twr_power_of_x0(const twr_orders_t *orders, int64_t order)
{
    return (uint64_t)(order - orders->generators[twr_residue(order, orders->n)]) / orders->n;
}

/* Order number `index`, counted from 0. */
static inline int64_t twr_nth_order(const twr_orders_t *orders, uint64_t index)
{
    return index < orders->sporadic_count
               ? orders->sporadic[index]
               : orders->conductor + (int64_t)(index - orders->sporadic_count);
}

/* The number of orders that are at most `bound`. */
uint64_t twr_count_orders(const twr_orders_t *orders, int64_t bound);

#endif
