/*
 * Remainders of series modulo a module over F_2[x_0], by a table with one function of the module
 * for each of its pole orders. Those are counted at the floor of the module.
 */
#ifndef TWR_WILD_REMAINDERS_H
#define TWR_WILD_REMAINDERS_H

#include "curve/wild/laurent.h"

/* The rows of a module of one floor. No pole order is negative, and all differ modulo n. */
typedef struct {
    size_t n;
    size_t unit; /* the pole order 1 of this floor, as the window counts it */
    twr_matrix_t series;
} twr_family_t;

static inline twr_bit_series_t *twr_member(const twr_family_t *family, size_t row)
{
    return twr_laurent_at(family->series, row);
}

static inline size_t twr_member_order(const twr_window_t *window, const twr_family_t *family,
                                      size_t row)
{
    return (size_t)twr_laurent_order(window, twr_member(family, row)) / family->unit;
}

/* `entries` and `memory` are the caller's, who has counted them and TWR_MAX_LANES more bytes. */
typedef struct {
    uint32_t *entries; /* by pole order, up to `greatest`; UINT32_MAX at a gap */
    char *memory; /* of each function, the bytes up to the word of 64 bits with its first term */
    size_t entry_bytes;
    size_t unit, least, greatest;
} twr_table_t;

/* For a function that is kept to so many of the window's pole orders below its own. */
static inline size_t twr_entry_bytes(const twr_window_t *window, size_t precision)
{
    return 8 * (precision / window->period / 64 + 2);
}

/* Takes each x_0^e times a row, up to the pole order `greatest`. It reports `work` for each row. */
void twr_fill_table(twr_table_t *table, twr_worker_t *worker, twr_window_t *window,
                    const twr_family_t *family, const twr_bit_series_t *x0, size_t greatest,
                    size_t precision, uint64_t work);

/*
 * Replaces some series of one weight by their remainders. `taken` is NULL or has zeroed bits for
 * each: the function of the pole order least + k sets bit k / (l - 1) if it is taken off.
 */
void twr_reduce(const twr_window_t *window, const twr_table_t *table, twr_matrix_t series,
                size_t count, uint64_t *const *taken);

/*
 * The same for functions of the module, given down to the pole order 0. Each is replaced by the sum
 * of what was taken off, and so is known as far as the table is. `spare` is as long as `series`.
 */
void twr_recognise(const twr_window_t *window, const twr_table_t *table, twr_matrix_t series,
                   twr_matrix_t spare, size_t count, uint64_t *const *taken);

/* A list of one series. */
static inline twr_matrix_t twr_alone(twr_bit_series_t *f)
{
    return twr_matrix(f, 0);
}

#endif
