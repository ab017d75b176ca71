/* Functions as series at P_inf, and back. Term i has the pole order i below the function's. */
#ifndef TWR_FUNCTION_INFINITY_H
#define TWR_FUNCTION_INFINITY_H

#include "space/function/unwinding.h"

typedef struct {
    const rrbasis_t *basis;
    size_t precision; /* the most that they serve */
    void *tables;
} twr_infinity_t;

/* In all of these the caller has checked the memory. `inverted` tables are for the way back. */
towerrr_status_t twr_infinity_init(twr_infinity_t *infinity, twr_worker_t *worker,
                                   const rrbasis_t *basis, size_t precision, bool inverted);

static inline void twr_infinity_clear(twr_infinity_t *infinity)
{
    twr_release(infinity->tables);
}

/* For a combination other than 0. */
towerrr_status_t twr_expand_combination(twr_fq_vector_t *series, twr_worker_t *worker,
                                        const twr_infinity_t *infinity,
                                        const twr_combination_t *combination, size_t precision);

/* The same with tables of its own. */
towerrr_status_t twr_series_at_infinity(twr_fq_vector_t *series, twr_worker_t *worker,
                                        const twr_combination_t *combination, size_t precision);

/*
 * Fills in a combination that has its order and room for its terms, from the tables' precision of
 * the series: at least twr_deciding_terms(). It uses the series up.
 */
towerrr_status_t twr_read_at_infinity(twr_combination_t *combination, twr_worker_t *worker,
                                      const twr_infinity_t *infinity, twr_fq_vector_t *series);

/* What a way to or from the series at P_inf takes, for a function of this pole order. */
double twr_series_at_infinity_bytes(const rrbasis_t *basis, int64_t order, size_t precision);

#endif
