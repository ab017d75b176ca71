/* The inside of agdecoder_t. */
#ifndef TWR_DECODER_HANDLE_H
#define TWR_DECODER_HANDLE_H

#include "code/handle.h"
#include "curve/divisor/arithmetic.h"
#include "space/function/infinity.h"
#include "towerrr/agdecoder.h"

/* The tables at P_inf for a quotient of a function of the module by one of the ring. */
typedef struct {
    twr_infinity_t ring, module, inverse;
} twr_division_t;

/* The parts of a decoder that are made when a word first needs them, as bits. */
typedef enum {
    TWR_GROEBNER = 1,
    TWR_DUAL = 2,
    TWR_RING = 4,
    TWR_GENERATORS = 8,
    TWR_DIVISION = 16,
    TWR_VOTING = 32
} twr_part_t;

struct towerrr_agdecoder {
    agcode_t *code;
    const twr_ideal_t *ideal; /* the code's */
    size_t distance;          /* the order bound */
    twr_voting_cost_t votes;  /* without erasures */
    atomic_uint ready;        /* the parts that exist; the first two are the code's own */
    /* Locators are functions with no pole but P_inf. This code gives their values. */
    _Atomic(agcode_t *) ring;
    _Atomic(char *) generators; /* the values of the ring's generators, by rising pole order */
    _Atomic(twr_division_t *) division;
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

void twr_division_free(twr_division_t *division);

#endif
