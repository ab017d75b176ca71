#include "series/ring.h"

enum {
    MOST_PLAIN_TERMS = 24, /* of a product that is not worth splitting into parts */
    MOST_REPEATS = 8       /* of a linear factor that is not worth squaring */
};

void twr_aim(twr_linear_t *linear, twr_fq_t c, twr_fq_t alpha, bool divides)
{
    const twr_ring_t *const ring = &linear->ring;
    const twr_field_t *const field = ring->field;
    twr_fq_fill(field, linear->factors, twr_fq_negate(field, twr_fq_multiply(field, c, alpha)),
                ring->places);
    twr_fq_add_multiple(field, linear->factors, ring->x0, c, ring->places);
    linear->carry = twr_fq_multiply(field, c, ring->scale);
    linear->divides = divides;
    linear->first_zero = linear->end_of_zeros = 0;
    if (!divides)
        return;
    for (size_t k = ring->places; k-- > 0 && ring->terms > 1;) {
        if (twr_fq_get(field, linear->factors, k) == 0) {
            linear->first_zero = k;
            linear->end_of_zeros = twr_max(linear->end_of_zeros, k + 1);
        }
    }
    twr_fq_invert_each(field, linear->factors, linear->factors, ring->places);
}

/* Multiplies so many terms by the factor of their place. */
static void scale_terms(const twr_linear_t *linear, twr_fq_vector_t *out, const twr_fq_vector_t *in,
                        size_t terms)
{
    const twr_field_t *const field = linear->ring.field;
    const size_t places = linear->ring.places;
    if (places == 1)
        twr_fq_scale(field, out, in, twr_fq_get(field, linear->factors, 0), terms);
    for (size_t i = 0; i < terms && places > 1; i++)
        field->kernel->multiply(field, twr_fq_at(field, out, i * places),
                                twr_fq_at(field, in, i * places), linear->factors, places);
}

static void divide_at_zeros(const twr_linear_t *linear, twr_fq_vector_t *out,
                            const twr_fq_vector_t *in)
{
    const twr_ring_t *const ring = &linear->ring;
    const twr_field_t *const field = ring->field;
    const size_t moved = (size_t)ring->shift * ring->places;
    const twr_fq_t inverse = twr_fq_invert(field, linear->carry);
    for (size_t k = linear->first_zero; k < linear->end_of_zeros; k++)
        for (size_t at = k;
             at + moved < twr_ring_length(ring) && twr_fq_get(field, linear->factors, k) == 0;
             at += ring->places)
            twr_fq_set(field, out, at,
                       twr_fq_multiply(field, inverse, twr_fq_get(field, in, at + moved)));
}

static void divide_one_series(const twr_linear_t *linear, twr_fq_vector_t *out,
                              const twr_fq_vector_t *in)
{
    const twr_field_t field = *linear->ring.field;
    const twr_fq_t factor = twr_fq_get(&field, linear->factors, 0);
    const twr_fq_t ratio = twr_fq_negate(&field, twr_fq_multiply(&field, linear->carry, factor));
    twr_fq_t term = 0;
    scale_terms(linear, out, in, linear->ring.terms);
    for (size_t i = 0; i < linear->ring.terms; i++) {
        term = twr_fq_add(&field, twr_fq_get(&field, out, i), twr_fq_multiply(&field, ratio, term));
        twr_fq_set(&field, out, i, term);
    }
}

static void divide_in_stretches(const twr_linear_t *linear, twr_fq_vector_t *out,
                                const twr_fq_vector_t *in)
{
    const twr_ring_t *const ring = &linear->ring;
    const twr_field_t *const field = ring->field;
    const size_t shift = (size_t)ring->shift;
    scale_terms(linear, out, in, twr_min(shift, ring->terms));
    for (size_t i = shift; i < ring->terms; i += shift) {
        const size_t terms = twr_min(shift, ring->terms - i);
        twr_fq_vector_t *const next = twr_fq_at(field, out, i * ring->places);
        twr_fq_copy(field, next, twr_fq_at(field, in, i * ring->places), terms * ring->places);
        twr_fq_add_multiple(field, next, twr_fq_at(field, out, (i - shift) * ring->places),
                            twr_fq_negate(field, linear->carry), terms * ring->places);
        scale_terms(linear, next, next, terms);
    }
}

void twr_apply_linear(const twr_linear_t *linear, twr_fq_vector_t *out, const twr_fq_vector_t *in)
{
    const twr_ring_t *const ring = &linear->ring;
    const twr_field_t *const field = ring->field;
    if (linear->divides && ring->terms > 1) {
        (ring->places == 1 && ring->shift == 1 ? divide_one_series : divide_in_stretches)(linear,
                                                                                          out, in);
        if (linear->end_of_zeros > 0)
            divide_at_zeros(linear, out, in);
        return;
    }
    scale_terms(linear, out, in, ring->terms);
    const size_t moved = twr_magnitude(ring->shift) * ring->places;
    if (moved < twr_ring_length(ring))
        twr_fq_add_multiple(field, twr_fq_at(field, out, ring->shift > 0 ? moved : 0),
                            twr_fq_at(field, in, ring->shift > 0 ? 0 : moved), linear->carry,
                            twr_ring_length(ring) - moved);
}

static bool splits_products(const twr_ring_t *ring, size_t terms)
{
    return ring->places == 1 && terms > MOST_PLAIN_TERMS;
}

void twr_lay_out_ring_space(twr_ring_space_t *space, twr_layout_t *layout, const twr_ring_t *ring)
{
    space->ring = *ring;
    space->worker = NULL;
    for (size_t i = 0; i < 4; i++)
        space->spare[i] =
            twr_reserve_vector(layout, ring->field, twr_ring_length(ring) + ring->places);
    if (!splits_products(ring, ring->terms))
        return;
    for (size_t i = 0; i < 2; i++)
        space->factors[i] = twr_reserve_planar(layout, ring->field, ring->terms);
    twr_lay_out_planar_space(&space->planar, layout, ring->field, ring->terms);
}

/* Uses spare[0]. */
void twr_ring_multiply(const twr_ring_space_t *space, twr_fq_vector_t *out,
                       const twr_fq_vector_t *x, const twr_fq_vector_t *y, size_t terms)
{
    const twr_field_t *const field = space->ring.field;
    const size_t places = space->ring.places;
    if (terms == 1) {
        field->kernel->multiply(field, out, x, y, places);
        return;
    }
    if (splits_products(&space->ring, terms)) {
        twr_to_planar(field, space->factors[0], x, terms);
        twr_to_planar(field, space->factors[1], y, terms);
        twr_planar_multiply(field, space->factors[0], space->factors[1], terms, &space->planar);
        twr_from_planar(field, out, space->factors[0], terms);
        if (space->worker != NULL && terms >= TWR_LONG_SERIES)
            twr_advance(space->worker, 0);
        return;
    }
    twr_fq_vector_t *const sum = space->spare[0];
    twr_fq_vector_t *const term = twr_fq_at(field, sum, terms * places);
    twr_fq_zero(field, sum, terms * places);
    for (size_t i = 0; i < terms; i++) {
        if (places == 1)
            twr_fq_add_multiple(field, twr_fq_at(field, sum, i), y, twr_fq_get(field, x, i),
                                terms - i);
        for (size_t k = 0; i + k < terms && places > 1; k++) {
            field->kernel->multiply(field, term, twr_fq_at(field, x, i * places),
                                    twr_fq_at(field, y, k * places), places);
            twr_fq_add_multiple(field, twr_fq_at(field, sum, (i + k) * places), term, 1, places);
        }
    }
    twr_fq_copy(field, out, sum, terms * places);
}

static bool has_stopped(const twr_ring_space_t *space)
{
    return space->worker != NULL && twr_stopped(space->worker);
}

/*
 * Leaves x^(-1 / root) in spare[1], given the inverse of its first terms, for a root of 1 or 2.
 * Newton's step is y = y (1 + (1 - x y^root) / root). Uses spare[2].
 */
static void invert_root(const twr_ring_space_t *space, const twr_fq_vector_t *x,
                        const twr_fq_vector_t *leads, twr_fq_t root)
{
    const twr_ring_t *const ring = &space->ring;
    const twr_field_t *const field = ring->field;
    twr_fq_vector_t *const y = space->spare[1];
    twr_fq_vector_t *const step = space->spare[2];
    twr_fq_zero(field, y, twr_ring_length(ring));
    twr_fq_invert_each(field, y, leads, ring->places);
    for (size_t known = 1; known < ring->terms && !has_stopped(space);) {
        known = twr_min(2 * known, ring->terms);
        twr_ring_multiply(space, step, x, y, known);
        if (root == 2)
            twr_ring_multiply(space, step, step, y, known);
        twr_fq_scale(field, step, step, twr_fq_negate(field, twr_fq_invert(field, root)),
                     known * ring->places);
        twr_fq_fill(field, step, 1, ring->places);
        twr_ring_multiply(space, y, y, step, known);
    }
}

void twr_ring_invert(const twr_ring_space_t *space, twr_fq_vector_t *out, const twr_fq_vector_t *x)
{
    invert_root(space, x, x, 1);
    twr_fq_copy(space->ring.field, out, space->spare[1], twr_ring_length(&space->ring));
}

void twr_ring_square_root(const twr_ring_space_t *space, twr_fq_vector_t *out,
                          const twr_fq_vector_t *x, const twr_fq_vector_t *leads)
{
    if (space->ring.terms == 1) {
        twr_fq_copy(space->ring.field, out, leads, space->ring.places);
        return;
    }
    invert_root(space, x, leads, 2);
    twr_ring_multiply(space, out, x, space->spare[1], space->ring.terms);
}

/* Uses spare[3]. */
void twr_ring_multiply_by_power(const twr_ring_space_t *space, twr_fq_vector_t *product,
                                const twr_fq_vector_t *base, uint64_t exponent)
{
    for (; exponent != 0 && !has_stopped(space); exponent >>= 1) {
        if (exponent & 1)
            twr_ring_multiply(space, product, product, base, space->ring.terms);
        if (exponent > 1)
            twr_ring_multiply(space, space->spare[3], base, base, space->ring.terms);
        base = space->spare[3];
    }
}

void twr_ring_multiply_by_linear(const twr_ring_space_t *space, twr_fq_vector_t *x, twr_fq_t c,
                                 twr_fq_t alpha, int64_t exponent)
{
    const twr_field_t *const field = space->ring.field;
    const size_t length = twr_ring_length(&space->ring);
    twr_linear_t linear = {.ring = space->ring, .factors = space->spare[0]};
    twr_aim(&linear, c, alpha, exponent < 0);
    if (twr_magnitude(exponent) <= MOST_REPEATS) {
        for (uint64_t i = 0; i < twr_magnitude(exponent); i++) {
            twr_fq_copy(field, space->spare[1], x, length);
            twr_apply_linear(&linear, x, space->spare[1]);
        }
        return;
    }
    twr_fq_zero(field, space->spare[1], length);
    twr_fq_fill(field, space->spare[1], 1, space->ring.places);
    twr_apply_linear(&linear, space->spare[2], space->spare[1]);
    twr_ring_multiply_by_power(space, x, space->spare[2], twr_magnitude(exponent));
}
