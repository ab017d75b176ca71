#include "linear/three_products.h"

/* Columns and depths are in bytes of a part. */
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

bool twr_suits_three_products(const twr_field_t *field, const twr_fq_product_t *product)
{
    return !product->a_transposed && !product->b_transposed &&
           product->columns * field->width >= LEAST_COLUMNS && product->depth >= LEAST_DEPTH;
}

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

twr_piece_t twr_piece_of_three_products(const twr_worker_t *worker, const twr_field_t *field,
                                        const twr_fq_product_t *product)
{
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
    return (twr_piece_t){twr_even_share(product->rows, rows, 1), columns};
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

void twr_three_products(const twr_field_t *field, const twr_fq_product_t *product,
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
