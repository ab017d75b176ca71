/* Vectors over F_q as three over F_p, for products by Karatsuba's method. */
#ifndef TWR_VECTOR_PARTS_H
#define TWR_VECTOR_PARTS_H

#include "field/odd/kernel/vector/pairs.h"

typedef uint16_t half_vector_t __attribute__((vector_size(VECTOR_BYTES / 2)));

/* Up to VECTOR_BYTES / 2 bytes of residues, each in twice its width. */
INLINE vector_t load_residues(size_t width, const char *from, size_t bytes)
{
    if (width == 1)
        return load_widened(from, bytes);
    half_vector_t narrow;
    const vector_t x = load_part(from, bytes);
    memcpy(&narrow, bytes == sizeof narrow ? (const void *)from : &x, sizeof narrow);
    return __builtin_convertvector(narrow, vector_t);
}

INLINE void store_residues(size_t width, char *to, vector_t x, size_t bytes)
{
    if (width == 1) {
        store_narrowed(to, x, bytes);
        return;
    }
    const half_vector_t narrow = __builtin_convertvector(x, half_vector_t);
    memcpy(to, &narrow, bytes);
}

INLINE vector_t a_parts(size_t width, vector_t x)
{
    return x & (width == 1 ? 0x00ff00ff : 0xffff);
}

INLINE vector_t b_parts(size_t width, vector_t x)
{
    return width == 1 ? (vector_t)((halves_t)x >> 8) : x >> 16;
}

/* In these, `at` and `bytes` count within a part. */
INLINE void split_vector(const modulus_t *mod, size_t width, twr_matrix_t parts, const char *x,
                         size_t at, size_t bytes)
{
    const vector_t pairs = load_part(x + 2 * at, 2 * bytes);
    const vector_t a = a_parts(width, pairs);
    const vector_t b = b_parts(width, pairs);
    const vector_t sum = a + b;
    store_residues(width, twr_row(parts, 0) + at, a, bytes);
    store_residues(width, twr_row(parts, 1) + at, b, bytes);
    store_residues(width, twr_row(parts, 2) + at,
                   width == 1 ? (vector_t)least_halves((halves_t)sum, (halves_t)sum - mod->p_halves)
                              : least_lanes(sum, sum - mod->p),
                   bytes);
}

INLINE void split_of_width(const twr_field_t *field, size_t width, twr_matrix_t parts,
                           const char *x, const char *next, size_t bytes)
{
    const modulus_t mod = modulus_of(field);
    size_t at = 0;
    for (; at + VECTOR_BYTES / 2 <= bytes; at += VECTOR_BYTES / 2) {
        __builtin_prefetch(next + 2 * at);
        split_vector(&mod, width, parts, x, at, VECTOR_BYTES / 2);
    }
    if (at < bytes)
        split_vector(&mod, width, parts, x, at, bytes - at);
}

static TARGET void split_parts(const twr_field_t *field, twr_matrix_t parts,
                               const twr_fq_vector_t *x, const twr_fq_vector_t *next, size_t length)
{
    BY_WIDTH(split_of_width, field, parts, twr_bytes_of(x), twr_bytes_of(next),
             field->width * length);
}

/* `top` is z^2 - z. Each sum has only one product, so it fits in twice the width. */
INLINE void join_vector(const modulus_t *mod, size_t width, const uint32_t top[2], char *sum,
                        twr_matrix_t parts, bool subtract, size_t at, size_t bytes)
{
    const vector_t p = width == 1 ? (vector_t)mod->p_halves : mod->p;
    vector_t x[3];
    UNROLL for (size_t i = 0; i < 3; i++)
    {
        x[i] = load_residues(width, twr_row(parts, i) + at, bytes);
        x[i] = subtract ? p - x[i] : x[i];
    }
    const vector_t old = load_part(sum + 2 * at, 2 * bytes);
    const vector_t a = a_parts(width, old) + x[0];
    const vector_t b = b_parts(width, old) + x[2] + (p - x[0]);
    const halves_t high = (halves_t)x[1];
    store_part(sum + 2 * at,
               width == 1 ? reduce_halves(mod, a + (vector_t)(high * (uint16_t)top[0])) |
                                reduce_halves(mod, b + (vector_t)(high * (uint16_t)top[1])) << 8
                          : reduce_pair(mod, width, a + x[1] * top[0], b + x[1] * top[1]),
               2 * bytes);
}

INLINE void join_of_width(const twr_field_t *field, size_t width, char *sum, const char *next,
                          twr_matrix_t parts, bool subtract, size_t bytes)
{
    const modulus_t mod = modulus_of(field);
    const uint32_t p = (uint32_t)field->p;
    uint32_t top[2] = {field->z_squared[0],
                       (field->z_squared[1] > 0 ? field->z_squared[1] : p) - 1};
    UNROLL for (size_t i = 0; i < 2; i++) top[i] -= width == 2 && 2 * top[i] > p ? p : 0;
    size_t at = 0;
    for (; at + VECTOR_BYTES / 2 <= bytes; at += VECTOR_BYTES / 2) {
        __builtin_prefetch(next + 2 * at);
        join_vector(&mod, width, top, sum, parts, subtract, at, VECTOR_BYTES / 2);
    }
    if (at < bytes)
        join_vector(&mod, width, top, sum, parts, subtract, at, bytes - at);
}

static TARGET void join_parts(const twr_field_t *field, twr_fq_vector_t *sum,
                              const twr_fq_vector_t *next, twr_matrix_t parts, bool subtract,
                              size_t length)
{
    BY_WIDTH(join_of_width, field, twr_bytes_of(sum), twr_bytes_of(next), parts, subtract,
             field->width * length);
}

#endif
