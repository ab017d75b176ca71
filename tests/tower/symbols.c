/* Arithmetic on arrays and matrices of symbols, against the suites' own. */
#include "suites.h"

static const uint64_t primes[] = {3, 7, 61, 67, 251, 257, 32771, 65521,
                                  2, 4, 8,  16, 32,  64,  128,   256};

static void check_length(const tower_t *tower, const field_t *field, size_t length)
{
    uint64_t seed = length;
    uint32_t *x = random_symbols(&seed, field->p, length);
    uint32_t *y = random_symbols(&seed, field->p, length);
    uint32_t *out[5];
    uint32_t dot = UINT32_MAX;
    for (size_t i = 0; i < length; i++)
        x[i] = x[i] == 0 || i % 7 == 0 ? (uint32_t)(field->p * field->p - 1) : x[i];
    for (int k = 0; k < COUNT(out); k++)
        out[k] = memcpy(array(length, sizeof *x), k % 2 ? y : x, length * sizeof *x);
    OK(tower_symbols_add(out[0], tower, out[0], y, length));
    OK(tower_symbols_subtract(out[1], tower, x, out[1], length));
    OK(tower_symbols_multiply(out[2], tower, x, y, length));
    OK(tower_symbols_conjugate(out[3], tower, out[3], length));
    OK(tower_symbols_invert(out[4], tower, out[4], length));
    OK(tower_symbols_dot(&dot, tower, x, y, length));
    HOLDS(dot == symbol_dot(field, x, y, 1, length));
    for (size_t i = 0; i < length; i++) {
        HOLDS(out[0][i] == symbol_add(field, x[i], y[i]));
        HOLDS(symbol_add(field, out[1][i], y[i]) == x[i]);
        HOLDS(out[2][i] == symbol_multiply(field, x[i], y[i]));
        HOLDS(out[3][i] == symbol_power(field, y[i], field->p));
        HOLDS(symbol_multiply(field, out[4][i], x[i]) == 1);
    }
    for (int k = 0; k < COUNT(out); k++) {
        HOLDS(out[k][length] == 0);
        free(out[k]);
    }
    free(x);
    free(y);
}

START_TEST(arrays_follow_single_symbols)
{
    static const size_t lengths[] = {0, 1, 17, 1024, 2077};
    tower_t *tower = make_tower(primes[_i]);
    const field_t field = field_of(primes[_i]);
    for (size_t k = 0; tower_available_kernel(tower, k) != NULL; k++) {
        OK(tower_set_kernel(tower, tower_available_kernel(tower, k)));
        for (int i = 0; i < COUNT(lengths); i++)
            check_length(tower, &field, lengths[i]);
    }
    tower_free(tower);
}
END_TEST

START_TEST(bad_symbols_leave_the_output)
{
    tower_t *tower = make_tower(7);
    const uint32_t good[] = {1, 2, 0};
    const uint32_t bad[] = {1, 2, 49};
    uint32_t out[] = {1, 2, 0};
    REFUSED(tower_symbols_invert(out, tower, good, 3), ARGUMENT, "symbol 2 is 0");
    REFUSED(tower_symbols_add(out, tower, good, bad, 3), ARGUMENT,
            "symbol 2 of the array y is 49,");
    REFUSED(tower_symbols_dot(out, tower, bad, good, 3), ARGUMENT, "array x");
    REFUSED(tower_symbols_conjugate(out, tower, bad, 3), ARGUMENT, "outside the field");
    HOLDS(same(out, good, 3));
    OK(tower_symbols_multiply(NULL, tower, NULL, NULL, 0));
    tower_free(tower);
    tower = make_tower(65537);
    REFUSED(tower_symbols_add(out, tower, good, good, 3), LIMIT, "p < 2^16");
    tower_free(tower);
}
END_TEST

static void check_product(const tower_t *tower, const field_t *field, const size_t shape[3])
{
    const size_t rows = shape[0], depth = shape[1], columns = shape[2];
    uint64_t seed = rows + columns;
    uint32_t *x = random_symbols(&seed, field->p, rows * depth);
    uint32_t *y = random_symbols(&seed, field->p, depth * columns);
    uint32_t *out = array(rows * columns, sizeof *out);
    for (int transposed = 0; transposed < 2; transposed++) {
        memset(out, 0xFF, rows * columns * sizeof *out);
        OK(tower_symbols_matrix_product(out, tower, x, y, rows, depth, columns, transposed));
        for (size_t i = 0; i < rows; i++)
            for (size_t k = 0; k < columns; k++)
                HOLDS(out[i * columns + k] == symbol_dot(field, x + i * depth,
                                                         y + k * (transposed ? depth : 1),
                                                         transposed ? 1 : columns, depth));
        HOLDS(out[rows * columns] == 0);
    }
    free(out);
    free(x);
    free(y);
}

/* The matrix is a product, so that its rank is at most the depth, and has some columns of zeros. */
static void check_reduction(const tower_t *tower, const field_t *field, const size_t shape[3])
{
    const size_t rows = shape[0], depth = shape[1], columns = shape[2];
    uint64_t seed = rows + columns;
    uint32_t *x = random_symbols(&seed, field->p, rows * depth);
    uint32_t *y = random_symbols(&seed, field->p, depth * columns);
    uint32_t *matrix = array(rows * columns, sizeof *matrix);
    for (size_t i = 0; i < depth * columns; i++)
        y[i] = i % columns % 50 == 2 ? 0 : i % columns % 50 == 5 ? y[i - 1] : y[i];
    memset(x, 0, (rows > 2 ? depth : 0) * sizeof *x);
    OK(tower_symbols_matrix_product(matrix, tower, x, y, rows, depth, columns, 0));
    uint32_t *expected = copy_of_symbols(matrix, rows * columns);
    const size_t rank = reduce_rows(field, expected, rows, columns);
    size_t ranks[2] = {SIZE_MAX, SIZE_MAX};
    OK(tower_symbols_row_reduce(NULL, &ranks[0], tower, matrix, rows, columns));
    OK(tower_symbols_row_reduce(matrix, &ranks[1], tower, matrix, rows, columns));
    HOLDS(ranks[0] == rank && ranks[1] == rank && same(matrix, expected, rows * columns));
    HOLDS(matrix[rows * columns] == 0);
    free(expected);
    free(matrix);
    free(x);
    free(y);
}

START_TEST(matrices_follow_single_symbols)
{
    static const size_t shapes[][3] = {{0, 3, 4},    {3, 0, 40},  {30, 0, 40},  {3, 4, 0},
                                       {1, 1, 1},    {2, 40, 33}, {33, 40, 2},  {3100, 3, 9},
                                       {9, 5, 3100}, {70, 9, 60}, {90, 80, 130}};
    tower_t *tower = make_tower(primes[_i]);
    const field_t field = field_of(primes[_i]);
    OK(tower_set_threads(tower, 2));
    for (size_t k = 0; tower_available_kernel(tower, k) != NULL; k++) {
        OK(tower_set_kernel(tower, tower_available_kernel(tower, k)));
        for (int i = 0; i < COUNT(shapes); i++) {
            check_product(tower, &field, shapes[i]);
            check_reduction(tower, &field, shapes[i]);
        }
    }
    tower_free(tower);
}
END_TEST

START_TEST(bad_matrices_leave_the_output)
{
    tower_t *tower = make_tower(7);
    const uint32_t good[] = {1, 2, 0, 3};
    const uint32_t bad[] = {1, 2, 0, 49};
    uint32_t out[] = {1, 2, 0, 3};
    size_t rank = 9;
    REFUSED(tower_symbols_matrix_product(out, tower, good, bad, 2, 2, 2, 0), ARGUMENT,
            "symbol 3 of the matrix y is 49,");
    REFUSED(tower_symbols_row_reduce(out, &rank, tower, bad, 2, 2), ARGUMENT, "matrix x");
    REFUSED(tower_symbols_matrix_product(out, tower, NULL, NULL, SIZE_MAX, 0, SIZE_MAX, 0), LIMIT,
            "too large");
    REFUSED(tower_symbols_row_reduce(out, &rank, tower, good, SIZE_MAX / 2 + 1, 2), LIMIT,
            "too large");
    OK(tower_set_memory_limit(tower, 1000));
    REFUSED(tower_symbols_matrix_product(out, tower, good, good, 2, 2, 2, 0), MEMORY,
            "matrix product");
    REFUSED(tower_symbols_row_reduce(out, &rank, tower, good, 2, 2), MEMORY, "row reduction");
    tower_free(tower);
    tower = make_tower(65537);
    REFUSED(tower_symbols_matrix_product(out, tower, good, good, 2, 2, 2, 0), LIMIT, "p < 2^16");
    REFUSED(tower_symbols_row_reduce(out, &rank, tower, good, 2, 2), LIMIT, "p < 2^16");
    HOLDS(same(out, good, 4) && rank == 9);
    tower_free(tower);
}
END_TEST

void add_symbol_tests(TCase *tests)
{
    tcase_add_loop_test(tests, matrices_follow_single_symbols, 0, COUNT(primes));
    tcase_add_test(tests, bad_matrices_leave_the_output);
    tcase_add_loop_test(tests, arrays_follow_single_symbols, 0, COUNT(primes));
    tcase_add_test(tests, bad_symbols_leave_the_output);
}
