/* The caller's matrices of symbols, copied into the kernel's form and back. */
#include "curve/tower.h"
#include "field/linear/elimination.h"
#include "towerrr/symbols.h"

enum { BAND = 3072 /* rows of a product between two steps of its progress */ };

static towerrr_status_t check_shape(size_t rows, size_t columns)
{
    if (twr_max(rows, columns) > UINT32_MAX || (uint64_t)rows * columns > PTRDIFF_MAX / 8)
        return TWR_FAIL(TOWERRR_ERROR_LIMIT, "a matrix of %zu x %zu symbols is too large", rows,
                        columns);
    return TOWERRR_OK;
}

static towerrr_status_t check_matrix(const tower_t *tower, const char *name,
                                     const uint32_t *symbols, size_t rows, size_t columns)
{
    TWR_TRY(check_shape(rows, columns));
    return twr_check_symbols(tower, name, symbols, rows * columns);
}

static void read_matrix(const twr_field_t *field, twr_fq_matrix_t matrix, const uint32_t *symbols,
                        size_t rows, size_t columns)
{
    for (size_t row = 0; row < rows && columns > 0; row++)
        field->vectors->from_symbols(field, twr_fq_row(matrix, row), symbols + row * columns,
                                     columns);
}

static void write_matrix(const twr_field_t *field, uint32_t *symbols, twr_fq_matrix_t matrix,
                         size_t rows, size_t columns)
{
    for (size_t row = 0; row < rows; row++)
        twr_fq_to_symbols(field, symbols + row * columns, twr_fq_row(matrix, row), columns);
}

/* Backs a layout that has been counted, and starts a team for a job of these three dimensions. */
static towerrr_status_t start(twr_worker_t **leader, twr_layout_t *layout, const tower_t *tower,
                              const size_t sides[3], const char *name)
{
    const size_t threads =
        twr_tower_threads(tower, 4 * (double)sides[0] * (double)sides[1] * (double)sides[2]);
    const size_t scratch = twr_elimination_scratch(twr_min(sides[0], twr_min(sides[1], sides[2])));
    TWR_TRY(twr_check_memory((double)layout->used + twr_team_bytes(threads, scratch),
                             tower->memory_limit, name));
    TWR_TRY(twr_back_layout(layout, TWR_CHECKED, name));
    return twr_tower_start_team(leader, tower, threads, scratch);
}

static void lay_out_product(twr_fq_product_t *product, twr_layout_t *layout,
                            const twr_field_t *field, const size_t shape_of_b[2])
{
    product->a = twr_reserve_matrix(layout, field, product->rows, product->depth);
    product->b = twr_reserve_matrix(layout, field, shape_of_b[0], shape_of_b[1]);
    product->c = twr_reserve_matrix(layout, field, product->rows, product->columns);
}

static void multiply_in_bands(twr_worker_t *leader, const twr_field_t *field,
                              const twr_fq_product_t *whole)
{
    twr_progress_begin(leader->progress, "matrix product", (double)whole->rows);
    for (size_t row = 0; row < whole->rows && !twr_stopped(leader); row += BAND) {
        twr_fq_product_t band = *whole;
        band.a = twr_fq_submatrix(field, whole->a, row, 0);
        band.c = twr_fq_submatrix(field, whole->c, row, 0);
        band.rows = twr_min(BAND, whole->rows - row);
        twr_fq_product(leader, field, &band);
        twr_advance(leader, band.rows);
    }
}

towerrr_status_t tower_symbols_matrix_product(uint32_t *product, const tower_t *tower,
                                              const uint32_t *x, const uint32_t *y, size_t rows,
                                              size_t depth, size_t columns, int transposed)
{
    TWR_ENTER();
    TWR_REQUIRE_ARRAY(product, twr_min(rows, columns));
    TWR_REQUIRE(tower);
    TWR_TRY(twr_check_has_symbols(tower));
    const size_t shape_of_y[2] = {transposed ? columns : depth, transposed ? depth : columns};
    TWR_TRY(check_shape(rows, columns));
    TWR_TRY(check_matrix(tower, "matrix x", x, rows, depth));
    TWR_TRY(check_matrix(tower, "matrix y", y, shape_of_y[0], shape_of_y[1]));
    if (rows == 0 || columns == 0)
        return TOWERRR_OK;

    const twr_field_t field = tower->field;
    twr_fq_product_t job = {.rows = rows,
                            .columns = columns,
                            .depth = depth,
                            .mode = TWR_SET,
                            .b_transposed = transposed != 0};
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {.stash = twr_tower_stash(tower)};
    twr_worker_t *leader = NULL;
    lay_out_product(&job, &layout, &field, shape_of_y);
    TWR_TRY(start(&leader, &layout, tower, (size_t[]){rows, depth, columns}, "the matrix product"));
    lay_out_product(&job, &layout, &field, shape_of_y);
    read_matrix(&field, job.a, x, rows, depth);
    read_matrix(&field, job.b, y, shape_of_y[0], shape_of_y[1]);
    multiply_in_bands(leader, &field, &job);
    TWR_TRY(twr_team_finish(leader, TOWERRR_OK));
    write_matrix(&field, product, job.c, rows, columns);
    return TOWERRR_OK;
}

/*
 * Column c of the reduced echelon form is the combination of the first independent columns that
 * gives column c. The elimination finds just that for rows, so it works on the transpose.
 */
typedef struct {
    twr_fq_matrix_t matrix;
    twr_elimination_t transpose;
} echelon_t;

static void lay_out_echelon(echelon_t *echelon, twr_layout_t *layout)
{
    twr_elimination_t *const transpose = &echelon->transpose;
    echelon->matrix =
        twr_reserve_matrix(layout, transpose->field, transpose->columns, transpose->rows);
    twr_lay_out_elimination(transpose, layout);
}

static void write_echelon(uint32_t *reduced, const echelon_t *echelon)
{
    const twr_elimination_t *const transpose = &echelon->transpose;
    const twr_field_t *const field = transpose->field;
    const size_t rows = transpose->columns;
    const size_t columns = transpose->rows;
    const size_t rank = transpose->rank;
    for (size_t k = 0; k < rank; k++) {
        twr_fq_vector_t *const pivot = twr_fq_row(transpose->matrix, transpose->pivot_rows[k]);
        twr_fq_zero(field, pivot, rows);
        twr_fq_set(field, pivot, transpose->pivot_columns[k], 1);
    }
    twr_fq_transpose(field, echelon->matrix, transpose->matrix, transpose->rows, rows);
    for (size_t k = 0; k < rank; k++)
        twr_fq_to_symbols(field, reduced + k * columns,
                          twr_fq_row(echelon->matrix, transpose->pivot_columns[k]), columns);
    memset(reduced + rank * columns, 0, (rows - rank) * columns * sizeof *reduced);
}

towerrr_status_t tower_symbols_row_reduce(uint32_t *reduced, size_t *rank, const tower_t *tower,
                                          const uint32_t *x, size_t rows, size_t columns)
{
    TWR_ENTER();
    TWR_REQUIRE(rank);
    TWR_REQUIRE(tower);
    TWR_TRY(twr_check_has_symbols(tower));
    TWR_TRY(check_matrix(tower, "matrix x", x, rows, columns));
    if (rows == 0 || columns == 0) {
        *rank = 0;
        return TOWERRR_OK;
    }

    const twr_field_t field = tower->field;
    echelon_t echelon = {.transpose = {.field = &field,
                                       .rows = columns,
                                       .columns = rows,
                                       .candidates = columns,
                                       .reports = true}};
    twr_elimination_t *const transpose = &echelon.transpose;
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {.stash = twr_tower_stash(tower)};
    twr_worker_t *leader = NULL;
    lay_out_echelon(&echelon, &layout);
    TWR_TRY(start(&leader, &layout, tower, (size_t[]){rows, columns, twr_min(rows, columns)},
                  "row reduction"));
    lay_out_echelon(&echelon, &layout);
    read_matrix(&field, echelon.matrix, x, rows, columns);
    twr_fq_transpose(&field, transpose->matrix, echelon.matrix, transpose->columns,
                     transpose->rows);
    twr_progress_begin(leader->progress, "row reduction", twr_elimination_work(transpose));
    twr_eliminate(leader, transpose);
    TWR_TRY(twr_team_finish(leader, TOWERRR_OK));
    if (reduced != NULL)
        write_echelon(reduced, &echelon);
    *rank = transpose->rank;
    return TOWERRR_OK;
}
