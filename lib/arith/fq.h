/* Elements of F_q, for p < 2^16, and their places in vectors and matrices. */
#ifndef TWR_FQ_H
#define TWR_FQ_H

#include <stdbool.h>

#include "arith/field.h"
#include "support/integers.h"

/* a + b z, as a + 2^16 b. Zero and one are 0 and 1, and the order is that of the symbols. */
typedef uint32_t twr_fq_t;

/*
 * Multiplication by one element, as the two rows of its matrix over F_p. Each row is two signed
 * 16-bit numbers of least magnitude or, with twr_has_byte_multipliers(), two residues twice over.
 */
typedef struct {
    uint32_t rows[2];
} twr_multiplier_t;

/* The elements of a vector over F_q. Their size depends on the field, so the type is incomplete. */
typedef struct twr_fq_vector twr_fq_vector_t;

typedef struct {
    twr_matrix_t over_fp; /* the same memory, with twice as many columns */
} twr_fq_matrix_t;

static inline size_t twr_fq_bytes(const twr_field_t *field, size_t length)
{
    return 2 * field->width * length;
}

/* The same memory as a vector over F_p. Like strchr(), these leave constness to the caller. */
static inline char *twr_over_fp(const twr_fq_vector_t *vector)
{
    return (char *)vector;
}

static inline twr_fq_vector_t *twr_fq_at(const twr_field_t *field, const twr_fq_vector_t *vector,
                                         size_t index)
{
    return (twr_fq_vector_t *)(twr_over_fp(vector) + twr_fq_bytes(field, index));
}

/* A vector as a matrix whose rows follow one another. */
static inline twr_fq_matrix_t twr_fq_matrix(const twr_field_t *field, const twr_fq_vector_t *vector,
                                            size_t columns)
{
    return (twr_fq_matrix_t){twr_matrix(twr_over_fp(vector), twr_fq_bytes(field, columns))};
}

static inline twr_fq_vector_t *twr_fq_row(twr_fq_matrix_t matrix, size_t row)
{
    return (twr_fq_vector_t *)twr_row(matrix.over_fp, row);
}

static inline twr_fq_matrix_t twr_fq_submatrix(const twr_field_t *field, twr_fq_matrix_t matrix,
                                               size_t row, size_t column)
{
    return (twr_fq_matrix_t){twr_submatrix(matrix.over_fp, row, twr_fq_bytes(field, column))};
}

/* A row from this column on. */
static inline twr_fq_vector_t *twr_fq_entry(const twr_field_t *field, twr_fq_matrix_t matrix,
                                            size_t row, size_t column)
{
    return twr_fq_at(field, twr_fq_row(matrix, row), column);
}

static inline uint32_t twr_mod(const twr_field_t *field, uint64_t value)
{
    const uint64_t rest =
        value - (uint64_t)((twr_uint128_t)value * field->reciprocal >> 64) * field->p;
    return (uint32_t)(rest >= field->p ? rest - field->p : rest);
}

static inline twr_fq_t twr_fq(const twr_field_t *field, uint64_t a, uint64_t b)
{
    return twr_mod(field, a) | twr_mod(field, b) << 16;
}

static inline uint64_t twr_fq_a(twr_fq_t x)
{
    return x & 0xffff;
}

static inline uint64_t twr_fq_b(twr_fq_t x)
{
    return x >> 16;
}

static inline uint32_t twr_fq_symbol(const twr_field_t *field, twr_fq_t x)
{
    return (uint32_t)(twr_fq_a(x) + twr_fq_b(x) * field->p);
}

static inline twr_fq_t twr_fq_of_symbol(const twr_field_t *field, uint32_t symbol)
{
    /* Exact for every 32-bit symbol. */
    const uint32_t b = (uint32_t)((twr_uint128_t)symbol * (field->reciprocal + 1) >> 64);
    return (symbol - b * (uint32_t)field->p) | b << 16;
}

static inline twr_fq_t twr_fq_get(const twr_field_t *field, const twr_fq_vector_t *vector,
                                  size_t index)
{
    return (twr_fq_t)(twr_get(field, vector, 2 * index) | twr_get(field, vector, 2 * index + 1)
                                                              << 16);
}

static inline void twr_fq_set(const twr_field_t *field, twr_fq_vector_t *vector, size_t index,
                              twr_fq_t x)
{
    twr_set(field, vector, 2 * index, twr_fq_a(x));
    twr_set(field, vector, 2 * index + 1, twr_fq_b(x));
}

static inline twr_fq_t twr_fq_add(const twr_field_t *field, twr_fq_t x, twr_fq_t y)
{
    return twr_fq(field, twr_fq_a(x) + twr_fq_a(y), twr_fq_b(x) + twr_fq_b(y));
}

static inline twr_fq_t twr_fq_subtract(const twr_field_t *field, twr_fq_t x, twr_fq_t y)
{
    return twr_fq(field, twr_fq_a(x) + field->p - twr_fq_a(y),
                  twr_fq_b(x) + field->p - twr_fq_b(y));
}

static inline twr_fq_t twr_fq_negate(const twr_field_t *field, twr_fq_t x)
{
    return twr_fq_subtract(field, 0, x);
}

static inline twr_fq_t twr_fq_multiply(const twr_field_t *field, twr_fq_t x, twr_fq_t y)
{
    const uint64_t top = twr_fq_b(x) * twr_fq_b(y);
    return twr_fq(field, twr_fq_a(x) * twr_fq_a(y) + top * field->z_squared[0],
                  twr_fq_a(x) * twr_fq_b(y) + twr_fq_b(x) * twr_fq_a(y) +
                      top * field->z_squared[1]);
}

/* x^p. */
static inline twr_fq_t twr_fq_conjugate(const twr_field_t *field, twr_fq_t x)
{
    return twr_fq(field, twr_fq_a(x) + twr_fq_b(x) * field->z_squared[1], field->p - twr_fq_b(x));
}

static inline uint32_t twr_balanced_16(const twr_field_t *field, uint64_t residue)
{
    return (uint32_t)(2 * residue > field->p ? residue - field->p : residue) & 0xffff;
}

/* Up to this p, enough products fit in 16 bits for sums of that size to be the faster ones. */
static inline bool twr_has_byte_multipliers(const twr_field_t *field)
{
    return field->p <= 61;
}

static inline uint32_t twr_multiplier_row(const twr_field_t *field, uint64_t left, uint64_t right)
{
    if (twr_has_byte_multipliers(field))
        return (uint32_t)(left | right << 8) * 0x10001;
    return twr_balanced_16(field, left) | twr_balanced_16(field, right) << 16;
}

/* For an element of F_p. */
static inline twr_multiplier_t twr_scalar_multiplier(const twr_field_t *field, uint64_t c)
{
    return (twr_multiplier_t){{twr_multiplier_row(field, c, 0), twr_multiplier_row(field, 0, c)}};
}

static inline twr_multiplier_t twr_multiplier(const twr_field_t *field, twr_fq_t x)
{
    const twr_fq_t xz = twr_fq(field, twr_fq_b(x) * field->z_squared[0],
                               twr_fq_a(x) + twr_fq_b(x) * field->z_squared[1]);
    return (twr_multiplier_t){{twr_multiplier_row(field, twr_fq_a(x), twr_fq_a(xz)),
                               twr_multiplier_row(field, twr_fq_b(x), twr_fq_b(xz))}};
}

/* The map x -> x^p, which is linear over F_p too. */
static inline twr_multiplier_t twr_conjugation(const twr_field_t *field)
{
    return (twr_multiplier_t){{twr_multiplier_row(field, 1, field->z_squared[1]),
                               twr_multiplier_row(field, 0, field->p - 1)}};
}

/* x must not be 0. */
twr_fq_t twr_fq_invert(const twr_field_t *field, twr_fq_t x);

/* x must not be 0 if the exponent is negative. */
twr_fq_t twr_fq_power(const twr_field_t *field, twr_fq_t x, int64_t exponent);

/* Gives the smaller square root of x, if there is one. */
bool twr_fq_square_root(twr_fq_t *root, const twr_field_t *field, twr_fq_t x);

#endif
