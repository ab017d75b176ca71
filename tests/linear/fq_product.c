/* Products over F_q on ragged shapes, with every option, against plain sums. */
#include "field/linear/product.h"

#include "linear/matrices.h"

enum { C_ROWS = 1, B_ROWS = 2, A_TRANSPOSED = 4, B_TRANSPOSED = 8, MARGIN = 3 };

static const uint64_t roots[] = {3, 7, 61, 251, 65521, 8, 16, 32, 256};

/* Rows, columns and depth on both sides of the limits between the methods and their pieces. */
static const size_t shapes[][3] = {{0, 5, 5},    {5, 0, 5},    {5, 20, 0},   {20, 3, 0},
                                   {1, 1, 1},    {15, 8, 15},  {16, 8, 16},  {4, 9, 17},
                                   {5, 9, 5},    {33, 70, 4},  {17, 2, 131}, {3, 19, 260},
                                   {6, 261, 13}, {7, 11, 133}, {771, 10, 6}, {2, 2, 8200},
                                   {8195, 2, 2}, {2, 8197, 3}, {1, 772, 16}};

typedef struct {
    uint32_t *symbols;
    size_t rows, stride;
} operand_t;

static operand_t random_operand(uint64_t *seed, uint64_t p, size_t rows, size_t columns)
{
    return (operand_t){random_symbols(seed, p, (rows + 1) * (columns + MARGIN)), rows + 1,
                       columns + MARGIN};
}

static twr_fq_matrix_t stored(const twr_field_t *field, operand_t operand)
{
    const twr_fq_matrix_t matrix = twr_fq_matrix(
        field, array(operand.rows * operand.stride + 2, twr_fq_bytes(field, 1)), operand.stride);
    store_symbols(field, matrix, operand.symbols, operand.rows, operand.stride);
    return matrix;
}

/* Rows `count` down to 1, which leaves out row 0. */
static uint32_t *reversed_rows(size_t count)
{
    uint32_t *rows = array(count, sizeof *rows);
    for (size_t i = 0; i < count; i++)
        rows[i] = (uint32_t)(count - i);
    return rows;
}

static void multiply_plainly(uint32_t *c, const field_t *field, const twr_fq_product_t *product,
                             const operand_t operands[3])
{
    const operand_t a = operands[0];
    const operand_t b = operands[1];
    uint32_t *row = array(product->depth, sizeof *row);
    for (size_t i = 0; i < product->rows; i++) {
        for (size_t k = 0; k < product->depth; k++)
            row[product->b_rows != NULL ? product->b_rows[k] : k] =
                a.symbols[product->a_transposed ? k * a.stride + i : i * a.stride + k];
        uint32_t *out = c + (product->c_rows != NULL ? product->c_rows[i] : i) * operands[2].stride;
        for (size_t k = 0; k < product->columns; k++) {
            const uint32_t sum =
                symbol_dot(field, row, b.symbols + (product->b_transposed ? k * b.stride : k),
                           product->b_transposed ? 1 : b.stride, product->depth + 1);
            out[k] = symbol_add(field, product->mode == TWR_SET ? 0 : out[k],
                                product->mode == TWR_SUBTRACT ? symbol_negate(field, sum) : sum);
        }
    }
    free(row);
}

static void check_product(twr_worker_t *worker, uint64_t p, const size_t shape[3], int options,
                          twr_mode_t mode)
{
    uint64_t seed = p + (uint64_t)options;
    uint32_t *c_rows = reversed_rows(shape[0]);
    uint32_t *b_rows = reversed_rows(shape[2]);
    twr_fq_product_t product = {.rows = shape[0],
                                .columns = shape[1],
                                .depth = shape[2],
                                .mode = mode,
                                .c_rows = options & C_ROWS ? c_rows : NULL,
                                .b_rows = options & B_ROWS ? b_rows : NULL,
                                .a_transposed = options & A_TRANSPOSED,
                                .b_transposed = options & B_TRANSPOSED};
    const operand_t operands[3] = {random_operand(&seed, p, shape[product.a_transposed ? 2 : 0],
                                                  shape[product.a_transposed ? 0 : 2]),
                                   random_operand(&seed, p, shape[product.b_transposed ? 1 : 2],
                                                  shape[product.b_transposed ? 2 : 1]),
                                   random_operand(&seed, p, shape[0], shape[1])};
    const operand_t c = operands[2];
    const field_t plain = field_of(p);
    uint32_t *expected = copy_of_symbols(c.symbols, c.rows * c.stride);
    multiply_plainly(expected, &plain, &product, operands);
    const char *kernel = NULL;
    for (size_t k = 0;
         (kernel = methods_for(p)->available_kernel(k)) != NULL && strcmp(kernel, "flint") != 0;
         k++) {
        const twr_field_t field = field_on_kernel(p, kernel);
        product.a = stored(&field, operands[0]);
        product.b = stored(&field, operands[1]);
        product.c = stored(&field, c);
        twr_fq_product(worker, &field, &product);
        for (size_t row = 0; row < c.rows; row++)
            for (size_t i = 0; i < c.stride; i++)
                HOLDS(symbol_at(&field, product.c, row, i) == expected[row * c.stride + i]);
        free(product.a.bytes.data);
        free(product.b.bytes.data);
        free(product.c.bytes.data);
        twr_release(field.tables);
    }
    for (int i = 0; i < 3; i++)
        free(operands[i].symbols);
    free(expected);
    free(c_rows);
    free(b_rows);
}

START_TEST(products_equal_plain_sums)
{
    TWR_ENTER();
    twr_worker_t *worker = NULL;
    OK(twr_team_start(&worker, 2, TWR_FQ_PRODUCT_SCRATCH, NULL, NULL));
    for (int options = 0; options <= (B_TRANSPOSED | C_ROWS); options++)
        for (int i = 0; i < COUNT(shapes); i++)
            check_product(worker, roots[_i], shapes[i], options,
                          (twr_mode_t)((options + i + _i) % 3));
    check_product(worker, roots[_i], (size_t[]){800, 270, 10}, 2 * (_i % 5) + _i % 2, TWR_SUBTRACT);
    if (roots[_i] % 2 == 0)
        check_product(worker, roots[_i], (size_t[]){1030, 1030, 16}, _i, TWR_ADD);
    OK(twr_team_finish(worker, TOWERRR_OK));
}
END_TEST

void add_fq_product_tests(TCase *tests)
{
    tcase_add_loop_test(tests, products_equal_plain_sums, 0, COUNT(roots));
}
