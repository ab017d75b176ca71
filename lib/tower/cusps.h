/* A rational place with its local parameter, and how the cusps of a group are told apart. */
#ifndef TWR_CUSPS_H
#define TWR_CUSPS_H

#include "arith/fq.h"
#include "tower/ramification.h"
#include "towerrr/tower.h"

/* Further groups, which have no coefficient in a divisor of the paper's form. */
enum { TWR_ONE = TOWERRR_MAX_LEVEL + 1, TWR_ORDINARY };

/* In the local parameter u, x_0 is x0 + scale u^ramification; at P_inf, 1 / x_0 is. */
typedef struct {
    uint64_t number;
    int group;
    uint64_t rank; /* within the group of a cusp */
    int64_t ramification;
    twr_fq_t x0, scale;
    twr_fq_t leads[TOWERRR_MAX_LEVEL + 1]; /* the first coefficient of each x_k */
} twr_place_t;

static inline bool twr_is_paper_group(int group)
{
    return group < TWR_ONE;
}

static inline int64_t twr_place_valuation(const twr_place_t *place, int level, int k)
{
    return twr_is_paper_group(place->group) ? twr_lifted_valuation(level, place->group, k, 0) : 0;
}

/* The number of rational places in a group other than TWR_ORDINARY: all of them, or none. */
uint64_t twr_rational_cusps(uint64_t p, int level, int group);

/* Fills in the rest of a place from its group and rank. */
void twr_describe_cusp(twr_place_t *place, const twr_field_t *field, int level);

#endif
