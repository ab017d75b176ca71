/*
 * The map from the functions of a basis to their symbols at some positions.
 *
 * A function's symbols in one fibre depend only on its n coefficients at that value of x_0. In most
 * split fibres the transform gives them. Any other fibre is dense: it has a matrix of values.
 */
#ifndef TWR_EVALUATION_EVALUATOR_H
#define TWR_EVALUATION_EVALUATOR_H

#include "code/evaluation/positions.h"
#include "code/evaluation/transform.h"

/* Positions that follow one another both in a word and in the slot of their fibre. */
typedef struct {
    uint32_t position, count;
    uint32_t slot, index;
} twr_run_t;

typedef struct {
    const twr_fibre_t *fibre;
    size_t column; /* its first in the matrices */
} twr_dense_t;

typedef struct {
    twr_transform_t *transform;
    const rrbasis_t *basis;
    const twr_plan_t *plan;
    const twr_field_t *field;
    twr_positions_t positions;
    twr_fq_vector_t *x0; /* for each slot */
    twr_range_t fast;    /* holds the points of the fibres that are not dense */
    twr_run_t *runs;
    size_t run_count;
    twr_dense_t *dense;
    size_t dense_count, dense_columns;
    twr_fq_matrix_t values; /* n x dense_columns */
    /* For each position, its multiplier times the plan's product; NULL if all are 1. */
    twr_fq_vector_t *scales, *inverse_scales;
    twr_layout_t layout;
    /* Made on first use, with the shape of `values`: coefficients that give each symbol alone. */
    _Atomic(char *) units;
} twr_evaluator_t;

/*
 * Completes an evaluator that has its transform and positions, and is otherwise zero. `multipliers`
 * may be NULL. The caller has checked the memory. On failure too, the result is to be cleared.
 */
towerrr_status_t twr_evaluator_init(twr_evaluator_t *evaluator, const twr_fq_vector_t *multipliers);

void twr_evaluator_clear(twr_evaluator_t *evaluator);

typedef struct {
    double bytes; /* that twr_evaluator_init() keeps */
    size_t dense_columns;
    double passing; /* the bytes that it gives back */
} twr_evaluator_cost_t;

towerrr_status_t twr_evaluator_cost(twr_evaluator_cost_t *cost, const twr_plan_t *plan,
                                    const twr_positions_t *positions, bool has_multipliers);

/* Makes `units`, which the moves that divide need. */
towerrr_status_t twr_prepare_inverse(const twr_evaluator_t *evaluator);

#endif
