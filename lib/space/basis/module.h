/* The inside of rrbasis_t: a module over F_q[x_0], given by the way to its generators. */
#ifndef TWR_BASIS_MODULE_H
#define TWR_BASIS_MODULE_H

#include "space/basis/orders.h"
#include "space/basis/plan.h"
#include "space/basis/rounds.h"

/* The rows are those of the curve's module after all the rounds, times the plan's product. */
struct towerrr_rrbasis {
    atomic_size_t references;
    const tower_t *tower; /* the divisor's */
    twr_field_t field;
    int level;
    size_t n;
    divisor_t *divisor;
    twr_plan_t plan;
    twr_module_t *module;
    twr_rounds_t rounds;
    int64_t *row_orders;
    twr_orders_t orders;
};

/* The powers of x_0 that a function of at most this pole order can have. */
static inline size_t twr_terms_of_order(const rrbasis_t *basis, int64_t order)
{
    const int64_t least = twr_nth_order(&basis->orders, 0);
    return order < least ? 0 : (size_t)(order - least) / basis->orders.n + 1;
}

#endif
