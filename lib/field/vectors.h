/* Elements, vectors and matrices over any field: what follows from the methods of field.h. */
#ifndef TWR_FIELD_VECTORS_H
#define TWR_FIELD_VECTORS_H

#include <string.h>

#include "field/field.h"

static inline uint32_t twr_fq_symbol(const twr_field_t *field, twr_fq_t x)
{
    return field->methods->symbol(field, x);
}

static inline twr_fq_t twr_fq_of_symbol(const twr_field_t *field, uint32_t symbol)
{
    return field->methods->of_symbol(field, symbol);
}

static inline twr_fq_t twr_fq_add(const twr_field_t *field, twr_fq_t x, twr_fq_t y)
{
    return field->methods->add(field, x, y);
}

static inline twr_fq_t twr_fq_subtract(const twr_field_t *field, twr_fq_t x, twr_fq_t y)
{
    return field->methods->subtract(field, x, y);
}

static inline twr_fq_t twr_fq_multiply(const twr_field_t *field, twr_fq_t x, twr_fq_t y)
{
    return field->methods->multiply(field, x, y);
}

static inline twr_fq_t twr_fq_negate(const twr_field_t *field, twr_fq_t x)
{
    return twr_fq_subtract(field, 0, x);
}

static inline twr_fq_t twr_fq_invert(const twr_field_t *field, twr_fq_t x)
{
    return field->methods->invert(field, x);
}

/* x must not be 0 if the exponent is negative. */
twr_fq_t twr_fq_power(const twr_field_t *field, twr_fq_t x, int64_t exponent);

static inline twr_scalar_t twr_scalar(const twr_field_t *field, twr_fq_t x)
{
    return field->methods->scalar(field, x);
}

static inline size_t twr_fq_bytes(const twr_field_t *field, size_t length)
{
    return field->element_bytes * length;
}

/* The memory of a vector. Like strchr(), these leave constness to the caller. */
static inline char *twr_bytes_of(const twr_fq_vector_t *vector)
{
    return (char *)vector;
}

static inline twr_fq_vector_t *twr_fq_at(const twr_field_t *field, const twr_fq_vector_t *vector,
                                         size_t index)
{
    return (twr_fq_vector_t *)(twr_bytes_of(vector) + twr_fq_bytes(field, index));
}

/* A vector as a matrix whose rows follow one another. */
static inline twr_fq_matrix_t twr_fq_matrix(const twr_field_t *field, const twr_fq_vector_t *vector,
                                            size_t columns)
{
    return (twr_fq_matrix_t){twr_matrix(twr_bytes_of(vector), twr_fq_bytes(field, columns))};
}

static inline twr_fq_vector_t *twr_fq_row(twr_fq_matrix_t matrix, size_t row)
{
    return (twr_fq_vector_t *)twr_row(matrix.bytes, row);
}

static inline twr_fq_matrix_t twr_fq_submatrix(const twr_field_t *field, twr_fq_matrix_t matrix,
                                               size_t row, size_t column)
{
    return (twr_fq_matrix_t){twr_submatrix(matrix.bytes, row, twr_fq_bytes(field, column))};
}

/* A row from this column on. */
static inline twr_fq_vector_t *twr_fq_entry(const twr_field_t *field, twr_fq_matrix_t matrix,
                                            size_t row, size_t column)
{
    return twr_fq_at(field, twr_fq_row(matrix, row), column);
}

static inline twr_fq_vector_t *twr_row_of_c(const twr_fq_product_t *product, size_t row)
{
    return twr_fq_row(product->c, product->c_rows != NULL ? product->c_rows[row] : row);
}

static inline twr_fq_vector_t *twr_row_of_b(const twr_fq_product_t *product, size_t row)
{
    return twr_fq_row(product->b, product->b_rows != NULL ? product->b_rows[row] : row);
}

/* An element of four bytes, which a field may also reach in halves. */
typedef uint32_t twr_wide_element_t __attribute__((may_alias, aligned(2)));

static inline twr_fq_t twr_fq_get(const twr_field_t *field, const twr_fq_vector_t *vector,
                                  size_t index)
{
    if (field->element_bytes == 2)
        return ((const uint16_t *)vector)[index];
    return field->element_bytes == 1 ? ((const uint8_t *)vector)[index]
                                     : ((const twr_wide_element_t *)vector)[index];
}

static inline void twr_fq_set(const twr_field_t *field, twr_fq_vector_t *vector, size_t index,
                              twr_fq_t x)
{
    if (field->element_bytes == 2)
        ((uint16_t *)vector)[index] = (uint16_t)x;
    else if (field->element_bytes == 1)
        ((uint8_t *)vector)[index] = (uint8_t)x;
    else
        ((twr_wide_element_t *)vector)[index] = x;
}

static inline twr_fq_vector_t *twr_reserve_vector(twr_layout_t *layout, const twr_field_t *field,
                                                  size_t length)
{
    return twr_reserve(layout, length, twr_fq_bytes(field, 1));
}

/* Short rows are packed, and long ones padded. */
twr_fq_matrix_t twr_reserve_matrix(twr_layout_t *layout, const twr_field_t *field, size_t rows,
                                   size_t columns);

static inline void twr_fq_copy(const twr_field_t *field, twr_fq_vector_t *to,
                               const twr_fq_vector_t *from, size_t length)
{
    memmove(to, from, twr_fq_bytes(field, length));
}

static inline void twr_fq_zero(const twr_field_t *field, twr_fq_vector_t *x, size_t length)
{
    memset(x, 0, twr_fq_bytes(field, length));
}

static inline bool twr_is_zero(const char *bytes, size_t count)
{
    return count == 0 || (bytes[0] == 0 && memcmp(bytes, bytes + 1, count - 1) == 0);
}

static inline bool twr_fq_is_zero(const twr_field_t *field, const twr_fq_vector_t *x, size_t length)
{
    return twr_is_zero(twr_bytes_of(x), twr_fq_bytes(field, length));
}

/* Repeats the first `period` elements until there are `length`. */
void twr_fq_repeat(const twr_field_t *field, twr_fq_vector_t *x, size_t period, size_t length);

static inline void twr_fq_fill(const twr_field_t *field, twr_fq_vector_t *x, twr_fq_t value,
                               size_t length)
{
    if (length > 0)
        twr_fq_set(field, x, 0, value);
    twr_fq_repeat(field, x, 1, length);
}

/* out = c x. */
void twr_fq_scale(const twr_field_t *field, twr_fq_vector_t *out, const twr_fq_vector_t *x,
                  twr_fq_t c, size_t length);

static inline void twr_fq_add_multiple(const twr_field_t *field, twr_fq_vector_t *sum,
                                       const twr_fq_vector_t *x, twr_fq_t c, size_t length)
{
    field->vectors->add_multiple(field, sum, x, twr_scalar(field, c), length);
}

static inline void twr_fq_to_symbols(const twr_field_t *field, uint32_t *symbols,
                                     const twr_fq_vector_t *x, size_t length)
{
    field->vectors->scale_to_symbols(field, symbols, x, twr_scalar(field, 1), length);
}

void twr_fq_zero_matrix(const twr_field_t *field, twr_fq_matrix_t matrix, size_t rows,
                        size_t columns);

void twr_fq_copy_matrix(const twr_field_t *field, twr_fq_matrix_t to, twr_fq_matrix_t from,
                        size_t rows, size_t columns);

/* `from` has `rows` x `columns` elements. */
static inline void twr_fq_transpose(const twr_field_t *field, twr_fq_matrix_t to,
                                    twr_fq_matrix_t from, size_t rows, size_t columns)
{
    twr_transpose(to.bytes, from.bytes, rows, columns, twr_fq_bytes(field, 1));
}

/* For a product of series. It saturates, far above any memory. */
static inline size_t twr_series_scratch(const twr_field_t *field, size_t length)
{
    return field->methods->series_scratch(field, twr_min(length, PTRDIFF_MAX / 256));
}

/* Calls an inline function with the bytes of an element as a last, constant argument. */
#define TWR_BY_ELEMENT_SIZE(field, function, ...)                                                  \
    ((field)->element_bytes == 1   ? function(__VA_ARGS__, 1)                                      \
     : (field)->element_bytes == 2 ? function(__VA_ARGS__, 2)                                      \
                                   : function(__VA_ARGS__, 4))

#endif
