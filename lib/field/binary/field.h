/*
 * What the fields of characteristic 2 offer their curves beyond field/field.h. An element is its
 * symbol, and a sum is an exclusive or.
 */
#ifndef TWR_BINARY_FIELD_H
#define TWR_BINARY_FIELD_H

#include "field/binary/kernel/kernel.h"

/* The i < q - 1 with z^i = x, which is not 0. */
static inline uint32_t twr_binary_logarithm(const twr_field_t *field, twr_fq_t x)
{
    return twr_binary_tables(field)->logarithms[x];
}

/* z^i, for i < 2 (q - 1). */
static inline twr_fq_t twr_binary_power_of_z(const twr_field_t *field, size_t i)
{
    return twr_binary_tables(field)->powers[i];
}

static inline twr_fq_t twr_binary_multiply(const twr_field_t *field, twr_fq_t x, twr_fq_t y)
{
    const uint32_t sum = twr_binary_logarithm(field, x) + twr_binary_logarithm(field, y);
    return x != 0 && y != 0 ? twr_binary_power_of_z(field, sum) : 0;
}

/* x is not 0. */
static inline twr_fq_t twr_binary_invert(const twr_field_t *field, twr_fq_t x)
{
    return twr_binary_power_of_z(field, field->q - 1 - twr_binary_logarithm(field, x));
}

/* sum[i words + w] += factors[i] x[i words + w], for i < count and w < words. */
static inline void twr_binary_add_products(const twr_field_t *field, twr_fq_vector_t *sum,
                                           const twr_fq_vector_t *x, const twr_fq_vector_t *factors,
                                           size_t count, size_t words)
{
    twr_binary_kernel(field)->add_products(field, sum, x, factors, count, words);
}

/* The same with = for +=. */
static inline void twr_binary_set_products(const twr_field_t *field, twr_fq_vector_t *out,
                                           const twr_fq_vector_t *x, const twr_fq_vector_t *factors,
                                           size_t count, size_t words)
{
    twr_binary_kernel(field)->set_products(field, out, x, factors, count, words);
}

/* Adds some strings of bytes to another. Each may be read up to a multiple of TWR_MAX_LANES. */
static inline void twr_binary_add_all(const twr_field_t *field, void *sum,
                                      const char *const *vectors, size_t count, size_t bytes)
{
    twr_binary_kernel(field)->add_all(sum, vectors, count, bytes);
}

#endif
