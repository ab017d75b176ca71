/*
 * The series that the rows start from.
 *
 * A row starts as the product of the factors on its path. The lowest few levels give few distinct
 * products, so those are tabulated, and a leaf then costs one product of series.
 */
#ifndef TWR_RECURSION_LEAVES_H
#define TWR_RECURSION_LEAVES_H

#include "curve/tame/recursion/descent.h"

typedef struct {
    const twr_field_t *field;
    const twr_descent_t *descent;
    size_t precision;
    int shared_level;     /* the factors up to this level are in `shared` */
    twr_matrix_t factors; /* the series of each factor */
    twr_matrix_t shared;  /* the distinct products of a leaf's factors up to shared_level */
    uint32_t *shared_row; /* for each leaf */
} twr_leaves_t;

/* On failure too, the result is to be cleared. The workers need twr_factor_scratch(). */
towerrr_status_t twr_leaves_init(twr_leaves_t *leaves, twr_worker_t *worker,
                                 const twr_field_t *field, const twr_descent_t *descent,
                                 size_t precision);

void twr_leaves_clear(twr_leaves_t *leaves);

double twr_leaves_bytes(const twr_field_t *field, int level, size_t precision);

/*
 * Takes a product of factors down into a node, where NULL stands for 1. If that needs a new series,
 * it is also stored in `owned`, for the caller to release. A failure stops the team.
 */
const char *twr_enter_node(char **owned, twr_worker_t *worker, const twr_leaves_t *leaves,
                           size_t node, const char *product, size_t precision);

/* Writes the start of a row, given the product that was taken down to its leaf. */
void twr_leaf_series(char *out, twr_worker_t *worker, const twr_leaves_t *leaves, size_t row,
                     const char *product, size_t precision);

#endif
