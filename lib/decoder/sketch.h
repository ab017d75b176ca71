/*
 * With few errors the matrix has a low rank, which a few combinations of its rows and columns show.
 * Row i takes its coefficients from place i on in a fixed sequence that looks random.
 */
#ifndef TWR_DECODER_SKETCH_H
#define TWR_DECODER_SKETCH_H

#include "decoder/decoding.h"

towerrr_status_t twr_try_sketch(twr_decoding_t *decoding);

#endif
