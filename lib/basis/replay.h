/* The steps of a node once more, on a matrix over F_q that has a row for each of the node's. */
#ifndef TWR_REPLAY_H
#define TWR_REPLAY_H

#include "series/ring.h"

/*
 * A step changes the rows of a basis, and so the coefficients of a given function. Up is the way
 * of the ascent. The rows of the dual basis, under the trace, change as coefficients do.
 */
typedef enum { TWR_ROWS_UP, TWR_ROWS_DOWN, TWR_COEFFICIENTS_UP, TWR_COEFFICIENTS_DOWN } twr_move_t;

static inline bool twr_moves_up(twr_move_t move)
{
    return move == TWR_ROWS_UP || move == TWR_COEFFICIENTS_UP;
}

static inline bool twr_moves_rows(twr_move_t move)
{
    return move == TWR_ROWS_UP || move == TWR_ROWS_DOWN;
}

/* Whether pivots are divided, where the ascent multiplied them. */
static inline bool twr_move_divides(twr_move_t move)
{
    return twr_moves_up(move) != twr_moves_rows(move);
}

enum { TWR_GROUPED_STEPS = 256 };

typedef struct {
    twr_move_t move;
    const twr_linear_t *t;  /* aimed at t or 1 / t, as the move needs */
    twr_fq_matrix_t served; /* the lesser of the node's rows and TWR_GROUPED_STEPS + 1 */
    char *lower;            /* the node's rows times TWR_GROUPED_STEPS residues */
} twr_replay_t;

/* `rows` starts at the node's first. The workers need TWR_PRODUCT_SCRATCH. */
void twr_replay_steps(twr_worker_t *worker, const twr_replay_t *replay, const twr_steps_t *steps,
                      twr_fq_matrix_t rows);

#endif
