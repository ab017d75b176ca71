/* Reduction modulo p, lane by lane. */
#ifndef TWR_VECTOR_MODULAR_H
#define TWR_VECTOR_MODULAR_H

#include "field/odd/kernel/vector/types.h"

/* reduce() takes signed lanes up to 2^19 p in size. Byte products stay below that this deep. */
enum { QUOTIENT_BOUND = 1 << 19, MAX_DEPTH_BYTES = 2048 };

/* Copied out of the field, which the compiler would otherwise reload after every store. */
typedef struct {
    vector_t p;
    floats_t inverse;
    halves_t p_halves;
    halves_t inverse_halves; /* floor(2^16 / p) */
} modulus_t;

INLINE modulus_t modulus_of(const twr_field_t *field)
{
    return (modulus_t){broadcast((uint32_t)field->p), (floats_t){0} + field->inverse,
                       (halves_t){0} + (uint16_t)field->p,
                       (halves_t){0} + (uint16_t)(field->reciprocal >> 48)};
}

/* Plus 2^20. Before rounding it is within 1/3 of the true one in any mode, so |rest| < p. */
INLINE vector_t biased_quotient(const modulus_t *mod, vector_t x)
{
    const floats_t ratio = __builtin_convertvector((signed_t)x, floats_t) * mod->inverse;
    return (vector_t) __builtin_convertvector(ratio + (2.0F * QUOTIENT_BOUND + 0.5F), signed_t);
}

INLINE vector_t reduce(const modulus_t *mod, vector_t x)
{
    const vector_t rest = x - (biased_quotient(mod, x) - 2 * QUOTIENT_BOUND) * mod->p;
    return least_lanes(rest, rest + mod->p);
}

/* The residues of a and b, as the halves of each lane. At width 1 their rests fit there. */
INLINE vector_t reduce_pair(const modulus_t *mod, size_t width, vector_t a, vector_t b)
{
    if (width == 2)
        return reduce(mod, a) | reduce(mod, b) << 16;
    const vector_t quotients = (biased_quotient(mod, a) & 0xffff) | biased_quotient(mod, b) << 16;
    const halves_t rest = (halves_t)((a & 0xffff) | b << 16) - (halves_t)quotients * mod->p_halves;
    return (vector_t)least_halves(rest, rest + mod->p_halves);
}

/* Any unsigned halves, for p < 2^8. */
INLINE vector_t reduce_halves(const modulus_t *mod, vector_t x)
{
    const halves_t rest =
        (halves_t)x - high_products((halves_t)x, mod->inverse_halves) * mod->p_halves;
    return (vector_t)least_halves(rest, rest - mod->p_halves);
}

INLINE vector_t subtract_halves(const modulus_t *mod, vector_t x, vector_t y)
{
    return (vector_t)((halves_t)x - (halves_t)y +
                      ((halves_t)((halves_t)x < (halves_t)y) & mod->p_halves));
}

INLINE vector_t add_halves(const modulus_t *mod, vector_t x, vector_t y)
{
    return subtract_halves(mod, x, (vector_t)(mod->p_halves - (halves_t)y));
}

/* Residues as halves that dot_halves() reads correctly: those from 2^15 on become negative. */
INLINE vector_t signed_halves(const modulus_t *mod, vector_t x)
{
    return (vector_t)((halves_t)x - ((halves_t)((signed_halves_t)x >> 15) & mod->p_halves));
}

/* Residues of width 1 as second operands of dot_bytes(). */
INLINE vector_t operand_bytes(const twr_field_t *field, vector_t x)
{
    if (!SIGNED_BYTES)
        return x;
    const bytes_t large = (bytes_t)((bytes_t)x > (uint8_t)(field->p / 2));
    return (vector_t)((bytes_t)x - (large & (uint8_t)field->p));
}

/* Residues of width 2 as two such bytes each, low + 256 high. */
INLINE vector_t operand_digits(const modulus_t *mod, vector_t x)
{
    if (!SIGNED_BYTES)
        return x;
    const halves_t value = (halves_t)x - ((halves_t)((halves_t)x > 0x7f7f) & mod->p_halves);
    return (vector_t)((value + 0x80) ^ 0x80);
}

/*
 * A residue of width 2 on the left of a product is read as its two bytes, so its partner x is
 * needed as x and 256 x. Gives the low digits of both, and the high digits, in the place of x.
 */
INLINE void split_digits(const modulus_t *mod, vector_t x, vector_t *low, vector_t *high)
{
    const vector_t shifted = reduce(mod, (x & 0xffff) << 8) | reduce(mod, x >> 16 << 8) << 16;
    const vector_t ones = operand_digits(mod, x);
    const vector_t tops = operand_digits(mod, shifted);
    *low = (ones & 0x00ff00ff) | (tops << 8 & 0xff00ff00);
    *high = (ones >> 8 & 0x00ff00ff) | (tops & 0xff00ff00);
}

/* The residue of low + 256 high, for two sums of byte products. */
INLINE vector_t join_digits(const modulus_t *mod, vector_t low, vector_t high)
{
    return reduce(mod, low + (reduce(mod, high) << 8));
}

#endif
