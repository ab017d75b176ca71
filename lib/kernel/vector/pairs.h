/* Operations on vectors over F_q. In a register each element is one lane, a + 2^16 b. */
#ifndef TWR_VECTOR_PAIRS_H
#define TWR_VECTOR_PAIRS_H

#include "kernel/vector/modular.h"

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

#endif
