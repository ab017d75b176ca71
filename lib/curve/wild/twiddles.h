/*
 * The tables of the wild tower's transform.
 *
 * In row i of a matrix d over F_2[x_0], the exponent of x_0 at input j is fixed modulo l - 1: it is
 * v_i + d - v_j, for weights v. So with X = x_0^(l-1), the matrix is one over F_2 between diagonal
 * ones, if it may choose among a few variants X^k of each input, from k = -1 on.
 */
#ifndef TWR_WILD_TWIDDLES_H
#define TWR_WILD_TWIDDLES_H

#include "curve/binary/floor.h"
#include "curve/wild/module.h"

static inline size_t twr_variants(size_t period)
{
    return period == 1 ? 5 : 4;
}

/* Each array is first for the way down, and then for its transpose. */
typedef struct {
    size_t words;        /* of a row, in which bit k n' + j selects variant k of input j */
    uint64_t *bits[2];   /* by exponent, and row of the output */
    uint64_t *used[2];   /* the union of those rows */
    uint8_t *weights[2]; /* by row of the input */
} twr_selection_t;

typedef struct {
    const twr_step_t *step;
    const twr_floor_t *floor;
    twr_selection_t lifts, head;
    twr_fq_vector_t *scales;      /* the factor over pi, by place below and point; or NULL for 1 */
    twr_fq_vector_t *head_scales; /* likewise the head's factor, by point */
} twr_step_tables_t;

/* One block. */
typedef struct {
    twr_twiddles_t twiddles;
    const twr_wild_module_t *module;
    size_t points;
    twr_fq_vector_t *powers; /* of x_0, by exponent and point; above the first floor */
    ptrdiff_t least_power;
    twr_step_tables_t *stages; /* one for each step */
} twr_wild_twiddles_t;

/* curve.h has the contracts of these. */
towerrr_status_t twr_new_wild_twiddles(twr_twiddles_t **twiddles, const twr_module_t *module,
                                       const twr_omega_t *omega);
double twr_wild_twiddle_bytes(const tower_t *tower, const twr_divisor_t *divisor);

#endif
