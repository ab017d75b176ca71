/* The coordinates at P_inf, and the series that cancel the poles of the next one. */
#ifndef TWR_WILD_ZETA_H
#define TWR_WILD_ZETA_H

#include "curve/wild/remainders.h"

/* The window's parameter is 1 / y_last. */
typedef struct {
    int levels; /* m */
    int last;
    twr_matrix_t y, pi;   /* y_t and pi_t, for t <= last */
    twr_matrix_t epsilon; /* l of them, of which the first is not used */
    twr_bit_series_t *over_pi;
    twr_bit_series_t *spare[4];
} twr_coordinates_t;

void twr_lay_out_coordinates(twr_coordinates_t *coordinates, twr_layout_t *layout,
                             const twr_window_t *window, int levels, int last);

/* Sets `y` and `pi`. */
void twr_find_coordinates(const twr_coordinates_t *coordinates, twr_worker_t *worker,
                          twr_window_t *window);

/*
 * Sets `over_pi` to 1 / pi_floor, and `epsilon` to what stands for the powers of zeta in the step
 * above that floor. The table is of the floor's ring, up to the pole order of x_0^(2l).
 */
void twr_find_zeta(const twr_coordinates_t *coordinates, twr_worker_t *worker, twr_window_t *window,
                   const twr_table_t *ring, int floor);

#endif
