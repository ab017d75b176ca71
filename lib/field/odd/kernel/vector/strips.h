/*
 * A strip is a copy of a few columns of a matrix over F_q, packed for dot products down them.
 * A group of 4 / width rows fills 2 width vectors, in which each lane is one column and
 * holds second operands of dot_bytes(): the a parts and then the b parts, each as low and high
 * digits for width 2.
 */
#ifndef TWR_VECTOR_STRIPS_H
#define TWR_VECTOR_STRIPS_H

#include "field/odd/kernel/vector/pairs.h"

INLINE size_t group_start(size_t width, size_t row)
{
    return row / (4 / width) * 2 * width;
}

INLINE uint32_t shift_in_group(size_t width, size_t row)
{
    return (uint32_t)(row % (4 / width) * 8 * width);
}

INLINE void put_row(const twr_field_t *field, const modulus_t *mod, size_t width, vector_t *strip,
                    size_t row, vector_t value)
{
    vector_t digits[2] = {operand_bytes(field, value), value};
    if (width == 2)
        split_digits(mod, value, &digits[0], &digits[1]);
    vector_t *const group = strip + group_start(width, row);
    const uint32_t shift = shift_in_group(width, row);
    const uint32_t others = ~((width == 1 ? 0xffU : 0xffffU) << shift);
    UNROLL for (size_t d = 0; d < width; d++)
    {
        group[d] = (group[d] & others) | (digits[d] & 0xffff) << shift;
        group[width + d] = (group[width + d] & others) | digits[d] >> 16 << shift;
    }
}

INLINE vector_t operand_at(vector_t x, uint32_t shift)
{
    return SIGNED_BYTES ? (vector_t)((signed_t)(x << (24 - shift)) >> 24) : x >> shift & 0xff;
}

INLINE vector_t get_row(const modulus_t *mod, size_t width, const vector_t *strip, size_t row)
{
    const vector_t *const group = strip + group_start(width, row);
    const uint32_t shift = shift_in_group(width, row);
    vector_t parts[2];
    UNROLL for (size_t i = 0; i < 2; i++)
    {
        vector_t part = operand_at(group[i * width], shift);
        if (width == 2)
            part += operand_at(group[i * width + 1], shift) << 8;
        parts[i] = least_lanes(part, part + mod->p);
    }
    return parts[0] | parts[1] << 16;
}

INLINE void load_strip_of_width(const twr_field_t *field, size_t width, vector_t *strip,
                                twr_fq_matrix_t from, size_t rows, size_t columns)
{
    const twr_field_t local = *field;
    const modulus_t mod = modulus_of(field);
    for (size_t first = 0; first < rows; first += 4 / width) {
        vector_t group[4] = {broadcast(0), broadcast(0), broadcast(0), broadcast(0)};
        UNROLL for (size_t i = 0; i < 4 / width; i++)
        {
            if (first + i < rows)
                put_row(&local, &mod, width, group, i,
                        load_pairs(width, twr_fq_row(from, first + i), 0, columns));
        }
        UNROLL for (size_t r = 0; r < 2 * width; r++) strip[group_start(width, first) + r] =
            group[r];
    }
}

static TARGET void load_strip(const twr_field_t *field, void *strip, twr_fq_matrix_t from,
                              size_t rows, size_t columns)
{
    BY_WIDTH(load_strip_of_width, field, strip, from, rows, columns);
}

INLINE void store_strip_of_width(const twr_field_t *field, size_t width, twr_fq_matrix_t to,
                                 const vector_t *strip, size_t rows, size_t columns)
{
    const modulus_t mod = modulus_of(field);
    for (size_t row = 0; row < rows; row++)
        store_pairs(width, twr_fq_row(to, row), 0, columns, get_row(&mod, width, strip, row));
}

static TARGET void store_strip(const twr_field_t *field, twr_fq_matrix_t to, const void *strip,
                               size_t rows, size_t columns)
{
    BY_WIDTH(store_strip_of_width, field, to, strip, rows, columns);
}

#endif
