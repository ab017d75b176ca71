/* The time of each stage, in the units of twr_tower_threads(). They only choose the path. */
#ifndef TWR_DECODER_COSTS_H
#define TWR_DECODER_COSTS_H

#include "decoder/handle.h"

/* For a matrix with so many rows, and about as many columns. */
double twr_matrix_work(const agcode_t *code, size_t rows);

double twr_sketch_work(const agcode_t *code, size_t rows);

double twr_filling_work(const agcode_t *code, size_t positions);

double twr_division_work(const agcode_t *code);

/* The lesser of the matrix and the votes, for a word at the radius with so many erasures. */
double twr_hard_work(const agdecoder_t *decoder, size_t erasures);

#endif
