/* The module of a divisor of the paper's form, as the way to its generators: Theorem 3.2. */
#ifndef TWR_RECURSION_MODULE_H
#define TWR_RECURSION_MODULE_H

#include "curve/tame/recursion/descent.h"

/* The functions are never expanded: they are the rows of the descent after all the steps. */
typedef struct {
    twr_module_t module; /* its field is that of `multiples` */
    twr_descent_t descent;
    uint32_t *pivots;
    char *multiples;
} twr_recursion_t;

towerrr_status_t twr_new_recursion(twr_module_t **module, const tower_t *tower,
                                   const twr_divisor_t *divisor, bool keep, const char *stage);
void twr_free_recursion(twr_module_t *module);

static inline const twr_recursion_t *twr_recursion_of(const twr_module_t *module)
{
    return (const twr_recursion_t *)module;
}

static inline twr_steps_t twr_node_steps(const twr_recursion_t *recursion, size_t node, int level)
{
    const twr_node_t *const entry = &recursion->descent.nodes[node];
    return (twr_steps_t){twr_first_row(&recursion->descent, node, level), twr_power_of_two(level),
                         entry->vanishing_order, recursion->pivots + entry->first_step,
                         recursion->multiples +
                             entry->first_multiple * recursion->module.field.width};
}

#endif
