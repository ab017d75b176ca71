/*
 * The inside of agdecoder_t. Each file of the decoder includes only those before it in this list:
 * handle, costs, decoding, sweep, filling, division, finish, sifting, syndromes, sketch, matrix,
 * decode, batch, public.
 */
#ifndef TWR_DECODER_HANDLE_H
#define TWR_DECODER_HANDLE_H

#include "code/handle.h"
#include "curve/divisor/arithmetic.h"
#include "towerrr/agdecoder.h"

struct towerrr_agdecoder {
    agcode_t *code;
    const twr_ideal_t *ideal; /* the code's */
    size_t distance;          /* the order bound */
    twr_voting_cost_t votes;  /* without erasures */
    /* The rest is made when a word first needs it, with TWR_MAKE_ONCE(). */
    _Atomic(agcode_t *) ring;   /* gives the values of functions with no pole but P_inf */
    _Atomic(char *) generators; /* the values of the ring's generators, by rising pole order */
    _Atomic(struct twr_division *) division;
    _Atomic(void *) voting;
};

/* Whether the code gives the values of the ring itself, so that no second one is made. */
static inline bool twr_is_own_ring(const agcode_t *code)
{
    return twr_is_one_point(code->divisor) && code->multipliers == NULL;
}

/*
 * A positive coefficient at P_1 costs the code nothing, and its dual that many rounds. A large one
 * leaves every word to the votes, which need no dual.
 */
static inline bool twr_has_cheap_dual(const agcode_t *code)
{
    const twr_single_t *const one = twr_single_of_group(code->divisor, TWR_LONE);
    return one == NULL || one->coefficient <= (int64_t)code->length;
}

#endif
