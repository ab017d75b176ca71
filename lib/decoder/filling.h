/*
 * Errors at known positions. They have the word's inner products with the parity checks, and a
 * chain of the dual code on those positions turns the inner products into the errors.
 */
#ifndef TWR_DECODER_FILLING_H
#define TWR_DECODER_FILLING_H

#include "decoder/decoding.h"

/* The chain of a code on the marked positions, and optionally their count. It is to be cleared. */
towerrr_status_t twr_chain_of_marks(twr_chain_t *chain, size_t *count, twr_decoding_t *decoding,
                                    const agcode_t *code, int64_t bound);

/* twr_fill(), given words with the same errors that have checks up to this pole order. */
towerrr_status_t twr_fill_with_bound(bool *is_unique, twr_decoding_t *decoding,
                                     const uint32_t *words, int64_t bound);

/*
 * Looks for a codeword that differs from the word only where it is marked. If the parity checks
 * tell those positions apart, no other can exist.
 */
static inline towerrr_status_t twr_fill(bool *is_unique, twr_decoding_t *decoding)
{
    return twr_fill_with_bound(is_unique, decoding, decoding->word, decoding->checks->bound);
}

/* Bounds what those allocate for so many marks. */
double twr_filling_bytes(const agcode_t *code, size_t positions);

#endif
