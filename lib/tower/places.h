/*
 * The numbers of the rational places: the split ones, the other ordinary ones, and the cusps, which
 * are the places over 0, infinity, +-1 and +-i. A fibre is the places with one value of x_0. Those
 * of a fibre have consecutive numbers.
 */
#ifndef TWR_PLACES_H
#define TWR_PLACES_H

#include "tower/cusps.h"
#include "tower/split.h"

/* The lowest level with `count` numbered places before P_inf, or top + 1. For levels with codes. */
towerrr_status_t twr_lowest_level(int *level, const tower_t *tower, uint64_t count, int top);

/* Finds places by number. It is fastest when the numbers rise. */
typedef struct {
    const tower_t *tower;
    const twr_split_t *split;
    int level;
    uint64_t split_count;     /* UINT64_MAX if that overflows */
    const uint32_t *ordinary; /* NULL while only split places can be found */
    uint64_t first_cusp, count;
    twr_place_t place; /* the last one found */
} twr_atlas_t;

/* Checks p and the level, and opens the split places. */
towerrr_status_t twr_atlas_init(twr_atlas_t *atlas, const tower_t *tower, int level);

/* Opens all the other places too. */
towerrr_status_t twr_atlas_complete(twr_atlas_t *atlas);

/* Opens what it takes to find a place, or refuses its number. TOWERRR_LAST_PLACE is accepted. */
towerrr_status_t twr_atlas_reach(twr_atlas_t *atlas, uint64_t number);

/* The same for a list, where NULL stands for 0 ... count - 1. */
towerrr_status_t twr_atlas_reach_all(twr_atlas_t *atlas, const uint64_t *numbers, size_t count);

/* For a number that was reached. The result lasts until the next call. */
const twr_place_t *twr_atlas_find(twr_atlas_t *atlas, uint64_t number);

/* The value of x_0 at a place other than P_inf, at less cost. */
twr_fq_t twr_atlas_x0(twr_atlas_t *atlas, uint64_t number);

static inline bool twr_is_last_place(const twr_atlas_t *atlas, uint64_t number)
{
    return number == TOWERRR_LAST_PLACE || (atlas->ordinary != NULL && number == atlas->count - 1);
}

/* In a complete atlas, the number of a group's first rational place. */
uint64_t twr_first_of_group(const twr_atlas_t *atlas, int group);

/* Both steps, for a single place. */
towerrr_status_t twr_look_up_place(twr_place_t *place, const tower_t *tower, int level,
                                   uint64_t number);

#endif
