/*
 * A piece of a matrix product, as one product of bytes or as one at each point of tables.h. The
 * kernel's vectors run along the rows of C. Where those are short, they run along its columns, or
 * along the depth.
 */
#include "field/binary/kernel/kernel.h"
#include "field/binary/products.h"

enum {
    SIDE = 512,                 /* the rows and columns of a piece */
    LARGE_SIDE = TWR_MOST_ROWS, /* of one that needs no points, and is not too much work */
    MOST_LARGE_DEPTH = 4096,
    DEPTH = 256,
    SHORT_SIDE = TWR_MAX_LANES / 2,
    LEAST_DOT_DEPTH = 256,
    DOT_DEPTH = 4096,
    LEAST_SHARED_ROWS = 64,
    PIECES_PER_THREAD = 2,
    PADDING = 64, /* the most that block_in() adds to a row of whole lines */
    FACTOR_BYTES = SIDE * (DEPTH + PADDING)
};

typedef struct {
    char kernel[TWR_KERNEL_SCRATCH];
    char transposed[2 * FACTOR_BYTES];
    char a[FACTOR_BYTES], b[FACTOR_BYTES], c[SIDE * (SIDE + PADDING)]; /* values at a point */
    char flipped_b[SHORT_SIDE * (2 * DEPTH + PADDING)],
        flipped_c[SHORT_SIDE * (2 * SIDE + PADDING)];
} scratch_t;

_Static_assert(sizeof(scratch_t) <= TWR_FQ_PRODUCT_SCRATCH, "a piece must fit in the scratch");
_Static_assert((LARGE_SIDE + PADDING) * DEPTH <= 2 * FACTOR_BYTES, "so must its transpose of B");
_Static_assert((DOT_DEPTH + PADDING) * SHORT_SIDE <= FACTOR_BYTES, "so must dot products");

/* Rows of an odd number of cache lines. */
static twr_matrix_t block_in(char *area, size_t row_bytes)
{
    return twr_matrix(area, twr_round_up(row_bytes, PADDING) | PADDING);
}

static twr_listed_rows_t unlisted(twr_matrix_t matrix)
{
    return (twr_listed_rows_t){matrix, NULL};
}

static twr_listed_rows_t rows_of_b(const twr_fq_product_t *product)
{
    return (twr_listed_rows_t){product->b.bytes, product->b_rows};
}

static twr_listed_rows_t rows_of_c(const twr_fq_product_t *product)
{
    return (twr_listed_rows_t){product->c.bytes, product->c_rows};
}

/* At most so many terms of a product, from `first` on. */
static twr_fq_product_t slice(const twr_field_t *field, const twr_fq_product_t *product,
                              size_t first, size_t most)
{
    twr_fq_product_t part = *product;
    part.depth = twr_min(most, product->depth - first);
    part.a = part.a_transposed ? twr_fq_submatrix(field, part.a, first, 0)
                               : twr_fq_submatrix(field, part.a, 0, first);
    if (part.b_rows != NULL)
        part.b_rows += first;
    else
        part.b = part.b_transposed ? twr_fq_submatrix(field, part.b, 0, first)
                                   : twr_fq_submatrix(field, part.b, first, 0);
    return part;
}

/* Both copy `rows` x `columns` elements into an area. */
static twr_matrix_t transpose_of(const twr_field_t *field, char *area, twr_listed_rows_t matrix,
                                 size_t rows, size_t columns)
{
    const twr_matrix_t copy = block_in(area, twr_fq_bytes(field, rows));
    twr_transpose_listed(unlisted(copy), matrix, rows, columns, field->element_bytes);
    return copy;
}

static twr_matrix_t values_of(const twr_field_t *field, twr_points_t points, char *area,
                              twr_listed_rows_t matrix, size_t rows, size_t columns)
{
    const twr_matrix_t values = block_in(area, columns);
    twr_binary_kernel(field)->evaluate(field, points, values, matrix, rows, columns);
    return values;
}

/* Up to DEPTH terms. Here both factors may be transposed. */
static void add_slice(const twr_field_t *field, twr_fq_product_t part, scratch_t *scratch)
{
    const twr_binary_kernel_t *const kernel = twr_binary_kernel(field);
    if (part.b_transposed)
        part.b.bytes =
            transpose_of(field, scratch->transposed, rows_of_b(&part), part.columns, part.depth);
    part.mode = field->element_bytes == 1 ? TWR_ADD : TWR_SET;
    if (field->element_bytes == 1) {
        kernel->add_matrix_product(field, &part, scratch->kernel);
        return;
    }
    twr_fq_product_t values = part;
    values.b_rows = values.c_rows = NULL;
    /* In a small product the way to the values and back is much of the work, so it is gone once. */
    const size_t all = twr_binary_tables(field)->points;
    const size_t a_rows = part.a_transposed ? part.depth : part.rows;
    const twr_matrix_t c = block_in(scratch->c, part.columns);
    for (twr_points_t points = {0, all * twr_max(part.rows, part.depth) <= DEPTH ? all : 1};
         points.first < all; points.first += points.count) {
        const twr_matrix_t a = values_of(field, points, scratch->a, unlisted(part.a.bytes), a_rows,
                                         part.a_transposed ? part.rows : part.depth);
        const twr_matrix_t b =
            values_of(field, points, scratch->b, rows_of_b(&part), part.depth, part.columns);

        for (size_t i = 0; i < points.count; i++) {
            values.a.bytes = twr_submatrix(a, i * a_rows, 0);
            values.b.bytes = twr_submatrix(b, i * part.depth, 0);
            values.c.bytes = twr_submatrix(c, i * part.rows, 0);
            kernel->add_matrix_product(field, &values, scratch->kernel);
        }
        kernel->add_interpolated(field, points, rows_of_c(&part), c, part.rows, part.columns);
    }
}

static void along_rows(const twr_field_t *field, const twr_fq_product_t *piece,
                       const twr_worker_t *worker)
{
    for (size_t first = 0; first < piece->depth; first += DEPTH)
        add_slice(field, slice(field, piece, first, DEPTH), worker->scratch);
}

/* The transpose of C gains that of B times that of A. */
static void along_columns(const twr_field_t *field, const twr_fq_product_t *piece,
                          const twr_worker_t *worker)
{
    scratch_t *const scratch = worker->scratch;
    const twr_matrix_t c =
        transpose_of(field, scratch->flipped_c, rows_of_c(piece), piece->rows, piece->columns);
    for (size_t first = 0; first < piece->depth; first += DEPTH) {
        twr_fq_product_t part = slice(field, piece, first, DEPTH);
        if (!part.b_transposed)
            part.b.bytes =
                transpose_of(field, scratch->flipped_b, rows_of_b(&part), part.depth, part.columns);
        add_slice(field,
                  (twr_fq_product_t){.c = {c},
                                     .a = part.b,
                                     .b = part.a,
                                     .rows = part.columns,
                                     .columns = part.rows,
                                     .depth = part.depth,
                                     .b_transposed = !part.a_transposed},
                  scratch);
    }
    twr_transpose_listed(rows_of_c(piece), unlisted(c), piece->columns, piece->rows,
                         field->element_bytes);
}

static void along_depth(const twr_field_t *field, const twr_fq_product_t *piece,
                        const twr_worker_t *worker)
{
    const twr_binary_kernel_t *const kernel = twr_binary_kernel(field);
    scratch_t *const scratch = worker->scratch;
    const twr_matrix_t sums = block_in(scratch->flipped_c, SHORT_SIDE);
    memset(sums.data, 0, (size_t)sums.stride * SHORT_SIDE);
    for (size_t first = 0; first < piece->depth; first += DOT_DEPTH) {
        twr_fq_product_t part = slice(field, piece, first, DOT_DEPTH);
        if (!part.b_transposed)
            part.b.bytes = transpose_of(field, scratch->transposed, rows_of_b(&part), part.depth,
                                        part.columns);
        if (part.a_transposed)
            part.a.bytes =
                transpose_of(field, scratch->c, unlisted(part.a.bytes), part.depth, part.rows);
        twr_fq_product_t values = part;
        values.c.bytes = sums;
        for (twr_points_t point = {0, 1}; point.first < twr_binary_tables(field)->points;
             point.first++) {
            values.a.bytes =
                values_of(field, point, scratch->a, unlisted(part.a.bytes), part.rows, part.depth);
            values.b.bytes = values_of(field, point, scratch->b, unlisted(part.b.bytes),
                                       part.columns, part.depth);
            kernel->set_dot_products(&values);
            kernel->add_interpolated(field, point, rows_of_c(&part), sums, part.rows, part.columns);
        }
    }
}

twr_pieces_t twr_cut_binary_product(const twr_field_t *field, const twr_fq_product_t *product,
                                    const twr_worker_t *worker)
{
    const size_t lanes = field->vectors->lanes;
    const bool is_bytes = field->element_bytes == 1;
    if (product->columns <= lanes / 2) {
        const bool is_tall = product->rows >= twr_max(lanes, 4 * product->columns);
        /* Dot products go through the points, of which F_64 otherwise needs none. */
        const size_t repeats = is_bytes ? twr_binary_tables(field)->points : 1;
        if (twr_binary_kernel(field)->set_dot_products != NULL &&
            product->depth >= LEAST_DOT_DEPTH && repeats * product->columns <= lanes / 2 &&
            !(is_tall && product->a_transposed))
            return (twr_pieces_t){along_depth, SHORT_SIDE, SHORT_SIDE};
        if (is_tall)
            return (twr_pieces_t){along_columns, SIDE, SHORT_SIDE};
    }
    const size_t side = is_bytes && product->depth <= MOST_LARGE_DEPTH ? LARGE_SIDE : SIDE;
    size_t rows = side;
    if (worker->team_size > 1) {
        const size_t bands = twr_divide_up(PIECES_PER_THREAD * worker->team_size,
                                           twr_divide_up(product->columns, side));
        rows = twr_min(rows, twr_max(LEAST_SHARED_ROWS, twr_divide_up(product->rows, bands)));
    }
    return (twr_pieces_t){along_rows, twr_even_share(product->rows, rows, 4), side};
}
