/*
 * Polynomials in x_0 of degree below 2(p - 1), and their values on Omega.
 *
 * Omega is the fourth roots of the roots of H, and those come in orbits of one or two conjugates.
 * So evaluation is one product with a matrix over F_p of side (p - 1) / 2, which gives an orbit's
 * coordinates, and then a combination of at most eight vectors for each point.
 */
#ifndef TWR_OMEGA_H
#define TWR_OMEGA_H

#include "omega/roots.h"
#include "tower/split.h"

typedef struct twr_orbit twr_orbit_t;

typedef struct {
    atomic_size_t references;
    twr_field_t field;
    const twr_split_t *split;
    size_t degree; /* of H */
    size_t orbit_count;
    twr_orbit_t *orbits;
    twr_root_matrices_t matrices;
    char *deuring;                /* H, followed by zeros */
    twr_fq_t *weights;            /* 1 / h'(point) */
    twr_fq_vector_t *derivatives; /* h'(point), in the same block */
} twr_omega_t;

/*
 * `count` polynomials side by side, in three areas of 2(p - 1) x count elements of F_q. Row l of
 * `main` holds the coefficients of x_0^l, or the values at point l, before and after each call.
 * The last area must also have twr_omega_spare_bytes().
 */
typedef struct {
    twr_fq_vector_t *main, *spare[2];
    size_t count;
} twr_polynomials_t;

/* The tower must outlast the result. */
towerrr_status_t twr_omega_new(twr_omega_t **omega, const tower_t *tower);

/* A further reference, to be given up with twr_omega_free(). */
twr_omega_t *twr_omega_retain(const twr_omega_t *omega);

void twr_omega_free(twr_omega_t *omega);

double twr_omega_bytes(const twr_field_t *field);

size_t twr_omega_spare_bytes(const twr_field_t *field, size_t count);

/* The polynomials must be zero from x_0^terms on. */
void twr_evaluate(twr_worker_t *worker, const twr_omega_t *omega, const twr_polynomials_t *f,
                  size_t terms);

void twr_interpolate(twr_worker_t *worker, const twr_omega_t *omega, const twr_polynomials_t *f);

/* From values, gives in row l the sum over Omega of x_0^l times the value. */
void twr_power_sums(twr_worker_t *worker, const twr_omega_t *omega, const twr_polynomials_t *f);

#endif
