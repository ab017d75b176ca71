/* The generators of the ring as the functions of a sweep, and the values that a decoder keeps. */
#ifndef TWR_DECODER_GENERATORS_H
#define TWR_DECODER_GENERATORS_H

#include "decoder/sweep.h"

/*
 * Completes a sweep with those up to a pole order, and fits it beside so many bytes. `orders` takes
 * an array of their pole orders, rising, which must outlive the sweep and is the caller's on
 * failure too.
 */
towerrr_status_t twr_sweep_generators(int64_t **orders, twr_sweep_t *sweep,
                                      twr_decoding_t *decoding, int64_t bound, double beside);

/* What the decoder may keep. */
double twr_kept_value_bytes(const agcode_t *code);

#endif
