/*
 * The ascent: the vanishing steps of all nodes, depth first.
 *
 * A row is kept as its series at P_1, to the precision that the nodes above it need, and with their
 * factors already multiplied in. Those are units at P_1 and common to a node's rows, so they change
 * no pivot and no multiple. The series at P_{-1} is the same with the odd half negated.
 */
#ifndef TWR_RECURSION_ASCENT_H
#define TWR_RECURSION_ASCENT_H

#include "curve/tame/recursion/descent.h"

/* A root is a highest node with steps. Roots are independent, but each needs much memory. */
enum { TWR_ROOTS_AT_ONCE = 2 };

typedef struct {
    int64_t *pole_orders; /* of each row at the end */
    uint32_t *pivots;     /* optional: those of all steps */
    char *multiples;      /* with `pivots` */
} twr_ascent_result_t;

size_t twr_ascent_scratch(const twr_field_t *field, size_t precision);

/*
 * Proposition 3.7; on the zero divisor it gives the functions of Theorem 3.1. The workers need
 * twr_ascent_scratch() for the precision descent->nodes[1].deepest. Above `fork_level` the two
 * subtrees of a node go one after the other, which needs less memory.
 */
towerrr_status_t twr_ascend(const twr_ascent_result_t *result, twr_worker_t *worker,
                            const twr_field_t *field, const twr_descent_t *descent, int fork_level,
                            const char *stage);

#endif
