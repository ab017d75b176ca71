/* The factors of the recursion as series over F_q, at any rational places but P_inf. */
#ifndef TWR_SERIES_LOCAL_H
#define TWR_SERIES_LOCAL_H

#include "curve/curve.h"
#include "curve/tame/series/factors.h"

/* u^valuation times a series that starts with no 0. */
typedef struct {
    twr_fq_vector_t *unit;
    int64_t valuation;
} twr_laurent_t;

/* Several places must all be ordinary. The caller sets the members down to `inverted`. */
typedef struct {
    const twr_series_space_t *space; /* with the x_0 of these places */
    const twr_place_t *places;
    int level;
    const twr_factor_t *factors;
    size_t count;
    bool inverted; /* to expand 1 over each factor */

    twr_fq_matrix_t units; /* the result: a row for each factor */
    int64_t *valuations;
    twr_fq_matrix_t work;
} twr_local_factors_t;

void twr_lay_out_local_factors(twr_local_factors_t *local, twr_layout_t *layout);

/* It is left unfinished if the team stops. */
void twr_expand_local_factors(twr_worker_t *worker, const twr_local_factors_t *local);

#endif
