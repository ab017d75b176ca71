/* The two moves of the descent: from an A to its B, and from a B to the level below. */
#ifndef TWR_DIVISORS_RESTRICTION_H
#define TWR_DIVISORS_RESTRICTION_H

#include "curve/divisor/handle.h"
#include "curve/tame/places/ramification.h"

/*
 * Replaces A by B = A + gamma (1 + x_k) + delta P_{-1}, as in Proposition 3.5.
 * Returns false, with A in part replaced, if a number overflows.
 */
bool twr_make_invariant(twr_divisor_t *divisor, int64_t *gamma, int64_t *delta);

/*
 * Gives a summand of Theorem 2.9: the restriction (Remark 2.8) of B, or of B + (x_k) if `odd`.
 * `summand` may be `b`. False on overflow.
 */
bool twr_summand(twr_divisor_t *summand, const twr_divisor_t *b, bool odd);

#endif
