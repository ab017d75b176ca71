/* Single residues modulo any p below 2^64. A limb is the 64-bit integer that holds one. */
#ifndef TWR_ODD_LIMBS_H
#define TWR_ODD_LIMBS_H

#include "field/field.h"
#include "support/flint_compat.h"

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
