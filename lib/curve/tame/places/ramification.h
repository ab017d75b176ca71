/*
 * Closed forms for the groups of places over 0, infinity, +-1 and +-i. Here and throughout
 * curve/tame/, numbered results are those of the paper, arXiv:1106.6335.
 * A group r is D_r for r = -2 ... level, or P_inf, which obeys the same formulas as r = -3.
 */
#ifndef TWR_PLACES_RAMIFICATION_H
#define TWR_PLACES_RAMIFICATION_H

#include "curve/tower.h"

/* Turns a public index other than TOWERRR_P_ONE into a group. */
towerrr_status_t twr_group_of_index(int *r, int index, int level);

/* The sum of the degrees of the group's places: Corollary 2.4. */
int64_t twr_group_degree(int level, int r);

/* The degree of each place of a group, given that sum. */
uint64_t twr_place_degree(uint64_t p, uint64_t group_degree);

/* The ramification index over T_0: Lemma 2.2. */
int64_t twr_ramification_index(int level, int r);

/* Whether the group ramifies over the level below: Corollary 2.4. */
static inline int twr_ramifies(int level, int r)
{
    return level >= 2 * r + 3;
}

/* The valuations of x_level and of 1 + x_level: Proposition 2.5. */
static inline int64_t twr_x_valuation(int level, int r)
{
    if (r > level - 2)
        return 0;
    if (r == level - 2)
        return r < 0 ? 1 : INT64_C(1) << r;
    return twr_ramifies(level, r) ? -1 : -(INT64_C(1) << (2 * r + 2 - level));
}

static inline int64_t twr_one_plus_x_valuation(int level, int r)
{
    if (r == level)
        return INT64_C(1) << level;
    return r < level - 2 ? twr_x_valuation(level, r) : 0;
}

/* The valuation at `level` of x_k, or of 1 + x_k if `plus_one`. */
int64_t twr_lifted_valuation(int level, int r, int k, int plus_one);

/* Refuses another curve, and a k for which T_level has no x_k. */
towerrr_status_t twr_check_variable(const tower_t *tower, int k, int level);

#endif
