#include "field/vectors.h"

/* In bytes. To measure again, run the benchmark's `elimination`. */
enum { LONGEST_PACKED_ROW = 256 };

twr_fq_t twr_fq_power(const twr_field_t *field, twr_fq_t x, int64_t exponent)
{
    twr_fq_t square = exponent < 0 ? twr_fq_invert(field, x) : x;
    twr_fq_t power = 1;
    for (uint64_t bits = twr_magnitude(exponent); bits != 0; bits >>= 1) {
        if (bits & 1)
            power = power != 1 ? twr_fq_multiply(field, power, square) : square;
        if (bits > 1)
            square = twr_fq_multiply(field, square, square);
    }
    return power;
}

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

void twr_fq_scale(const twr_field_t *field, twr_fq_vector_t *out, const twr_fq_vector_t *x,
                  twr_fq_t c, size_t length)
{
    twr_terms_t term;
    term.count = 1;
    term.vectors[0] = x;
    term.scalars[0] = twr_scalar(field, c);
    field->vectors->combine(field, out, false, &term, length);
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
