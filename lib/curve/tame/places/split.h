/*
 * The split set Omega, and the places over it as walks in Omega. Where x_k is a point, its `next`
 * has the points that x_{k+1} can be, smaller first.
 */
#ifndef TWR_PLACES_SPLIT_H
#define TWR_PLACES_SPLIT_H

#include "curve/places.h"
#include "field/odd/pairs.h"

/* The smaller y with y^2 = (x^2 + 1) / 2x, if there is one other than 0. x must not be 0. */
bool twr_step_up(twr_fq_t *y, const twr_field_t *field, twr_fq_t x);

/* Writes the p / 2 + 1 coefficients of the monic H for which Omega is the roots of H(x^4). */
void twr_deuring_polynomial(uint64_t *coefficients, const twr_field_t *field);

/* Writes x_0 ... x_level at a split place. */
void twr_place_coordinates(twr_fq_t *x, const twr_split_t *split, int level, uint64_t place);

towerrr_status_t twr_new_tame_split(twr_split_t **split, const tower_t *tower);

#endif
