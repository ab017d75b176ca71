/*
 * The descent: the binary tree of the paper's A and B divisors, reduced to what the ascent needs.
 *
 * Node 1 is the root, and node i has the children 2i (even) and 2i + 1 (odd). A node of level k
 * owns 2^k consecutive rows, and row r starts as the product of the factors on the path to leaf r.
 */
#ifndef TWR_RECURSION_DESCENT_H
#define TWR_RECURSION_DESCENT_H

#include "curve/tame/divisors/restriction.h"
#include "curve/tame/series/factors.h"

typedef struct {
    uint32_t factor;          /* in the list of distinct factors */
    uint32_t vanishing_order; /* delta */
    uint32_t deepest;         /* the largest delta in the subtree */
    uint32_t first_step;      /* where a kept basis has the node's pivots */
    size_t first_multiple;    /* and its multiples */
} twr_node_t;

typedef struct {
    int level;
    size_t rows; /* 2^level */
    twr_node_t *nodes;
    int64_t *leaf_orders; /* the pole order that each row starts with */
    twr_factor_t *factors;
    size_t factor_count;
    size_t steps, multiples; /* the sums of delta and of 2^k delta */
} twr_descent_t;

static inline size_t twr_first_row(const twr_descent_t *descent, size_t node, int level)
{
    return (node << level) - descent->rows;
}

/* Proposition 3.5, within the limits for bases. On failure too, the result is to be cleared. */
towerrr_status_t twr_descend(twr_descent_t *descent, const twr_divisor_t *divisor);

void twr_descent_clear(twr_descent_t *descent);

#endif
