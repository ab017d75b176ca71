/*
 * The inside of agdecoder_t. Each file of the decoder includes only those before it in this list:
 * handle, twin, radius, costs, decoding, sweep, filling, division, finish, sifting, syndromes,
 * sketch, matrix, blocks, votes, decode, batch, public.
 */
#ifndef TWR_DECODER_HANDLE_H
#define TWR_DECODER_HANDLE_H

#include "code/handle.h"
#include "curve/divisor/arithmetic.h"
#include "towerrr/agdecoder.h"

typedef enum {
    TWR_TEST,
    TWR_FILL,
    TWR_SKETCH,
    TWR_MATRIX,
    TWR_SIFTING,
    TWR_BLOCKS,
    TWR_VOTES
} twr_stage_t;

/* The code that holds a power of every codeword, and that for the next power. */
typedef struct twr_power_code {
    agcode_t *code;
    _Atomic(struct twr_power_code *) next;
} twr_power_code_t;

struct towerrr_agdecoder {
    agcode_t *given;
    agcode_t *code; /* has the same messages and codewords, and a dual that is cheap to make */
    const twr_ideal_t *ideal; /* the code's */
    size_t distance;          /* the order bound */

    /* The rest is made when a word first needs it, with TWR_MAKE_ONCE(). */
    _Atomic(agcode_t *) ring;   /* gives the values of functions with no pole but P_inf */
    _Atomic(char *) generators; /* the values of the ring's generators, by rising pole order */
    _Atomic(struct twr_division *) division;
    _Atomic(twr_power_code_t *) square;
};

/* Whether the code gives the values of the ring itself, so that no second one is made. */
static inline bool twr_is_own_ring(const agcode_t *code)
{
    return twr_is_one_point(code->divisor) && code->multipliers == NULL;
}

#endif
