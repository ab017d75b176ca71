#include "linear/fq_matrix.h"

enum { LONGEST_PACKED_ROW = 256, INVERTED_AT_ONCE = 1024, MOST_INVERTED_SINGLY = 2 };

twr_fq_matrix_t twr_reserve_matrix(twr_layout_t *layout, const twr_field_t *field, size_t rows,
                                   size_t columns)
{
    const size_t bytes = twr_fq_bytes(field, twr_min(columns, PTRDIFF_MAX / 8));
    const size_t stride = bytes <= LONGEST_PACKED_ROW ? bytes : twr_padded_stride(bytes);
    return (twr_fq_matrix_t){twr_matrix(twr_reserve(layout, rows, stride), stride)};
}

void twr_fq_repeat(const twr_field_t *field, twr_fq_vector_t *x, size_t period, size_t length)
{
    for (size_t done = period; done < length; done *= 2)
        twr_fq_copy(field, twr_fq_at(field, x, done), x, twr_min(done, length - done));
}

void twr_fq_map(const twr_field_t *field, twr_fq_vector_t *out, const twr_fq_vector_t *x,
                twr_multiplier_t map, size_t length)
{
    twr_terms_t term;
    term.count = 1;
    term.vectors[0] = x;
    term.multipliers[0] = map;
    field->kernel->combine(field, out, false, &term, length);
}

/* 1 / x is the conjugate times the norm to the power p - 2. */
static void invert_few(const twr_field_t *field, twr_fq_vector_t *out, const twr_fq_vector_t *x,
                       size_t length)
{
    twr_fq_t areas[2][INVERTED_AT_ONCE];
    twr_fq_vector_t *const conjugate = (twr_fq_vector_t *)areas[0];
    twr_fq_vector_t *const power = (twr_fq_vector_t *)areas[1];
    twr_fq_map(field, conjugate, x, twr_conjugation(field), length);
    field->kernel->multiply(field, power, x, conjugate, length);
    field->kernel->multiply(field, out, conjugate, power, length);
    for (uint64_t bits = (field->p - 2) >> 1; bits != 0; bits >>= 1) {
        field->kernel->multiply(field, power, power, power, length);
        if (bits & 1)
            field->kernel->multiply(field, out, out, power, length);
    }
}

void twr_fq_invert_each(const twr_field_t *field, twr_fq_vector_t *out, const twr_fq_vector_t *x,
                        size_t length)
{
    if (length <= MOST_INVERTED_SINGLY) {
        for (size_t i = 0; i < length; i++) {
            const twr_fq_t value = twr_fq_get(field, x, i);
            twr_fq_set(field, out, i, value != 0 ? twr_fq_invert(field, value) : 0);
        }
        return;
    }
    for (size_t at = 0; at < length; at += INVERTED_AT_ONCE)
        invert_few(field, twr_fq_at(field, out, at), twr_fq_at(field, x, at),
                   twr_min(INVERTED_AT_ONCE, length - at));
}

void twr_fq_zero_matrix(const twr_field_t *field, twr_fq_matrix_t matrix, size_t rows,
                        size_t columns)
{
    for (size_t row = 0; row < rows; row++)
        twr_fq_zero(field, twr_fq_row(matrix, row), columns);
}

void twr_fq_copy_matrix(const twr_field_t *field, twr_fq_matrix_t to, twr_fq_matrix_t from,
                        size_t rows, size_t columns)
{
    for (size_t row = 0; row < rows; row++)
        twr_fq_copy(field, twr_fq_row(to, row), twr_fq_row(from, row), columns);
}
