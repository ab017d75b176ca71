/*
 * With few errors the matrix has a low rank, which a few combinations of its rows and columns show.
 * Each function takes its coefficients from its own place on in a fixed sequence that looks random.
 * Where the radius is many times n, it gives several rows: itself times the first powers of x_0.
 */
#ifndef TWR_DECODER_SKETCH_H
#define TWR_DECODER_SKETCH_H

#include "decoder/decoding.h"

towerrr_status_t twr_try_sketch(twr_decoding_t *decoding);

#endif
