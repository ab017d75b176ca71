/**
 * @file symbols.h
 * Arithmetic in F_q on arrays of symbols, element by element.
 *
 * All arrays of one call have @p length symbols, and here an output may be exactly an input.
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

/** Writes x^p. */
towerrr_status_t tower_symbols_conjugate(uint32_t *conjugate, const tower_t *tower,
                                         const uint32_t *x, size_t length);

/** Gives one symbol: the sum of all the products x y. */
towerrr_status_t tower_symbols_dot(uint32_t *dot, const tower_t *tower, const uint32_t *x,
                                   const uint32_t *y, size_t length);

#ifdef __cplusplus
}
#endif

#endif
