/* What differs between FLINT 2.9 and 3.x. No other file tests FLINT's version. */
#ifndef TWR_SUPPORT_FLINT_COMPAT_H
#define TWR_SUPPORT_FLINT_COMPAT_H

#include <stdint.h>

#include <flint/flint.h>
#include <flint/nmod.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>

_Static_assert(sizeof(ulong) == sizeof(uint64_t), "libtowerrr needs a 64-bit platform");

#if __FLINT_RELEASE >= 30200
typedef dot_params_t twr_dot_method_t;
#define twr_dot_method _nmod_vec_dot_params
#else
typedef int twr_dot_method_t;
#define twr_dot_method _nmod_vec_dot_bound_limbs
#endif

/* The tables that a thread's first long product makes, however few its terms. */
#if defined(FLINT_HAVE_FFT_SMALL) && FLINT_HAVE_FFT_SMALL
enum { TWR_FLINT_TABLE_BYTES = 1 << 18 };
#else
enum { TWR_FLINT_TABLE_BYTES = 0 };
#endif

/* The square root of a series that starts with 1. `root` must not be `series`. */
static inline void twr_flint_square_root(ulong *root, const ulong *series, slong length, nmod_t mod)
{
#if __FLINT_RELEASE >= 30000
    _nmod_poly_sqrt_series(root, series, length, length, mod);
#else
    _nmod_poly_sqrt_series(root, series, length, mod);
#endif
}

/* A generous bound on what FLINT allocates for itself in a product or quotient of series. */
static inline double twr_flint_series_bytes(uint64_t p, size_t length)
{
    const int bits = 2 * (64 - __builtin_clzll(p)) + 64 - __builtin_clzll(length | 1);
    return (double)length * (64.0 + 3.0 * bits) + (length < 64 ? 0 : TWR_FLINT_TABLE_BYTES);
}

#endif
