/* F_p for any word-size p, through FLINT. */
#ifndef TWR_WORDS_H
#define TWR_WORDS_H

#include "arith/flint_compat.h"
#include "arith/kernel.h"

extern const twr_kernel_t twr_kernel_flint;

/* A generous bound on what FLINT allocates for itself in a product or quotient of series. */
double twr_flint_series_bytes(uint64_t p, size_t length);

/* 1 / x modulo p, for 0 < x < p. n_invmod() would be a call that can abort. */
static inline uint64_t twr_invert(uint64_t x, uint64_t p)
{
    ulong inverse = 0;
    (void)n_gcdinv(&inverse, x, p);
    return inverse;
}

/* The modulus as FLINT's functions take it. */
static inline nmod_t twr_flint_modulus(const twr_field_t *field)
{
    nmod_t mod;
    nmod_init(&mod, field->p);
    return mod;
}

#endif
