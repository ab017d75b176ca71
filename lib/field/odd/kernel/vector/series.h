/* The product of series over F_p, term by term. */
#ifndef TWR_VECTOR_SERIES_H
#define TWR_VECTOR_SERIES_H

#include "field/odd/kernel/vector/tiles.h"

static TARGET void reverse_elements(char *out, const char *x, size_t bytes, size_t width)
{
    size_t at = 0;
    for (; at + 8 <= bytes; at += 8) {
        uint64_t limb;
        memcpy(&limb, x + bytes - at - 8, 8);
        limb = __builtin_bswap64(limb);
        if (width == 2)
            limb = (limb >> 8 & 0x00ff00ff00ff00ff) | (limb & 0x00ff00ff00ff00ff) << 8;
        memcpy(out + at, &limb, 8);
    }
    for (; at < bytes; at++)
        out[at] = x[(bytes - at - 1) ^ (width - 1)];
}

/* Writes y as B operands, after one vector of zeros and before one; `high` serves width 2. */
static TARGET void prepare_series(const twr_field_t *field, char *low, char *high, const char *y,
                                  size_t bytes)
{
    const twr_field_t local = *field;
    const modulus_t mod = modulus_of(field);
    const size_t end = twr_round_up(bytes, VECTOR_BYTES) + (size_t)2 * VECTOR_BYTES;
    for (size_t at = 0; at < end; at += VECTOR_BYTES) {
        const size_t from = at - VECTOR_BYTES;
        const vector_t x = at > 0 && from < bytes
                               ? load_part(y + from, twr_min(VECTOR_BYTES, bytes - from))
                               : broadcast(0);
        vector_t digits[2] = {operand_bytes(&local, x), x};
        if (local.width == 2) {
            tile_operands(&local, &mod, x, digits);
            store(high + at, digits[1]);
        }
        store(low + at, digits[0]);
    }
}

/* To measure again, run the benchmark's `places`. */
enum { SHORT_SERIES = 64 };

INLINE bool is_short_series(const twr_field_t *field, size_t length)
{
    return length <= SHORT_SERIES && field->width == 1 &&
           length * (field->p - 1) * (field->p - 1) <= UINT16_MAX;
}

/* Such a product is a sum of shifts of y in halves, with nothing to prepare. */
static TARGET void short_series_product(const twr_field_t *field, char *out, const uint8_t *x,
                                        const char *y, size_t length)
{
    enum { LANES = VECTOR_BYTES / 2 };
    const modulus_t mod = modulus_of(field);
    uint16_t wide[LANES + SHORT_SERIES];
    store(wide, broadcast(0));
    for (size_t at = 0; at < length; at += LANES)
        store(wide + LANES + at, load_widened(y + at, twr_min(LANES, length - at)));
    for (size_t at = twr_round_up(length, LANES); at > 0;) {
        const size_t end = twr_min(at, length);
        halves_t sum = {0};
        at -= LANES;
        for (size_t i = 0; i < end; i++)
            sum += (halves_t)load(wide + LANES + at - i) * (uint16_t)x[i];
        store_narrowed(out + at, reduce_halves(&mod, (vector_t)sum), end - at);
    }
}

/*
 * With V elements to a vector, out[iV + j] is the sum over u > -V of x[iV - u] y[u + j]. So row i
 * of A is a window on the reversed x, and the B operands are unaligned loads from y itself.
 */
static TARGET void series_product_by_tiles(const twr_field_t *field, void *out, const void *x,
                                           const void *y, size_t length, void *scratch)
{
    const size_t width = field->width;
    const size_t bytes = length * width;
    const size_t padded = twr_round_up(bytes, VECTOR_BYTES);
    char *const low = scratch;
    char *const high = low + padded + (size_t)2 * VECTOR_BYTES;
    char *const reversed = high + padded + (size_t)2 * VECTOR_BYTES;
    prepare_series(field, low, high, y, bytes);
    memset(reversed, 0, padded - bytes);
    reverse_elements(reversed + padded - bytes, x, bytes, width);
    memset(reversed + padded, 0, (size_t)TILE_ROWS * VECTOR_BYTES);

    /* From the top down, so that a tile with spare rows is the shallowest one. */
    for (size_t end = padded / VECTOR_BYTES; end > 0;) {
        const size_t count = twr_min(TILE_ROWS, end);
        const size_t first = end - count;
        const size_t depth = end * VECTOR_BYTES;
        vector_t result[TILE_ROWS];
        for (size_t start = 0; start < depth; start += MAX_DEPTH_BYTES) {
            tile_t tile = {.b_step = 4, .groups = twr_min(MAX_DEPTH_BYTES, depth - start) / 4};
            for (size_t i = 0; i < TILE_ROWS; i++)
                tile.a[i] = reversed + padded - twr_min(first + i + 1, end) * VECTOR_BYTES + start;
            for (size_t r = 0; r < 4; r++)
                tile.b[r] = (r % width == 0 ? low : high) + start + width + r / width * width;
            const tile_target_t target = {twr_matrix(result, VECTOR_BYTES), count, VECTOR_BYTES,
                                          start > 0, false};
            run_tiles(field, &tile, &target, 0);
        }
        memcpy((char *)out + first * VECTOR_BYTES, result,
               twr_min(bytes, depth) - first * VECTOR_BYTES);
        end = first;
    }
}

#endif
