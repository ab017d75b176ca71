/*
 * The last stage of a transform: at each place of the floor below, between a polynomial in x_level
 * and its values at the places above. With b places below in a fibre, row a b + i has the
 * coefficient of x_level^a at the place of row i below, or the value at the a-th place over that.
 */
#ifndef TWR_BINARY_FLOOR_H
#define TWR_BINARY_FLOOR_H

#include "curve/binary/places.h"

typedef struct {
    twr_subspaces_t chain;
    size_t below, points;
    twr_fq_vector_t
        *twiddles; /* by the first row of a block's second half, place below and point */
} twr_floor_t;

/* The place of a fibre whose value is in this row, once each floor has had its stage. */
size_t twr_place_of_row(const twr_field_t *field, int level, size_t row);

void twr_lay_out_floor(twr_floor_t *floor, twr_layout_t *layout, const tower_t *tower, int level);

/* Starts a team for the tables of a level, and if they are large a stage with this total. */
towerrr_status_t twr_start_tables(twr_worker_t **worker, const tower_t *tower, int level,
                                  double total);

/* Its work is the number of split places. */
void twr_fill_floor(twr_floor_t *floor, twr_worker_t *worker, const twr_split_t *split, int level);

/* Changes the pass's data in place, and uses nothing else of its memory. */
void twr_run_floor(twr_worker_t *worker, const twr_field_t *field, const twr_floor_t *floor,
                   const twr_pass_t *pass);

#endif
