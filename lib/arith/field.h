/*
 * F_p and F_q as the kernels store them.
 *
 * A vector over F_p is an array of residues in [0, p), each `width` bytes wide. A vector over F_q
 * is one over F_p of twice the length, with a + b z stored as the pair a, b.
 */
#ifndef TWR_FIELD_H
#define TWR_FIELD_H

#include <stddef.h>
#include <stdint.h>

typedef struct twr_kernel twr_kernel_t;

typedef struct {
    uint64_t p;
    size_t width; /* 1 for p < 2^8, 2 for p < 2^16, and always 8 with the FLINT kernel */
    const twr_kernel_t *kernel;
    uint64_t reciprocal;   /* floor((2^64 - 1) / p) */
    float inverse;         /* 1 / p */
    uint32_t z_squared[2]; /* z^2 = z_squared[0] + z_squared[1] z, where F_q is in use */
} twr_field_t;

/* Rows of elements; the stride is in bytes and may be negative. */
typedef struct {
    char *data;
    ptrdiff_t stride;
} twr_matrix_t;

static inline char *twr_row(twr_matrix_t matrix, size_t row)
{
    return matrix.data + (ptrdiff_t)row * matrix.stride;
}

/* The part of a matrix from this row and this byte of a row on. */
static inline twr_matrix_t twr_submatrix(twr_matrix_t matrix, size_t row, size_t byte)
{
    return (twr_matrix_t){twr_row(matrix, row) + byte, matrix.stride};
}

static inline twr_matrix_t twr_matrix(void *data, size_t stride)
{
    return (twr_matrix_t){data, (ptrdiff_t)stride};
}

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

#endif
