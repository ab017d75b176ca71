/* Polynomials on Omega, where that is F_q or all of it but F_l. curve.h has the contracts. */
#ifndef TWR_BINARY_OMEGA_H
#define TWR_BINARY_OMEGA_H

#include "curve/curve.h"

towerrr_status_t twr_new_binary_omega(twr_omega_t **omega, const tower_t *tower);
void twr_free_binary_omega(twr_omega_t *omega);
double twr_binary_omega_bytes(const tower_t *tower);
void twr_move_on_binary_omega(twr_worker_t *worker, const twr_omega_t *omega, const twr_slots_t *f,
                              twr_move_t move, size_t terms);

/* Room for all of F_q, which only an Omega without F_l needs. */
size_t twr_binary_omega_scratch(const twr_field_t *field, size_t count);

#endif
