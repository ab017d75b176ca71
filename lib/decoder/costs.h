/* The time of each stage, in the units of twr_tower_threads(). They only choose the path. */
#ifndef TWR_DECODER_COSTS_H
#define TWR_DECODER_COSTS_H

#include "decoder/handle.h"

/* With the transforms of this code, for rows that come from so many functions. */
double twr_sketch_work(const agcode_t *code, size_t functions, size_t rows);

double twr_filling_work(const agcode_t *code, size_t positions);

/* Of so many divisions. It counts their tables, since a decoder may get only one word. */
double twr_division_work(const agcode_t *code, size_t count);

/* Of one step of the votes. */
double twr_step_work(const agcode_t *code);

/* Whether the matrix is cheaper than the blocks for so many erasures, and the lesser work. */
bool twr_prefers_matrix(const agdecoder_t *decoder, size_t erasures);
double twr_hard_work(const agdecoder_t *decoder, size_t erasures);

/* Of the blocks and all the votes. */
double twr_vote_work(const agcode_t *code);

/* Whether series at P_inf are fast enough on this curve to be of use. */
bool twr_may_divide(const agdecoder_t *decoder);

/* Whether several sets of checks go to the blocks. It does not depend on the kernel. */
bool twr_joins_in_blocks(const agcode_t *code, size_t sets, size_t rows);

#endif
