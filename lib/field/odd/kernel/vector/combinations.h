/* Linear combinations of vectors over F_q. */
#ifndef TWR_VECTOR_COMBINATIONS_H
#define TWR_VECTOR_COMBINATIONS_H

#include "field/odd/kernel/vector/pairs.h"

/* To measure again, run the benchmark's `batches`. */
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
                            twr_fq_vector_t *sum, bool accumulate, const twr_terms_t *terms,
                            size_t at, size_t end)
{
    vector_t sums[COMBINED_VECTORS];
    UNROLL for (size_t v = 0; v < vectors; v++) sums[v] =
        accumulate ? load_pairs(width, sum, at + v * LANES, end) : broadcast(0);
    for (size_t first = 0; first < terms->count; first += burst) {
        vector_t a[COMBINED_VECTORS];
        vector_t b[COMBINED_VECTORS];
        UNROLL for (size_t v = 0; v < vectors; v++)
        {
            a[v] = sums[v] & 0xffff;
            b[v] = sums[v] >> 16;
        }
        for (size_t i = first; i < twr_min(terms->count, first + burst); i++) {
            const vector_t a_row = broadcast(terms->scalars[i].rows[0]);
            const vector_t b_row = broadcast(terms->scalars[i].rows[1]);
            UNROLL for (size_t v = 0; v < vectors; v++)
            {
                const vector_t x = as_operand(
                    mod, width, load_pairs(width, terms->vectors[i], at + v * LANES, end));
                a[v] = dot_halves(a[v], x, a_row);
                b[v] = dot_halves(b[v], x, b_row);
            }
        }
        UNROLL for (size_t v = 0; v < vectors; v++) sums[v] = reduce_pair(mod, width, a[v], b[v]);
    }
    UNROLL for (size_t v = 0; v < vectors; v++)
        store_pairs(width, sum, at + v * LANES, end, sums[v]);
}

INLINE void combine_of_width(const twr_field_t *field, size_t width, twr_fq_vector_t *sum,
                             bool accumulate, const twr_terms_t *terms, size_t length)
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

/* Up to VECTOR_BYTES bytes, from byte `at` to before `end`. */
INLINE vector_t load_until(const void *x, size_t at, size_t end)
{
    return load_part((const char *)x + at, twr_min(VECTOR_BYTES, end - at));
}

/* combine_vectors() for byte scalars: each element is a half, and `at` and `end` are bytes. */
INLINE void combine_bytes(const modulus_t *mod, size_t vectors, size_t burst, char *sum,
                          bool accumulate, const twr_terms_t *terms, size_t at, size_t end)
{
    halves_t a[COMBINED_VECTORS];
    halves_t b[COMBINED_VECTORS];
    UNROLL for (size_t v = 0; v < vectors; v++)
    {
        const vector_t old =
            accumulate ? load_until(sum, at + v * VECTOR_BYTES, end) : broadcast(0);
        a[v] = (halves_t)old & 0xff;
        b[v] = (halves_t)old >> 8;
    }
    for (size_t first = 0; first < terms->count; first += burst) {
        for (size_t i = first; i < twr_min(terms->count, first + burst); i++) {
            const vector_t a_row = broadcast(terms->scalars[i].rows[0]);
            const vector_t b_row = broadcast(terms->scalars[i].rows[1]);
            UNROLL for (size_t v = 0; v < vectors; v++)
            {
                const vector_t x = load_until(terms->vectors[i], at + v * VECTOR_BYTES, end);
                a[v] += dot_byte_pairs(x, a_row);
                b[v] += dot_byte_pairs(x, b_row);
            }
        }
        UNROLL for (size_t v = 0; v < vectors; v++)
        {
            a[v] = (halves_t)reduce_halves(mod, (vector_t)a[v]);
            b[v] = (halves_t)reduce_halves(mod, (vector_t)b[v]);
        }
    }
    UNROLL for (size_t v = 0; v < vectors; v++)
        store_part(sum + at + v * VECTOR_BYTES, (vector_t)(a[v] | b[v] << 8),
                   twr_min(VECTOR_BYTES, end - at - v * VECTOR_BYTES));
}

INLINE void combine_by_bytes(const twr_field_t *field, twr_fq_vector_t *sum, bool accumulate,
                             const twr_terms_t *terms, size_t bytes)
{
    const modulus_t mod = modulus_of(field);
    const uint32_t largest = (uint32_t)field->p - 1;
    const size_t burst = (UINT16_MAX - largest) / (2 * largest * largest);
    const size_t stretch = (size_t)COMBINED_VECTORS * VECTOR_BYTES;
    const size_t two = (size_t)2 * VECTOR_BYTES;
    size_t at = 0;
    for (; at + stretch <= bytes; at += stretch)
        combine_bytes(&mod, COMBINED_VECTORS, burst, twr_bytes_of(sum), accumulate, terms, at,
                      at + stretch);
    for (; at + two <= bytes; at += two)
        combine_bytes(&mod, 2, burst, twr_bytes_of(sum), accumulate, terms, at, at + two);
    for (; at < bytes; at += VECTOR_BYTES)
        combine_bytes(&mod, 1, burst, twr_bytes_of(sum), accumulate, terms, at, bytes);
}

static TARGET void combine(const twr_field_t *field, twr_fq_vector_t *sum, bool accumulate,
                           const twr_terms_t *terms, size_t length)
{
    if (twr_has_byte_scalars(field))
        combine_by_bytes(field, sum, accumulate, terms, 2 * length);
    else
        BY_WIDTH(combine_of_width, field, sum, accumulate, terms, length);
}

INLINE void add_multiple_of_width(const twr_field_t *field, size_t width, twr_fq_vector_t *sum,
                                  const twr_fq_vector_t *x, twr_scalar_t c, size_t length)
{
    const modulus_t mod = modulus_of(field);
    for (size_t at = 0; at < length; at += LANES) {
        const vector_t old = load_pairs(width, sum, at, length);
        const vector_t value = as_operand(&mod, width, load_pairs(width, x, at, length));
        store_pairs(width, sum, at, length,
                    reduce_pair(&mod, width, dot_halves(old & 0xffff, value, broadcast(c.rows[0])),
                                dot_halves(old >> 16, value, broadcast(c.rows[1]))));
    }
}

INLINE vector_t plus_byte_multiple(const modulus_t *mod, vector_t sum, vector_t x, twr_scalar_t c)
{
    const halves_t a = ((halves_t)sum & 0xff) + dot_byte_pairs(x, broadcast(c.rows[0]));
    const halves_t b = ((halves_t)sum >> 8) + dot_byte_pairs(x, broadcast(c.rows[1]));
    return reduce_halves(mod, (vector_t)a) | reduce_halves(mod, (vector_t)b) << 8;
}

INLINE void add_multiple_by_bytes(const twr_field_t *field, char *sum, const char *x,
                                  twr_scalar_t c, size_t bytes)
{
    const modulus_t mod = modulus_of(field);
    size_t at = 0;
    for (; at + VECTOR_BYTES <= bytes; at += VECTOR_BYTES)
        store(sum + at, plus_byte_multiple(&mod, load(sum + at), load(x + at), c));
    if (at < bytes)
        store_part(
            sum + at,
            plus_byte_multiple(&mod, load_until(sum, at, bytes), load_until(x, at, bytes), c),
            bytes - at);
}

static TARGET void add_multiple(const twr_field_t *field, twr_fq_vector_t *sum,
                                const twr_fq_vector_t *x, twr_scalar_t c, size_t length)
{
    if (twr_has_byte_scalars(field))
        add_multiple_by_bytes(field, twr_bytes_of(sum), twr_bytes_of(x), c, 2 * length);
    else
        BY_WIDTH(add_multiple_of_width, field, sum, x, c, length);
}

INLINE void symbols_of_width(const twr_field_t *field, size_t width, uint32_t *symbols,
                             const twr_fq_vector_t *x, twr_scalar_t c, size_t length)
{
    const modulus_t mod = modulus_of(field);
    for (size_t at = 0; at < length; at += LANES) {
        const vector_t value = as_operand(&mod, width, load_pairs(width, x, at, length));
        const vector_t a = reduce(&mod, dot_halves(broadcast(0), value, broadcast(c.rows[0])));
        const vector_t b = reduce(&mod, dot_halves(broadcast(0), value, broadcast(c.rows[1])));
        store_part(symbols + at, a + b * mod.p, 4 * twr_min(LANES, length - at));
    }
}

static TARGET void scale_to_symbols(const twr_field_t *field, uint32_t *symbols,
                                    const twr_fq_vector_t *x, twr_scalar_t c, size_t length)
{
    for (size_t i = 0; i < 2 && twr_has_byte_scalars(field); i++)
        c.rows[i] = (c.rows[i] & 0xff) | c.rows[i] >> 24 << 16;
    BY_WIDTH(symbols_of_width, field, symbols, x, c, length);
}

/* Either guess at the quotient by p is right or one too small. */
INLINE void pairs_of_width(const twr_field_t *field, size_t width, twr_fq_vector_t *out,
                           const uint32_t *symbols, size_t length)
{
    const modulus_t mod = modulus_of(field);
    const uint32_t q = (uint32_t)(field->p * field->p);
    for (size_t at = 0; at < length; at += LANES) {
        vector_t x = load_part(symbols + at, 4 * twr_min(LANES, length - at));
        x &= (vector_t)(x < q);
        vector_t b = (vector_t)high_products((halves_t)x, mod.inverse_halves);
        if (width == 2) /* half the symbol fits a signed lane */
            b = (vector_t) __builtin_convertvector(
                __builtin_convertvector((signed_t)(x >> 1), floats_t) * (2 * mod.inverse) - 0.5F,
                signed_t);
        vector_t a = x - b * mod.p;
        const vector_t is_short = (vector_t)(a >= mod.p);
        store_pairs(width, out, at, length, (a - (is_short & mod.p)) | (b - is_short) << 16);
    }
}

static TARGET void from_symbols(const twr_field_t *field, twr_fq_vector_t *out,
                                const uint32_t *symbols, size_t length)
{
    BY_WIDTH(pairs_of_width, field, out, symbols, length);
}

#endif
