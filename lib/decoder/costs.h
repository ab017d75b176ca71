/* The time of each stage, in the units of twr_tower_threads(). They only choose the path. */
#ifndef TWR_DECODER_COSTS_H
#define TWR_DECODER_COSTS_H

#include "decoder/handle.h"

double twr_filling_work(const agcode_t *code, size_t positions);

double twr_division_work(const agcode_t *code);

/* Of one step of the votes. */
double twr_step_work(const agcode_t *code);

/* Whether the matrix is cheaper than the blocks for so many erasures, and the lesser work. */
bool twr_prefers_matrix(const agdecoder_t *decoder, size_t erasures);
double twr_hard_work(const agdecoder_t *decoder, size_t erasures);

/* For a sketch of so many rows, with the transforms of this dual. */
bool twr_is_worth_sketching(const agdecoder_t *decoder, const agcode_t *dual, size_t erasures,
                            size_t rows);

/* The errors for the next try of the blocks on a part of the checks, or 0. The first follows 0. */
size_t twr_next_try(const agdecoder_t *decoder, size_t erasures, size_t errors);

/* Of the blocks and all the votes. */
double twr_vote_work(const agcode_t *code);

/* Whether series at P_inf are fast enough on this curve to be of use. */
bool twr_may_divide(const agdecoder_t *decoder);

/* Whether several sets of checks go to the blocks. It does not depend on the kernel. */
bool twr_joins_in_blocks(const agcode_t *code, size_t sets, size_t rows);

#endif
