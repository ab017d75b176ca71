/*
 * The rows go in blocks. Where it can, a block finds its pivots in a square copy, the panel, whose
 * inverse takes the rows below to their combinations of the block's rows as they stand. Otherwise
 * it is solved in place, across its width.
 *
 * With `postpones`, a block leaves out the columns before its first live one: one that is no pivot
 * and is not 0 throughout the block. Its pivot columns then stand for its rows less those columns.
 */
#include "field/linear/elimination.h"

/* To measure again, run the benchmark's `elimination`. */
enum {
    LEAST_BLOCK = 32,
    MOST_BLOCK = 1024,
    ONE_BLOCK = 34, /* so many rows are not worth cutting up */
    SINGLE_ROWS = 8,
    FEW_ROWS = 256,
    SCANNED_BYTES = 128
};

/* Panels cost about block^2 for each pivot, and shallow products lose rows columns / block. */
static size_t block_rows(size_t rows, size_t columns)
{
    size_t block = LEAST_BLOCK;
    while (block < twr_min(columns, MOST_BLOCK) &&
           (double)(block * block * block) < (double)rows * (double)columns)
        block *= 2;
    return rows <= ONE_BLOCK ? rows : twr_max(twr_min(block, rows), LEAST_BLOCK);
}

/* A few short rows get whole cache lines, or the store of one would hold up the next one's load. */
static twr_fq_matrix_t reserve_rows(twr_layout_t *layout, const twr_field_t *field, size_t rows,
                                    size_t columns)
{
    const size_t unit = rows <= FEW_ROWS ? TWR_ALIGNMENT / twr_fq_bytes(field, 1) : 1;
    return twr_reserve_matrix(layout, field, rows, twr_round_up(columns, unit));
}

void twr_lay_out_elimination(twr_elimination_t *elimination, twr_layout_t *layout)
{
    const twr_field_t *const field = elimination->field;
    const size_t rows = elimination->rows;
    const size_t most = twr_min(rows, elimination->columns);
    const size_t block = twr_min(most, twr_max(block_rows(rows, elimination->columns), ONE_BLOCK));
    elimination->matrix = reserve_rows(layout, field, rows, elimination->columns);
    elimination->pivot_rows = twr_reserve(layout, most, sizeof(uint32_t));
    elimination->pivot_columns = twr_reserve(layout, most, sizeof(uint32_t));
    elimination->is_pivot_column = twr_reserve(layout, elimination->columns, sizeof(bool));
    elimination->frozen = twr_reserve(layout, most, sizeof(uint32_t));
    elimination->sorted_rows = twr_reserve(layout, block, sizeof(uint32_t));
    elimination->sorted_columns = twr_reserve(layout, block, sizeof(uint32_t));
    elimination->taken = twr_reserve_matrix(layout, field, rows, block);

    twr_panel_space_t *const panel = &elimination->panel;
    const size_t side = elimination->columns > LEAST_BLOCK ? block : 0;
    panel->matrix = reserve_rows(layout, field, side, side);
    panel->combinations = twr_reserve_matrix(layout, field, rows, side);
    panel->columns = twr_reserve(layout, side, sizeof(uint32_t));
    panel->pivot_rows = twr_reserve(layout, side, sizeof(uint32_t));
    panel->pivot_columns = twr_reserve(layout, side, sizeof(uint32_t));
    panel->is_pivot_column = twr_reserve(layout, side, sizeof(bool));
}

/* Gauss-Jordan elimination of some rows in place. */
typedef struct {
    twr_worker_t *worker;
    twr_elimination_t *elimination;
    size_t left;   /* the columns before it are neither read nor changed */
    bool gives_up; /* whether the first dependent row ends the candidates */
} exchange_t;

static void note_pivot(twr_elimination_t *elimination, size_t row, size_t column)
{
    elimination->is_pivot_column[column] = true;
    elimination->pivot_rows[elimination->rank] = (uint32_t)row;
    elimination->pivot_columns[elimination->rank++] = (uint32_t)column;
}

typedef enum { GATHER, GATHER_AND_CLEAR, SCATTER } transfer_t;

/* Between some rising columns of `spread` and the first ones of `packed`, which may be the same. */
static void transfer_columns(const twr_field_t *field, transfer_t transfer, twr_fq_matrix_t packed,
                             twr_fq_matrix_t spread, size_t rows, const uint32_t *columns,
                             size_t count)
{
    for (size_t start = 0, stop = 0; start < count; start = stop) {
        for (stop = start + 1; stop < count && columns[stop] == columns[stop - 1] + 1;)
            stop++;
        const twr_matrix_t near = twr_fq_submatrix(field, packed, 0, start).bytes;
        const twr_matrix_t far = twr_fq_submatrix(field, spread, 0, columns[start]).bytes;
        const twr_matrix_t to = transfer == SCATTER ? far : near;
        const twr_matrix_t from = transfer == SCATTER ? near : far;
        const size_t bytes = twr_fq_bytes(field, stop - start);
        for (size_t row = 0; row < rows; row++) {
            memmove(twr_row(to, row), twr_row(from, row), bytes);
            if (transfer == GATHER_AND_CLEAR)
                memset(twr_row(from, row), 0, bytes);
        }
    }
}

/* Lists the pivots from `first_pivot` on by rising column. They are mostly in order already. */
static void sort_pivots(const twr_elimination_t *elimination, size_t first_pivot)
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

/* Substitutes the pivots from `first_pivot` on, which are solved together, into other rows. */
static void substitute(const exchange_t *exchange, size_t first_pivot, size_t first, size_t end)
{
    const twr_elimination_t *const elimination = exchange->elimination;
    const twr_field_t *const field = elimination->field;
    const twr_fq_matrix_t matrix = elimination->matrix;
    const size_t pivots = elimination->rank - first_pivot;
    if (pivots == 0 || first >= end || twr_stopped(exchange->worker))
        return;
    sort_pivots(elimination, first_pivot);
    transfer_columns(field, GATHER_AND_CLEAR, elimination->taken,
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
static size_t find_pivot(const exchange_t *exchange, size_t i)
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

static void solve_singly(const exchange_t *exchange, size_t first, size_t end)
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
        note_pivot(elimination, i, column);
    }
}

/* Solves some rows together, so that each holds none of the x_k that they are solved for. */
static void solve_rows(const exchange_t *exchange, size_t first, size_t end)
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
    solve_rows(exchange, first, middle);
    substitute(exchange, known, middle, twr_min(end, elimination->candidates));
    known = elimination->rank;
    solve_rows(exchange, middle, end);
    substitute(exchange, known, first, middle);
}

/* Lists the first `wanted` live columns of a block. Returns how many there are. */
static size_t find_live_columns(uint32_t *live, size_t wanted, const twr_elimination_t *elimination,
                                size_t first, size_t end)
{
    const twr_field_t *const field = elimination->field;
    const bool *const is_pivot = elimination->is_pivot_column;
    const size_t width = elimination->columns;
    size_t found = 0;
    for (size_t column = 0, count = 0; column < width && found < wanted; column += count) {
        const bool *const open = memchr(is_pivot + column, false, width - column);
        if (open == NULL)
            break;
        column = (size_t)(open - is_pivot);
        count = twr_min(SCANNED_BYTES / twr_fq_bytes(field, 1), width - column);
        const size_t bytes = twr_fq_bytes(field, count);
        uint16_t sums[SCANNED_BYTES / 2] = {0};
        uint8_t *const any = (uint8_t *)sums;
        uint8_t ragged[SCANNED_BYTES] = {0};
        for (size_t row = first; row < end; row++) {
            const uint8_t *entries =
                (uint8_t *)twr_fq_entry(field, elimination->matrix, row, column);
            if (bytes < SCANNED_BYTES)
                entries = memcpy(ragged, entries, bytes);
            for (size_t i = 0; i < SCANNED_BYTES; i++)
                any[i] |= entries[i];
        }
        for (size_t i = 0; i < count && found < wanted; i++)
            if (!is_pivot[column + i] && twr_fq_get(field, (twr_fq_vector_t *)sums, i) != 0)
                live[found++] = (uint32_t)(column + i);
    }
    return found;
}

/* Inverts a copy of the live columns of `side` rows, as far as the first row without a pivot. */
static twr_elimination_t solve_panel(const exchange_t *block, size_t first, size_t side)
{
    const twr_elimination_t *const whole = block->elimination;
    const twr_panel_space_t *const space = &whole->panel;
    twr_elimination_t panel = {.field = whole->field,
                               .matrix = space->matrix,
                               .rows = side,
                               .columns = side,
                               .candidates = side,
                               .pivot_rows = space->pivot_rows,
                               .pivot_columns = space->pivot_columns,
                               .is_pivot_column = space->is_pivot_column,
                               .sorted_rows = whole->sorted_rows,
                               .sorted_columns = whole->sorted_columns,
                               .taken = whole->taken};
    memset(panel.is_pivot_column, false, side);
    transfer_columns(whole->field, GATHER, panel.matrix,
                     twr_fq_submatrix(whole->field, whole->matrix, first, 0), side, space->columns,
                     side);
    solve_rows(&(exchange_t){block->worker, &panel, 0, true}, 0, side);
    return panel;
}

/* Substitutes the pivots of a panel, whose rows start at `first`, into all the rows below them. */
static void substitute_panel(const exchange_t *block, const twr_elimination_t *panel, size_t first)
{
    const twr_elimination_t *const whole = block->elimination;
    const twr_field_t *const field = whole->field;
    const size_t pivots = panel->rank;
    const twr_fq_matrix_t below = twr_fq_submatrix(field, whole->matrix, first + pivots, 0);
    uint32_t *const columns = panel->sorted_columns;
    twr_fq_product_t product = {.c = whole->panel.combinations,
                                .a = whole->taken,
                                .b = panel->matrix,
                                .b_rows = panel->sorted_rows,
                                .rows = whole->rows - first - pivots,
                                .columns = pivots,
                                .depth = pivots,
                                .mode = TWR_SET};
    sort_pivots(panel, 0);
    if (pivots < panel->columns)
        transfer_columns(field, GATHER, panel->matrix, panel->matrix, pivots, columns, pivots);
    for (size_t k = 0; k < pivots; k++)
        columns[k] = whole->panel.columns[columns[k]];
    transfer_columns(field, GATHER, product.a, below, product.rows, columns, pivots);
    twr_fq_product(block->worker, field, &product);

    /* The first run of pivot columns is passed over, and the others are written over. */
    size_t run = 1;
    while (run < pivots && columns[run] == columns[0] + run)
        run++;
    const size_t ranges[2][2] = {{block->left, columns[0]}, {columns[0] + run, whole->columns}};
    product.a = product.c;
    product.mode = TWR_SUBTRACT;
    for (size_t i = 0; i < 2 && !twr_stopped(block->worker); i++) {
        product.b = twr_fq_submatrix(field, whole->matrix, first, ranges[i][0]);
        product.c = twr_fq_submatrix(field, below, 0, ranges[i][0]);
        product.columns = ranges[i][1] - ranges[i][0];
        twr_fq_product(block->worker, field, &product);
    }
    if (!twr_stopped(block->worker))
        transfer_columns(field, SCATTER, product.a, below, product.rows, columns, pivots);
}

/* Returns the end of the rows that it has dealt with, which are at least half of them. */
static size_t take_block(twr_worker_t *worker, twr_elimination_t *elimination, size_t first,
                         size_t end)
{
    const size_t known = elimination->rank;
    const size_t side = end - first;
    const bool has_panel =
        !elimination->inverts && elimination->columns - known > twr_max(side, LEAST_BLOCK);
    uint32_t *const live = has_panel ? elimination->panel.columns : elimination->sorted_columns;
    const size_t wanted = has_panel ? side : elimination->postpones;
    const size_t found = find_live_columns(live, wanted, elimination, first, end);
    if (found == 0 && wanted > 0)
        return end;
    const exchange_t block = {worker, elimination, elimination->postpones ? live[0] : 0, false};
    twr_elimination_t panel;
    panel.rank = 0;
    if (has_panel && found == side)
        panel = solve_panel(&block, first, side);
    if (2 * panel.rank >= side) {
        substitute_panel(&block, &panel, first);
        for (size_t k = 0; k < panel.rank; k++)
            note_pivot(elimination, first + k, live[panel.pivot_columns[k]]);
        end = first + panel.rank;
    } else {
        solve_rows(&block, first, end);
        substitute(&block, known, end, elimination->rows);
        if (elimination->inverts)
            substitute(&block, known, 0, first);
    }
    for (size_t k = known; k < elimination->rank; k++)
        elimination->frozen[k] = (uint32_t)block.left;
    return end;
}

void twr_eliminate(twr_worker_t *worker, twr_elimination_t *elimination)
{
    const size_t rows = elimination->rows;
    const size_t columns = elimination->columns;
    elimination->rank = 0;
    memset(elimination->is_pivot_column, false, columns);
    for (size_t first = 0, end = 0; first < elimination->candidates && !twr_stopped(worker);
         first = end) {
        const size_t block = block_rows(elimination->inverts ? rows : rows - first,
                                        columns - (elimination->postpones ? elimination->rank : 0));
        end = elimination->rank == columns
                  ? elimination->candidates
                  : take_block(worker, elimination, first,
                               twr_min(elimination->candidates, first + block));
        twr_advance(worker,
                    elimination->reports ? (end - first) * (2 * rows - first - end) / 2 : 0);
    }
}

void twr_finish_row(const twr_elimination_t *elimination, size_t row)
{
    const twr_field_t *const field = elimination->field;
    twr_fq_vector_t *const sum = twr_fq_row(elimination->matrix, row);
    for (size_t k = elimination->rank; k-- > 0;) {
        const twr_fq_t c = twr_fq_get(field, sum, elimination->pivot_columns[k]);
        if (c != 0 && elimination->frozen[k] > 0)
            twr_fq_add_multiple(field, sum,
                                twr_fq_row(elimination->matrix, elimination->pivot_rows[k]),
                                twr_fq_negate(field, c), elimination->frozen[k]);
    }
}
