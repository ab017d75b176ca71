/*
 * How the basis of any divisor D is reached from a curve's module. A plan is made at once, and is
 * all that estimates need.
 *
 * The rows are a product of powers of x_0 - alpha, common to them all, times the rows for a reduced
 * divisor E. Those come by rounds from the rows of the base, which has no single places: first all
 * rounds that lower it, then all that raise it. The data format depends on each of these choices:
 *
 * - A split fibre gives its median coefficient to the product: the integer nearest to 0 from one
 *   middle coefficient to the other, so 0 if their signs differ.
 * - A positive coefficient at the lone place goes to the product too.
 * - The base has at each group the greatest coefficient of its places in E.
 *
 * So only ordinary places are raised, where the dual basis expands without loss of precision.
 */
#ifndef TWR_BASIS_PLAN_H
#define TWR_BASIS_PLAN_H

#include "curve/divisor/singles.h"

int64_t twr_exponent_at(const twr_powers_t *powers, twr_fq_t x0);

int64_t twr_sum_of_exponents(const twr_powers_t *powers);

/* A place where E differs from the base. */
typedef struct {
    uint64_t place;
    size_t depth; /* by how much */
    size_t terms; /* of the series that its rounds need */
    twr_fq_t x0;
    int group;
} twr_target_t;

typedef struct {
    twr_target_t *items; /* by rising place */
    size_t count;
} twr_targets_t;

typedef struct {
    const divisor_t *divisor; /* borrowed */
    twr_divisor_t base;
    twr_powers_t product;
    twr_powers_t raised; /* the number of rounds that raise, in each fibre */
    twr_targets_t lower, raise;
    twr_layout_t layout;
} twr_plan_t;

/* Refuses a caller's divisor that is beyond the limits for bases. */
towerrr_status_t twr_check_divisor(const divisor_t *divisor);

/* Refuses only what might overflow. On failure too, `layout` is to be cleared. */
towerrr_status_t twr_plan_basis(twr_plan_t *plan, const divisor_t *divisor);

static inline void twr_plan_clear(twr_plan_t *plan)
{
    twr_layout_clear(&plan->layout);
}

#endif
