/* Functions as series at P_inf, where multiplying by x_0 is a shift. */
#ifndef TWR_DECODER_TABLES_H
#define TWR_DECODER_TABLES_H

#include "code/handle.h"
#include "series/planar.h"

/* Term i belongs to the pole order top - i. */
typedef struct {
    twr_planar_t terms;
    int64_t top;
    size_t length;
} twr_series_t;

/* For every pole order of a module, a function of that order whose series starts with 1. */
typedef struct {
    const twr_field_t *field;
    const twr_orders_t *orders;
    twr_matrix_t parts[2]; /* by row; the second has no data if all terms lie in F_p */
    twr_fq_t *leads;       /* how each generator started before it was scaled */
    twr_layout_t layout;
} twr_table_t;

/* The workers need TWR_FQ_PRODUCT_SCRATCH. On failure too, the result is to be cleared. */
towerrr_status_t twr_table_init(twr_table_t *table, twr_worker_t *worker, const rrbasis_t *basis,
                                size_t precision);

/* Likewise for the ideal of a code, given the table of its module. */
towerrr_status_t twr_ideal_table_init(twr_table_t *table, twr_worker_t *worker,
                                      const agcode_t *code, const twr_table_t *module,
                                      size_t precision);

static inline void twr_table_clear(twr_table_t *table)
{
    twr_layout_clear(&table->layout);
}

/* The order must be one of the table's. */
static inline twr_planar_t twr_table_series(const twr_table_t *table, int64_t order)
{
    const size_t row = table->orders->rows[twr_residue(order, table->orders->n)];
    return (twr_planar_t){{twr_row(table->parts[0], row),
                           table->parts[1].data != NULL ? twr_row(table->parts[1], row) : NULL}};
}

/* The first term of the basis function x_0^l w_m of this order. */
twr_fq_t twr_basis_lead(const twr_table_t *table, int64_t order);

/* Adds c times the table's function of this order. */
void twr_add_function(const twr_series_t *series, const twr_table_t *table, int64_t order,
                      twr_fq_t c);

/* Subtracts functions to clear the first `count` terms, where the table has their orders. */
void twr_reduce_series(twr_worker_t *worker, const twr_series_t *series, const twr_table_t *table,
                       size_t count);

#endif
