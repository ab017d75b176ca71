/*
 * From locators to the codeword. A locator is a function of the ring that vanishes at the errors
 * and the erasures. Whatever is found is encoded or tested, and then compared with the word.
 */
#ifndef TWR_DECODER_FINISH_H
#define TWR_DECODER_FINISH_H

#include "decoder/decoding.h"

enum { TWR_MOST_LOCATORS = 4 };

/* Functions in the kernel of a matrix of syndromes. The first has the least pole order. */
typedef struct {
    twr_combination_t *items;
    size_t count;
    size_t rank;    /* of the matrix: there are at least so many errors and erasures */
    bool are_right; /* if the word is within the radius */
} twr_locators_t;

/* Makes `count` functions that are 0, one after another, with room for this pole order. */
towerrr_status_t twr_locators_init(twr_locators_t *locators, const rrbasis_t *ring, int64_t order);

static inline void twr_locators_clear(twr_locators_t *locators)
{
    twr_release(locators->items);
}

/*
 * At the full radius, about one word in q lacks one check to fix its locator. That leaves a pencil:
 * the second function plus any multiple of the first. This makes the second one the member with the
 * most zeros, and uses it.
 */
towerrr_status_t twr_use_pencil(twr_decoding_t *decoding, const twr_locators_t *pencil);

/* Uses the first function, and if that settles nothing, its pencil with the second. */
towerrr_status_t twr_use_locators(twr_decoding_t *decoding, const twr_locators_t *locators);

/* Sets `codeword` to the word times a function of the ring. */
void twr_multiply_word(twr_decoding_t *decoding, const twr_combination_t *factor);

#endif
