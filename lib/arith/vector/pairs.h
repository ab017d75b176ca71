/* Operations on vectors over F_q. In a register each element is one lane, a + 2^16 b. */
#ifndef TWR_VECTOR_PAIRS_H
#define TWR_VECTOR_PAIRS_H

#include "arith/vector/modular.h"

/* Calls a function whose second parameter is the width, with that width as a constant. */
#define BY_WIDTH(function, field, ...)                                                             \
    ((field)->width == 1 ? function(field, 1, __VA_ARGS__) : function(field, 2, __VA_ARGS__))

/* Up to LANES elements, from element `at` to before `end`. */
INLINE vector_t load_pairs(size_t width, const void *x, size_t at, size_t end)
{
    const char *const from = (const char *)x + 2 * width * at;
    const size_t bytes = 2 * width * twr_min(LANES, end - at);
    return width == 1 ? load_widened(from, bytes) : load_part(from, bytes);
}

INLINE void store_pairs(size_t width, void *x, size_t at, size_t end, vector_t value)
{
    char *const to = (char *)x + 2 * width * at;
    const size_t bytes = 2 * width * twr_min(LANES, end - at);
    if (width == 1)
        store_narrowed(to, value, bytes);
    else
        store_part(to, value, bytes);
}

INLINE vector_t as_operand(const modulus_t *mod, size_t width, vector_t x)
{
    return width == 1 ? x : signed_halves(mod, x);
}

INLINE vector_t reduce_pair(const modulus_t *mod, vector_t a, vector_t b)
{
    return reduce(mod, a) | reduce(mod, b) << 16;
}

typedef struct {
    modulus_t mod;
    vector_t z_squared[2]; /* signed, in the low halves */
    bool fits_halves;      /* whether an unreduced product of two elements is below 2^16 */
} extension_t;

INLINE extension_t extension_of(const twr_field_t *field)
{
    const bool fits = field->p <= 37;
    extension_t extension = {.mod = modulus_of(field), .fits_halves = fits};
    for (size_t i = 0; i < 2; i++)
        extension.z_squared[i] =
            broadcast(fits ? field->z_squared[i] : twr_balanced_16(field, field->z_squared[i]));
    return extension;
}

INLINE vector_t multiply_pairs(const extension_t *extension, size_t width, vector_t x, vector_t y)
{
    const modulus_t *const mod = &extension->mod;
    const vector_t zero = broadcast(0);
    x = as_operand(mod, width, x);
    y = as_operand(mod, width, y);
    vector_t cross = dot_halves(zero, x, y << 16 | y >> 16);
    const vector_t bottom = dot_halves(zero, x & 0xffff, y);
    vector_t top = dot_halves(zero, x & 0xffff0000, y);
    const bool small = width == 1 && extension->fits_halves;
    if (!small)
        top = as_operand(mod, width, reduce(mod, top));
    if (width == 2)
        cross = reduce(mod, cross);
    const vector_t a = dot_halves(bottom, top, extension->z_squared[0]);
    const vector_t b = dot_halves(cross, top, extension->z_squared[1]);
    return small ? reduce_halves(mod, a | b << 16) : reduce_pair(mod, a, b);
}

INLINE void multiply_of_width(const twr_field_t *field, size_t width, void *out, const void *x,
                              const void *y, size_t length)
{
    const extension_t extension = extension_of(field);
    for (size_t at = 0; at < length; at += LANES)
        store_pairs(width, out, at, length,
                    multiply_pairs(&extension, width, load_pairs(width, x, at, length),
                                   load_pairs(width, y, at, length)));
}

static TARGET void multiply(const twr_field_t *field, void *out, const void *x, const void *y,
                            size_t length)
{
    BY_WIDTH(multiply_of_width, field, out, x, y, length);
}

INLINE void butterflies(const twr_field_t *field, size_t width, bool factors_first, char *x0,
                        const char *factors0, size_t half)
{
    const extension_t extension = extension_of(field);
    char *const x1 = x0 + 2 * width * half;
    const char *const factors1 = factors0 + 2 * width * half;
    for (size_t at = 0; at < half; at += LANES) {
        vector_t u = load_pairs(width, x0, at, half);
        vector_t v = load_pairs(width, x1, at, half);
        const vector_t u_factor = load_pairs(width, factors0, at, half);
        const vector_t v_factor = load_pairs(width, factors1, at, half);
        if (factors_first) {
            u = multiply_pairs(&extension, width, u, u_factor);
            v = multiply_pairs(&extension, width, v, v_factor);
        }
        vector_t sum = add_halves(&extension.mod, u, v);
        vector_t difference = subtract_halves(&extension.mod, u, v);
        if (!factors_first) {
            sum = multiply_pairs(&extension, width, sum, u_factor);
            difference = multiply_pairs(&extension, width, difference, v_factor);
        }
        store_pairs(width, x0, at, half, sum);
        store_pairs(width, x1, at, half, difference);
    }
}

static TARGET void fold(const twr_field_t *field, void *x, const void *factors, size_t half)
{
    BY_WIDTH(butterflies, field, false, x, factors, half);
}

static TARGET void unfold(const twr_field_t *field, void *x, const void *factors, size_t half)
{
    BY_WIDTH(butterflies, field, true, x, factors, half);
}

enum { COMBINED_VECTORS = VECTOR_BYTES == 32 ? 4 : 8 };

/* How many terms a sum can take before it must be reduced. */
INLINE size_t terms_per_reduction(const twr_field_t *field, size_t width)
{
    const uint64_t p = field->p;
    if (width == 1 || p < 4096)
        return TWR_MAX_TERMS;
    return (size_t)((INT32_MAX - p) / ((p - 1) * twr_min(p, INT16_MAX)));
}

/* Covers `vectors` vectors from element `at` on, of which only the last may be partial. */
INLINE void combine_vectors(const modulus_t *mod, size_t width, size_t vectors, size_t burst,
                            void *sum, bool accumulate, const twr_terms_t *terms, size_t at,
                            size_t end)
{
    vector_t a[COMBINED_VECTORS];
    vector_t b[COMBINED_VECTORS];
    UNROLL for (size_t v = 0; v < vectors; v++)
    {
        const vector_t old =
            accumulate ? load_pairs(width, sum, at + v * LANES, end) : broadcast(0);
        a[v] = old & 0xffff;
        b[v] = old >> 16;
    }
    for (size_t first = 0; first < terms->count; first += burst) {
        for (size_t i = first; i < twr_min(terms->count, first + burst); i++) {
            const vector_t a_row = broadcast(terms->multipliers[i].rows[0]);
            const vector_t b_row = broadcast(terms->multipliers[i].rows[1]);
            UNROLL for (size_t v = 0; v < vectors; v++)
            {
                const vector_t x = as_operand(
                    mod, width, load_pairs(width, terms->vectors[i], at + v * LANES, end));
                a[v] = dot_halves(a[v], x, a_row);
                b[v] = dot_halves(b[v], x, b_row);
            }
        }
        UNROLL for (size_t v = 0; v < vectors; v++)
        {
            a[v] = reduce(mod, a[v]);
            b[v] = reduce(mod, b[v]);
        }
    }
    UNROLL for (size_t v = 0; v < vectors; v++)
        store_pairs(width, sum, at + v * LANES, end, a[v] | b[v] << 16);
}

INLINE void combine_of_width(const twr_field_t *field, size_t width, void *sum, bool accumulate,
                             const twr_terms_t *terms, size_t length)
{
    const modulus_t mod = modulus_of(field);
    const size_t burst = terms_per_reduction(field, width);
    const size_t stretch = (size_t)COMBINED_VECTORS * LANES;
    size_t at = 0;
    for (; at + stretch <= length; at += stretch)
        combine_vectors(&mod, width, COMBINED_VECTORS, burst, sum, accumulate, terms, at,
                        at + stretch);
    for (; at + (size_t)2 * LANES <= length; at += (size_t)2 * LANES)
        combine_vectors(&mod, width, 2, burst, sum, accumulate, terms, at, at + (size_t)2 * LANES);
    for (; at < length; at += LANES)
        combine_vectors(&mod, width, 1, burst, sum, accumulate, terms, at, length);
}

static TARGET void combine(const twr_field_t *field, void *sum, bool accumulate,
                           const twr_terms_t *terms, size_t length)
{
    BY_WIDTH(combine_of_width, field, sum, accumulate, terms, length);
}

INLINE void add_multiple_of_width(const twr_field_t *field, size_t width, void *sum, const void *x,
                                  twr_multiplier_t c, size_t length)
{
    const modulus_t mod = modulus_of(field);
    for (size_t at = 0; at < length; at += LANES) {
        const vector_t old = load_pairs(width, sum, at, length);
        const vector_t value = as_operand(&mod, width, load_pairs(width, x, at, length));
        store_pairs(width, sum, at, length,
                    reduce_pair(&mod, dot_halves(old & 0xffff, value, broadcast(c.rows[0])),
                                dot_halves(old >> 16, value, broadcast(c.rows[1]))));
    }
}

static TARGET void add_multiple(const twr_field_t *field, void *sum, const void *x,
                                twr_multiplier_t c, size_t length)
{
    BY_WIDTH(add_multiple_of_width, field, sum, x, c, length);
}

INLINE void symbols_of_width(const twr_field_t *field, size_t width, uint32_t *symbols,
                             const void *x, twr_multiplier_t c, size_t length)
{
    const modulus_t mod = modulus_of(field);
    for (size_t at = 0; at < length; at += LANES) {
        const vector_t value = as_operand(&mod, width, load_pairs(width, x, at, length));
        const vector_t a = reduce(&mod, dot_halves(broadcast(0), value, broadcast(c.rows[0])));
        const vector_t b = reduce(&mod, dot_halves(broadcast(0), value, broadcast(c.rows[1])));
        store_part(symbols + at, a + b * mod.p, 4 * twr_min(LANES, length - at));
    }
}

static TARGET void scale_to_symbols(const twr_field_t *field, uint32_t *symbols, const void *x,
                                    twr_multiplier_t c, size_t length)
{
    BY_WIDTH(symbols_of_width, field, symbols, x, c, length);
}

#endif
