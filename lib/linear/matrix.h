/* Whole-matrix operations on top of the kernels. */
#ifndef TWR_MATRIX_H
#define TWR_MATRIX_H

#include "kernel/kernel.h"
#include "support/layout.h"
#include "support/team.h"

/* A stride for rows this long: whole cache lines, in a number that spreads over the cache sets. */
size_t twr_padded_stride(size_t row_bytes);

/* twr_reserve() for a matrix with that stride. */
static inline twr_matrix_t twr_reserve_padded(twr_layout_t *layout, size_t rows, size_t row_bytes)
{
    const size_t stride = twr_padded_stride(row_bytes);
    return twr_matrix(twr_reserve(layout, rows, stride), stride);
}

/* The kernel's product, shared out if it is large. It is left unfinished if the team stops. */
void twr_matrix_product(twr_worker_t *worker, const twr_field_t *field,
                        const twr_product_t *product);

/* Row i is row list[i] of the matrix, or row i if there is no list. */
typedef struct {
    twr_matrix_t matrix;
    const uint32_t *list;
} twr_listed_rows_t;

/* Both transpose `rows` x `columns` elements of 1, 2, 4 or 8 bytes. */
void twr_transpose_listed(twr_listed_rows_t to, twr_listed_rows_t from, size_t rows, size_t columns,
                          size_t width);

static inline void twr_transpose(twr_matrix_t to, twr_matrix_t from, size_t rows, size_t columns,
                                 size_t width)
{
    twr_transpose_listed((twr_listed_rows_t){to, NULL}, (twr_listed_rows_t){from, NULL}, rows,
                         columns, width);
}

#endif
