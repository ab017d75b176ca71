/*
 * A piece that is thin in some direction goes through the kernel's combinations or dot products.
 * A large one is three products over F_p. Any other is one, in which each row of B comes with z
 * times itself.
 */
#include "linear/fq_product.h"

#include "linear/three_products.h"

enum {
    PIECE_ROWS = 768,
    PIECE_ROW_BYTES = 512,
    PASS_DEPTH_BYTES = 256,
    FEW_COLUMNS = 8,
    FEW_ROWS = 4,
    LEAST_LONG = 16,      /* of the vectors that are worth a call of the kernel */
    DOT_DEPTH = 8192,     /* of the columns of B that are copied at a time */
    THIN_PIECE = 8192,    /* elements along the long side of a thin piece */
    SHARED_WORK = 1 << 21 /* products that repay a hand-over to another thread */
};

_Static_assert(TWR_FQ_PRODUCT_SCRATCH - TWR_PRODUCT_SCRATCH >=
                   PASS_DEPTH_BYTES * PIECE_ROW_BYTES +
                       PIECE_ROWS * (PASS_DEPTH_BYTES + PIECE_ROW_BYTES) + TWR_ALIGNMENT,
               "the copies of a piece must fit the scratch");

typedef void (*method_t)(const twr_field_t *, const twr_fq_product_t *, const twr_worker_t *worker);

static twr_fq_t entry_of_b(const twr_field_t *field, const twr_fq_product_t *product, size_t k,
                           size_t column)
{
    return product->b_transposed ? twr_fq_get(field, twr_fq_row(product->b, column), k)
                                 : twr_fq_get(field, twr_row_of_b(product, k), column);
}

static twr_fq_t signed_by_mode(const twr_field_t *field, const twr_fq_product_t *product,
                               twr_fq_t x)
{
    return product->mode == TWR_SUBTRACT ? twr_fq_negate(field, x) : x;
}

static void add_to_entry(const twr_field_t *field, const twr_fq_product_t *product, size_t row,
                         size_t column, twr_fq_t x)
{
    twr_fq_vector_t *const c = twr_row_of_c(product, row);
    twr_fq_set(field, c, column,
               twr_fq_add(field, twr_fq_get(field, c, column), signed_by_mode(field, product, x)));
}

/* Each method adds to C, or subtracts from it. */
static void by_dot_products(const twr_field_t *field, const twr_fq_product_t *product,
                            const twr_worker_t *worker)
{
    const twr_fq_matrix_t copy = twr_fq_matrix(field, worker->scratch, DOT_DEPTH);
    for (size_t first = 0; first < product->depth; first += DOT_DEPTH) {
        const size_t depth = twr_min(DOT_DEPTH, product->depth - first);
        const twr_fq_matrix_t columns =
            product->b_transposed ? twr_fq_submatrix(field, product->b, 0, first) : copy;
        for (size_t k = 0; k < depth && !product->b_transposed; k++)
            for (size_t column = 0; column < product->columns; column++)
                twr_fq_set(field, twr_fq_row(copy, column), k,
                           twr_fq_get(field, twr_row_of_b(product, first + k), column));
        for (size_t row = 0; row < product->rows; row++)
            for (size_t column = 0; column < product->columns; column++)
                add_to_entry(field, product, row, column,
                             field->kernel->dot_pairs(field,
                                                      twr_fq_entry(field, product->a, row, first),
                                                      twr_fq_row(columns, column), depth));
    }
}

/* Adds a term, and the whole combination to `sum` if it is then full or `last` is set. */
static void add_term(const twr_field_t *field, twr_fq_vector_t *sum, size_t length,
                     twr_terms_t *terms, const twr_fq_vector_t *vector, twr_fq_t c, bool last)
{
    if (c != 0) {
        terms->vectors[terms->count] = vector;
        terms->multipliers[terms->count++] = twr_multiplier(field, c);
    }
    if (terms->count == TWR_MAX_TERMS || (last && terms->count > 0)) {
        field->kernel->combine(field, sum, true, terms, length);
        terms->count = 0;
    }
}

static void by_columns_of_a(const twr_field_t *field, const twr_fq_product_t *product,
                            const twr_worker_t *worker)
{
    twr_fq_vector_t *const sum = worker->scratch;
    twr_terms_t terms;
    terms.count = 0;
    for (size_t column = 0; column < product->columns; column++) {
        twr_fq_zero(field, sum, product->rows);
        for (size_t k = 0; k < product->depth; k++)
            add_term(field, sum, product->rows, &terms, twr_fq_row(product->a, k),
                     entry_of_b(field, product, k, column), k + 1 == product->depth);
        for (size_t row = 0; row < product->rows; row++)
            add_to_entry(field, product, row, column, twr_fq_get(field, sum, row));
    }
}

static void by_rows_of_b(const twr_field_t *field, const twr_fq_product_t *product,
                         const twr_worker_t *worker)
{
    (void)worker;
    twr_terms_t terms;
    terms.count = 0;
    for (size_t row = 0; row < product->rows; row++) {
        for (size_t k = 0; k < product->depth; k++) {
            const twr_fq_t c = product->a_transposed
                                   ? twr_fq_get(field, twr_fq_row(product->a, k), row)
                                   : twr_fq_get(field, twr_fq_row(product->a, row), k);
            add_term(field, twr_row_of_c(product, row), product->columns, &terms,
                     twr_row_of_b(product, k), signed_by_mode(field, product, c),
                     k + 1 == product->depth);
        }
    }
}

/* Writes `depth` rows of B from `first` on, each with its sign and followed by z times that. */
static void double_rows(const twr_field_t *field, twr_fq_matrix_t doubled,
                        const twr_fq_product_t *product, size_t first, size_t depth)
{
    const twr_fq_matrix_t even = {
        twr_matrix(doubled.over_fp.data, 2 * (size_t)doubled.over_fp.stride)};
    const twr_multiplier_t one = twr_multiplier(field, signed_by_mode(field, product, 1));
    const twr_multiplier_t z = twr_multiplier(field, twr_fq(field, 0, 1));
    if (product->b_transposed)
        twr_fq_transpose(field, even, twr_fq_submatrix(field, product->b, 0, first),
                         product->columns, depth);
    for (size_t k = 0; k < depth; k++) {
        twr_fq_vector_t *const row = twr_fq_row(even, k);
        twr_fq_map(field, row, product->b_transposed ? row : twr_row_of_b(product, first + k), one,
                   product->columns);
        twr_fq_map(field, twr_fq_row(doubled, 2 * k + 1), row, z, product->columns);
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
            .c = (product->c_rows != NULL ? copy_of_c : product->c).over_fp,
            .a = (product->a_transposed ? copy_of_a : twr_fq_submatrix(field, product->a, 0, first))
                     .over_fp,
            .b = doubled.over_fp,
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

typedef struct {
    const twr_field_t *field;
    const twr_fq_product_t *whole;
    method_t method;
    size_t piece_rows, piece_columns;
} plan_t;

static plan_t make_plan(const twr_worker_t *worker, const twr_field_t *field,
                        const twr_fq_product_t *product)
{
    const bool narrow = product->columns <= FEW_COLUMNS;
    if (!product->a_transposed && product->depth >= LEAST_LONG &&
        (narrow || (product->b_transposed && product->rows <= FEW_ROWS)))
        return (plan_t){field, product, by_dot_products, PIECE_ROWS, PIECE_ROWS};
    if (product->a_transposed && narrow && product->rows >= LEAST_LONG)
        return (plan_t){field, product, by_columns_of_a, THIN_PIECE, FEW_COLUMNS};
    if (!product->b_transposed && twr_min(product->rows, product->depth) <= FEW_ROWS)
        return (plan_t){field, product, by_rows_of_b, PIECE_ROWS, THIN_PIECE};
    if (twr_suits_three_products(field, product)) {
        const twr_piece_t piece = twr_piece_of_three_products(worker, field, product);
        return (plan_t){field, product, twr_three_products, piece.rows, piece.columns};
    }
    return (plan_t){field, product, over_prime_field, PIECE_ROWS,
                    PIECE_ROW_BYTES / twr_fq_bytes(field, 1)};
}

static void multiply_piece(void *context, twr_worker_t *worker, size_t index)
{
    const plan_t *const plan = context;
    const twr_field_t *const field = plan->field;
    twr_fq_product_t piece = *plan->whole;
    const size_t across = twr_divide_up(piece.columns, plan->piece_columns);
    const size_t row = index / across * plan->piece_rows;
    const size_t column = index % across * plan->piece_columns;
    piece.rows = twr_min(plan->piece_rows, piece.rows - row);
    piece.columns = twr_min(plan->piece_columns, piece.columns - column);
    piece.c = twr_fq_submatrix(field, piece.c, piece.c_rows != NULL ? 0 : row, column);
    if (piece.c_rows != NULL)
        piece.c_rows += row;
    piece.a = piece.a_transposed ? twr_fq_submatrix(field, piece.a, 0, row)
                                 : twr_fq_submatrix(field, piece.a, row, 0);
    piece.b = piece.b_transposed ? twr_fq_submatrix(field, piece.b, column, 0)
                                 : twr_fq_submatrix(field, piece.b, 0, column);
    for (size_t i = 0; i < piece.rows && piece.mode == TWR_SET; i++)
        twr_fq_zero(field, twr_row_of_c(&piece, i), piece.columns);
    plan->method(field, &piece, worker);
}

static void multiply_shared_piece(void *context, twr_worker_t *worker, size_t index)
{
    multiply_piece(context, worker, index);
    twr_advance(worker, 0);
}

void twr_fq_product(twr_worker_t *worker, const twr_field_t *field, const twr_fq_product_t *product)
{
    if (product->rows == 0 || product->columns == 0)
        return;
    plan_t plan = make_plan(worker, field, product);
    const size_t pieces = twr_divide_up(product->rows, plan.piece_rows) *
                          twr_divide_up(product->columns, plan.piece_columns);
    if (product->rows * product->columns * product->depth >= SHARED_WORK) {
        twr_parallel_for(worker, pieces, multiply_shared_piece, &plan);
        return;
    }
    for (size_t i = 0; i < pieces; i++)
        multiply_piece(&plan, worker, i);
}
