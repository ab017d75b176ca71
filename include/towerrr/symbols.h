/**
 * @file symbols.h
 * Arithmetic in F_q on arrays and matrices of symbols.
 *
 * A function with a @p length works element by element, on arrays of so many symbols. A matrix is
 * stored row after row, without gaps. Here an output may be exactly an input.
 * ::TOWERRR_ERASED is no symbol, and is refused like any other number from q on.
 */
#ifndef TOWERRR_SYMBOLS_H
#define TOWERRR_SYMBOLS_H

#include "tower.h"

#ifdef __cplusplus
extern "C" {
#endif

/** Writes x + y. */
towerrr_status_t tower_symbols_add(uint32_t *sum, const tower_t *tower, const uint32_t *x,
                                   const uint32_t *y, size_t length);

/** Writes x - y. */
towerrr_status_t tower_symbols_subtract(uint32_t *difference, const tower_t *tower,
                                        const uint32_t *x, const uint32_t *y, size_t length);

/** Writes x y. */
towerrr_status_t tower_symbols_multiply(uint32_t *product, const tower_t *tower, const uint32_t *x,
                                        const uint32_t *y, size_t length);

/** Writes 1 / x. No symbol may be 0. */
towerrr_status_t tower_symbols_invert(uint32_t *inverse, const tower_t *tower, const uint32_t *x,
                                      size_t length);

/** Writes x^l, where q = l^2. */
towerrr_status_t tower_symbols_conjugate(uint32_t *conjugate, const tower_t *tower,
                                         const uint32_t *x, size_t length);

/** Gives one symbol: the sum of all the products x y. */
towerrr_status_t tower_symbols_dot(uint32_t *dot, const tower_t *tower, const uint32_t *x,
                                   const uint32_t *y, size_t length);

/**
 * Writes the matrix x y, which has @p rows x @p columns symbols.
 *
 * @param x Has @p rows x @p depth symbols.
 * @param y Has @p depth x @p columns symbols.
 * @param transposed If not 0, @p y holds the transpose of the second factor: @p columns rows of
 *        @p depth symbols. The result then has the dot products of the rows of @p x with those.
 */
towerrr_status_t tower_symbols_matrix_product(uint32_t *product, const tower_t *tower,
                                              const uint32_t *x, const uint32_t *y, size_t rows,
                                              size_t depth, size_t columns, int transposed);

/**
 * Gives the reduced row echelon form and the rank of a matrix of @p rows x @p columns symbols.
 *
 * @param reduced Optional. It has the shape of @p x, and its rows are 0 from the rank on.
 */
towerrr_status_t tower_symbols_row_reduce(uint32_t *reduced, size_t *rank, const tower_t *tower,
                                          const uint32_t *x, size_t rows, size_t columns);

#ifdef __cplusplus
}
#endif

#endif
