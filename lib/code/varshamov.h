/*
 * The Varshamov distance of [N, k] codes over F_q: the largest d with V(d - 2) < q^(N - k), where
 * V(i) is the number of words of length N - 1 and weight at most i.
 */
#ifndef TWR_VARSHAMOV_H
#define TWR_VARSHAMOV_H

#include <stdbool.h>

#include "support/status.h"
#include "towerrr/agcode.h"

/* Sets the bound in `count` entries, which have their lengths and consecutive dimensions. */
towerrr_status_t twr_varshamov_bounds(agcode_parameters_t *table, size_t count, uint64_t q,
                                      uint64_t memory_limit);

#endif
