/* The rational places, by their numbers. */
#ifndef TWR_CURVE_PLACES_H
#define TWR_CURVE_PLACES_H

#include "curve/tower.h"

/* Omega, which the tower keeps. */
towerrr_status_t twr_tower_split(const twr_split_t **split, const tower_t *tower);

/* The number of the point with this value, or `count` if it is not in Omega. */
size_t twr_point_number(const twr_split_t *split, twr_fq_t value);

/* Refuses places that do not exist. */
towerrr_status_t twr_check_places(const twr_split_t *split, int level, uint64_t first,
                                  size_t count);

/* For qsort(). */
int twr_compare_points(const void *a, const void *b);

/* The lowest level with `count` numbered places before P_inf, or top + 1. For levels with codes. */
towerrr_status_t twr_lowest_level(int *level, const tower_t *tower, uint64_t count, int top);

/* Checks the field and the level, and opens the split places. */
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
    return number == TOWERRR_LAST_PLACE || (atlas->count > 0 && number == atlas->count - 1);
}

/* In a complete atlas, the number of a group's first rational place. */
uint64_t twr_first_of_group(const twr_atlas_t *atlas, int group);

/* Both steps, for a single place. */
towerrr_status_t twr_look_up_place(twr_place_t *place, const tower_t *tower, int level,
                                   uint64_t number);

/* In a complete atlas, sets the group and the rank of a special place or of P_inf. */
void twr_find_group(twr_atlas_t *atlas, uint64_t number);

/* Those of a group, or the lone ones, that have numbers. */
static inline uint64_t twr_numbered_in_group(const tower_t *tower, int level, int group)
{
    return tower->curve->numbered_in_group(tower, level, group);
}

/* The number of split places, at a level that has bases. */
static inline uint64_t twr_split_count(const tower_t *tower, int level)
{
    tower = twr_tower_at(tower, level);
    return tower->curve->point_count(tower) << level;
}

#endif
