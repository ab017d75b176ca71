/* Products in which each element, or each run of `words` elements, has a factor of its own. */
#ifndef TWR_BINARY_VECTOR_POINTWISE_H
#define TWR_BINARY_VECTOR_POINTWISE_H

#include "field/binary/kernel/vector/combinations.h"
#include "field/binary/kernel/vector/multiplier.h"

/* From so many words on, a factor is worth its own maps. */
enum { LEAST_SCALED_WORDS = PARTS == 1 ? LANES : 12 };

INLINE void put_pointwise(const twr_field_t *field, size_t width, void *sum, bool accumulate,
                          const void *x, const void *y, size_t length)
{
    multiplier_t by;
    load_multiplier(&by, field, width);
    SET_BLOCKS(width, sum, length,
               accumulated(width, accumulate, sum, at, count,
                           multiply_blocks(width, &by, load_block(width, x, at, count),
                                           load_block(width, y, at, count))));
}

static TARGET void multiply(const twr_field_t *field, twr_fq_vector_t *out,
                            const twr_fq_vector_t *x, const twr_fq_vector_t *y, size_t length)
{
    BY_WIDTH(put_pointwise, field, out, false, x, y, length);
}

INLINE vector_t folded_products(size_t width, const multiplier_t *by, const void *x, const void *y,
                                size_t at, size_t count)
{
    const block_t products = multiply_blocks(width, by, load_block(width, x, at, count),
                                             load_block(width, y, at, count));
    return products.vectors[0] ^ products.vectors[1];
}

INLINE twr_fq_t dot_in_width(const twr_field_t *field, size_t width, const void *x, const void *y,
                             size_t length)
{
    multiplier_t by;
    load_multiplier(&by, field, width);
    vector_t sums = {0};
    size_t at = 0;
    for (; at + LANES <= length; at += LANES)
        sums ^= folded_products(width, &by, x, y, at, LANES);
    if (at < length)
        sums ^= folded_products(width, &by, x, y, at, length - at);
    uint32_t sum = sum_of_lanes(sums);
    sum ^= sum >> 16;
    return width == 1 ? (uint8_t)(sum ^ sum >> 8) : (uint16_t)sum;
}

static TARGET twr_fq_t dot(const twr_field_t *field, const twr_fq_vector_t *x,
                           const twr_fq_vector_t *y, size_t length)
{
    return BY_WIDTH(dot_in_width, field, x, y, length);
}

/* Walks along factors, and repeats each `words` times, for 1 < words < LANES. */
typedef struct {
    vector_t indices;  /* of the next vector's bytes, among those from `next` on */
    const char *next;  /* the factor of its first element */
    ptrdiff_t left;    /* the bytes from there on */
    size_t used;       /* the times that this factor has been given */
    size_t whole, odd; /* the elements of a vector are `whole` times `words`, and `odd` more */
    size_t words;
    uint16_t reciprocal; /* over 2^shift, it divides by `words` in 16 bits */
    int shift;
} repeater_t;

INLINE void set_indices(repeater_t *repeater, size_t width)
{
    static const uint16_t numbers[TWR_MAX_LANES / 2] = {0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10,
                                                        11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21,
                                                        22, 23, 24, 25, 26, 27, 28, 29, 30, 31};
    const halves_t elements =
        (halves_t)load(numbers) * (uint16_t)(2 / width) + (uint16_t)repeater->used;
    const halves_t scaled = elements * repeater->reciprocal;
    const halves_t low = scaled >> repeater->shift;
    repeater->indices =
        (vector_t)(width == 1 ? low | (scaled + repeater->reciprocal) >> repeater->shift << 8
                              : low * 0x202 + 0x100);
}

INLINE void start_repeating(repeater_t *repeater, size_t width, const void *factors, size_t count,
                            size_t words)
{
    const int shift = 32 - __builtin_clz((uint32_t)(words * (words + LANES)));
    const uint32_t reciprocal = (UINT32_C(1) << shift) / (uint32_t)words + 1;
    const size_t whole = LANES / width * reciprocal >> shift;
    *repeater = (repeater_t){.next = factors,
                             .left = (ptrdiff_t)(width * count),
                             .whole = whole,
                             .odd = LANES / width - whole * words,
                             .words = words,
                             .reciprocal = (uint16_t)reciprocal,
                             .shift = shift};
    set_indices(repeater, width);
}

INLINE vector_t next_factors(repeater_t *repeater, size_t width)
{
    if (repeater->left == 0)
        return (vector_t){0};
    const vector_t factors =
        permute(load_part(repeater->next, (size_t)repeater->left), repeater->indices);
    size_t passed = repeater->whole;
    if (repeater->odd != 0) {
        repeater->used += repeater->odd;
        const bool carry = repeater->used >= repeater->words;
        repeater->used -= carry ? repeater->words : 0;
        passed += carry;
        set_indices(repeater, width);
    }
    const size_t bytes = twr_min(width * passed, (size_t)repeater->left);
    repeater->next += bytes;
    repeater->left -= (ptrdiff_t)bytes;
    return factors;
}

INLINE void put_repeated_block(size_t width, const multiplier_t *by, repeater_t *repeater,
                               void *sum, bool accumulate, const void *x, size_t at, size_t count)
{
    block_t factors = {0};
    UNROLL for (size_t i = 0; i < width; i++) factors.vectors[i] = next_factors(repeater, width);
    const block_t products = multiply_blocks(width, by, load_block(width, x, at, count), factors);
    store_block(width, sum, at, count, accumulated(width, accumulate, sum, at, count, products));
}

INLINE void put_repeated(const twr_field_t *field, size_t width, void *sum, bool accumulate,
                         const void *x, const void *factors, size_t count, size_t words)
{
    multiplier_t by;
    load_multiplier(&by, field, width);
    repeater_t repeater;
    start_repeating(&repeater, width, factors, count, words);
    size_t at = 0;
    for (; at + LANES <= count * words; at += LANES)
        put_repeated_block(width, &by, &repeater, sum, accumulate, x, at, LANES);
    if (at < count * words)
        put_repeated_block(width, &by, &repeater, sum, accumulate, x, at, count * words - at);
}

INLINE void put_scaled_runs(const twr_field_t *field, size_t width, char *sum, bool accumulate,
                            const char *x, const void *factors, size_t count, size_t words)
{
    const twr_maps_t maps = twr_binary_tables(field)->maps;
    for (size_t i = 0; i < count; i++)
        put_multiple(maps, width, sum + width * words * i, accumulate, x + width * words * i,
                     twr_binary_scalar(width, element_at(width, factors, i)), words);
}

INLINE void put_products(const twr_field_t *field, size_t width, void *sum, bool accumulate,
                         const void *x, const void *factors, size_t count, size_t words)
{
    if (words == TWR_MAX_LANES) /* the usual batch, as a constant */
        put_scaled_runs(field, width, sum, accumulate, x, factors, count, TWR_MAX_LANES);
    else if (words >= LEAST_SCALED_WORDS)
        put_scaled_runs(field, width, sum, accumulate, x, factors, count, words);
    else if (words > 1)
        put_repeated(field, width, sum, accumulate, x, factors, count, words);
    else if (words == 1)
        put_pointwise(field, width, sum, accumulate, x, factors, count);
}

static TARGET void add_products(const twr_field_t *field, twr_fq_vector_t *sum,
                                const twr_fq_vector_t *x, const twr_fq_vector_t *factors,
                                size_t count, size_t words)
{
    BY_WIDTH(put_products, field, sum, true, x, factors, count, words);
}

static TARGET void set_products(const twr_field_t *field, twr_fq_vector_t *out,
                                const twr_fq_vector_t *x, const twr_fq_vector_t *factors,
                                size_t count, size_t words)
{
    BY_WIDTH(put_products, field, out, false, x, factors, count, words);
}

#endif
