/*
 * Products over F_q from those over F_p. Series and large matrices take three, by Karatsuba's
 * method. Any other matrix takes one, in which each row of B comes with z times itself.
 */
#include "field/odd/field.h"

/* For one product. To measure these and those for three, run the benchmark's `elimination`. */
enum { PIECE_ROWS = 768, PIECE_ROW_BYTES = 512, PASS_DEPTH_BYTES = 256 };

_Static_assert(TWR_FQ_PRODUCT_SCRATCH - TWR_PRODUCT_SCRATCH >=
                   PASS_DEPTH_BYTES * PIECE_ROW_BYTES +
                       PIECE_ROWS * (PASS_DEPTH_BYTES + PIECE_ROW_BYTES) + TWR_ALIGNMENT,
               "the copies of a piece must fit the scratch");

/* Writes `depth` rows of B from `first` on, each with its sign and followed by z times that. */
static void double_rows(const twr_field_t *field, twr_fq_matrix_t doubled,
                        const twr_fq_product_t *product, size_t first, size_t depth)
{
    const twr_fq_matrix_t even = {twr_matrix(doubled.bytes.data, 2 * (size_t)doubled.bytes.stride)};
    const twr_fq_t one = product->mode == TWR_SUBTRACT ? twr_fq_negate(field, 1) : 1;
    const twr_fq_t z = twr_fq(field, 0, 1);
    if (product->b_transposed)
        twr_fq_transpose(field, even, twr_fq_submatrix(field, product->b, 0, first),
                         product->columns, depth);
    for (size_t k = 0; k < depth; k++) {
        twr_fq_vector_t *const row = twr_fq_row(even, k);
        twr_fq_scale(field, row, product->b_transposed ? row : twr_row_of_b(product, first + k),
                     one, product->columns);
        twr_fq_scale(field, twr_fq_row(doubled, 2 * k + 1), row, z, product->columns);
    }
}

static void over_prime_field(const twr_field_t *field, const twr_fq_product_t *product,
                             const twr_worker_t *worker)
{
    char *const scratch = worker->scratch;
    const size_t most_depth = PASS_DEPTH_BYTES / twr_fq_bytes(field, 1);
    const twr_fq_matrix_t doubled = {twr_matrix(scratch + TWR_PRODUCT_SCRATCH, PIECE_ROW_BYTES)};
    const twr_fq_matrix_t copy_of_a = {
        twr_matrix(twr_fq_row(doubled, PASS_DEPTH_BYTES), PASS_DEPTH_BYTES)};
    const twr_fq_matrix_t copy_of_c = {
        twr_matrix(twr_fq_row(copy_of_a, PIECE_ROWS), PIECE_ROW_BYTES)};
    for (size_t row = 0; row < product->rows && product->c_rows != NULL; row++)
        twr_fq_copy(field, twr_fq_row(copy_of_c, row), twr_row_of_c(product, row),
                    product->columns);
    for (size_t first = 0; first < product->depth; first += most_depth) {
        const size_t depth = twr_min(most_depth, product->depth - first);
        double_rows(field, doubled, product, first, depth);
        if (product->a_transposed)
            twr_fq_transpose(field, copy_of_a, twr_fq_submatrix(field, product->a, first, 0), depth,
                             product->rows);
        const twr_product_t pass = {
            .c = (product->c_rows != NULL ? copy_of_c : product->c).bytes,
            .a = (product->a_transposed ? copy_of_a : twr_fq_submatrix(field, product->a, 0, first))
                     .bytes,
            .b = doubled.bytes,
            .rows = product->rows,
            .columns = 2 * product->columns,
            .depth = 2 * depth,
            .accumulate = true};
        field->kernel->matrix_product(field, &pass, scratch);
    }
    for (size_t row = 0; row < product->rows && product->c_rows != NULL; row++)
        twr_fq_copy(field, twr_row_of_c(product, row), twr_fq_row(copy_of_c, row),
                    product->columns);
}

/* For three. Columns and depths are in bytes of a part. */
enum {
    LEAST_COLUMNS = 64,
    LEAST_DEPTH = 48,
    SMALL_COLUMNS = 512, /* the kernels are fastest on multiples of this */
    DEPTH_UNIT = 16,
    SMALL_DEPTH = 256,
    LARGE_SIDE = 1024,
    LEAST_SHARED_ROWS = 128,
    PIECES_PER_THREAD = 2,
    ROWS_AHEAD = 2
};

static bool has_large_scratch(const twr_worker_t *worker)
{
    return worker->scratch_bytes >= TWR_FQ_LARGE_SCRATCH;
}

static size_t depth_of_pass(const twr_worker_t *worker, const twr_field_t *field,
                            const twr_fq_product_t *product)
{
    const size_t most = has_large_scratch(worker) ? LARGE_SIDE : SMALL_DEPTH;
    return twr_even_share(product->depth, most / field->width, DEPTH_UNIT);
}

static size_t row_ahead(size_t row, size_t rows)
{
    return twr_min(row + ROWS_AHEAD, rows - 1);
}

/* Three matrices over F_p, so many bytes apart. */
typedef struct {
    twr_matrix_t first;
    size_t distance;
} parts_t;

static parts_t place_parts(char **free_space, const twr_field_t *field, size_t rows, size_t columns)
{
    const size_t stride = twr_padded_stride(columns * field->width);
    const parts_t parts = {twr_matrix(*free_space, stride), rows * stride};
    *free_space += 3 * parts.distance;
    return parts;
}

static twr_matrix_t whole_part(parts_t parts, size_t i)
{
    return twr_submatrix(parts.first, 0, i * parts.distance);
}

static twr_matrix_t parts_of_row(parts_t parts, size_t row)
{
    return twr_matrix(twr_row(parts.first, row), parts.distance);
}

static void three_products(const twr_field_t *field, const twr_fq_product_t *product,
                           const twr_worker_t *worker)
{
    const twr_kernel_t *const kernel = field->kernel;
    const size_t most_depth = depth_of_pass(worker, field, product);
    char *free_space = (char *)worker->scratch + TWR_PRODUCT_SCRATCH;
    const parts_t a = place_parts(&free_space, field, product->rows, most_depth);
    const parts_t b = place_parts(&free_space, field, most_depth, product->columns);
    const parts_t c = place_parts(&free_space, field, product->rows, product->columns);
    for (size_t first = 0; first < product->depth; first += most_depth) {
        const size_t depth = twr_min(most_depth, product->depth - first);
        for (size_t row = 0; row < product->rows; row++)
            kernel->split_parts(
                field, parts_of_row(a, row), twr_fq_entry(field, product->a, row, first),
                twr_fq_entry(field, product->a, row_ahead(row, product->rows), first), depth);
        for (size_t k = 0; k < depth; k++)
            kernel->split_parts(field, parts_of_row(b, k), twr_row_of_b(product, first + k),
                                twr_row_of_b(product, first + row_ahead(k, depth)),
                                product->columns);
        for (size_t i = 0; i < 3; i++)
            kernel->matrix_product(field,
                                   &(twr_product_t){.c = whole_part(c, i),
                                                    .a = whole_part(a, i),
                                                    .b = whole_part(b, i),
                                                    .rows = product->rows,
                                                    .columns = product->columns,
                                                    .depth = depth,
                                                    .accumulate = first > 0},
                                   worker->scratch);
    }
    for (size_t row = 0; row < product->rows; row++)
        kernel->join_parts(field, twr_row_of_c(product, row),
                           twr_row_of_c(product, row_ahead(row, product->rows)),
                           parts_of_row(c, row), product->mode == TWR_SUBTRACT, product->columns);
}

/* As large as the scratch allows, while each of the team's threads gets some. */
twr_pieces_t twr_cut_odd_product(const twr_field_t *field, const twr_fq_product_t *product,
                                 const twr_worker_t *worker)
{
    if (product->a_transposed || product->b_transposed ||
        product->columns * field->width < LEAST_COLUMNS || product->depth < LEAST_DEPTH)
        return (twr_pieces_t){over_prime_field, PIECE_ROWS,
                              PIECE_ROW_BYTES / twr_fq_bytes(field, 1)};
    const size_t width = field->width;
    const size_t most = (has_large_scratch(worker) ? LARGE_SIDE : SMALL_COLUMNS) / width;
    const size_t columns = twr_min(product->columns, most);
    const size_t depth = depth_of_pass(worker, field, product);
    const size_t stride = twr_padded_stride(columns * width);
    const size_t room = (worker->scratch_bytes - TWR_PRODUCT_SCRATCH) / 3 - depth * stride;
    size_t rows = twr_min(LARGE_SIDE, room / (stride + twr_padded_stride(depth * width)));
    if (worker->team_size > 1) {
        const size_t bands = twr_divide_up(PIECES_PER_THREAD * worker->team_size,
                                           twr_divide_up(product->columns, columns));
        rows = twr_min(rows, twr_max(LEAST_SHARED_ROWS, twr_divide_up(product->rows, bands)));
    }
    return (twr_pieces_t){three_products, twr_even_share(product->rows, rows, 1), columns};
}

size_t twr_odd_series_scratch(const twr_field_t *field, size_t length)
{
    return 6 * twr_padded_stride(length * field->width) + twr_residue_series_scratch(field, length);
}

/* A series over F_p has no b part, which spares one product or two. */
void twr_odd_series_product(const twr_field_t *field, twr_fq_vector_t *out,
                            const twr_fq_vector_t *x, const twr_fq_vector_t *y, size_t length,
                            void *scratch)
{
    const twr_kernel_t *const kernel = field->kernel;
    const size_t bytes = length * field->width;
    const twr_matrix_t left = twr_matrix(scratch, twr_padded_stride(bytes));
    const twr_matrix_t right = twr_submatrix(left, 3, 0);
    kernel->split_parts(field, left, x, x, length);
    kernel->split_parts(field, right, y, y, length);
    const int real = twr_is_zero(twr_row(left, 1), bytes) + twr_is_zero(twr_row(right, 1), bytes);
    for (size_t i = 0; i < 3; i++) {
        if (i == 1 && real > 0)
            memset(twr_row(left, 1), 0, bytes);
        else if (i == 2 && real == 2)
            memcpy(twr_row(left, 2), left.data, bytes);
        else
            kernel->series_product(field, twr_row(left, i), twr_row(left, i), twr_row(right, i),
                                   length, twr_row(right, 3));
    }
    twr_fq_zero(field, out, length);
    kernel->join_parts(field, out, out, left, false, length);
}
