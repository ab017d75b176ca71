/* The time of each stage, in the units of twr_tower_threads(). They only choose the path. */
#ifndef TWR_DECODER_COSTS_H
#define TWR_DECODER_COSTS_H

#include "decoder/handle.h"

/* For a matrix with so many rows, and about as many columns. */
double twr_matrix_work(const agcode_t *code, size_t rows);

double twr_sketch_work(const agcode_t *code, size_t rows);

double twr_filling_work(const agcode_t *code, size_t positions);

double twr_division_work(const agcode_t *code);

/* Of one step of the votes. */
double twr_step_work(const agcode_t *code);

/* The cheapest stage that reaches the radius with so many erasures, and its work. */
twr_stage_t twr_main_stage(const agdecoder_t *decoder, size_t erasures);
double twr_hard_work(const agdecoder_t *decoder, size_t erasures);

/* The cheaper of the two kinds of votes, and its work. */
twr_stage_t twr_last_stage(const agdecoder_t *decoder);
double twr_last_work(const agdecoder_t *decoder);

/* Whether series at P_inf are fast enough on this curve to be of use. */
bool twr_may_divide(const agdecoder_t *decoder);

/* Whether several sets of checks go to the blocks. It does not depend on the kernel. */
bool twr_joins_in_blocks(const agcode_t *code, size_t sets, size_t rows);

#endif
