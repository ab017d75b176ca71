/*
 * The rational places that lie neither over Omega nor over 0, infinity, +-1 and +-i. Each is a walk
 * x_0 ... x_level in F_q. All of this needs p <= TOWERRR_MAX_COUNT_PRIME and a valid level.
 */
#ifndef TWR_ORDINARY_H
#define TWR_ORDINARY_H

#include "tower/split.h"

/* Sets counts[k] for the levels k from `first` to `last`, and perhaps below. All cost as one. */
towerrr_status_t twr_count_ordinary(uint64_t *counts, const tower_t *tower, int first, int last);

/* Entry s, for s <= q, counts those whose x_0 has a symbol below s. The tower keeps the table. */
towerrr_status_t twr_ordinary_table(const uint32_t **table, const tower_t *tower, int level);

/* Moves to the next walk with this x_0, or to the first. There must be one. */
void twr_walk_on(twr_fq_t *x, const twr_field_t *field, int level, bool from_start);

#endif
