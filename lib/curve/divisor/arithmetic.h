/* Sums, multiples, degrees and the partial order. */
#ifndef TWR_DIVISOR_ARITHMETIC_H
#define TWR_DIVISOR_ARITHMETIC_H

#include "curve/divisor/handle.h"

/* Makes the least divisor that is at least both. */
towerrr_status_t twr_divisor_supremum(divisor_t **supremum, const divisor_t *a, const divisor_t *b);

/* Whether two divisors of one tower and level agree away from P_inf. */
bool twr_same_finite_part(const divisor_t *a, const divisor_t *b);

/* The degree without the term at P_inf, of a divisor whose weight is within the limit for bases. */
int64_t twr_finite_degree(const divisor_t *divisor);

/* The degree with every coefficient made positive; it saturates far above that limit. */
int64_t twr_divisor_weight(const divisor_t *divisor);

/* Whether P_inf is the only place that may have a coefficient other than 0. */
bool twr_is_one_point(const divisor_t *divisor);

#endif
