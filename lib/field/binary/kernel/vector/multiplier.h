/* The products of two blocks, element by element. A multiplier_t has the constants for that. */
#ifndef TWR_BINARY_VECTOR_MULTIPLIER_H
#define TWR_BINARY_VECTOR_MULTIPLIER_H

#include "field/binary/kernel/vector/blocks.h"

#if PARTS == 1

/* With GFNI, through the points of tables.h. A width has 2 width - 1 of them, or one more. */
typedef struct {
    map_t evaluation[TWR_MAX_POINTS][2], interpolation[TWR_MAX_POINTS][2];
    size_t points;
} multiplier_t;

INLINE void load_multiplier(multiplier_t *out, const twr_field_t *field, size_t width)
{
    const twr_binary_tables_t *const tables = twr_binary_tables(field);
    out->points = tables->points;
    UNROLL for (size_t point = 0; point < 2 * width; point++)
    {
        UNROLL for (size_t byte = 0; byte < width; byte++)
        {
            const size_t i = 2 * point + byte;
            out->evaluation[point][byte] = load_map(tables->maps, TWR_EVALUATION_MAPS + i);
            out->interpolation[point][byte] = load_map(tables->maps, TWR_INTERPOLATION_MAPS + i);
        }
    }
}

INLINE block_t multiply_blocks(size_t width, const multiplier_t *by, block_t x, block_t y)
{
    x = regroup(width, x);
    y = regroup(width, y);
    block_t sum = {0};
    UNROLL for (size_t point = 0; point < 2 * width; point++)
    {
        if (point + 1 == 2 * width && point == by->points)
            break;
        const vector_t value = multiply_bytes(apply_each(width, by->evaluation[point], x),
                                              apply_each(width, by->evaluation[point], y));
        sum = add_blocks(sum, apply_both(width, by->interpolation[point], value));
    }
    return regroup(width, sum);
}

#else

/* By Horner's rule on the bits of y. Elements are shifted up, so that their top bit is a sign. */
typedef struct {
    vector_t modulus;
    int degree, shift;
} multiplier_t;

INLINE void load_multiplier(multiplier_t *out, const twr_field_t *field, size_t width)
{
    out->degree = field->degree;
    out->shift = 8 * (int)width - field->degree;
    const uint32_t low_terms = (twr_binary_tables(field)->modulus ^ field->q) << out->shift;
    out->modulus = (vector_t)((halves_t){0} + (uint16_t)(low_terms * (width == 1 ? 0x101 : 1)));
}

INLINE vector_t signs(size_t width, vector_t x)
{
    return width == 1 ? (vector_t)((signed_bytes_t)x < 0) : (vector_t)((signed_halves_t)x < 0);
}

INLINE vector_t doubled(size_t width, vector_t x)
{
    return width == 1 ? (vector_t)((bytes_t)x + (bytes_t)x) : (vector_t)((halves_t)x + (halves_t)x);
}

INLINE block_t multiply_blocks(size_t width, const multiplier_t *by, block_t x, block_t y)
{
    block_t product = {0};
    UNROLL for (size_t i = 0; i < width; i++)
    {
        const vector_t factor = x.vectors[i] << by->shift;
        vector_t bits = y.vectors[i] << by->shift;
        vector_t sum = signs(width, bits) & factor;
        UNROLL for (int bit = 1; bit < 8 * (int)width; bit++)
        {
            if (bit % 2 == 0 && bit == by->degree)
                break;
            bits = doubled(width, bits);
            sum = doubled(width, sum) ^ (signs(width, bits) & factor) ^
                  (signs(width, sum) & by->modulus);
        }
        product.vectors[i] = sum >> by->shift;
    }
    return product;
}

#endif

#endif
