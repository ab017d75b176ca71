/*
 * Rank-revealing elimination over F_q.
 *
 * Read row i as an equation y_i = the sum of entry (i, k) times x_k. The rows are taken in order.
 * One that is independent of those before it is solved for the first x_k that it still holds, its
 * pivot, and from then on column k stands for y_i. So the pivots are the first independent rows and
 * the first independent columns, and every other row ends as its combination of the pivot rows.
 */
#ifndef TWR_LINEAR_ELIMINATION_H
#define TWR_LINEAR_ELIMINATION_H

#include "field/linear/product.h"

/* The work space in which a block of rows finds its pivots. */
typedef struct {
    twr_fq_matrix_t matrix, combinations;
    uint32_t *columns, *pivot_rows, *pivot_columns;
    bool *is_pivot_column;
} twr_panel_space_t;

typedef struct {
    const twr_field_t *field;
    twr_fq_matrix_t matrix;
    size_t rows, columns;
    size_t candidates; /* only so many rows at the top may become pivots */
    /* Whether each pivot row is to end as its x_k in terms of the columns; else it is used up. */
    bool inverts;
    /* Whether the other rows are left for twr_finish_row(); not together with `inverts`. */
    bool postpones;
    bool reports; /* whether it is a stage of its own */

    size_t rank;
    uint32_t *pivot_rows; /* rising */
    uint32_t *pivot_columns;
    bool *is_pivot_column;

    /* Work space. */
    uint32_t *frozen; /* for each pivot, the columns at the left that its substitution left out */
    uint32_t *sorted_rows, *sorted_columns;
    twr_fq_matrix_t taken;
    twr_panel_space_t panel;
} twr_elimination_t;

/* Reserves the matrix and all the arrays, given the field and the most rows and columns. */
void twr_lay_out_elimination(twr_elimination_t *elimination, twr_layout_t *layout);

/* What twr_eliminate() reports as progress if it has `reports` set. */
static inline double twr_elimination_work(const twr_elimination_t *elimination)
{
    return 0.5 * (double)elimination->rows * (double)elimination->rows;
}

/* The scratch that is worth its memory, where the rows and the columns are at least `side`. */
static inline size_t twr_elimination_scratch(size_t side)
{
    return side >= 2048 ? TWR_FQ_LARGE_SCRATCH : TWR_FQ_PRODUCT_SCRATCH;
}

/* The workers need TWR_FQ_PRODUCT_SCRATCH or more. It is left unfinished if the team stops. */
void twr_eliminate(twr_worker_t *worker, twr_elimination_t *elimination);

/* With `postpones`, makes a row that is no pivot its combination. Call it once for a row. */
void twr_finish_row(const twr_elimination_t *elimination, size_t row);

#endif
