/*
 * A round changes the divisor of a basis by one at some rational places over x_0 = alpha.
 *
 * To lower it, go through the rows by rising pole order. A row whose first coefficients at those
 * places are a combination of earlier rows' has that combination taken off. Every other row is a
 * pivot, and is multiplied by x_0 - alpha. To raise the divisor is to lower that of the dual basis,
 * whose pole orders run the other way. Either way the pole orders stay distinct modulo n.
 */
#ifndef TWR_BASIS_ROUNDS_H
#define TWR_BASIS_ROUNDS_H

#include "curve/curve.h"
#include "field/linear/elimination.h"

/* One block. */
typedef struct {
    twr_fq_t x0;
    bool raises;
    size_t rank, others;
    uint32_t *rows;            /* the pivots, and then the others */
    twr_fq_matrix_t multiples; /* others x rank: what each takes of each pivot */
} twr_round_t;

/* Starts as all zeros. */
typedef struct {
    twr_round_t **items;
    size_t count, capacity;
} twr_rounds_t;

void twr_rounds_clear(twr_rounds_t *rounds);

/* The rows of a basis while rounds change it. */
typedef struct {
    size_t n;
    int64_t *orders;         /* by row */
    uint32_t *queue, *spare; /* the rows by rising pole order */
} twr_ranking_t;

void twr_lay_out_ranking(twr_ranking_t *ranking, twr_layout_t *layout, size_t n);

void twr_start_ranking(const twr_ranking_t *ranking, const int64_t *orders);

/* The row whose coefficients a round wants in row i of its elimination. */
static inline uint32_t twr_ranked_row(const twr_ranking_t *ranking, size_t i, bool raises)
{
    return ranking->queue[raises ? ranking->n - 1 - i : i];
}

/* Runs a filled elimination, appends its round even if the rank is 0, and updates the ranking. */
towerrr_status_t twr_take_round(twr_rounds_t *rounds, twr_worker_t *worker,
                                twr_elimination_t *elimination, const twr_ranking_t *ranking,
                                twr_fq_t x0, bool raises);

/* A bound on what so many rounds keep, given the sum of their ranks. */
double twr_rounds_bytes(const twr_field_t *field, size_t n, double count, double ranks);

/* A matrix with a row for each row of a basis, and what it takes to move it. */
typedef struct {
    twr_fq_matrix_t rows;
    twr_linear_t linear;
    twr_fq_vector_t *spare; /* one more row */
} twr_movable_t;

/* Reserves all but `rows`. */
void twr_lay_out_movable(twr_movable_t *movable, twr_layout_t *layout, const twr_chart_t *chart);

/* Multiplies or divides some rows, or the first `count` if `rows` is NULL, by x_0 - alpha. */
void twr_scale_rows(twr_movable_t *movable, const uint32_t *rows, size_t count, twr_fq_t alpha,
                    bool divides);

/* The workers need TWR_FQ_PRODUCT_SCRATCH. */
void twr_apply_round(twr_worker_t *worker, twr_movable_t *movable, const twr_round_t *round,
                     twr_move_t move);

/* All rounds, in the order that the move needs. */
void twr_apply_rounds(twr_worker_t *worker, twr_movable_t *movable, const twr_rounds_t *rounds,
                      twr_move_t move);

/* The part of a lowering round that is no scaling, on the first `columns` columns of `rows`. */
void twr_mix_rows(twr_worker_t *worker, const twr_field_t *field, twr_fq_matrix_t rows,
                  size_t columns, const twr_round_t *round, twr_move_t move);

#endif
