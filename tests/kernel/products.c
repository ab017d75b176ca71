/* Large products on every kernel, against the portable one, which kernels.c holds to plain loops.
 */
#include "field/odd/matrix.h"
#include "kernel/prime_field.h"
#include "suites.h"

enum { ACCUMULATE = 1, GATHER = 2, TRIANGULAR = 4, MARGIN = 3 };

typedef struct {
    size_t rows, columns, depth;
    int flags;
} shape_t;

static twr_matrix_t filled(const twr_field_t *field, size_t rows, size_t columns, uint64_t value,
                           uint64_t *seed)
{
    char *data = array(rows * columns, field->width);
    for (size_t i = 0; i < rows * columns; i++)
        twr_set(field, data, i, value != 0 ? value : random_below(seed, field->p));
    return twr_matrix(data, columns * field->width);
}

/* `entries` are those of all A and all B, or 0 for random ones. C has a margin, to stay as it is.
 */
static twr_product_t random_product(const twr_field_t *field, shape_t shape,
                                    const uint64_t entries[2], uint64_t *seed)
{
    twr_product_t product = {.rows = shape.rows,
                             .columns = shape.columns,
                             .depth = shape.depth,
                             .accumulate = shape.flags & ACCUMULATE};
    product.c = filled(field, shape.rows + 1, shape.columns + MARGIN, 0, seed);
    product.a = filled(field, shape.rows, shape.depth, entries[0], seed);
    product.b = filled(field, shape.depth, shape.columns, entries[1], seed);
    return product;
}

static size_t result_bytes(const twr_product_t *product)
{
    return (product->rows + 1) * (size_t)product->c.stride;
}

static void free_product(const twr_product_t *product)
{
    free(product->a.data);
    free(product->b.data);
    free(product->c.data);
}

static void check_shape(uint64_t p, shape_t shape, const uint64_t entries[2])
{
    const twr_field_t plain = prime_field(p, "portable");
    uint64_t seed = p + shape.rows;
    twr_product_t product = random_product(&plain, shape, entries, &seed);
    const size_t bytes = result_bytes(&product);
    uint32_t *b_rows = array(shape.depth, sizeof *b_rows);
    for (size_t k = 0; k < shape.depth; k++)
        b_rows[k] = (uint32_t)random_below(&seed, shape.depth);
    product.b_rows = shape.flags & GATHER ? b_rows : NULL;
    for (size_t row = 0; row < shape.rows && (shape.flags & TRIANGULAR); row++)
        for (size_t k = row + 1; k < shape.depth; k++)
            twr_set(&plain, twr_row(product.a, row), k, 0);
    char *before = memcpy(array(bytes, 1), product.c.data, bytes);
    twr_worker_t *worker = NULL;
    OK(twr_team_start(&worker, 2, TWR_PRODUCT_SCRATCH, NULL, NULL));
    plain.kernel->matrix_product(&plain, &product, worker->scratch);
    char *expected = memcpy(array(bytes, 1), product.c.data, bytes);

    product.lower_triangular = shape.flags & TRIANGULAR;
    for (const twr_kernel_t *const *kernel = twr_small_kernels; *kernel != NULL; kernel++) {
        const twr_field_t field =
            prime_field(p, (*kernel)->is_supported() ? (*kernel)->name : "auto");
        for (int shared = *kernel == plain.kernel; shared < 2 && (*kernel)->is_supported();
             shared++) {
            memcpy(product.c.data, before, bytes);
            if (shared)
                twr_matrix_product(worker, &field, &product);
            else
                field.kernel->matrix_product(&field, &product, worker->scratch);
            ck_assert_msg(memcmp(product.c.data, expected, bytes) == 0,
                          "%s, p = %" PRIu64 ", %zu x %zu x %zu", (*kernel)->name, p, shape.rows,
                          shape.columns, shape.depth);
        }
    }
    OK(twr_team_finish(worker, TOWERRR_OK));
    free_product(&product);
    free(b_rows);
    free(before);
    free(expected);
}

static const uint64_t RANDOM[2] = {0, 0};

START_TEST(planes_either_side_of_each_threshold)
{
    const uint64_t p = _i == 0 ? 3 : 7;
    /* The least rows, depth and work; then the most rows and depth of a block. */
    static const size_t edges[][4] = {{32, 512, 130, 0},  {64, 512, 67, 0},   {300, 512, 16, 2},
                                      {64, 512, 64, 2},   {1025, 400, 19, 0}, {65, 390, 1025, 2},
                                      {33, 260, 2049, 2}, {2049, 513, 17, 0}};
    for (size_t i = 0; i < COUNT(edges); i++)
        for (size_t less = 0; less < 2; less++)
            check_shape(p,
                        (shape_t){edges[i][0] - (edges[i][3] == 0 ? less : 0), edges[i][1],
                                  edges[i][2] - (edges[i][3] == 2 ? less : 0), (int)(i + less) % 4},
                        RANDOM);
    /* A last slice that is a half or three quarters full, with 32 and with 64 bytes a vector. */
    static const size_t columns[] = {128, 192, 256, 384, 512, 640, 704, 768, 896};
    for (size_t i = 0; i / 2 < COUNT(columns); i++)
        check_shape(p, (shape_t){131, columns[i / 2] - i % 2, 130 + i, (int)(i / 2 % 4)}, RANDOM);
}
END_TEST

START_TEST(planes_on_constant_matrices)
{
    const uint64_t p = _i == 0 ? 3 : 7;
    for (uint64_t a = 1; a < p; a++)
        for (uint64_t b = 1; b < p; b++)
            check_shape(p, (shape_t){64, 512, 64 + a * b, ACCUMULATE}, (uint64_t[]){a, b});
}
END_TEST

START_TEST(triangles_and_pieces)
{
    static const uint64_t primes[] = {3, 7, 251, 257};
    static const shape_t shapes[] = {{70, 1030, 70, TRIANGULAR | GATHER},
                                     {1100, 385, 1100, TRIANGULAR},
                                     {200, 390, 1200, TRIANGULAR | ACCUMULATE},
                                     {67, 4700, 61, GATHER},
                                     {2100, 1100, 21, ACCUMULATE}};
    for (size_t i = 0; i < COUNT(shapes); i++)
        check_shape(primes[_i], shapes[i], RANDOM);
}
END_TEST

void add_product_tests(TCase *tests)
{
    tcase_add_loop_test(tests, planes_either_side_of_each_threshold, 0, 2);
    tcase_add_loop_test(tests, planes_on_constant_matrices, 0, 2);
    tcase_add_loop_test(tests, triangles_and_pieces, 0, 4);
}
