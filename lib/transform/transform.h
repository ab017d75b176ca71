/*
 * The recursion as a fast transform between coefficients and values, on the split fibres.
 *
 * Over a point of Omega, x_0 is a number, steps and rounds are linear algebra on the coefficients
 * of the rows, and a join is a butterfly. All points, and several words, go through side by side.
 */
#ifndef TWR_TRANSFORM_H
#define TWR_TRANSFORM_H

#include "basis/handle.h"
#include "omega/omega.h"

/* The values of each factor at the places of its level, by reversed number and then by point. */
typedef struct {
    twr_fq_vector_t **of_factor; /* for those above level 0 */
    twr_fq_vector_t *of_leaves;
} twr_twiddles_t;

typedef struct {
    atomic_size_t references;
    twr_omega_t *omega;
    rrbasis_t *basis;
    size_t rows, points;
    twr_twiddles_t forward, inverse;
    twr_fq_vector_t *x0; /* at each point */
    uint32_t *reversed;  /* the bits of each row number */
    twr_layout_t layout;
} twr_transform_t;

/* Computes the basis as well, and `omega` if that is NULL. The caller has checked the memory. */
towerrr_status_t twr_transform_new(twr_transform_t **transform, const divisor_t *divisor,
                                   const twr_omega_t *omega);

/* A further reference, to be given up with twr_transform_free(). */
twr_transform_t *twr_transform_retain(const twr_transform_t *transform);

void twr_transform_free(twr_transform_t *transform);

/* The peak while it is made, without that of `omega`. */
towerrr_status_t twr_transform_bytes(double *bytes, const divisor_t *divisor);

/* The time of a pass for one word, in the units of twr_tower_threads(). */
double twr_transform_work(const twr_transform_t *transform);

#endif
