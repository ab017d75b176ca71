/* The factors of the recursion as series over F_q at rational places, one level after another. */
#ifndef TWR_SERIES_LOCAL_H
#define TWR_SERIES_LOCAL_H

#include "curve/curve.h"
#include "curve/tame/series/factors.h"

/* u^valuation times a series that starts with no 0. */
typedef struct {
    twr_fq_vector_t *unit;
    int64_t valuation;
} twr_laurent_t;

enum { TWR_LOCAL_SERIES = 11 };

/*
 * The caller sets `places` and `top`. Several places must all be ordinary. At P_inf each level has
 * its own parameter, the square of the next one's, and the caller sets the chart's terms for it.
 */
typedef struct {
    const twr_place_t *places; /* NULL for P_inf */
    int top;

    twr_series_space_t space;
    twr_laurent_t of[TWR_LOCAL_SERIES]; /* the functions of the level in hand */
    unsigned inverted;                  /* bit i is set once of[i] has its inverse */
} twr_local_t;

/* The chart has the x_0 of the places. */
void twr_lay_out_local(twr_local_t *local, twr_layout_t *layout, const twr_chart_t *chart);

/* For k = 0, 1, ..., top in turn. */
void twr_move_to_level(twr_local_t *local, int k);

/* Writes the unit of a factor of that level, or of 1 over it. Returns its valuation off P_inf. */
int64_t twr_local_factor(twr_fq_vector_t *unit, twr_local_t *local, const twr_factor_t *factor,
                         bool inverted);

#endif
