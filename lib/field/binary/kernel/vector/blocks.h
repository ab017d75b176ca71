/* Blocks of LANES elements, in `width` vectors, and their multiples by a scalar. */
#ifndef TWR_BINARY_VECTOR_BLOCKS_H
#define TWR_BINARY_VECTOR_BLOCKS_H

#include "field/binary/kernel/vector/types.h"

typedef struct {
    vector_t vectors[2];
} block_t;

typedef struct {
    vector_t parts[PARTS];
} map_t;

/* From byte j of an element to byte i of its multiple. */
typedef struct {
    map_t maps[2][2];
} scalar_t;

/* Any number of bytes; a vector takes the first. */
INLINE vector_t load_part(const char *from, size_t bytes)
{
    return bytes >= VECTOR_BYTES ? load(from) : load_few(from, bytes);
}

INLINE void store_part(char *to, vector_t x, size_t bytes)
{
    if (bytes >= VECTOR_BYTES)
        store(to, x);
    else
        store_few(to, x, bytes);
}

/* The `count` elements from element `at` on, up to LANES. */
INLINE block_t load_block(size_t width, const void *vector, size_t at, size_t count)
{
    const char *const from = (const char *)vector + width * at;
    block_t x = {{load_part(from, width * count)}};
    if (width == 2 && count > LANES / 2)
        x.vectors[1] = load_part(from + VECTOR_BYTES, 2 * count - VECTOR_BYTES);
    return x;
}

INLINE void store_block(size_t width, void *vector, size_t at, size_t count, block_t x)
{
    char *const to = (char *)vector + width * at;
    store_part(to, x.vectors[0], width * count);
    if (width == 2 && count > LANES / 2)
        store_part(to + VECTOR_BYTES, x.vectors[1], 2 * count - VECTOR_BYTES);
}

INLINE block_t add_blocks(block_t x, block_t y)
{
    return (block_t){{x.vectors[0] ^ y.vectors[0], x.vectors[1] ^ y.vectors[1]}};
}

/* Gathers the low bytes in one vector and the high bytes in the other, or undoes that. The
 * elements of the two vectors then alternate. */
INLINE block_t regroup(size_t width, block_t x)
{
    if (width == 1)
        return x;
    const halves_t a = (halves_t)x.vectors[0];
    const halves_t b = (halves_t)x.vectors[1];
    return (block_t){{(vector_t)((a & 0xff) | b << 8), (vector_t)(a >> 8 | (b & 0xff00))}};
}

INLINE map_t load_map(twr_maps_t maps, size_t index)
{
    map_t map;
    UNROLL for (size_t part = 0; part < PARTS; part++) map.parts[part] =
        map_part(maps, index, part);
    return map;
}

INLINE vector_t apply(const map_t *map, vector_t x)
{
    vector_t image = {0};
    UNROLL for (size_t part = 0; part < PARTS; part++) image ^=
        apply_part(map->parts[part], operand_part(x, part));
    return image;
}

/* Takes a regrouped block to bytes, with a map for each of its vectors. */
INLINE vector_t apply_each(size_t width, const map_t maps[2], block_t x)
{
    const vector_t low = apply(&maps[0], x.vectors[0]);
    return width == 1 ? low : low ^ apply(&maps[1], x.vectors[1]);
}

/* The other way. */
INLINE block_t apply_both(size_t width, const map_t maps[2], vector_t x)
{
    return (block_t){{apply(&maps[0], x), width == 1 ? (vector_t){0} : apply(&maps[1], x)}};
}

INLINE void load_scalar(scalar_t *out, twr_maps_t maps, size_t width, twr_scalar_t c)
{
    UNROLL for (size_t i = 0; i < width * width; i++)
    {
        map_t *const map = &out->maps[i / 2][i % 2];
        *map = load_map(maps, c.rows[0] + i);
        UNROLL for (size_t part = 0; part < (width - 1) * PARTS; part++) map->parts[part] ^=
            map_part(maps, c.rows[1] + i, part);
    }
}

/* c x, still regrouped. */
INLINE block_t regrouped_multiple(size_t width, const scalar_t *c, block_t x)
{
    x = regroup(width, x);
    return (block_t){{apply_each(width, c->maps[0], x),
                      width == 1 ? (vector_t){0} : apply_each(width, c->maps[1], x)}};
}

INLINE block_t multiple(size_t width, const scalar_t *c, block_t x)
{
    return regroup(width, regrouped_multiple(width, c, x));
}

/*
 * Sets `length` elements of `out`, where `block` is an expression for the `count` from `at` on.
 * The last block overlaps the one before, so it is computed first: an input may be the output.
 */
#define SET_BLOCKS(width, out, length, block)                                                      \
    do {                                                                                           \
        if ((length) < LANES) {                                                                    \
            const size_t at = 0;                                                                   \
            const size_t count = (length);                                                         \
            store_block(width, out, at, count, block);                                             \
        } else {                                                                                   \
            const size_t count = LANES;                                                            \
            size_t at = (length)-LANES;                                                            \
            const block_t last = (block);                                                          \
            for (at = 0; at + LANES < (length); at += LANES)                                       \
                store_block(width, out, at, count, block);                                         \
            store_block(width, out, (length)-LANES, count, last);                                  \
        }                                                                                          \
    } while (0)

/* x, plus that block of `sum` if wanted. */
INLINE block_t accumulated(size_t width, bool accumulate, const void *sum, size_t at, size_t count,
                           block_t x)
{
    return accumulate ? add_blocks(x, load_block(width, sum, at, count)) : x;
}

/* Of its lanes of 32 bits. */
INLINE uint32_t sum_of_lanes(vector_t x)
{
    typedef uint64_t pair_t __attribute__((vector_size(16)));
    pair_t pairs[VECTOR_BYTES / 16];
    memcpy(pairs, &x, sizeof x);
    UNROLL for (size_t i = 1; i < VECTOR_BYTES / 16; i++) pairs[0] ^= pairs[i];
    const uint64_t sum = pairs[0][0] ^ pairs[0][1];
    return (uint32_t)(sum ^ sum >> 32);
}

INLINE twr_fq_t element_at(size_t width, const void *vector, size_t index)
{
    return width == 1 ? ((const uint8_t *)vector)[index] : ((const uint16_t *)vector)[index];
}

#endif
