#include "field/linear/exchange.h"

enum { SINGLE_ROWS = 8 };

void twr_transfer_columns(const twr_field_t *field, twr_transfer_t transfer, twr_fq_matrix_t packed,
                          twr_fq_matrix_t spread, size_t rows, const uint32_t *columns,
                          size_t count)
{
    for (size_t start = 0, stop = 0; start < count; start = stop) {
        for (stop = start + 1; stop < count && columns[stop] == columns[stop - 1] + 1;)
            stop++;
        const twr_matrix_t near = twr_fq_submatrix(field, packed, 0, start).bytes;
        const twr_matrix_t far = twr_fq_submatrix(field, spread, 0, columns[start]).bytes;
        const twr_matrix_t to = transfer == TWR_SCATTER ? far : near;
        const twr_matrix_t from = transfer == TWR_SCATTER ? near : far;
        const size_t bytes = twr_fq_bytes(field, stop - start);
        for (size_t row = 0; row < rows; row++) {
            memmove(twr_row(to, row), twr_row(from, row), bytes);
            if (transfer == TWR_GATHER_AND_CLEAR)
                memset(twr_row(from, row), 0, bytes);
        }
    }
}

/* By insertion, since they are mostly in order. */
void twr_sort_pivots(const twr_elimination_t *elimination, size_t first_pivot)
{
    uint32_t *const rows = elimination->sorted_rows;
    uint32_t *const columns = elimination->sorted_columns;
    for (size_t k = first_pivot; k < elimination->rank; k++) {
        const uint32_t column = elimination->pivot_columns[k];
        size_t at = k - first_pivot;
        for (; at > 0 && columns[at - 1] > column; at--) {
            rows[at] = rows[at - 1];
            columns[at] = columns[at - 1];
        }
        rows[at] = elimination->pivot_rows[k];
        columns[at] = column;
    }
}

void twr_substitute(const twr_exchange_t *exchange, size_t first_pivot, size_t first, size_t end)
{
    const twr_elimination_t *const elimination = exchange->elimination;
    const twr_field_t *const field = elimination->field;
    const twr_fq_matrix_t matrix = elimination->matrix;
    const size_t pivots = elimination->rank - first_pivot;
    if (pivots == 0 || first >= end || twr_stopped(exchange->worker))
        return;
    twr_sort_pivots(elimination, first_pivot);
    twr_transfer_columns(field, TWR_GATHER_AND_CLEAR, elimination->taken,
                         twr_fq_submatrix(field, matrix, first, 0), end - first,
                         elimination->sorted_columns, pivots);
    twr_fq_product(exchange->worker, field,
                   &(twr_fq_product_t){.c = twr_fq_submatrix(field, matrix, first, exchange->left),
                                       .a = elimination->taken,
                                       .b = twr_fq_submatrix(field, matrix, 0, exchange->left),
                                       .b_rows = elimination->sorted_rows,
                                       .rows = end - first,
                                       .columns = elimination->columns - exchange->left,
                                       .depth = pivots,
                                       .mode = TWR_ADD});
}

/* The first column that is no pivot and where row i is not 0, or else the number of columns. */
static size_t find_pivot(const twr_exchange_t *exchange, size_t i)
{
    const twr_elimination_t *const elimination = exchange->elimination;
    const twr_field_t *const field = elimination->field;
    const twr_fq_vector_t *const row = twr_fq_row(elimination->matrix, i);
    const size_t width = elimination->columns;
    const bool *const is_pivot = elimination->is_pivot_column;
    for (size_t column = exchange->left, stop = 0; column < width; column = stop) {
        const bool *const open = memchr(is_pivot + column, false, width - column);
        if (open == NULL)
            break;
        column = (size_t)(open - is_pivot);
        if (twr_fq_get(field, row, column) != 0)
            return column;
        const bool *const closed = memchr(open, true, width - column);
        stop = closed != NULL ? (size_t)(closed - is_pivot) : width;
        if (twr_fq_is_zero(field, twr_fq_at(field, row, column), stop - column))
            continue;
        while (twr_fq_get(field, row, column) == 0)
            column++;
        return column;
    }
    return width;
}

static void solve_singly(const twr_exchange_t *exchange, size_t first, size_t end)
{
    twr_elimination_t *const elimination = exchange->elimination;
    const twr_field_t *const field = elimination->field;
    twr_pivoting_t step = {.matrix =
                               twr_fq_submatrix(field, elimination->matrix, first, exchange->left),
                           .rows = end - first,
                           .columns = elimination->columns - exchange->left};
    for (size_t i = first; i < twr_min(end, elimination->candidates); i++) {
        const size_t column = find_pivot(exchange, i);
        if (column == elimination->columns) {
            if (exchange->gives_up)
                elimination->candidates = i;
            continue;
        }
        twr_fq_vector_t *const row = twr_fq_row(elimination->matrix, i);
        const twr_fq_t entry = twr_fq_get(field, row, column);
        const twr_fq_t inverse = twr_fq_invert(field, entry);
        /* Scaled, this is inverse - 1, which replaces the other rows' entries as it is added. */
        twr_fq_set(field, row, column, twr_fq_subtract(field, entry, 1));
        step.row = i - first;
        step.column = column - exchange->left;
        step.scale = twr_scalar(field, twr_fq_negate(field, inverse));
        field->vectors->pivot(field, &step);
        twr_fq_set(field, row, column, inverse);
        twr_note_pivot(elimination, i, column);
    }
}

void twr_solve_rows(const twr_exchange_t *exchange, size_t first, size_t end)
{
    const twr_elimination_t *const elimination = exchange->elimination;
    if (elimination->rank == elimination->columns || first >= elimination->candidates ||
        twr_stopped(exchange->worker))
        return;
    const size_t rows = end - first;

    if (rows <= SINGLE_ROWS ||
        rows * (elimination->columns - exchange->left) <= elimination->field->few_elements) {
        solve_singly(exchange, first, end);
        return;
    }
    const size_t middle = first + twr_round_up(rows / 2, SINGLE_ROWS);
    size_t known = elimination->rank;
    twr_solve_rows(exchange, first, middle);
    twr_substitute(exchange, known, middle, twr_min(end, elimination->candidates));
    known = elimination->rank;
    twr_solve_rows(exchange, middle, end);
    twr_substitute(exchange, known, first, middle);
}
