/* The inside of rrbasis_t, and the computation that the layers above share. */
#ifndef TWR_BASIS_HANDLE_H
#define TWR_BASIS_HANDLE_H

#include "basis/descent.h"
#include "basis/orders.h"
#include "towerrr/rrbasis.h"

/* The functions are never expanded: they are the rows of the descent after all the steps. */
struct towerrr_rrbasis {
    tower_t *tower;
    twr_field_t field; /* that of `multipliers` */
    twr_divisor_t divisor;
    twr_descent_t descent;
    twr_orders_t orders;
    uint32_t *pivots;
    char *multipliers;
};

/* The divisor must have passed twr_check_descent(), and the caller has checked the memory. */
towerrr_status_t twr_basis_new(rrbasis_t **basis, const tower_t *tower, const twr_field_t *field,
                               const twr_divisor_t *divisor);

/* The same computation on the tower's kernel, keeping the pole orders alone. */
towerrr_status_t twr_pole_orders(twr_orders_t *orders, const tower_t *tower,
                                 const twr_divisor_t *divisor, const char *stage);

/* The peak memory of twr_pole_orders(). */
double twr_pole_orders_bytes(const tower_t *tower, const twr_divisor_t *divisor);

static inline twr_steps_t twr_node_steps(const rrbasis_t *basis, size_t node, int level)
{
    const twr_node_t *const entry = &basis->descent.nodes[node];
    return (twr_steps_t){twr_first_row(&basis->descent, node, level), twr_power_of_two(level),
                         entry->vanishing_order, basis->pivots + entry->first_step,
                         basis->multipliers + entry->first_multiplier * basis->field.width};
}

#endif
