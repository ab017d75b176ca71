/*
 * Residues modulo an odd p, and the elements a + b z of F_q as pairs of them. A residue lies in
 * [0, p) and takes `width` bytes, and a vector over F_q is one over F_p of twice the length.
 */
#ifndef TWR_ODD_PAIRS_H
#define TWR_ODD_PAIRS_H

#include "field/vectors.h"

static inline uint64_t twr_get(const twr_field_t *field, const void *vector, size_t index)
{
    if (field->width == 1)
        return ((const uint8_t *)vector)[index];
    return field->width == 2 ? ((const uint16_t *)vector)[index]
                             : ((const uint64_t *)vector)[index];
}

static inline void twr_set(const twr_field_t *field, void *vector, size_t index, uint64_t value)
{
    if (field->width == 1)
        ((uint8_t *)vector)[index] = (uint8_t)value;
    else if (field->width == 2)
        ((uint16_t *)vector)[index] = (uint16_t)value;
    else
        ((uint64_t *)vector)[index] = value;
}

/* The residue of a value below 2p. */
static inline uint32_t twr_mod_of_sum(const twr_field_t *field, uint64_t value)
{
    return (uint32_t)(value >= field->p ? value - field->p : value);
}

static inline uint32_t twr_mod(const twr_field_t *field, uint64_t value)
{
    const uint64_t quotient = (uint64_t)((twr_uint128_t)value * field->reciprocal >> 64);
    return twr_mod_of_sum(field, value - quotient * field->p);
}

/* The element a + b z, for two residues. */
static inline twr_fq_t twr_pair(const twr_field_t *field, uint32_t a, uint32_t b)
{
    return a | b << (field->width == 1 ? 8 : 16);
}

static inline twr_fq_t twr_fq(const twr_field_t *field, uint64_t a, uint64_t b)
{
    return twr_pair(field, twr_mod(field, a), twr_mod(field, b));
}

static inline uint64_t twr_fq_a(const twr_field_t *field, twr_fq_t x)
{
    return field->width == 1 ? x & 0xff : x & 0xffff;
}

static inline uint64_t twr_fq_b(const twr_field_t *field, twr_fq_t x)
{
    return field->width == 1 ? x >> 8 : x >> 16;
}

static inline uint32_t twr_pair_symbol(const twr_field_t *field, twr_fq_t x)
{
    return (uint32_t)(twr_fq_a(field, x) + twr_fq_b(field, x) * field->p);
}

static inline twr_fq_t twr_pair_of_symbol(const twr_field_t *field, uint32_t symbol)
{
    /* Exact for every 32-bit symbol. */
    const uint32_t b = (uint32_t)((twr_uint128_t)symbol * (field->reciprocal + 1) >> 64);
    return twr_pair(field, symbol - b * (uint32_t)field->p, b);
}

/* The element a + b z, for parts below 2p. */
static inline twr_fq_t twr_fq_of_sums(const twr_field_t *field, uint64_t a, uint64_t b)
{
    return twr_pair(field, twr_mod_of_sum(field, a), twr_mod_of_sum(field, b));
}

static inline twr_fq_t twr_pair_add(const twr_field_t *field, twr_fq_t x, twr_fq_t y)
{
    return twr_fq_of_sums(field, twr_fq_a(field, x) + twr_fq_a(field, y),
                          twr_fq_b(field, x) + twr_fq_b(field, y));
}

static inline twr_fq_t twr_pair_subtract(const twr_field_t *field, twr_fq_t x, twr_fq_t y)
{
    return twr_fq_of_sums(field, twr_fq_a(field, x) + field->p - twr_fq_a(field, y),
                          twr_fq_b(field, x) + field->p - twr_fq_b(field, y));
}

static inline twr_fq_t twr_pair_negate(const twr_field_t *field, twr_fq_t x)
{
    return twr_pair_subtract(field, 0, x);
}

static inline twr_fq_t twr_pair_multiply(const twr_field_t *field, twr_fq_t x, twr_fq_t y)
{
    const uint64_t top = twr_fq_b(field, x) * twr_fq_b(field, y);
    return twr_fq(field, twr_fq_a(field, x) * twr_fq_a(field, y) + top * field->z_squared[0],
                  twr_fq_a(field, x) * twr_fq_b(field, y) +
                      twr_fq_b(field, x) * twr_fq_a(field, y) + top * field->z_squared[1]);
}

/* x^p. */
static inline twr_fq_t twr_fq_conjugate(const twr_field_t *field, twr_fq_t x)
{
    return twr_fq(field, twr_fq_a(field, x) + twr_fq_b(field, x) * field->z_squared[1],
                  field->p - twr_fq_b(field, x));
}

static inline uint32_t twr_balanced_16(const twr_field_t *field, uint64_t residue)
{
    return (uint32_t)(2 * residue > field->p ? residue - field->p : residue) & 0xffff;
}

/* Up to this p, enough products fit in 16 bits for sums of that size to be the faster ones. */
static inline bool twr_has_byte_scalars(const twr_field_t *field)
{
    return field->p <= 61;
}

/*
 * A scalar is the two rows of a matrix over F_p. Each row is two signed 16-bit numbers of least
 * magnitude or, with twr_has_byte_scalars(), two residues twice over.
 */
static inline uint32_t twr_scalar_row(const twr_field_t *field, uint64_t left, uint64_t right)
{
    if (twr_has_byte_scalars(field))
        return (uint32_t)(left | right << 8) * 0x10001;
    return twr_balanced_16(field, left) | twr_balanced_16(field, right) << 16;
}

/* For an element of F_p. */
static inline twr_scalar_t twr_residue_scalar(const twr_field_t *field, uint64_t c)
{
    return (twr_scalar_t){{twr_scalar_row(field, c, 0), twr_scalar_row(field, 0, c)}};
}

static inline twr_scalar_t twr_pair_scalar(const twr_field_t *field, twr_fq_t x)
{
    const twr_fq_t xz = twr_fq(field, twr_fq_b(field, x) * field->z_squared[0],
                               twr_fq_a(field, x) + twr_fq_b(field, x) * field->z_squared[1]);
    return (twr_scalar_t){{twr_scalar_row(field, twr_fq_a(field, x), twr_fq_a(field, xz)),
                           twr_scalar_row(field, twr_fq_b(field, x), twr_fq_b(field, xz))}};
}

/* Gives the smaller square root of x, if there is one. */
bool twr_fq_square_root(twr_fq_t *root, const twr_field_t *field, twr_fq_t x);

/* The field's tables: the inverses of the small residues. NULL if memory is short. */
uint16_t *twr_new_inverses(const twr_field_t *field);

twr_fq_t twr_pair_invert(const twr_field_t *field, twr_fq_t x);

/* Appends a + b z, for any p. */
void twr_write_pair(twr_text_t *text, uint64_t a, uint64_t b);

#endif
