/*
 * Products over F_q for the smallest p. Elements stay as they are stored, two bytes to a half, so
 * a register holds twice as many as in pairs.h.
 */
#ifndef TWR_VECTOR_PACKED_PAIRS_H
#define TWR_VECTOR_PACKED_PAIRS_H

#include "field/odd/kernel/vector/modular.h"

/* Halves here stay below 4 p^2, and residue_of() is exact below 2^16 / p. */
enum { LARGEST_PACKED_PRIME = 23, PACKED_PAIRS = VECTOR_BYTES / 2 };

/* The product by an element in each half, as the rows of its matrix. */
typedef struct {
    vector_t rows[2];
} packed_factor_t;

typedef struct {
    halves_t p, shifted_p, inverse; /* the last is 2^16 / p, rounded up */
    halves_t p_bytes, offset;       /* added to keep differences positive */
    packed_factor_t z;
} packing_t;

INLINE halves_t broadcast_half(uint64_t value)
{
    return (halves_t){0} + (uint16_t)value;
}

INLINE packing_t packing_of(const twr_field_t *field)
{
    const uint64_t p = field->p;
    return (packing_t){broadcast_half(p),
                       broadcast_half(p << 8),
                       broadcast_half((field->reciprocal >> 48) + 1),
                       broadcast_half(p * 0x101),
                       broadcast_half(2 * p * p),
                       {{(vector_t)broadcast_half(field->z_squared[0] << 8),
                         (vector_t)broadcast_half(1 | field->z_squared[1] << 8)}}};
}

/* The element a + b z. The low half of x / p in fixed point is the residue over p. */
INLINE vector_t residue_of(const packing_t *packing, halves_t a, halves_t b)
{
    return (vector_t)(high_products(a * packing->inverse, packing->p) |
                      (high_products(b * packing->inverse, packing->shifted_p) & 0xff00));
}

/* The bytes of x may be up to 2 p - 1. */
INLINE vector_t packed_product(const packing_t *packing, vector_t x, packed_factor_t factor)
{
    return residue_of(packing, dot_byte_pairs(x, factor.rows[0]),
                      dot_byte_pairs(x, factor.rows[1]));
}

INLINE packed_factor_t packed_factor(const packing_t *packing, vector_t x)
{
    const halves_t xz = (halves_t)packed_product(packing, x, packing->z);
    return (packed_factor_t){
        {(vector_t)(((halves_t)x & 0xff) | xz << 8), (vector_t)((halves_t)x >> 8 | (xz & 0xff00))}};
}

INLINE void multiply_packed(const twr_field_t *field, char *out, const char *x, const char *y,
                            size_t bytes)
{
    const packing_t packing = packing_of(field);
    for (size_t at = 0; at < bytes; at += VECTOR_BYTES) {
        const size_t part = twr_min(VECTOR_BYTES, bytes - at);
        store_part(out + at,
                   packed_product(&packing, load_part(x + at, part),
                                  packed_factor(&packing, load_part(y + at, part))),
                   part);
    }
}

typedef enum { PRODUCT_ALONE, SUMS_FIRST, FACTORS_FIRST } fold_t;

/* Up to a vector on each side, from byte `at` on. */
INLINE void fold_packed(const packing_t *packing, fold_t fold, const twr_butterflies_t *job,
                        const packed_factor_t factors[2], size_t at, size_t bytes)
{
    char *const first = twr_bytes_of(job->x[0]) + at;
    const vector_t u = load_part(first, bytes);
    if (fold == PRODUCT_ALONE) {
        store_part(first, packed_product(packing, u, factors[0]), bytes);
        return;
    }
    char *const second = twr_bytes_of(job->x[1]) + at;
    const vector_t v = load_part(second, bytes);
    if (fold == SUMS_FIRST) {
        store_part(first, packed_product(packing, u + v, factors[0]), bytes);
        store_part(second, packed_product(packing, u + (vector_t)packing->p_bytes - v, factors[1]),
                   bytes);
        return;
    }
    halves_t sum[2];
    halves_t difference[2];
    UNROLL for (size_t r = 0; r < 2; r++)
    {
        const halves_t left = dot_byte_pairs(u, factors[0].rows[r]);
        const halves_t right = dot_byte_pairs(v, factors[1].rows[r]);
        sum[r] = left + right;
        difference[r] = left + packing->offset - right;
    }
    store_part(first, residue_of(packing, sum[0], sum[1]), bytes);
    store_part(second, residue_of(packing, difference[0], difference[1]), bytes);
}

/* Factor `lane` of a vector of them serves the bytes from `at` to before `end`. */
INLINE void fold_words(const packing_t *packing, fold_t fold, const twr_butterflies_t *job,
                       const packed_factor_t many[2], size_t lane, size_t at, size_t end)
{
    packed_factor_t factors[2];
    UNROLL for (size_t i = 0; i < 4; i++)
    {
        uint16_t row;
        memcpy(&row, (const char *)&many[i / 2].rows[i % 2] + 2 * lane, sizeof row);
        factors[i / 2].rows[i % 2] = (vector_t)broadcast_half(row);
    }
    for (; at + VECTOR_BYTES <= end; at += VECTOR_BYTES)
        fold_packed(packing, fold, job, factors, at, VECTOR_BYTES);
    if (at < end)
        fold_packed(packing, fold, job, factors, at, end - at);
}

/* Up to a vector of factors on each side. Without a second side the first stands for it. */
INLINE void load_factors(packed_factor_t factors[2], const packing_t *packing, fold_t fold,
                         const char *first, const char *second, size_t bytes)
{
    factors[0] = packed_factor(packing, load_part(first, bytes));
    factors[1] =
        fold == PRODUCT_ALONE ? factors[0] : packed_factor(packing, load_part(second, bytes));
}

/* Too few words to fill a vector get a copy of their factor each. It writes past the last. */
INLINE void repeat_factors(char *to, const char *from, size_t count, size_t words, size_t width)
{
    for (size_t k = 0; k < count; k++) {
        uint32_t factor = 0;
        memcpy(&factor, from + 2 * width * k, 2 * width);
        store(to + 2 * width * k * words, broadcast(width == 1 ? factor * 0x10001 : factor));
    }
}

INLINE void fold_all_packed(const twr_field_t *field, fold_t fold, twr_butterflies_t job)
{
    const packing_t packing = packing_of(field);
    const size_t run = 2 * job.words;
    vector_t repeated[2][PACKED_PAIRS];
    for (size_t first = 0; first < job.count; first += PACKED_PAIRS) {
        const size_t count = twr_min(PACKED_PAIRS, job.count - first);
        const char *from[2] = {twr_bytes_of(job.factors[0]) + 2 * first,
                               twr_bytes_of(job.factors[fold == PRODUCT_ALONE ? 0 : 1]) +
                                   2 * first};
        if (run >= VECTOR_BYTES) {
            packed_factor_t many[2];
            load_factors(many, &packing, fold, from[0], from[1], 2 * count);
            for (size_t lane = 0; lane < count; lane++)
                fold_words(&packing, fold, &job, many, lane, (first + lane) * run,
                           (first + lane + 1) * run);
            continue;
        }
        for (size_t i = 0; i < 2 && job.words > 1; i++) {
            repeat_factors((char *)repeated[i], from[i], count, job.words, 1);
            from[i] = (const char *)repeated[i];
        }
        for (size_t at = 0; at < count * run; at += VECTOR_BYTES) {
            const size_t bytes = twr_min(VECTOR_BYTES, count * run - at);
            packed_factor_t factors[2];
            load_factors(factors, &packing, fold, from[0] + at, from[1] + at, bytes);
            fold_packed(&packing, fold, &job, factors, first * run + at, bytes);
        }
    }
}

static TARGET void packed_butterflies(const twr_field_t *field, const twr_butterflies_t *job)
{
    if (job->x[1] == NULL)
        fold_all_packed(field, PRODUCT_ALONE, *job);
    else if (job->factors_first)
        fold_all_packed(field, FACTORS_FIRST, *job);
    else
        fold_all_packed(field, SUMS_FIRST, *job);
}

#endif
