/*
 * The vanishing step of one node: from a basis for B to one for B - delta P_{-1}.
 *
 * Step e takes as its pivot the row of least pole order whose coefficient of t^e at P_{-1} is not
 * 0. It adds to every other row the multiple of the pivot that clears that coefficient, and then
 * multiplies the pivot by t.
 */
#ifndef TWR_RECURSION_VANISHING_H
#define TWR_RECURSION_VANISHING_H

#include "field/odd/matrix.h"

typedef struct {
    const twr_field_t *field;
    size_t rows, steps;
    twr_matrix_t conditions; /* the first `steps` terms of each row at P_{-1}; used up */
    twr_matrix_t series;     /* the first `precision` terms at P_1, which undergo the same steps */
    size_t precision;
    int64_t *pole_orders;
    int64_t pole_order_of_t;
    uint32_t *queue;  /* the rows by rising pole order, before and after */
    uint32_t *pivots; /* optional: takes each step's pivot */
    char *multiples;  /* with `pivots`: takes the multiples that each step added, steps x rows */
} twr_vanishing_t;

/* Lemma 3.8, with each step as in Lemma 3.11. Left unfinished if the team stops. */
void twr_vanish(twr_worker_t *worker, const twr_vanishing_t *vanishing);

/* What twr_vanish() allocates. */
size_t twr_vanishing_bytes(const twr_field_t *field, size_t rows, size_t steps, size_t precision);

/* The multiply-adds that twr_vanish() reports as progress. */
static inline double twr_vanishing_work(size_t rows, size_t steps, size_t precision)
{
    return (double)rows * (double)steps * ((double)precision + 0.5 * (double)steps);
}

#endif
