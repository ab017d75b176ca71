/*
 * Polynomials in x_0 of degree below 2(p - 1), and their values on Omega.
 *
 * Omega is the fourth roots of the roots of H, and those come in orbits of one or two conjugates.
 * So evaluation is one product with a matrix over F_p of side (p - 1) / 2, which gives an orbit's
 * coordinates, and then a combination of at most eight vectors for each point.
 */
#ifndef TWR_TRANSFORM_OMEGA_H
#define TWR_TRANSFORM_OMEGA_H

#include "curve/tame/places/split.h"
#include "curve/tame/transform/roots.h"

typedef struct twr_orbit twr_orbit_t;

typedef struct {
    twr_omega_t omega; /* its derivatives lie in the block of the weights */
    size_t degree;     /* of H */
    size_t orbit_count;
    twr_orbit_t *orbits;
    twr_root_matrices_t matrices;
    char *deuring;     /* H, followed by zeros */
    twr_fq_t *weights; /* 1 / h'(point) */
} twr_tame_omega_t;

/* curve.h has the contracts. */
towerrr_status_t twr_new_tame_omega(twr_omega_t **omega, const tower_t *tower);
void twr_free_tame_omega(twr_omega_t *omega);
double twr_tame_omega_bytes(const tower_t *tower);
size_t twr_tame_omega_scratch(const twr_field_t *field, size_t count);
void twr_move_on_tame_omega(twr_worker_t *worker, const twr_omega_t *omega, const twr_slots_t *f,
                            twr_move_t move, size_t terms);

#endif
