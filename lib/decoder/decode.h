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

/* Words whose errors share their positions. Their symbols have been checked. */
typedef struct {
    const uint32_t *symbols;
    size_t count, powers;
} twr_words_t;

/* Settles all of them or none. It has a guarantee only for one word without further powers. */
towerrr_status_t twr_decode_together(const twr_decoded_t *outs, const agdecoder_t *decoder,
                                     const twr_words_t *words, twr_route_t route);

static inline towerrr_status_t twr_decode(const twr_decoded_t *out, const agdecoder_t *decoder,
                                          const uint32_t *word, twr_route_t route)
{
    return twr_decode_together(out, decoder, &(twr_words_t){word, 1, 1}, route);
}

/* What that allocates before any stage, with the team. */
double twr_decoding_bytes(const agdecoder_t *decoder, size_t threads);

/* Bounds what the stages allocate for a word without erasures. */
double twr_stage_bytes(const agdecoder_t *decoder, size_t threads);

#endif
