/* Products over F_q that are, or nearly are, made of three over F_p. */
#include "field/linear/product.h"
#include "linear/matrices.h"

enum { MARGIN = 3 };

typedef struct {
    size_t rows, columns, depth;
    bool reversed; /* whether B and C have lists of rows */
    twr_mode_t mode;
    uint32_t a, b; /* all the entries of each factor, or 0 for random ones */
} shape_t;

static twr_fq_matrix_t filled(const twr_field_t *field, size_t rows, size_t columns, uint32_t value,
                              uint64_t *seed)
{
    twr_fq_vector_t *entries = array(rows * columns, twr_fq_bytes(field, 1));
    for (size_t i = 0; i < rows * columns; i++)
        twr_fq_set(
            field, entries, i,
            twr_fq_of_symbol(
                field, value != 0 ? value : (uint32_t)random_below(seed, field->p * field->p)));
    return twr_fq_matrix(field, entries, columns);
}

/* A matrix times a vector, by arithmetic on symbols. */
static uint32_t *applied(const twr_field_t *field, twr_fq_matrix_t matrix, const uint32_t *order,
                         size_t rows, size_t columns, const uint32_t *x)
{
    const field_t plain = field_of(field->p);
    uint32_t *y = array(rows, sizeof *y);
    uint32_t *row = array(columns, sizeof *row);
    for (size_t i = 0; i < rows; i++) {
        for (size_t k = 0; k < columns; k++)
            row[k] = symbol_at(field, matrix, order != NULL ? order[i] : i, k);
        y[i] = symbol_dot(&plain, row, x, 1, columns);
    }
    free(row);
    return y;
}

/* Compares both sides on a vector without zeros, so that no single error can cancel. */
static void check_result(const twr_field_t *field, const twr_fq_product_t *product,
                         twr_fq_matrix_t old, uint64_t *seed)
{
    const field_t plain = field_of(field->p);
    const size_t columns = product->columns;
    uint32_t *x = array(columns, sizeof *x);
    for (size_t k = 0; k < columns; k++)
        x[k] = 1 + (uint32_t)random_below(seed, plain.p * plain.p - 1);
    uint32_t *bx = applied(field, product->b, product->b_rows, product->depth, columns, x);
    uint32_t *abx = applied(field, product->a, NULL, product->rows, product->depth, bx);
    uint32_t *before = applied(field, old, product->c_rows, product->rows, columns, x);
    uint32_t *after = applied(field, product->c, product->c_rows, product->rows, columns, x);
    for (size_t i = 0; i < product->rows; i++) {
        HOLDS(product->mode == TWR_SUBTRACT
                  ? before[i] == symbol_add(&plain, after[i], abx[i])
                  : after[i] ==
                        symbol_add(&plain, product->mode == TWR_ADD ? before[i] : 0, abx[i]));
        for (size_t k = columns; k < columns + MARGIN; k++)
            HOLDS(symbol_at(field, product->c, i, k) == symbol_at(field, old, i, k));
    }
    void *blocks[] = {x, bx, abx, before, after};
    for (size_t i = 0; i < COUNT(blocks); i++)
        free(blocks[i]);
}

static void check_shape(uint64_t p, shape_t shape, twr_worker_t *worker)
{
    twr_field_t field = field_on_kernel(p, "portable");
    uint64_t seed = p + shape.rows;
    const size_t most = twr_max(shape.rows, shape.depth);
    uint32_t *falling = array(most, sizeof *falling);
    for (size_t i = 0; i < most; i++)
        falling[i] = (uint32_t)(most - 1 - i);
    twr_fq_product_t product = {.a = filled(&field, shape.rows, shape.depth, shape.a, &seed),
                                .b = filled(&field, shape.depth, shape.columns, shape.b, &seed),
                                .rows = shape.rows,
                                .columns = shape.columns,
                                .depth = shape.depth,
                                .mode = shape.mode,
                                .c_rows = shape.reversed ? falling + most - shape.rows : NULL,
                                .b_rows = shape.reversed ? falling + most - shape.depth : NULL};
    const twr_fq_matrix_t old = filled(&field, shape.rows, shape.columns + MARGIN, 0, &seed);
    const size_t bytes = shape.rows * (size_t)old.bytes.stride;
    char *checked = NULL;
    for (const twr_kernel_t *const *kernel = twr_small_kernels; *kernel != NULL; kernel++) {
        if (!(*kernel)->is_supported())
            continue;
        OK(field.methods->set_kernel(&field, (*kernel)->name));
        product.c = old;
        product.c.bytes.data = memcpy(array(bytes, 1), old.bytes.data, bytes);
        twr_fq_product(worker, &field, &product);
        if (checked == NULL)
            check_result(&field, &product, old, &seed);
        else
            HOLDS(memcmp(checked, product.c.bytes.data, bytes) == 0);
        free(checked);
        checked = product.c.bytes.data;
    }
    void *blocks[] = {falling, checked, old.bytes.data, product.a.bytes.data, product.b.bytes.data};
    for (size_t i = 0; i < COUNT(blocks); i++)
        free(blocks[i]);
    twr_release(field.tables);
}

static const uint64_t primes[] = {3, 7, 61, 251, 257, 32771, 65521};

START_TEST(either_side_of_each_threshold)
{
    static const size_t sides[][3] = {{5, 70, 50},  {7, 32, 48},  {7, 64, 48},  {6, 513, 49},
                                      {6, 257, 49}, {6, 65, 257}, {6, 65, 129}, {67, 99, 51}};
    TWR_ENTER();
    twr_worker_t *worker = NULL;
    OK(twr_team_start(&worker, 1, TWR_FQ_PRODUCT_SCRATCH, NULL, NULL));
    for (size_t i = 0; i < (size_t)4 * COUNT(sides); i++) {
        const size_t *const side = sides[i / 4];
        check_shape(primes[_i],
                    (shape_t){side[0] - (i % 4 == 1), side[1] - (i % 4 == 2),
                              side[2] - (i % 4 == 3), i % 5 < 2, (twr_mode_t)(i % 3), 0, 0},
                    worker);
    }
    OK(twr_team_finish(worker, TOWERRR_OK));
}
END_TEST

/* With a depth of 1 modulo p, the products of the parts are at their extremes too. */
START_TEST(worst_sums)
{
    const uint32_t p = (uint32_t)primes[_i];
    const uint32_t values[] = {1, p, p - 1, p * (p - 1), p * p - 1};
    TWR_ENTER();
    twr_worker_t *worker = NULL;
    OK(twr_team_start(&worker, 1, TWR_FQ_LARGE_SCRATCH, NULL, NULL));
    for (size_t i = 0; i < COUNT(values); i++) {
        for (size_t k = 0; k < COUNT(values); k++) {
            const size_t depth = k == i ? 1024 : p < 1024 ? 47 / p * p + p + 1 : 48;
            check_shape(p,
                        (shape_t){5, 65, depth, false, i < k ? TWR_ADD : TWR_SUBTRACT, values[i],
                                  values[k]},
                        worker);
        }
    }
    OK(twr_team_finish(worker, TOWERRR_OK));
}
END_TEST

static const struct {
    uint64_t p;
    size_t threads, scratch;
    shape_t shape;
} large[] = {{7, 1, TWR_FQ_LARGE_SCRATCH, {1025, 1025, 50, true, TWR_SUBTRACT, 0, 0}},
             {3, 2, TWR_FQ_LARGE_SCRATCH, {270, 520, 1025, true, TWR_SET, 0, 0}},
             {1021, 2, TWR_FQ_LARGE_SCRATCH, {130, 513, 513, false, TWR_ADD, 0, 0}},
             {13, 1, TWR_FQ_PRODUCT_SCRATCH, {256, 512, 256, false, TWR_ADD, 0, 0}}};

START_TEST(several_pieces_and_passes)
{
    TWR_ENTER();
    twr_worker_t *worker = NULL;
    OK(twr_team_start(&worker, large[_i].threads, large[_i].scratch, NULL, NULL));
    check_shape(large[_i].p, large[_i].shape, worker);
    OK(twr_team_finish(worker, TOWERRR_OK));
}
END_TEST

void add_three_product_tests(TCase *tests)
{
    tcase_add_loop_test(tests, either_side_of_each_threshold, 0, COUNT(primes));
    tcase_add_loop_test(tests, worst_sums, 0, COUNT(primes));
    tcase_add_loop_test(tests, several_pieces_and_passes, 0, COUNT(large));
}
