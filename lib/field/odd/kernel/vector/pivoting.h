/*
 * One step of an elimination over F_q. The pivot row is made into scalars, one for each of its
 * elements, so that the other rows' entries are used as they stand.
 */
#ifndef TWR_VECTOR_PIVOTING_H
#define TWR_VECTOR_PIVOTING_H

#include "field/odd/kernel/vector/combinations.h"

/* Both cover the `count` elements from element `at` on, which fill at most a vector. */
INLINE void pivot_bytes(const twr_field_t *field, const modulus_t *mod, twr_pivoting_t step,
                        size_t at, size_t count)
{
    char *const own = twr_row(step.matrix.bytes, step.row) + 2 * at;
    const vector_t u = plus_byte_multiple(mod, broadcast(0), load_part(own, 2 * count), step.scale);
    const halves_t a = (halves_t)u & 0xff;
    const halves_t b = (halves_t)u >> 8;
    const vector_t to_a =
        (vector_t)a | reduce_halves(mod, (vector_t)(b * (uint16_t)field->z_squared[0])) << 8;
    const vector_t to_b =
        (vector_t)b | reduce_halves(mod, (vector_t)(a + b * (uint16_t)field->z_squared[1])) << 8;
    for (size_t i = 0; i < step.rows; i++) {
        char *const row = twr_row(step.matrix.bytes, i);
        uint16_t entry = 0;
        memcpy(&entry, row + 2 * step.column, sizeof entry);
        const vector_t c = (vector_t)((halves_t){0} + entry);
        const halves_t old = (halves_t)load_part(row + 2 * at, 2 * count);
        store_part(row + 2 * at,
                   reduce_halves(mod, (vector_t)((old & 0xff) + dot_byte_pairs(c, to_a))) |
                       reduce_halves(mod, (vector_t)((old >> 8) + dot_byte_pairs(c, to_b))) << 8,
                   2 * count);
    }
    store_part(own, u, 2 * count);
}

INLINE vector_t balanced_halves(const modulus_t *mod, vector_t x)
{
    return (vector_t)((halves_t)x - ((halves_t)((halves_t)x > mod->p_halves >> 1) & mod->p_halves));
}

INLINE void pivot_pairs(const twr_field_t *field, size_t width, const modulus_t *mod,
                        twr_pivoting_t step, size_t at, size_t count)
{
    const vector_t zero = broadcast(0);
    twr_fq_vector_t *const own = twr_fq_row(step.matrix, step.row);
    const vector_t x = as_operand(mod, width, load_pairs(width, own, at, at + count));
    const vector_t a = reduce(mod, dot_halves(zero, x, broadcast(step.scale.rows[0])));
    const vector_t b = reduce(mod, dot_halves(zero, x, broadcast(step.scale.rows[1])));
    const vector_t top = as_operand(mod, width, b);
    const vector_t shifted[2] = {
        reduce(mod, dot_halves(zero, top, broadcast(twr_balanced_16(field, field->z_squared[0])))),
        reduce(mod, dot_halves(a, top, broadcast(twr_balanced_16(field, field->z_squared[1]))))};
    const vector_t to_a = balanced_halves(mod, a | shifted[0] << 16);
    const vector_t to_b = balanced_halves(mod, b | shifted[1] << 16);
    for (size_t i = 0; i < step.rows; i++) {
        twr_fq_vector_t *const row = twr_fq_row(step.matrix, i);
        const vector_t c = as_operand(mod, width, broadcast_pair(width, row, step.column));
        const vector_t old = load_pairs(width, row, at, at + count);
        store_pairs(width, row, at, at + count,
                    reduce_pair(mod, width, dot_halves(old & 0xffff, c, to_a),
                                dot_halves(old >> 16, c, to_b)));
    }
    store_pairs(width, own, at, at + count, a | b << 16);
}

/* The vector that holds the pivot column comes last, since all the others read that column. */
INLINE void pivot_in_form(const twr_field_t *field, size_t width, bool by_bytes,
                          twr_pivoting_t step)
{
    const modulus_t mod = modulus_of(field);
    const size_t most = by_bytes ? 2 * LANES : LANES;
    const size_t last = step.column / most * most;
    size_t at = last;
    do {
        at = at + most < step.columns ? at + most : 0;
        if (by_bytes && at + most <= step.columns)
            pivot_bytes(field, &mod, step, at, most);
        else if (by_bytes)
            pivot_bytes(field, &mod, step, at, step.columns - at);
        else if (at + most <= step.columns)
            pivot_pairs(field, width, &mod, step, at, most);
        else
            pivot_pairs(field, width, &mod, step, at, step.columns - at);
    } while (at != last);
}

static TARGET void pivot(const twr_field_t *field, const twr_pivoting_t *step)
{
    if (twr_has_byte_scalars(field))
        pivot_in_form(field, 1, true, *step);
    else
        BY_WIDTH(pivot_in_form, field, false, *step);
}

#endif
