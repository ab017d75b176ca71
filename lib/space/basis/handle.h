/* The computation of a basis, as the layers above share it. */
#ifndef TWR_BASIS_HANDLE_H
#define TWR_BASIS_HANDLE_H

#include "space/basis/module.h"

/* The peak memory of a basis or, without `keep`, of its pole orders alone. Checks the limits. */
towerrr_status_t twr_basis_bytes(double *bytes, const divisor_t *divisor, bool keep);

/* For callers that have checked the memory. */
towerrr_status_t twr_basis_new(rrbasis_t **basis, const divisor_t *divisor);

/* Likewise, keeping the pole orders alone. */
towerrr_status_t twr_pole_orders(twr_orders_t *orders, const divisor_t *divisor, const char *stage);

/* A further reference, to be given up with rrbasis_free(). */
rrbasis_t *twr_basis_retain(const rrbasis_t *basis);

static inline void twr_basis_clear(rrbasis_t **basis)
{
    rrbasis_free(*basis);
}

#define TWR_SCOPED_BASIS TWR_SCOPED(twr_basis_clear) rrbasis_t *

#endif
