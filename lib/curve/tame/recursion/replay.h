/* The steps of a node once more, on a matrix over F_q that has a row for each of the node's. */
#ifndef TWR_RECURSION_REPLAY_H
#define TWR_RECURSION_REPLAY_H

#include "curve/curve.h"
#include "field/odd/matrix.h"

/* To measure again, run the benchmark's `batches`. */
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
