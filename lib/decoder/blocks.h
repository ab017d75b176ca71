/*
 * Berlekamp-Massey on blocks. Write S(a, w) for the inner product of a w with the word. It is a
 * syndrome if the pole orders of a and w add up to at most the bound of the checks, and S(x_0 a, w)
 * is S(a, x_0 w). So the matrix of syndromes is block Hankel, with blocks of side n.
 *
 * The result is Koetter's basis, in which each function a has its first w with S(a, w) != 0.
 * - A candidate has no such w within the bound. There are n, the least in each class modulo n.
 * - An auxiliary has one. There is one for each class of w, with the highest w that can be had.
 */
#ifndef TWR_DECODER_BLOCKS_H
#define TWR_DECODER_BLOCKS_H

#include "decoder/finish.h"

typedef struct {
    size_t rank, others;
    uint32_t *rows;            /* the pivot of each column, and then the other rows */
    twr_fq_matrix_t multiples; /* others x rank */
    size_t idle; /* the rounds after it that would have the same pivots, and multiples of 0 */
    int64_t least_order; /* among the functions that the pivots stand for */
} twr_block_round_t;

/*
 * The first n rows are those of the candidates. Then come n auxiliaries for each set of checks, as
 * the rows of its dual. It starts as all zeros but for the decoding.
 */
typedef struct {
    twr_decoding_t *decoding;
    size_t n, rows, round_count;
    size_t errors_shown; /* there are at least so many */
    /* For each row, a candidate's pole order, or the bound less that of an auxiliary's w. */
    int64_t *orders;

    twr_chain_t erased; /* its final rows vanish at the erasures, and stand for the generators */
    twr_block_round_t *rounds; /* those that are not idle */
    size_t busy_count;
    twr_layout_t layout;
} twr_blocks_t;

/* On failure too, the result is to be cleared. */
towerrr_status_t twr_run_blocks(twr_blocks_t *blocks);

void twr_blocks_clear(twr_blocks_t *blocks);

/* Makes the functions of some rows, given their count. They are to be cleared. */
towerrr_status_t twr_find_functions(twr_locators_t *functions, const twr_blocks_t *blocks,
                                    const uint32_t *rows);

/* Uses the least candidates as locators. */
towerrr_status_t twr_try_candidates(const twr_blocks_t *blocks);

/* Bounds what these allocate for one word. */
double twr_blocks_bytes(const agdecoder_t *decoder, size_t threads);

#endif
