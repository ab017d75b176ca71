/* F_p for any p below 2^64, through FLINT. */
#ifndef TWR_KERNEL_FLINT_H
#define TWR_KERNEL_FLINT_H

#include "arith/fp.h"
#include "kernel/kernel.h"

extern const twr_kernel_t twr_kernel_flint;

/* A generous bound on what FLINT allocates for itself in a product or quotient of series. */
double twr_flint_series_bytes(uint64_t p, size_t length);

#endif
