/* Operations on vectors over F_q. In a register each element is one lane, a + 2^16 b. */
#ifndef TWR_VECTOR_PAIRS_H
#define TWR_VECTOR_PAIRS_H

#include "field/odd/kernel/vector/packed_pairs.h"

/* Calls a function whose second parameter is the width, with that width as a constant. */
#define BY_WIDTH(function, field, ...)                                                             \
    ((field)->width == 1 ? function(field, 1, __VA_ARGS__) : function(field, 2, __VA_ARGS__))

/* Up to LANES elements, from element `at` to before `end`. */
INLINE vector_t load_pairs(size_t width, const twr_fq_vector_t *x, size_t at, size_t end)
{
    const char *const from = (const char *)x + 2 * width * at;
    const size_t bytes = 2 * width * twr_min(LANES, end - at);
    return width == 1 ? load_widened(from, bytes) : load_part(from, bytes);
}

INLINE void store_pairs(size_t width, twr_fq_vector_t *x, size_t at, size_t end, vector_t value)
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
    return small ? reduce_halves(mod, a | b << 16) : reduce_pair(mod, width, a, b);
}

INLINE void multiply_of_width(const twr_field_t *field, size_t width, twr_fq_vector_t *out,
                              const twr_fq_vector_t *x, const twr_fq_vector_t *y, size_t length)
{
    const extension_t extension = extension_of(field);
    for (size_t at = 0; at < length; at += LANES)
        store_pairs(width, out, at, length,
                    multiply_pairs(&extension, width, load_pairs(width, x, at, length),
                                   load_pairs(width, y, at, length)));
}

static TARGET void multiply(const twr_field_t *field, twr_fq_vector_t *out,
                            const twr_fq_vector_t *x, const twr_fq_vector_t *y, size_t length)
{
    if (field->p <= LARGEST_PACKED_PRIME)
        multiply_packed(field, twr_bytes_of(out), twr_bytes_of(x), twr_bytes_of(y), 2 * length);
    else
        BY_WIDTH(multiply_of_width, field, out, x, y, length);
}

INLINE uint64_t sum_of_lanes(vector_t x)
{
    uint64_t sum = 0;
    for (size_t lane = 0; lane < LANES; lane++)
        sum += x[lane];
    return sum;
}

/* At most DOT_STRETCH elements, whose products then add up within a lane. */
enum { DOT_STRETCH = 1 << 14 };

INLINE twr_fq_t dot_few_pairs(const twr_field_t *field, size_t width, const twr_fq_vector_t *x,
                              const twr_fq_vector_t *y, size_t at, size_t end)
{
    const extension_t extension = extension_of(field);
    vector_t bottom = broadcast(0);
    vector_t cross = broadcast(0);
    vector_t top = broadcast(0);
    for (; at < end; at += LANES) {
        const vector_t u = load_pairs(width, x, at, end);
        const vector_t v = load_pairs(width, y, at, end);
        if (width == 1) {
            bottom = dot_halves(bottom, u & 0xffff, v);
            cross = dot_halves(cross, u, v << 16 | v >> 16);
            top = dot_halves(top, u & 0xffff0000, v);
        } else {
            const vector_t product = multiply_pairs(&extension, width, u, v);
            bottom += product & 0xffff;
            cross += product >> 16;
        }
    }
    const uint64_t tops = sum_of_lanes(top);
    return twr_fq(field, sum_of_lanes(bottom) + tops * field->z_squared[0],
                  sum_of_lanes(cross) + tops * field->z_squared[1]);
}

static TARGET twr_fq_t dot_pairs(const twr_field_t *field, const twr_fq_vector_t *x,
                                 const twr_fq_vector_t *y, size_t length)
{
    twr_fq_t sum = 0;
    for (size_t at = 0; at < length; at += DOT_STRETCH)
        sum = twr_pair_add(
            field, sum,
            BY_WIDTH(dot_few_pairs, field, x, y, at, twr_min(length, at + DOT_STRETCH)));
    return sum;
}

INLINE vector_t broadcast_pair(size_t width, const twr_fq_vector_t *x, size_t index)
{
    const uint8_t *const pair = (const uint8_t *)x + 2 * width * index;
    return width == 1 ? broadcast(pair[0] | (uint32_t)pair[1] << 16) : broadcast_from(pair);
}

/* One vector from element `at` on. */
INLINE void fold_vector(const extension_t *extension, size_t width, const twr_butterflies_t *job,
                        const vector_t factors[2], size_t at, size_t end)
{
    vector_t u = load_pairs(width, job->x[0], at, end);
    if (job->x[1] == NULL) {
        store_pairs(width, job->x[0], at, end, multiply_pairs(extension, width, u, factors[0]));
        return;
    }
    vector_t v = load_pairs(width, job->x[1], at, end);
    if (job->factors_first) {
        u = multiply_pairs(extension, width, u, factors[0]);
        v = multiply_pairs(extension, width, v, factors[1]);
    }
    vector_t sum = add_halves(&extension->mod, u, v);
    vector_t difference = subtract_halves(&extension->mod, u, v);
    if (!job->factors_first) {
        sum = multiply_pairs(extension, width, sum, factors[0]);
        difference = multiply_pairs(extension, width, difference, factors[1]);
    }
    store_pairs(width, job->x[0], at, end, sum);
    store_pairs(width, job->x[1], at, end, difference);
}

/* Each of so many elements from `first` on has a factor of its own. */
INLINE void fold_each(const extension_t *extension, size_t width, const twr_butterflies_t *job,
                      const twr_fq_vector_t *const own[2], size_t first, size_t count)
{
    for (size_t at = 0; at < count; at += LANES) {
        vector_t factors[2];
        UNROLL for (size_t i = 0; i < 2; i++) factors[i] = load_pairs(width, own[i], at, count);
        fold_vector(extension, width, job, factors, first + at, first + count);
    }
}

INLINE void butterflies_of_width(const twr_field_t *field, size_t width, twr_butterflies_t job)
{
    const extension_t extension = extension_of(field);
    if (job.x[1] == NULL)
        job.factors[1] = job.factors[0];
    for (size_t k = 0; k < job.count && job.words < LANES; k += LANES) {
        const size_t count = twr_min(LANES, job.count - k);
        vector_t repeated[2][LANES];
        const twr_fq_vector_t *own[2];
        for (size_t i = 0; i < 2; i++) {
            own[i] = (const twr_fq_vector_t *)(twr_bytes_of(job.factors[i]) + 2 * width * k);
            if (job.words == 1)
                continue;
            repeat_factors((char *)repeated[i], twr_bytes_of(own[i]), count, job.words, width);
            own[i] = (const twr_fq_vector_t *)repeated[i];
        }
        fold_each(&extension, width, &job, own, k * job.words, count * job.words);
    }
    for (size_t k = 0; k < job.count && job.words >= LANES; k++) {
        vector_t factors[2];
        UNROLL for (size_t i = 0; i < 2; i++) factors[i] = broadcast_pair(width, job.factors[i], k);
        for (size_t at = k * job.words; at < (k + 1) * job.words; at += LANES)
            fold_vector(&extension, width, &job, factors, at, (k + 1) * job.words);
    }
}

static TARGET void butterflies(const twr_field_t *field, const twr_butterflies_t *job)
{
    if (field->p <= LARGEST_PACKED_PRIME)
        packed_butterflies(field, job);
    else
        BY_WIDTH(butterflies_of_width, field, *job);
}

#endif
