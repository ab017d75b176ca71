/* Gauss-Jordan elimination of some rows in place. It serves elimination.c alone. */
#ifndef TWR_LINEAR_EXCHANGE_H
#define TWR_LINEAR_EXCHANGE_H

#include "field/linear/elimination.h"

typedef struct {
    twr_worker_t *worker;
    twr_elimination_t *elimination;
    size_t left;   /* the columns before it are neither read nor changed */
    bool gives_up; /* whether the first dependent row ends the candidates */
} twr_exchange_t;

static inline void twr_note_pivot(twr_elimination_t *elimination, size_t row, size_t column)
{
    elimination->is_pivot_column[column] = true;
    elimination->pivot_rows[elimination->rank] = (uint32_t)row;
    elimination->pivot_columns[elimination->rank++] = (uint32_t)column;
}

/* Solves some rows together, so that each holds none of the x_k that they are solved for. */
void twr_solve_rows(const twr_exchange_t *exchange, size_t first, size_t end);

/* Substitutes the pivots from `first_pivot` on, which are solved together, into other rows. */
void twr_substitute(const twr_exchange_t *exchange, size_t first_pivot, size_t first, size_t end);

/* Lists those pivots by rising column in `sorted_rows` and `sorted_columns`. */
void twr_sort_pivots(const twr_elimination_t *elimination, size_t first_pivot);

typedef enum { TWR_GATHER, TWR_GATHER_AND_CLEAR, TWR_SCATTER } twr_transfer_t;

/* Between some rising columns of `spread` and the first ones of `packed`, which may be the same. */
void twr_transfer_columns(const twr_field_t *field, twr_transfer_t transfer, twr_fq_matrix_t packed,
                          twr_fq_matrix_t spread, size_t rows, const uint32_t *columns,
                          size_t count);

#endif
