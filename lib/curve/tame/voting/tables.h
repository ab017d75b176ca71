/* Functions as series at P_inf, where multiplying by x_0 is a shift. */
#ifndef TWR_VOTING_TABLES_H
#define TWR_VOTING_TABLES_H

#include "code/handle.h"
#include "space/function/infinity.h"

/* Term i belongs to the pole order top - i. */
typedef struct {
    twr_fq_vector_t *terms;
    int64_t top;
    size_t length;
} twr_expansion_t;

/* For every pole order of a module, a function of that order whose series starts with 1. */
typedef struct {
    const twr_field_t *field;
    const twr_orders_t *orders;
    twr_fq_matrix_t series; /* by row */
    twr_fq_t *scales;       /* what each generator was multiplied by */
    twr_layout_t layout;
} twr_table_t;

/* The sizes that the votes on all words of one code share. */
typedef struct {
    size_t n, genus, distance;
    int64_t top;        /* the highest pole order of a word's function */
    int64_t located;    /* a remainder of lower order than this, less the errors, is zero */
    size_t known_steps; /* those above the code's rows, where the term is 0 */
    size_t steps;       /* after these, the least locator is certain to be right */
    size_t precision;   /* of the tables */
} twr_vote_sizes_t;

twr_vote_sizes_t twr_size_votes(const agcode_t *code, size_t distance);

typedef struct {
    const agcode_t *code;
    const rrbasis_t *ring_basis;
    twr_vote_sizes_t sizes;
    twr_infinity_t infinity; /* of the code's basis */
    twr_table_t ring;        /* the functions with no pole but P_inf: locators */
    twr_table_t module;      /* the functions that words stand for */
    twr_table_t ideal;
} twr_voting_tables_t;

/*
 * The code and the basis must outlive them. The caller has checked the memory, and the workers need
 * TWR_FQ_PRODUCT_SCRATCH.
 */
towerrr_status_t twr_voting_tables_new(void **tables, twr_worker_t *worker, const agcode_t *code,
                                       const rrbasis_t *ring_basis, size_t distance);

void twr_voting_tables_free(void *voting_tables);

double twr_voting_tables_bytes(const agcode_t *code, const twr_vote_sizes_t *sizes);

/* The order must be one of the table's. */
static inline twr_fq_vector_t *twr_table_series(const twr_table_t *table, int64_t order)
{
    return twr_fq_row(table->series, table->orders->rows[twr_residue(order, table->orders->n)]);
}

/* The multiple of the basis function x_0^l w_m of this order that starts with `term`. */
twr_fq_t twr_basis_coefficient(const twr_table_t *table, int64_t order, twr_fq_t term);

/* Adds c times the table's function of this order. */
void twr_add_function(const twr_expansion_t *series, const twr_table_t *table, int64_t order,
                      twr_fq_t c);

#endif
