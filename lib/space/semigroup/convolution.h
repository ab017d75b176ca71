/* Counts of pairs with a given sum, by one product of polynomials in FLINT. */
#ifndef TWR_SEMIGROUP_CONVOLUTION_H
#define TWR_SEMIGROUP_CONVOLUTION_H

#include "support/flint_compat.h"

/* Writes the 2 length - 1 terms of the integer product of two sequences of zeros and ones. */
void twr_convolve(ulong *counts, const ulong *x, const ulong *y, size_t length);

/* For the three arrays, and what FLINT allocates. */
double twr_convolution_bytes(size_t length);

#endif
