/* The split set Omega, and the places over it as walks in Omega. */
#ifndef TWR_SPLIT_H
#define TWR_SPLIT_H

#include "tower/handle.h"

typedef struct {
    twr_fq_t value;
    uint32_t next[2]; /* where x_k is this point, the points that x_{k+1} can be, smaller first */
} twr_point_t;

typedef struct twr_split {
    twr_field_t field;    /* for single elements */
    size_t count;         /* 2(p - 1) */
    twr_point_t points[]; /* in rising order */
} twr_split_t;

/* Refuses a p that is too large for symbols. */
towerrr_status_t twr_check_code_prime(uint64_t p);

/* The smaller y with y^2 = (x^2 + 1) / 2x, if there is one other than 0. x must not be 0. */
bool twr_step_up(twr_fq_t *y, const twr_field_t *field, twr_fq_t x);

/* The tower keeps the result. */
towerrr_status_t twr_tower_split(const twr_split_t **split, const tower_t *tower);

/* The number of the point with this value, or `count` if it is not in Omega. */
size_t twr_point_number(const twr_split_t *split, twr_fq_t value);

/* Writes the p / 2 + 1 coefficients of the monic H for which Omega is the roots of H(x^4). */
void twr_deuring_polynomial(uint64_t *coefficients, const twr_field_t *field);

/* Refuses places that do not exist. */
towerrr_status_t twr_check_places(const twr_split_t *split, int level, uint64_t first,
                                  size_t count);

/* Writes x_0 ... x_level at a split place. */
void twr_place_coordinates(twr_fq_t *x, const twr_split_t *split, int level, uint64_t place);

#endif
