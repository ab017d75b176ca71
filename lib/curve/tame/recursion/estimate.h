/* The cost of the recursion, from the top of its descent alone. */
#ifndef TWR_RECURSION_ESTIMATE_H
#define TWR_RECURSION_ESTIMATE_H

#include "curve/tame/recursion/descent.h"

typedef struct {
    size_t threads;      /* that are worth starting */
    int fork_level;      /* for twr_ascend(): the highest that the memory limit leaves room for */
    double peak_bytes;   /* while it runs */
    double result_bytes; /* afterwards */
} twr_recursion_cost_t;

/* Whether it is certain, without the survey that the cost takes, that one thread will do. */
bool twr_recursion_is_serial(const tower_t *tower, int level);

/* `keep` asks for the functions. */
twr_recursion_cost_t twr_recursion_cost(const tower_t *tower, const twr_field_t *field,
                                        const twr_divisor_t *divisor, bool keep);

twr_memory_t twr_recursion_bytes(const tower_t *tower, const twr_divisor_t *divisor, bool keep);

#endif
