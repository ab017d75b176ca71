/*
 * How far decoding reaches. Words with errors at the same positions have the same locators, so
 * their syndromes stand side by side. The i-th power of a word is such a word too, for the code of
 * i G.
 */
#ifndef TWR_DECODER_RADIUS_H
#define TWR_DECODER_RADIUS_H

#include "decoder/handle.h"

/* Refuses d erasures or more. */
towerrr_status_t twr_check_erasures(const agdecoder_t *decoder, size_t words, size_t erasures);

typedef struct {
    size_t errors;
    size_t powers; /* that have checks there; 0 if several words gain nothing on one */
} twr_reach_t;

/* For at least one word and power, and fewer than d erasures. */
twr_reach_t twr_reach(const agdecoder_t *decoder, size_t words, size_t powers, size_t erasures);

#endif
