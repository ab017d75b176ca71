/*
 * The whole matrix. The rows of x_0^l times one generator are shifts of one list of inner products,
 * so a sweep of the generators gives them all.
 */
#ifndef TWR_DECODER_MATRIX_H
#define TWR_DECODER_MATRIX_H

#include "decoder/decoding.h"

/* If its kernel has false locators, it is sifted. */
towerrr_status_t twr_try_matrix(twr_decoding_t *decoding);

/* Bounds what the matrix allocates for so many rows, with the values that the decoder may keep. */
double twr_matrix_bytes(const agdecoder_t *decoder, size_t rows, size_t threads);

#endif
