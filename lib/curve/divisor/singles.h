/* The coefficients of a divisor at single rational places. */
#ifndef TWR_DIVISOR_SINGLES_H
#define TWR_DIVISOR_SINGLES_H

#include "curve/divisor/handle.h"
#include "curve/places.h"

/* The first single with at least this number; it may be the end of the list. */
twr_single_t *twr_find_single(const divisor_t *divisor, uint64_t number);

int64_t twr_coefficient_at(const divisor_t *divisor, const twr_place_t *place);

/* Lists every place of the group of `member`, which must not lie in the divisor's own list. */
towerrr_status_t twr_spread_group(divisor_t *divisor, const twr_single_t *member);

/* Restores the invariants of a sorted list that may hold zeros and whole groups. */
void twr_tidy_singles(divisor_t *divisor);

/* Makes the sum of some places, whose numbers rise and have been reached. */
towerrr_status_t twr_sum_of_places(divisor_t **sum, twr_atlas_t *atlas, const uint64_t *places,
                                   size_t count);

/* Refuses other curves, and a divisor with single places; `what` names the work that cannot take
 * them. */
towerrr_status_t twr_check_paper_form(const divisor_t *divisor, const char *what);

#endif
