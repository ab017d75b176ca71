/* Series of the x_k, one level after another, by Newton's method in FLINT. */
#ifndef TWR_SERIES_GENERATORS_H
#define TWR_SERIES_GENERATORS_H

#include "curve/tower.h"
#include "field/odd/kernel/flint.h"

/* x_k and its inverse at P_1, in limbs. The parameter is t = 1 - x_0. */
typedef struct {
    nmod_t mod;
    int k;
    size_t precision; /* at least 1 */
    ulong *x, *inverse, *spare;
} twr_generator_t;

static inline void twr_generator_clear(twr_generator_t *generator)
{
    twr_release(generator->x);
}

/* Starts at k = 0. */
towerrr_status_t twr_generator_start(twr_generator_t *generator, uint64_t p, size_t precision);

/* The next x_k: Remark 2.10. */
void twr_generator_advance(twr_generator_t *generator);

/* With what FLINT allocates meanwhile. */
double twr_generator_bytes(uint64_t p, size_t precision);

/* Writes the first terms of x_k at P_1. */
towerrr_status_t twr_expand_generator(ulong *series, twr_worker_t *worker, uint64_t p, int k,
                                      size_t precision);

/* Refuses an index where there is no series in t at this level. */
towerrr_status_t twr_check_centre(int index, int level);

#endif
