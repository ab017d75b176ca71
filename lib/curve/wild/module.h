/* The modules of the wild tower, for the divisors 0, Theta and 2 Theta. */
#ifndef TWR_WILD_MODULE_H
#define TWR_WILD_MODULE_H

#include "curve/wild/step.h"

/* One block. */
typedef struct {
    twr_module_t module;
    int floors;
    twr_step_t *steps; /* NULL without `keep` */
} twr_wild_module_t;

static inline const twr_wild_module_t *twr_wild_module(const twr_module_t *module)
{
    return (const twr_wild_module_t *)module;
}

/* curve.h has the contracts of these. */
twr_memory_t twr_wild_module_bytes(const tower_t *tower, const twr_divisor_t *divisor, bool keep);
towerrr_status_t twr_new_wild_module(twr_module_t **module, const tower_t *tower,
                                     const twr_divisor_t *divisor, bool keep, const char *stage);

#endif
