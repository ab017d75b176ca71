/* Vectors and matrices over F_q, on a kernel that has those operations. */
#ifndef TWR_FQ_MATRIX_H
#define TWR_FQ_MATRIX_H

#include <string.h>

#include "linear/matrix.h"
#include "support/layout.h"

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

static inline bool twr_fq_is_zero(const twr_field_t *field, const twr_fq_vector_t *x, size_t length)
{
    const char *const bytes = twr_over_fp(x);
    return length == 0 ||
           (bytes[0] == 0 && memcmp(bytes, bytes + 1, twr_fq_bytes(field, length) - 1) == 0);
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

/* In all of these, an output may be exactly an input. */
void twr_fq_map(const twr_field_t *field, twr_fq_vector_t *out, const twr_fq_vector_t *x,
                twr_multiplier_t map, size_t length);

static inline void twr_fq_scale(const twr_field_t *field, twr_fq_vector_t *out,
                                const twr_fq_vector_t *x, twr_fq_t c, size_t length)
{
    twr_fq_map(field, out, x, twr_multiplier(field, c), length);
}

static inline void twr_fq_add_multiple(const twr_field_t *field, twr_fq_vector_t *sum,
                                       const twr_fq_vector_t *x, twr_fq_t c, size_t length)
{
    field->kernel->add_multiple(field, sum, x, twr_multiplier(field, c), length);
}

/* The inverse of each element, with 0 for that of 0. */
void twr_fq_invert_each(const twr_field_t *field, twr_fq_vector_t *out, const twr_fq_vector_t *x,
                        size_t length);

static inline void twr_fq_to_symbols(const twr_field_t *field, uint32_t *symbols,
                                     const twr_fq_vector_t *x, size_t length)
{
    field->kernel->scale_to_symbols(field, symbols, x, twr_scalar_multiplier(field, 1), length);
}

void twr_fq_zero_matrix(const twr_field_t *field, twr_fq_matrix_t matrix, size_t rows,
                        size_t columns);

void twr_fq_copy_matrix(const twr_field_t *field, twr_fq_matrix_t to, twr_fq_matrix_t from,
                        size_t rows, size_t columns);

/* `from` has `rows` x `columns` elements. */
static inline void twr_fq_transpose(const twr_field_t *field, twr_fq_matrix_t to,
                                    twr_fq_matrix_t from, size_t rows, size_t columns)
{
    twr_transpose(to.over_fp, from.over_fp, rows, columns, twr_fq_bytes(field, 1));
}

#endif
