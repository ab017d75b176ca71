/*
 * A chain makes the rows of a basis vanish at some positions, one fibre after another. Its pivots
 * are to the module what Newton's basis is to polynomials: each vanishes at the positions before
 * its own, and their pole orders are all different.
 *
 * A fibre that takes every row as a pivot just multiplies them all by x_0 - alpha. Such whole
 * fibres need no round, commute with the others, and are put first.
 */
#ifndef TWR_EVALUATION_CHAIN_H
#define TWR_EVALUATION_CHAIN_H

#include "code/evaluation/evaluator.h"

/* Starts as all zeros. */
typedef struct {
    size_t whole, count; /* the links that are whole fibres, and all of them */
    uint32_t *slots;     /* of each link */
    twr_fq_vector_t *x0;
    twr_rounds_t rounds;   /* of the links after the whole ones */
    bool revisits;         /* some fibre has two links, and then the chain cannot interpolate */
    size_t rank;           /* the number of pivots */
    size_t terms;          /* the powers of x_0 that they have */
    twr_ranking_t ranking; /* the rows at the end */
    twr_layout_t layout;
} twr_chain_t;

typedef struct {
    const uint32_t *positions; /* in the order in which they are to be taken */
    size_t count;
    int64_t bound;  /* on the pole order of a pivot; a position that finds none is passed over */
    size_t enough;  /* the rank at which to stop */
    bool *is_pivot; /* optional: is set at each position that found one */
} twr_chain_request_t;

/* The workers need TWR_FQ_PRODUCT_SCRATCH. On failure too, the result is to be cleared. */
towerrr_status_t twr_build_chain(twr_chain_t *chain, twr_worker_t *worker,
                                 const twr_evaluator_t *evaluator,
                                 const twr_chain_request_t *request);

/* The same with a team of its own. */
towerrr_status_t twr_chain_init(twr_chain_t *chain, const twr_evaluator_t *evaluator,
                                const twr_chain_request_t *request);

void twr_chain_clear(twr_chain_t *chain);

/* Lists the chosen positions, or all if `chosen` is NULL, fibre by fibre and whole fibres first. */
size_t twr_list_by_fibre(uint32_t *list, const twr_positions_t *positions, const bool *chosen);

/* Bounds the chain of all positions. Its team and sheets share their room with `passing` bytes. */
double twr_full_chain_bytes(const twr_plan_t *plan, const twr_positions_t *positions,
                            double passing);

#endif
