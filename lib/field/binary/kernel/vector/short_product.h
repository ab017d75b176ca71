/*
 * Products of short polynomials of bytes. The terms of x that are a vector apart meet y at the same
 * shift, so they share its loads.
 */
#ifndef TWR_BINARY_VECTOR_SHORT_PRODUCT_H
#define TWR_BINARY_VECTOR_SHORT_PRODUCT_H

#include "field/binary/kernel/vector/blocks.h"

INLINE void multiply_vectors(twr_maps_t maps, char *out, const uint8_t *x, const char *y,
                             size_t shifts, size_t vectors)
{
    vector_t padded[TWR_SHORT_VECTORS + 2];
    vector_t sums[2 * TWR_SHORT_VECTORS];
    padded[0] = padded[vectors + 1] = (vector_t){0};
    UNROLL for (size_t v = 0; v < vectors; v++) padded[v + 1] = load(y + v * LANES);
    UNROLL for (size_t v = 0; v < 2 * vectors; v++) sums[v] = (vector_t){0};
    for (size_t shift = 0; shift < shifts; shift++) {
        UNROLL for (size_t part = 0; part < PARTS; part++)
        {
            vector_t terms[TWR_SHORT_VECTORS];
            UNROLL for (size_t u = 0; u < vectors; u++) terms[u] =
                map_part(maps, x[u * LANES + shift], part);
            UNROLL for (size_t v = 0; v <= vectors; v++)
            {
                const vector_t shifted = operand_part(load((char *)&padded[v + 1] - shift), part);
                UNROLL for (size_t u = 0; u < vectors; u++)
                {
                    sums[u + v] ^= apply_part(terms[u], shifted);
                    if (VECTOR_BYTES < 64)
                        IN_REGISTER(sums[u + v]);
                }
            }
        }
    }
    UNROLL for (size_t v = 0; v < 2 * vectors; v++) store(out + v * LANES, sums[v]);
}

static TARGET void short_product(const twr_field_t *field, char *out, const char *x, const char *y,
                                 size_t length)
{
    const twr_maps_t maps = twr_binary_tables(field)->maps;
    const uint8_t *const terms = (const uint8_t *)x;
    if (length <= LANES)
        multiply_vectors(maps, out, terms, y, length, 1);
    else if (length <= (size_t)2 * LANES)
        multiply_vectors(maps, out, terms, y, LANES, 2);
    else if (length <= (size_t)3 * LANES)
        multiply_vectors(maps, out, terms, y, LANES, 3);
    else
        multiply_vectors(maps, out, terms, y, LANES, TWR_SHORT_VECTORS);
}

#endif
