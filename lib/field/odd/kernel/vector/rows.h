/* Operations on single vectors over F_p. */
#ifndef TWR_VECTOR_ROWS_H
#define TWR_VECTOR_ROWS_H

#include "field/odd/kernel/vector/modular.h"

INLINE vector_t sum_of(const modulus_t *mod, size_t width, vector_t x, vector_t y, bool subtract)
{
    if (width == 2)
        return subtract ? subtract_halves(mod, x, y) : add_halves(mod, x, y);
    const bytes_t p = (bytes_t)(mod->p_halves | mod->p_halves << 8);
    const bytes_t taken = subtract ? (bytes_t)y : p - (bytes_t)y;
    return (vector_t)((bytes_t)x - taken + ((bytes_t)((bytes_t)x < taken) & p));
}

/* Whole vectors go apart, since a masked load would keep the processor from reading ahead. */
INLINE void add_row(const twr_field_t *field, size_t width, char *out, const char *x, const char *y,
                    bool subtract, size_t length)
{
    const modulus_t mod = modulus_of(field);
    const size_t bytes = length * width;
    size_t at = 0;
    for (; at + VECTOR_BYTES <= bytes; at += VECTOR_BYTES)
        store(out + at, sum_of(&mod, width, load(x + at), load(y + at), subtract));
    const size_t rest = bytes - at;
    if (rest > 0)
        store_part(out + at,
                   sum_of(&mod, width, load_part(x + at, rest), load_part(y + at, rest), subtract),
                   rest);
}

static TARGET void add(const twr_field_t *field, void *out, const void *x, const void *y,
                       bool subtract, size_t length)
{
    if (field->width == 1)
        add_row(field, 1, out, x, y, subtract, length);
    else
        add_row(field, 2, out, x, y, subtract, length);
}

INLINE vector_t scaling_factor(const twr_field_t *field, size_t width, uint64_t c)
{
    return broadcast((width == 1 ? (uint32_t)c : twr_balanced_16(field, c)) * 0x10001);
}

/* y + c x, for a c from scaling_factor(). */
INLINE vector_t scaled_sum(const modulus_t *mod, size_t width, vector_t y, vector_t x, vector_t c)
{
    if (width == 1) {
        const halves_t even = ((halves_t)y & 0xff) + ((halves_t)x & 0xff) * (halves_t)c;
        const halves_t odd = ((halves_t)y >> 8) + ((halves_t)x >> 8) * (halves_t)c;
        return reduce_halves(mod, (vector_t)even) | reduce_halves(mod, (vector_t)odd) << 8;
    }
    const vector_t factor = signed_halves(mod, x);
    return reduce(mod, dot_halves(y & 0xffff, factor, c & 0xffff)) |
           reduce(mod, dot_halves(y >> 16, factor, c << 16)) << 16;
}

INLINE void scale_row(const twr_field_t *field, size_t width, bool accumulate, char *out,
                      const char *x, uint64_t c, size_t length)
{
    const modulus_t mod = modulus_of(field);
    const vector_t factor = scaling_factor(field, width, c);
    const vector_t zero = broadcast(0);
    const size_t bytes = length * width;
    size_t at = 0;
    for (; at + VECTOR_BYTES <= bytes; at += VECTOR_BYTES)
        store(out + at,
              scaled_sum(&mod, width, accumulate ? load(out + at) : zero, load(x + at), factor));
    const size_t rest = bytes - at;
    if (rest > 0)
        store_part(out + at,
                   scaled_sum(&mod, width, accumulate ? load_part(out + at, rest) : zero,
                              load_part(x + at, rest), factor),
                   rest);
}

static TARGET void add_scaled(const twr_field_t *field, void *out, const void *x, uint64_t c,
                              size_t length)
{
    if (field->width == 1)
        scale_row(field, 1, true, out, x, c, length);
    else
        scale_row(field, 2, true, out, x, c, length);
}

static TARGET void scale(const twr_field_t *field, void *out, const void *x, uint64_t c,
                         size_t length)
{
    if (field->width == 1)
        scale_row(field, 1, false, out, x, c, length);
    else
        scale_row(field, 2, false, out, x, c, length);
}

static TARGET uint64_t dot(const twr_field_t *field, const void *x, const void *y, size_t length)
{
    uint64_t total = 0;
    if (field->width == 2) {
        for (size_t i = 0; i < length; i++)
            total += (uint64_t)((const uint16_t *)x)[i] * ((const uint16_t *)y)[i];
        return twr_mod(field, total);
    }
    const size_t step = VECTOR_BYTES / 2;
    for (size_t start = 0; start < length; start += MAX_DEPTH_BYTES) {
        const size_t end = twr_min(length, start + MAX_DEPTH_BYTES);
        vector_t sum = broadcast(0);
        for (size_t at = start; at < end; at += step)
            sum = dot_halves(sum, load_widened((const char *)x + at, twr_min(step, end - at)),
                             load_widened((const char *)y + at, twr_min(step, end - at)));
        for (size_t lane = 0; lane < LANES; lane++)
            total += sum[lane];
    }
    return twr_mod(field, total);
}

static TARGET void add_pairs(const twr_field_t *field, twr_fq_vector_t *out,
                             const twr_fq_vector_t *x, const twr_fq_vector_t *y, bool subtract,
                             size_t length)
{
    add(field, out, x, y, subtract, 2 * length);
}

#endif
