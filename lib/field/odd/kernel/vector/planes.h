/*
 * Residues modulo p = 2^b - 1 on bit planes, for b = 2 and 3.
 *
 * A slice is 8 vectors of residues as b vectors of bits, in which both 0 and p stand for 0.
 * Doubling rotates the planes, negating complements them, and a carry out of the last plane goes
 * into the first. An instruction set that includes this defines the two primitives below.
 */
#ifndef TWR_VECTOR_PLANES_H
#define TWR_VECTOR_PLANES_H

#include "field/odd/kernel/vector/types.h"

/* A full adder on each bit: x + y + z before is x + 2 y after. */
INLINE void add_bits(vector_t *x, vector_t *y, vector_t z);

/* For each index below 16 that entry of the table, and for each from 128 on a 0. */
INLINE bytes_t look_up(const uint8_t table[16], bytes_t indices);

enum { MOST_PLANES = 3, SLICE_COLUMNS = 8 * VECTOR_BYTES };

typedef struct {
    vector_t plane[MOST_PLANES];
} slice_t;

INLINE slice_t load_slice(size_t planes, const char *from)
{
    slice_t x = {{{0}}};
    UNROLL for (size_t i = 0; i < planes; i++) x.plane[i] = load(from + i * VECTOR_BYTES);
    return x;
}

INLINE void store_slice(size_t planes, char *to, slice_t x)
{
    UNROLL for (size_t i = 0; i < planes; i++) store(to + i * VECTOR_BYTES, x.plane[i]);
}

INLINE slice_t negated_slice(size_t planes, slice_t x)
{
    UNROLL for (size_t i = 0; i < planes; i++) x.plane[i] = ~x.plane[i];
    return x;
}

/* Adds z to the sum x + y, with no carry running from plane to plane. */
INLINE void add_to_pair(size_t planes, slice_t *x, slice_t *y, slice_t z)
{
    slice_t carries = *y;
    UNROLL for (size_t i = 0; i < planes; i++)
        add_bits(&x->plane[i], &carries.plane[i], z.plane[i]);
    UNROLL for (size_t i = 0; i < planes; i++) y->plane[(i + 1) % planes] = carries.plane[i];
}

INLINE slice_t add_slices(size_t planes, slice_t x, slice_t y)
{
    vector_t carry = x.plane[0] & y.plane[0];
    UNROLL for (size_t i = 1; i < planes; i++) carry =
        (x.plane[i] & y.plane[i]) | (carry & (x.plane[i] ^ y.plane[i]));
    UNROLL for (size_t i = 0; i < planes; i++) add_bits(&x.plane[i], &carry, y.plane[i]);
    return x;
}

/* In each half of each byte, exchanges bit i of x[k] with bit k of x[i]. */
INLINE void transpose_bits(vector_t x[4])
{
    UNROLL for (uint32_t distance = 1; distance <= 2; distance++)
    {
        const uint32_t low = distance == 1 ? 0x55555555 : 0x33333333;
        UNROLL for (size_t k = 0; k < 4; k++)
        {
            if (k & distance)
                continue;
            const vector_t change = (x[k] >> distance ^ x[k + distance]) & low;
            x[k] ^= change << distance;
            x[k + distance] ^= change;
        }
    }
}

/* A whole slice of residues: the row itself, or if that is short, its copy padded with zeros. */
INLINE const char *whole_slice(char copy[SLICE_COLUMNS], const char *row, size_t columns)
{
    return columns == SLICE_COLUMNS ? row : memcpy(memset(copy, 0, SLICE_COLUMNS), row, columns);
}

/* Vector k of the row becomes bit k of the bytes of the planes. */
INLINE slice_t slice_of_row(const char *row, size_t columns)
{
    _Alignas(VECTOR_BYTES) char copy[SLICE_COLUMNS];
    row = whole_slice(copy, row, columns);
    vector_t x[4];
    UNROLL for (size_t k = 0; k < 4; k++) x[k] =
        load(row + k * VECTOR_BYTES) | load(row + (k + 4) * VECTOR_BYTES) << 4;
    transpose_bits(x);
    return (slice_t){{x[0], x[1], x[2]}};
}

INLINE void write_slice(size_t planes, char *row, size_t columns, const char *sum, bool accumulate)
{
    static const uint8_t residues[2][16] = {{0, 1, 2, 0, 1, 2},
                                            {0, 1, 2, 3, 4, 5, 6, 0, 1, 2, 3, 4, 5, 6}};
    _Alignas(VECTOR_BYTES) char copy[SLICE_COLUMNS];
    const char *const old = accumulate ? whole_slice(copy, row, columns) : NULL;
    char *const out = columns == SLICE_COLUMNS ? row : copy;
    const slice_t slice = load_slice(planes, sum);
    vector_t x[4] = {slice.plane[0], slice.plane[1], slice.plane[2], broadcast(0)};
    transpose_bits(x);
    UNROLL for (size_t k = 0; k < 8; k++)
    {
        vector_t total = x[k % 4] >> (k / 4 * 4) & 0x0f0f0f0f;
        if (accumulate)
            total += load(old + k * VECTOR_BYTES);
        store(out + k * VECTOR_BYTES, (vector_t)look_up(residues[planes - 2], (bytes_t)total));
    }
    if (out != row)
        memcpy(row, out, columns);
}

#endif
