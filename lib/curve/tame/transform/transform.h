/*
 * The recursion as a fast transform between coefficients and values, on the split fibres.
 *
 * Over a point of Omega, x_0 is a number, steps are linear algebra on the coefficients of the rows,
 * and a join is a butterfly. All points, and several words, go through side by side.
 */
#ifndef TWR_TRANSFORM_TRANSFORM_H
#define TWR_TRANSFORM_TRANSFORM_H

#include "curve/tame/recursion/module.h"
#include "curve/tame/transform/omega.h"

/* The values of each factor at the places of its level, by reversed number and then by point. */
typedef struct {
    twr_fq_vector_t **of_factor; /* for those above level 0 */
    twr_fq_vector_t *of_leaves;
} twr_factor_values_t;

typedef struct {
    twr_twiddles_t twiddles;
    const twr_recursion_t *recursion;
    size_t rows, points;
    twr_factor_values_t forward, inverse;
} twr_tame_twiddles_t;

/* curve.h has the contracts. */
towerrr_status_t twr_new_tame_twiddles(twr_twiddles_t **twiddles, const twr_module_t *module,
                                       const twr_omega_t *omega);
double twr_tame_twiddle_bytes(const tower_t *tower, const twr_divisor_t *divisor);
void twr_run_tame_pass(twr_worker_t *worker, const twr_pass_t *request);
size_t twr_tame_pass_bytes(const twr_field_t *field, int level, size_t columns);
size_t twr_tame_pass_scratch(const twr_field_t *field, int level);

#endif
