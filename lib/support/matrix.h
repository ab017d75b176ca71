/* Matrices in memory, whatever their elements are. */
#ifndef TWR_SUPPORT_MATRIX_H
#define TWR_SUPPORT_MATRIX_H

#include "support/layout.h"

/* Rows of elements; the stride is in bytes and may be negative. */
typedef struct {
    char *data;
    ptrdiff_t stride;
} twr_matrix_t;

static inline char *twr_row(twr_matrix_t matrix, size_t row)
{
    return matrix.data + (ptrdiff_t)row * matrix.stride;
}

/* The part of a matrix from this row and this byte of a row on. */
static inline twr_matrix_t twr_submatrix(twr_matrix_t matrix, size_t row, size_t byte)
{
    return (twr_matrix_t){twr_row(matrix, row) + byte, matrix.stride};
}

static inline twr_matrix_t twr_matrix(void *data, size_t stride)
{
    return (twr_matrix_t){data, (ptrdiff_t)stride};
}

/* For rows of a matrix, which lie too far apart for the processor to foresee. */
static inline __attribute__((always_inline)) void twr_prefetch(const char *from, size_t bytes)
{
    for (size_t at = 0; at < bytes; at += 64)
        __builtin_prefetch(from + at);
}

/* A stride for rows this long: whole cache lines, in a number that spreads over the cache sets. */
size_t twr_padded_stride(size_t row_bytes);

/* twr_reserve() for a matrix with that stride. */
static inline twr_matrix_t twr_reserve_padded(twr_layout_t *layout, size_t rows, size_t row_bytes)
{
    const size_t stride = twr_padded_stride(row_bytes);
    return twr_matrix(twr_reserve(layout, rows, stride), stride);
}

/* Row i is row list[i] of the matrix, or row i if there is no list. */
typedef struct {
    twr_matrix_t matrix;
    const uint32_t *list;
} twr_listed_rows_t;

/* Both transpose `rows` x `columns` elements of 1, 2, 4, 8 or 16 bytes. */
void twr_transpose_listed(twr_listed_rows_t to, twr_listed_rows_t from, size_t rows, size_t columns,
                          size_t width);

static inline void twr_transpose(twr_matrix_t to, twr_matrix_t from, size_t rows, size_t columns,
                                 size_t width)
{
    twr_transpose_listed((twr_listed_rows_t){to, NULL}, (twr_listed_rows_t){from, NULL}, rows,
                         columns, width);
}

#endif
