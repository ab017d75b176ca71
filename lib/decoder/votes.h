/*
 * Majority voting on any curve, which corrects every pattern within the order bound. It goes on
 * from the blocks with Koetter's algorithm, one pole order at a time, on the values of the
 * functions.
 *
 * Each step raises the bound by one, so that the highest term that is left of the sent function
 * enters the inner products. The candidates vote on that term, and it is taken off the word.
 */
#ifndef TWR_DECODER_VOTES_H
#define TWR_DECODER_VOTES_H

#include "decoder/blocks.h"

/* For one word. If this leaves it open, it is too far. */
towerrr_status_t twr_vote(const twr_blocks_t *blocks);

/* Bounds what that allocates, beside the blocks. */
double twr_vote_bytes(const agcode_t *code);

#endif
