/*
 * Functions as series at P_inf, where multiplying by x_0 is a shift.
 *
 * Term i of a series whose `top` is T belongs to the pole order T - i. The basis functions have
 * their coefficients in F_p, so a series over F_q is kept as two over F_p.
 */
#ifndef TWR_DECODER_SERIES_H
#define TWR_DECODER_SERIES_H

#include "basis/handle.h"
#include "linear/matrix.h"

typedef struct {
    char *parts[2]; /* a and b of a + b z */
    int64_t top;
    size_t length;
} twr_series_t;

/* For every pole order of a module, a function of that order whose series starts with 1. */
typedef struct {
    const twr_field_t *field;
    const twr_orders_t *orders;
    int64_t shift;       /* to be added to `orders` */
    twr_matrix_t series; /* by row of the ascent */
    uint32_t *leads;     /* how each generator started before it was scaled; not for an ideal */
} twr_table_t;

/* On failure too, the result is to be cleared. */
towerrr_status_t twr_table_init(twr_table_t *table, twr_worker_t *worker, const rrbasis_t *basis,
                                size_t precision);

/* The table of the functions of `module` that vanish at all split places: h(x_0) times it. */
towerrr_status_t twr_ideal_init(twr_table_t *ideal, const twr_table_t *module, const char *deuring,
                                size_t precision);

void twr_table_clear(twr_table_t *table);

/* The order must be one of the table's. */
static inline char *twr_table_series(const twr_table_t *table, int64_t order)
{
    return twr_row(table->series,
                   table->orders->rows[twr_residue(order - table->shift, table->orders->n)]);
}

/* The first term of the basis function x_0^l w_m of this order. */
twr_fq_t twr_basis_lead(const twr_table_t *table, int64_t order);

static inline twr_fq_t twr_term(const twr_field_t *field, const twr_series_t *series, size_t i)
{
    return (twr_fq_t)(twr_get(field, series->parts[0], i) | twr_get(field, series->parts[1], i)
                                                                << 16);
}

/* Adds c times the table's function of this order. */
void twr_add_function(const twr_series_t *series, const twr_table_t *table, int64_t order,
                      twr_fq_t c);

/* Subtracts functions to clear the first `count` terms, where the table has their orders. */
void twr_reduce_series(twr_worker_t *worker, const twr_series_t *series, const twr_table_t *table,
                       size_t count);

/* x *= y, to x's length. `spare` holds two series over F_p of that length. */
void twr_multiply_series(twr_worker_t *worker, const twr_field_t *field, twr_series_t *x,
                         const twr_series_t *y, char *spare);

/* Replaces a series that starts with 1 by its inverse. `spare` holds six such series. */
void twr_invert_series(twr_worker_t *worker, const twr_field_t *field, twr_series_t *x,
                       char *spare);

/* Writes `length` elements of F_q, given as their two parts; b may be NULL for 0. */
void twr_interleave(const twr_field_t *field, void *out, const void *a, const void *b,
                    size_t length);

#endif
