/*
 * Errors in a pattern can leave the rank short, and the kernel then has false locators too. For
 * each of its functions a, let R be the function with the values of a times the word. A true one
 * has R = a F, so it predicts the series of the sent function F at P_inf, term after term.
 *
 * Where predictions differ, each is followed in turn by the rows that made it. The other rows have
 * failed, each at some term of R. Such a row cancels that term in any later row, which therefore
 * predicts nothing there.
 */
#ifndef TWR_DECODER_SIFTING_H
#define TWR_DECODER_SIFTING_H

#include "decoder/finish.h"

/*
 * Looks for a locator among the combinations of functions from the kernel of a matrix whose last
 * row has this pole order. They rise in pole order, and are changed. That order must allow
 * division.
 */
towerrr_status_t twr_sift(twr_decoding_t *decoding, const twr_locators_t *kernel, int64_t order);

/* The most functions that are worth sifting; 0 if none are. */
size_t twr_most_sifted(const twr_decoding_t *decoding);

#endif
