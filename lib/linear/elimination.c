#include "linear/elimination.h"

enum { BLOCK_ROWS = 256, SINGLE_ROWS = 8 };

void twr_lay_out_elimination(twr_elimination_t *elimination, twr_layout_t *layout)
{
    const twr_field_t *const field = elimination->field;
    const size_t most = twr_min(elimination->rows, elimination->columns);
    elimination->matrix =
        twr_reserve_matrix(layout, field, elimination->rows, elimination->columns);
    elimination->pivot_rows = twr_reserve(layout, most, sizeof(uint32_t));
    elimination->pivot_columns = twr_reserve(layout, most, sizeof(uint32_t));
    elimination->frozen = twr_reserve(layout, most, sizeof(uint32_t));
    elimination->is_pivot_column = twr_reserve(layout, elimination->columns, sizeof(bool));
    elimination->taken =
        twr_reserve_matrix(layout, field, elimination->rows, twr_min(most, BLOCK_ROWS));
}

/* Moves the entries of some rows at the pivot columns from `first_pivot` on into `taken`. */
static void take_entries(const twr_elimination_t *elimination, size_t first_pivot, size_t pivots,
                         size_t first, size_t end)
{
    const twr_field_t *const field = elimination->field;
    const uint32_t *const columns = elimination->pivot_columns + first_pivot;
    for (size_t start = 0, stop = 0; start < pivots; start = stop) {
        for (stop = start + 1; stop < pivots && columns[stop] == columns[stop - 1] + 1;)
            stop++;
        for (size_t row = first; row < end; row++) {
            twr_fq_vector_t *const from =
                twr_fq_entry(field, elimination->matrix, row, columns[start]);
            twr_fq_copy(field, twr_fq_entry(field, elimination->taken, row, start), from,
                        stop - start);
            twr_fq_zero(field, from, stop - start);
        }
    }
}

/* Substitutes the pivots from `first_pivot` on, which are solved together, into other rows. */
static void substitute(twr_worker_t *worker, const twr_elimination_t *elimination,
                       size_t first_pivot, size_t first, size_t end)
{
    const twr_field_t *const field = elimination->field;
    const size_t pivots = elimination->rank - first_pivot;
    if (pivots == 0 || first == end || twr_stopped(worker))
        return;
    take_entries(elimination, first_pivot, pivots, first, end);
    twr_fq_product(worker, field,
                   &(twr_fq_product_t){.c = twr_fq_submatrix(field, elimination->matrix, first, 0),
                                       .a = twr_fq_submatrix(field, elimination->taken, first, 0),
                                       .b = elimination->matrix,
                                       .b_rows = elimination->pivot_rows + first_pivot,
                                       .rows = end - first,
                                       .columns = elimination->columns,
                                       .depth = pivots,
                                       .mode = TWR_ADD});
}

/* The first column within its width that is no pivot and where row i is not 0, or `columns`. */
static size_t find_pivot(const twr_elimination_t *elimination, size_t i)
{
    const twr_fq_vector_t *const row = twr_fq_row(elimination->matrix, i);
    const size_t width =
        elimination->widths != NULL ? elimination->widths[i] : elimination->columns;
    const bool *const is_pivot = elimination->is_pivot_column;
    const bool *const unused = memchr(is_pivot, false, elimination->columns);
    size_t column = unused != NULL ? (size_t)(unused - is_pivot) : elimination->columns;
    while (column < width && (is_pivot[column] || twr_fq_get(elimination->field, row, column) == 0))
        column++;
    return column < width ? column : elimination->columns;
}

static void solve_singly(twr_elimination_t *elimination, size_t first, size_t end)
{
    const twr_field_t *const field = elimination->field;
    const size_t columns = elimination->columns;
    for (size_t i = first; i < end && elimination->rank < columns; i++) {
        twr_fq_vector_t *const row = twr_fq_row(elimination->matrix, i);
        const size_t pivot = find_pivot(elimination, i);
        if (pivot == columns)
            continue;
        const twr_fq_t inverse = twr_fq_invert(field, twr_fq_get(field, row, pivot));
        twr_fq_scale(field, row, row, twr_fq_negate(field, inverse), columns);
        twr_fq_set(field, row, pivot, inverse);
        for (size_t k = first; k < end; k++) {
            twr_fq_vector_t *const other = twr_fq_row(elimination->matrix, k);
            const twr_fq_t c = twr_fq_get(field, other, pivot);
            if (k == i || c == 0)
                continue;
            twr_fq_set(field, other, pivot, 0);
            twr_fq_add_multiple(field, other, row, c, columns);
        }
        elimination->is_pivot_column[pivot] = true;
        elimination->frozen[elimination->rank] = 0;
        elimination->pivot_rows[elimination->rank] = (uint32_t)i;
        elimination->pivot_columns[elimination->rank++] = (uint32_t)pivot;
    }
}

/* Solves some rows together, so that each holds none of the x_k that they are solved for. */
static void solve(twr_worker_t *worker, twr_elimination_t *elimination, size_t first, size_t end)
{
    if (elimination->rank == elimination->columns || twr_stopped(worker))
        return;
    if (end - first <= SINGLE_ROWS) {
        solve_singly(elimination, first, end);
        return;
    }
    const size_t middle = first + twr_round_up((end - first) / 2, SINGLE_ROWS);
    size_t known = elimination->rank;
    solve(worker, elimination, first, middle);
    substitute(worker, elimination, known, middle, end);
    known = elimination->rank;
    solve(worker, elimination, middle, end);
    substitute(worker, elimination, known, first, middle);
}

void twr_eliminate(twr_worker_t *worker, twr_elimination_t *elimination)
{
    elimination->rank = 0;
    memset(elimination->is_pivot_column, false, elimination->columns);
    for (size_t first = 0; first < elimination->candidates; first += BLOCK_ROWS) {
        const size_t end = twr_min(elimination->candidates, first + BLOCK_ROWS);
        const size_t known = elimination->rank;
        solve(worker, elimination, first, end);
        substitute(worker, elimination, known, end, elimination->rows);
        if (elimination->inverts)
            substitute(worker, elimination, known, 0, first);
        twr_advance(worker, elimination->reports ? (end - first) * (elimination->rows - first) : 0);
    }
}

void twr_finish_row(const twr_elimination_t *elimination, size_t row)
{
    const twr_field_t *const field = elimination->field;
    twr_fq_vector_t *const sum = twr_fq_row(elimination->matrix, row);
    for (size_t k = elimination->rank; k-- > 0;) {
        const twr_fq_t c = twr_fq_get(field, sum, elimination->pivot_columns[k]);
        twr_fq_add_multiple(field, sum, twr_fq_row(elimination->matrix, elimination->pivot_rows[k]),
                            twr_fq_negate(field, c), elimination->frozen[k]);
    }
}
