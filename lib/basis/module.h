/* The inside of rrbasis_t: a module over F_q[x_0], given by the way to its generators. */
#ifndef TWR_MODULE_H
#define TWR_MODULE_H

#include "basis/descent.h"
#include "basis/orders.h"
#include "basis/reduction.h"
#include "basis/rounds.h"
#include "towerrr/rrbasis.h"

/*
 * The functions are never expanded: they are the rows of the descent after all the steps and then
 * all the rounds, times the reduction's product.
 */
struct towerrr_rrbasis {
    atomic_size_t references;
    const tower_t *tower; /* the divisor's */
    twr_field_t field;    /* that of `multipliers`; a symbol field if p < 2^16 */
    divisor_t *divisor;
    twr_reduction_t reduction;
    twr_descent_t descent;
    uint32_t *pivots;
    char *multipliers;
    twr_rounds_t rounds;
    int64_t *row_orders;
    twr_orders_t orders;
};

static inline twr_steps_t twr_node_steps(const rrbasis_t *basis, size_t node, int level)
{
    const twr_node_t *const entry = &basis->descent.nodes[node];
    return (twr_steps_t){twr_first_row(&basis->descent, node, level), twr_power_of_two(level),
                         entry->vanishing_order, basis->pivots + entry->first_step,
                         basis->multipliers + entry->first_multiplier * basis->field.width};
}

/* The powers of x_0 that a function of at most this pole order can have. */
static inline size_t twr_terms_of_order(const rrbasis_t *basis, int64_t order)
{
    const int64_t least = twr_nth_order(&basis->orders, 0);
    return order < least ? 0 : (size_t)(order - least) / basis->orders.n + 1;
}

#endif
