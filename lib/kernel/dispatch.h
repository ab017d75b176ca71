/* The choice of a kernel at run time. */
#ifndef TWR_DISPATCH_H
#define TWR_DISPATCH_H

#include "kernel/kernel.h"
#include "support/status.h"

/* Looks up a name of tower_set_kernel(). */
towerrr_status_t twr_find_kernel(const twr_kernel_t **kernel, const char *name);

/* F_p on the kernel given, or on FLINT's if p is too large for that. */
twr_field_t twr_prime_field(uint64_t p, const twr_kernel_t *kernel);

/* F_p on FLINT's kernel, whose vectors are arrays of uint64_t. */
twr_field_t twr_limb_field(uint64_t p);

#endif
