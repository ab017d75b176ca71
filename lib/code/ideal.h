/* The ideal of a code: the functions of its module that vanish at all its positions. */
#ifndef TWR_IDEAL_H
#define TWR_IDEAL_H

#include "code/evaluation/newton.h"

typedef struct {
    twr_chain_t chain; /* of all positions; its final rows generate the ideal */
    twr_orders_t orders;
} twr_ideal_t;

towerrr_status_t twr_ideal_new(twr_ideal_t **ideal, const twr_evaluator_t *evaluator);

void twr_ideal_free(twr_ideal_t *ideal);

/* A bound on its memory, with `passing` as for the chain. */
double twr_ideal_bytes(const twr_plan_t *plan, const twr_positions_t *positions, double passing);

/*
 * The generators of the ideal up to a pole order, as combinations, in one block. They rewrite an
 * interpolated function in the rows of the code. Whole fibres alone need none.
 */
typedef struct {
    const twr_ideal_t *ideal;
    int64_t top;
    size_t count;
    size_t terms;             /* for a workspace in which the functions are reduced */
    twr_fq_vector_t **of_row; /* by row of the basis; NULL above `top` */
} twr_groebner_t;

towerrr_status_t twr_groebner_new(twr_groebner_t **groebner, const twr_evaluator_t *evaluator,
                                  const twr_ideal_t *ideal, int64_t top);

/*
 * Clears the coefficients of one function at the ideal's orders up to `top`. The transpose instead
 * fills in the moments there, which must be 0 before.
 */
void twr_normal_form(twr_fq_vector_t *coefficients, const twr_groebner_t *groebner,
                     const rrbasis_t *basis, bool transposed);

#endif
