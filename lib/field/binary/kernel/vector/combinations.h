/* Sums of vectors and of their multiples. */
#ifndef TWR_BINARY_VECTOR_COMBINATIONS_H
#define TWR_BINARY_VECTOR_COMBINATIONS_H

#include "field/binary/kernel/vector/blocks.h"

static TARGET void add(const twr_field_t *field, twr_fq_vector_t *out, const twr_fq_vector_t *x,
                       const twr_fq_vector_t *y, bool subtract, size_t length)
{
    (void)subtract;
    const size_t bytes = twr_fq_bytes(field, length);
    SET_BLOCKS(1, out, bytes, add_blocks(load_block(1, x, at, count), load_block(1, y, at, count)));
}

/* sum = (sum, or 0) + c x. */
INLINE void put_multiple(twr_maps_t maps, size_t width, void *sum, bool accumulate, const void *x,
                         twr_scalar_t c, size_t length)
{
    scalar_t scalar;
    load_scalar(&scalar, maps, width, c);
    SET_BLOCKS(width, sum, length,
               accumulated(width, accumulate, sum, at, count,
                           multiple(width, &scalar, load_block(width, x, at, count))));
}

static TARGET void add_multiple(const twr_field_t *field, twr_fq_vector_t *sum,
                                const twr_fq_vector_t *x, twr_scalar_t c, size_t length)
{
    if (field->element_bytes == 1)
        put_multiple(twr_binary_tables(field)->maps, 1, sum, true, x, c, length);
    else
        put_multiple(twr_binary_tables(field)->maps, 2, sum, true, x, c, length);
}

enum { COMBINED_BLOCKS = 4 };

/* So many blocks of `count` elements from `at` on, which share the loads of the scalars. */
INLINE void combine_blocks(twr_maps_t maps, size_t width, void *sum, bool accumulate,
                           const twr_terms_t *terms, size_t at, size_t blocks, size_t count)
{
    block_t sums[COMBINED_BLOCKS];
    UNROLL for (size_t b = 0; b < blocks; b++) sums[b] = (block_t){0};
    for (size_t i = 0; i < terms->count; i++) {
        scalar_t c;
        load_scalar(&c, maps, width, terms->scalars[i]);
        UNROLL for (size_t b = 0; b < blocks; b++)
        {
            const block_t x = load_block(width, terms->vectors[i], at + b * LANES, count);
            sums[b] = add_blocks(sums[b], regrouped_multiple(width, &c, x));
        }
    }
    UNROLL for (size_t b = 0; b < blocks; b++, at += LANES)
        store_block(width, sum, at, count,
                    accumulated(width, accumulate, sum, at, count, regroup(width, sums[b])));
}

INLINE void combine_in_width(const twr_field_t *field, size_t width, void *sum, bool accumulate,
                             const twr_terms_t *terms, size_t length)
{
    const twr_maps_t maps = twr_binary_tables(field)->maps;
    if (terms->count == 1) {
        put_multiple(maps, width, sum, accumulate, terms->vectors[0], terms->scalars[0], length);
        return;
    }
    const size_t blocks = COMBINED_BLOCKS / width;
    size_t at = 0;
    for (; at + blocks * LANES <= length; at += blocks * LANES)
        combine_blocks(maps, width, sum, accumulate, terms, at, blocks, LANES);
    for (; at < length; at += LANES)
        combine_blocks(maps, width, sum, accumulate, terms, at, 1, twr_min(LANES, length - at));
}

static TARGET void combine(const twr_field_t *field, twr_fq_vector_t *sum, bool accumulate,
                           const twr_terms_t *terms, size_t length)
{
    BY_WIDTH(combine_in_width, field, sum, accumulate, terms, length);
}

/* So many vectors from `at` on, of which the last has only `bytes` to store. */
INLINE void add_all_at(char *sum, const char *const *vectors, size_t count, size_t at,
                       size_t blocks, size_t bytes)
{
    vector_t sums[COMBINED_BLOCKS] = {{0}};
    for (size_t i = 0; i < count; i++)
        UNROLL for (size_t b = 0; b < blocks; b++) sums[b] ^= load(vectors[i] + at + b * LANES);
    UNROLL for (size_t b = 0; b < blocks; b++, at += LANES)
    {
        const size_t part = b + 1 < blocks ? LANES : bytes;
        store_part(sum + at, sums[b] ^ load_part(sum + at, part), part);
    }
}

static TARGET void add_all(char *sum, const char *const *vectors, size_t count, size_t bytes)
{
    size_t at = 0;
    for (; at + (size_t)(COMBINED_BLOCKS - 1) * LANES < bytes;
         at += (size_t)COMBINED_BLOCKS * LANES)
        add_all_at(sum, vectors, count, at, COMBINED_BLOCKS,
                   bytes - at - (size_t)(COMBINED_BLOCKS - 1) * LANES);
    for (; at < bytes; at += LANES)
        add_all_at(sum, vectors, count, at, 1, bytes - at);
}

INLINE void pivot_in_width(const twr_field_t *field, size_t width, twr_pivoting_t step)
{
    const twr_maps_t maps = twr_binary_tables(field)->maps;
    twr_fq_vector_t *const own = twr_fq_row(step.matrix, step.row);
    put_multiple(maps, width, own, false, own, step.scale, step.columns);
    for (size_t i = 0; i < step.rows; i++) {
        twr_fq_vector_t *const row = twr_fq_row(step.matrix, i);
        if (i != step.row)
            put_multiple(maps, width, row, true, own,
                         twr_binary_scalar(width, element_at(width, row, step.column)),
                         step.columns);
    }
}

static TARGET void pivot(const twr_field_t *field, const twr_pivoting_t *step)
{
    BY_WIDTH(pivot_in_width, field, *step);
}

#endif
