#include "space/semigroup/convolution.h"

void twr_convolve(ulong *counts, const ulong *x, const ulong *y, size_t length)
{
    nmod_t mod; /* above every count */
    nmod_init(&mod, length + 1);
    _nmod_poly_mul(counts, x, (slong)length, y, (slong)length, mod);
}

double twr_convolution_bytes(size_t length)
{
    return 4.0 * sizeof(ulong) * (double)length + twr_flint_series_bytes(length + 1, length);
}
