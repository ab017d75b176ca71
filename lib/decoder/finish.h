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
    twr_layout_t layout;
} twr_locators_t;

/* Makes `count` functions that are 0, with room for this pole order. They are to be cleared. */
towerrr_status_t twr_locators_init(twr_locators_t *locators, const rrbasis_t *ring, int64_t order);

static inline void twr_locators_clear(twr_locators_t *locators)
{
    twr_layout_clear(&locators->layout);
}

towerrr_status_t twr_use_locators(twr_decoding_t *decoding, const twr_locators_t *locators);

/* Writes the symbols of the word times a function of the ring. */
towerrr_status_t twr_multiply_word(uint32_t *product, twr_decoding_t *decoding,
                                   const twr_combination_t *factor);

/* Like twr_use_locators(), for the latest guess of the votes. */
towerrr_status_t twr_use_guess(twr_decoding_t *decoding, const twr_guess_t *guess);

/* Writes the received word less these symbols. */
void twr_subtract_from_word(twr_fq_vector_t *difference, const twr_decoding_t *decoding,
                            const uint32_t *symbols);

/* Gives the verdict if `codeword` is within the radius. */
void twr_compare(twr_decoding_t *decoding);

/*
 * Looks for a codeword that differs from the word only where it is marked. If the parity checks
 * tell those positions apart, no other can exist.
 */
towerrr_status_t twr_fill(bool *is_unique, twr_decoding_t *decoding, const bool *marks);

/* A quotient of this pole order, by a locator of that one, is then fixed by their product's values.
 */
static inline bool twr_can_divide(const agdecoder_t *decoder, int64_t quotient, int64_t locator)
{
    return quotient + locator < twr_nth_order(&decoder->ideal->orders, 0);
}

/*
 * Given the symbols of a locator times a function of at most this pole order, it writes that
 * function's message. For any other symbols it may write any message, or set `fits` to false.
 */
towerrr_status_t twr_divide(bool *fits, twr_decoding_t *decoding, const uint32_t *product,
                            const twr_combination_t *locator, int64_t bound);

towerrr_status_t twr_need_division(const twr_division_t **tables, twr_decoding_t *decoding);

double twr_division_bytes(const agdecoder_t *decoder);

#endif
