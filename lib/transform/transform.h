/*
 * The recursion as a fast transform between coefficients and values.
 *
 * Over a point of Omega, t is a number, a vanishing step is linear algebra on the coefficients of
 * the rows, and a join is a butterfly. All points go through this side by side.
 *
 * Coefficients are 2(p - 1) x n elements of F_q: entry (l, r) belongs to x_0^l times the function
 * that row r of the ascent became. Values are in the order of the split places.
 */
#ifndef TWR_TRANSFORM_H
#define TWR_TRANSFORM_H

#include "basis/handle.h"
#include "omega/omega.h"

/* The values of each factor at the places of its level, by reversed number and then by point. */
typedef struct {
    char *values;
    size_t *starts; /* in bytes, for each factor above level 0; then for all leaves in turn */
} twr_twiddles_t;

typedef struct {
    const twr_omega_t *omega;
    rrbasis_t *basis;
    size_t rows, points, length;
    twr_twiddles_t forward, inverse;
    char *t, *t_inverse, *t_minus_one; /* at each point */
    uint32_t *reversed;                /* the bits of each row number */
    uint32_t *entries;                 /* the N coefficients, by rising pole order */
} twr_transform_t;

/* Computes the basis as well. The divisor and the memory must have been checked. */
towerrr_status_t twr_transform_new(twr_transform_t **transform, const tower_t *tower,
                                   const twr_omega_t *omega, const twr_divisor_t *divisor);

void twr_transform_free(twr_transform_t *transform);

/* The peak while it is made. */
double twr_transform_bytes(const tower_t *tower, const twr_field_t *field,
                           const twr_divisor_t *divisor);

/* The memory of one word in transit. `main` holds the input and then the output of each pass. */
typedef struct {
    twr_polynomials_t word;
    char *lower; /* for the transposed pass */
} twr_workspace_t;

size_t twr_workspace_bytes(const twr_field_t *field, int level);

/* Lays a workspace out in twr_workspace_bytes() of memory. */
twr_workspace_t twr_workspace(const twr_transform_t *transform, char *memory);

/* The scratch that workers need for the passes. */
size_t twr_transform_scratch(const twr_field_t *field, int level);

/* The time of a pass, in the units of twr_tower_threads(). */
double twr_transform_work(const twr_transform_t *transform);

/* From coefficients, zero from x_0^terms on, to values. */
void twr_to_values(twr_worker_t *worker, const twr_transform_t *transform,
                   const twr_workspace_t *space, size_t terms);

/* The values of the function that one row of the ascent became. */
void twr_row_values(twr_worker_t *worker, const twr_transform_t *transform,
                    const twr_workspace_t *space, size_t row);

void twr_to_coefficients(twr_worker_t *worker, const twr_transform_t *transform,
                         const twr_workspace_t *space);

/* Gives at each entry the sum over the places of its function times value / h'(x_0). */
void twr_to_inner_products(twr_worker_t *worker, const twr_transform_t *transform,
                           const twr_workspace_t *space);

#endif
