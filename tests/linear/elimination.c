/* Elimination over F_q, on matrices whose rows and columns depend on each other here and there. */
#include "field/linear/elimination.h"

#include "linear/matrices.h"

static const uint64_t roots[] = {3, 7, 251, 65521, 2, 16, 32};

/* Rows, columns, candidates, and one in how many rows is new. */
static const size_t shapes[][4] = {{1, 1, 1, 1},      {3, 0, 3, 1},     {5, 4, 0, 1},
                                   {8, 8, 8, 1},      {9, 30, 9, 1},    {40, 7, 40, 2},
                                   {33, 33, 33, 1},   {70, 50, 41, 2},  {64, 90, 64, 3},
                                   {257, 9, 257, 40}, {530, 1, 530, 1}, {600, 45, 555, 16}};

static uint32_t *ragged_matrix(uint64_t *seed, const field_t *field, const size_t shape[4])
{
    const size_t columns = shape[1];
    uint32_t *matrix = random_symbols(seed, field->p, shape[0] * columns);
    for (size_t row = 0; row < shape[0]; row++) {
        uint32_t *own = matrix + row * columns;
        const bool is_new = random_below(seed, shape[3]) == 0;
        const size_t zeros = random_below(seed, 2) ? random_below(seed, columns + 1) : 0;
        uint32_t *weights = random_symbols(seed, field->p, row);
        for (size_t k = 0; k < columns; k++)
            own[k] = !is_new     ? symbol_dot(field, weights, matrix + k, columns, row)
                     : k < zeros ? 0
                                 : own[k];
        for (size_t k = 5; k < columns && shape[3] > 1; k += 7)
            own[k] = own[k - 3];
        free(weights);
    }
    return matrix;
}

/* The pivots of the echelon form of the candidates, or of their transpose. */
static bool *first_independent(const field_t *field, const uint32_t *matrix, const size_t shape[4],
                               bool of_rows)
{
    const size_t height = shape[of_rows ? 1 : 2];
    const size_t width = shape[of_rows ? 2 : 1];
    uint32_t *copy = array(height * width, sizeof *copy);
    bool *is_pivot = array(shape[of_rows ? 0 : 1], sizeof *is_pivot);
    for (size_t i = 0; i < height * width; i++)
        copy[i] = matrix[of_rows ? i % width * height + i / width : i];
    const size_t rank = reduce_rows(field, copy, height, width);
    for (size_t row = 0, k = 0; row < rank; k++) {
        is_pivot[k] = copy[row * width + k] != 0;
        row += is_pivot[k];
    }
    free(copy);
    return is_pivot;
}

/* With x at random, each row of the result must give its y, or for a pivot its x. */
static void check_equations(const twr_elimination_t *e, const field_t *field,
                            const uint32_t *matrix, uint64_t *seed)
{
    uint32_t *x = random_symbols(seed, field->p, e->columns);
    uint32_t *meaning = copy_of_symbols(x, e->columns);
    uint32_t *result = array(e->columns, sizeof *result);
    for (size_t i = 0; i < e->rank; i++)
        meaning[e->pivot_columns[i]] =
            symbol_dot(field, matrix + e->pivot_rows[i] * e->columns, x, 1, e->columns);
    for (size_t row = 0, pivots = 0; row < e->rows; row++) {
        for (size_t k = 0; k < e->columns; k++)
            result[k] = symbol_at(e->field, e->matrix, row, k);
        const uint32_t value = symbol_dot(field, result, meaning, 1, e->columns);
        if (pivots < e->rank && e->pivot_rows[pivots] == row) {
            HOLDS(!e->inverts || value == x[e->pivot_columns[pivots]]);
            pivots++;
            continue;
        }
        HOLDS(value == symbol_dot(field, matrix + row * e->columns, x, 1, e->columns));
        for (size_t i = pivots; i < e->rank; i++)
            HOLDS(result[e->pivot_columns[i]] == 0);
    }
    free(x);
    free(meaning);
    free(result);
}

static void check_shape(twr_worker_t *worker, uint64_t p, const size_t shape[4])
{
    const field_t plain = field_of(p);
    uint64_t seed = p + shape[0];
    uint32_t *matrix = ragged_matrix(&seed, &plain, shape);
    bool *rows = first_independent(&plain, matrix, shape, true);
    bool *columns = first_independent(&plain, matrix, shape, false);
    for (size_t k = 0; methods_for(p)->available_kernel(k / 2) != NULL; k++) {
        const twr_field_t field = field_on_kernel(p, methods_for(p)->available_kernel(k / 2));
        twr_elimination_t e = {.field = &field,
                               .rows = shape[0],
                               .columns = shape[1],
                               .candidates = shape[2],
                               .inverts = k % 2};
        twr_layout_t layout = {0};
        twr_lay_out_elimination(&e, &layout);
        OK(twr_back_layout(&layout, TWR_CHECKED, "the test"));
        twr_lay_out_elimination(&e, &layout);
        store_symbols(&field, e.matrix, matrix, e.rows, e.columns);
        twr_eliminate(worker, &e);
        size_t rank = 0;
        for (size_t row = 0; row < e.rows; row++) {
            HOLDS(!rows[row] ||
                  (rank < e.rank && e.pivot_rows[rank] == row && columns[e.pivot_columns[rank]]));
            rank += rows[row];
        }
        HOLDS(rank == e.rank && memcmp(columns, e.is_pivot_column, e.columns) == 0);
        check_equations(&e, &plain, matrix, &seed);
        twr_layout_clear(&layout);
        twr_release(field.tables);
    }
    free(matrix);
    free(rows);
    free(columns);
}

START_TEST(pivots_come_first_and_equations_hold)
{
    TWR_ENTER();
    twr_worker_t *worker = NULL;
    OK(twr_team_start(&worker, 2, TWR_FQ_PRODUCT_SCRATCH, NULL, NULL));
    for (int i = 0; i < COUNT(shapes); i++)
        check_shape(worker, roots[_i], shapes[i]);
    OK(twr_team_finish(worker, TOWERRR_OK));
}
END_TEST

void add_elimination_tests(TCase *tests)
{
    tcase_add_loop_test(tests, pivots_come_first_and_equations_hold, 0, COUNT(roots));
}
