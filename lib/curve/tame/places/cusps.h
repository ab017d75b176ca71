/* The cusps, which lie over 0, infinity, +-1 and +-i, and how those of a group are told apart. */
#ifndef TWR_PLACES_CUSPS_H
#define TWR_PLACES_CUSPS_H

#include "curve/tame/places/ramification.h"
#include "field/odd/pairs.h"

/* The number of rational places in a group other than TWR_ORDINARY: all of them, or none. */
uint64_t twr_rational_cusps(const tower_t *tower, int level, int group);

/* Fills in the rest of a place from its group and rank. */
void twr_describe_cusp(twr_place_t *place, const twr_field_t *field, int level);

#endif
