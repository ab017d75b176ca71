/*
 * Errors at known positions. They have the word's inner products with the parity checks, and a
 * chain of the dual code on those positions turns the inner products into the errors.
 */
#ifndef TWR_DECODER_FILLING_H
#define TWR_DECODER_FILLING_H

#include "decoder/decoding.h"

/*
 * Looks for a codeword that differs from the word only where it is marked. If the parity checks
 * tell those positions apart, no other can exist.
 */
towerrr_status_t twr_fill(bool *is_unique, twr_decoding_t *decoding);

#endif
