/* The course of one decoding: the stages, from the cheapest to the one that cannot fail. */
#ifndef TWR_DECODER_DECODE_H
#define TWR_DECODER_DECODE_H

#include "decoder/decoding.h"

/* The outputs of agdecoder_decode(). */
typedef struct {
    uint32_t *message, *codeword;
    size_t *error_positions, *error_count;
    twr_tally_t *tally;
} twr_decoded_t;

/* The symbols have been checked. */
towerrr_status_t twr_decode(const twr_decoded_t *out, const agdecoder_t *decoder,
                            const uint32_t *word, twr_route_t route);

/* What that allocates before any stage, with the team. */
double twr_decoding_bytes(const agdecoder_t *decoder, size_t threads);

#endif
