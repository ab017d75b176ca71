/*
 * A tile is the TILE_ROWS rows by one vector of a product whose sums stay in registers until they
 * are complete. The products of matrices and of series over F_p are made of tiles.
 *
 * A row of a tile covers one vector of the result. For width 1, sum r holds byte r of each lane.
 * For width 2, sums 0 and 1 hold the low and high digit of each lane's first residue, and sums 2
 * and 3 those of its second; or, where whole residues can be multiplied, sums 0 and 2 hold those.
 * Nothing ever moves between lanes.
 */
#ifndef TWR_VECTOR_TILES_H
#define TWR_VECTOR_TILES_H

#include "field/odd/kernel/vector/modular.h"

typedef enum { SUMS_OF_16_BITS, SUMS_OF_WIDTH_1, SUMS_OF_HALVES, SUMS_OF_DIGITS } sum_form_t;

/* For width 2. Products of halves do twice the work of those of digits, but overflow sooner. */
INLINE bool multiplies_halves(const twr_field_t *field)
{
    return field->p < 1 << 14;
}

/* Residues of width 2 as the B operands of a tile. */
INLINE void tile_operands(const twr_field_t *field, const modulus_t *mod, vector_t x,
                          vector_t operands[2])
{
    if (multiplies_halves(field)) {
        const halves_t large = (halves_t)((halves_t)x > (uint16_t)(field->p / 2));
        operands[0] = operands[1] = (vector_t)((halves_t)x - (large & mod->p_halves));
    } else {
        split_digits(mod, x, &operands[0], &operands[1]);
    }
}

/* multiply_tile() with halves in place of bytes. It leaves room in the sums for one residue. */
INLINE void multiply_tile_by_halves(vector_t sums[TILE_ROWS][4], const tile_t *tile,
                                    const twr_field_t *field)
{
    const uint32_t p = (uint32_t)field->p;
    const size_t burst =
        ((uint32_t)twr_min((size_t)QUOTIENT_BOUND * p, INT32_MAX) - 2 * p) / ((p - 1) * (p - 1));
    UNROLL for (size_t i = 0; i < TILE_ROWS; i++) sums[i][0] = sums[i][2] = broadcast(0);
    for (size_t g = 0; g < tile->groups;) {
        for (const size_t end = twr_min(tile->groups, g + burst); g < end; g++) {
            const vector_t first = load(tile->b[0] + g * tile->b_step);
            const vector_t second = load(tile->b[2] + g * tile->b_step);
            UNROLL for (size_t i = 0; i < TILE_ROWS; i++)
            {
                const vector_t a = broadcast_from(tile->a[i] + 4 * g);
                sums[i][0] = dot_halves(sums[i][0], a, first);
                sums[i][2] = dot_halves(sums[i][2], a, second);
            }
        }
        if (g == tile->groups)
            return;
        const modulus_t mod = modulus_of(field);
        UNROLL for (size_t i = 0; i < TILE_ROWS; i++)
        {
            sums[i][0] = reduce(&mod, sums[i][0]);
            sums[i][2] = reduce(&mod, sums[i][2]);
        }
    }
}

/* Where a tile goes: its first `rows` rows, each `bytes` long. */
typedef struct {
    twr_matrix_t out;
    size_t rows, bytes;
    bool accumulate;
    bool followed; /* by a whole tile further down, which is to be prefetched */
} tile_target_t;

/* A multiple of p that makes a sum of `groups` byte dot products non-negative. */
INLINE uint64_t sum_offset(const twr_field_t *field, size_t groups)
{
    return SIGNED_BYTES ? 4 * groups * (field->p / 2) * field->p : 0;
}

INLINE sum_form_t sum_form(const twr_field_t *field, size_t groups)
{
    if (field->width == 2)
        return multiplies_halves(field) ? SUMS_OF_HALVES : SUMS_OF_DIGITS;
    return (4 * groups + 1) * field->p * field->p <= 0xffff ? SUMS_OF_16_BITS : SUMS_OF_WIDTH_1;
}

INLINE vector_t reduce_sums(const modulus_t *mod, sum_form_t form, const vector_t sums[4],
                            vector_t old, vector_t offset)
{
    if (form == SUMS_OF_HALVES)
        return reduce(mod, sums[0] + (old & 0xffff)) | reduce(mod, sums[2] + (old >> 16)) << 16;
    if (form == SUMS_OF_DIGITS)
        return join_digits(mod, sums[0] + (old & 0xffff), sums[1]) |
               join_digits(mod, sums[2] + (old >> 16), sums[3]) << 16;
    if (form == SUMS_OF_16_BITS) {
        const vector_t even = sums[0] + (sums[2] << 16) + (old & 0x00ff00ff) + offset;
        const vector_t odd = sums[1] + (sums[3] << 16) + (vector_t)((halves_t)old >> 8) + offset;
        return reduce_halves(mod, even) | reduce_halves(mod, odd) << 8;
    }
    return reduce(mod, sums[0] + (old & 0xff)) | reduce(mod, sums[1] + (old >> 8 & 0xff)) << 8 |
           reduce(mod, sums[2] + (old >> 16 & 0xff)) << 16 |
           reduce(mod, sums[3] + (old >> 24)) << 24;
}

/* Runs tiles side by side, whose B operands lie `b_distance` bytes apart. */
INLINE void run_tiles_of_form(const twr_field_t *field, sum_form_t form, tile_t tile,
                              tile_target_t target, size_t b_distance)
{
    const uint32_t offset = (uint32_t)sum_offset(field, tile.groups) * 0x10001;
    for (size_t at = 0; at < target.bytes; at += VECTOR_BYTES) {
        if (target.followed) {
            UNROLL for (size_t i = 0; i < TILE_ROWS; i++)
                __builtin_prefetch(twr_row(target.out, TILE_ROWS + i) + at);
        }
        vector_t sums[TILE_ROWS][4];
        if (form == SUMS_OF_HALVES)
            multiply_tile_by_halves(sums, &tile, field);
        else
            multiply_tile(sums, &tile, form == SUMS_OF_DIGITS ? 0 : field->p);
        const modulus_t mod = modulus_of(field);
        const size_t bytes = twr_min(VECTOR_BYTES, target.bytes - at);
        UNROLL for (size_t i = 0; i < TILE_ROWS; i++)
        {
            if (i >= target.rows)
                continue;
            char *const out = twr_row(target.out, i) + at;
            const vector_t old = target.accumulate ? load_part(out, bytes) : broadcast(0);
            store_part(out, reduce_sums(&mod, form, sums[i], old, broadcast(offset)), bytes);
        }
        UNROLL for (size_t r = 0; r < 4; r++) tile.b[r] += b_distance;
    }
}

static TARGET void run_tiles(const twr_field_t *field, const tile_t *tile,
                             const tile_target_t *target, size_t b_distance)
{
    const sum_form_t form = sum_form(field, tile->groups);
    if (form == SUMS_OF_16_BITS)
        run_tiles_of_form(field, SUMS_OF_16_BITS, *tile, *target, b_distance);
    else if (form == SUMS_OF_WIDTH_1)
        run_tiles_of_form(field, SUMS_OF_WIDTH_1, *tile, *target, b_distance);
    else if (form == SUMS_OF_HALVES)
        run_tiles_of_form(field, SUMS_OF_HALVES, *tile, *target, b_distance);
    else
        run_tiles_of_form(field, SUMS_OF_DIGITS, *tile, *target, b_distance);
}

#endif
