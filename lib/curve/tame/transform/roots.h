/*
 * Three matrices over F_p that belong to the m = (p - 1) / 2 roots of Deuring's polynomial H.
 *
 * A pair of conjugate roots has two coordinates, the a and b of a value a + b z at one of them. A
 * root in F_p has one. For large p the matrices are factored, and a product takes m^1.5 steps.
 */
#ifndef TWR_TRANSFORM_ROOTS_H
#define TWR_TRANSFORM_ROOTS_H

#include "curve/tame/transform/factored.h"

typedef struct {
    twr_factored_t powers; /* from a polynomial of degree below m to its coordinates */
    twr_factored_t transposed;
    twr_factored_t hankel; /* entry (i, k) is the coefficient i + k + 1 of H */
    char *memory;
} twr_root_matrices_t;

/*
 * `roots` has one of each pair, and then those in F_p. `deuring` is H, followed by zeros up to
 * 3m terms, and must outlast the result. A failure stops the team; `memory` is to be released.
 */
void twr_root_matrices_init(twr_root_matrices_t *matrices, twr_worker_t *worker,
                            const twr_field_t *field, const twr_fq_t *roots, char *deuring);

size_t twr_root_matrices_bytes(const twr_field_t *field);

/* The spare memory for a product with one of them. */
size_t twr_root_spare_bytes(const twr_field_t *field, size_t columns);

/* The multiply-adds of such a product, for each of its results. */
size_t twr_root_work(const twr_field_t *field);

#endif
