/*
 * The files of this folder are one kernel, written for vectors of any size. A file of one
 * instruction set defines the three macros below, includes this header, defines the primitives
 * declared here, and then includes table.h.
 *
 *   VECTOR_BYTES   16, 32 or 64
 *   TARGET         the function attribute that enables the instruction set
 *   SIGNED_BYTES   whether the second operand of dot_bytes() is signed
 */
#ifndef TWR_VECTOR_TYPES_H
#define TWR_VECTOR_TYPES_H

#include <string.h>

#include "field/odd/kernel/kernel.h"
#include "support/integers.h"

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "the kernels need a little-endian platform"
#endif

#define INLINE static inline __attribute__((always_inline)) TARGET
#define UNROLL _Pragma("GCC unroll 8")

enum { LANES = VECTOR_BYTES / 4, TILE_ROWS = 6 };

/* Unsigned, so that sums wrap round; a lane is read as signed where that is said. */
typedef uint32_t vector_t __attribute__((vector_size(VECTOR_BYTES)));
typedef int32_t signed_t __attribute__((vector_size(VECTOR_BYTES)));
typedef float floats_t __attribute__((vector_size(VECTOR_BYTES)));
typedef uint16_t halves_t __attribute__((vector_size(VECTOR_BYTES)));
typedef int16_t signed_halves_t __attribute__((vector_size(VECTOR_BYTES)));
typedef uint8_t bytes_t __attribute__((vector_size(VECTOR_BYTES)));

/*
 * The operands of a tile of products: sums[i][r] is the sum over g < groups of the dot_bytes() of
 * the four bytes at a[i] + 4g with the vector at b[r] + g b_step.
 */
typedef struct {
    const char *a[TILE_ROWS];
    const char *b[4];
    size_t b_step;
    size_t groups;
} tile_t;

/* Up to VECTOR_BYTES bytes; a load fills the rest with zeros. */
INLINE vector_t load_part(const void *from, size_t bytes);
INLINE void store_part(void *to, vector_t x, size_t bytes);

/* Up to VECTOR_BYTES / 2 bytes, each in a 16-bit half. */
INLINE vector_t load_widened(const void *from, size_t bytes);
INLINE void store_narrowed(void *to, vector_t x, size_t bytes);

INLINE vector_t least_lanes(vector_t x, vector_t y);
INLINE halves_t least_halves(halves_t x, halves_t y);
INLINE halves_t high_products(halves_t x, halves_t y);

/* Adds to each lane of `sum` the products of the signed halves, or of the bytes, of x and y. */
INLINE vector_t dot_halves(vector_t sum, vector_t x, vector_t y);
INLINE vector_t dot_bytes(vector_t sum, vector_t x, vector_t y);

/* In each half, the sum of two products of bytes that are below 128. */
INLINE halves_t dot_byte_pairs(vector_t x, vector_t y);

/* p bounds the bytes of a tile over a field of width 1; it is 0 if they are arbitrary. */
INLINE void multiply_tile(vector_t sums[TILE_ROWS][4], const tile_t *tile, uint64_t p);

INLINE vector_t broadcast(uint32_t value)
{
    return (vector_t){0} + value;
}

INLINE vector_t broadcast_from(const void *from)
{
    uint32_t value;
    memcpy(&value, from, sizeof value);
    return broadcast(value);
}

INLINE vector_t load(const void *from)
{
    vector_t x;
    memcpy(&x, from, sizeof x);
    return x;
}

INLINE void store(void *to, vector_t x)
{
    memcpy(to, &x, sizeof x);
}

/* multiply_tile() for instruction sets with registers enough for the whole tile. */
INLINE void multiply_tile_by_dots(vector_t sums[TILE_ROWS][4], const tile_t *tile)
{
    UNROLL for (size_t i = 0; i < TILE_ROWS; i++)
    {
        UNROLL for (size_t r = 0; r < 4; r++) sums[i][r] = broadcast(0);
    }
    for (size_t g = 0; g < tile->groups; g++) {
        vector_t b[4];
        UNROLL for (size_t r = 0; r < 4; r++) b[r] = load(tile->b[r] + g * tile->b_step);
        UNROLL for (size_t i = 0; i < TILE_ROWS; i++)
        {
            const vector_t a = broadcast_from(tile->a[i] + 4 * g);
            UNROLL for (size_t r = 0; r < 4; r++) sums[i][r] = dot_bytes(sums[i][r], a, b[r]);
        }
    }
}

#endif
