/*
 * The rational places that are not split. Those that are no cusps are each a walk x_0 ... x_level
 * in F_q. curve.h has the contracts.
 */
#ifndef TWR_PLACES_ORDINARY_H
#define TWR_PLACES_ORDINARY_H

#include "curve/tame/places/split.h"

towerrr_status_t twr_count_unsplit(uint64_t *counts, const tower_t *tower, int first, int last);
towerrr_status_t twr_open_unsplit(uint64_t *ordinary, twr_atlas_t *atlas);
void twr_find_unsplit(twr_atlas_t *atlas, uint64_t number);
uint64_t twr_first_ordinary_over(const twr_atlas_t *atlas, uint32_t symbol);

#endif
