/*
 * A piece that is thin in some direction goes through the kernel's combinations or dot products.
 * Any other is left to the field.
 */
#include "field/linear/product.h"

/* To measure again, run the benchmark's `elimination` and `small-decoders`. */
enum {
    PIECE_ROWS = 768,

    FEW_ROWS = 4,
    LEAST_LONG = 16,      /* of the vectors that are worth a call of the kernel */
    DEPTH_PER_COLUMN = 8, /* from which a dot product repays its final sum */
    DOT_DEPTH = 8192,     /* of the columns of B that are copied at a time */
    THIN_PIECE = 8192,    /* elements along the long side of a thin piece */
    SHARED_WORK = 1 << 21 /* products that repay a hand-over to another thread */
};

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
                             field->vectors->dot(field, twr_fq_entry(field, product->a, row, first),
                                                 twr_fq_row(columns, column), depth));
    }
}

/* Adds a term, and the whole combination to `sum` if it is then full or `last` is set. */
static void add_term(const twr_field_t *field, twr_fq_vector_t *sum, size_t length,
                     twr_terms_t *terms, const twr_fq_vector_t *vector, twr_fq_t c, bool last)
{
    if (c != 0) {
        terms->vectors[terms->count] = vector;
        terms->scalars[terms->count++] = twr_scalar(field, c);
    }
    if (terms->count == TWR_MAX_TERMS || (last && terms->count > 0)) {
        field->vectors->combine(field, sum, true, terms, length);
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

typedef struct {
    const twr_field_t *field;
    const twr_fq_product_t *whole;
    twr_pieces_t pieces;
} plan_t;

static twr_pieces_t cut_product(const twr_worker_t *worker, const twr_field_t *field,
                                const twr_fq_product_t *product)
{
    const bool narrow = product->columns <= field->few_columns;
    const bool is_deep = product->depth >= DEPTH_PER_COLUMN * product->columns;
    if (!product->a_transposed && product->depth >= LEAST_LONG &&
        ((narrow && is_deep) || (product->b_transposed && product->rows <= FEW_ROWS)))
        return (twr_pieces_t){by_dot_products, PIECE_ROWS, PIECE_ROWS};
    if (product->a_transposed && narrow && product->rows >= LEAST_LONG)
        return (twr_pieces_t){by_columns_of_a, THIN_PIECE, field->few_columns};
    if (!product->b_transposed && twr_min(product->rows, product->depth) <= FEW_ROWS)
        return (twr_pieces_t){by_rows_of_b, PIECE_ROWS, THIN_PIECE};
    return field->methods->cut_product(field, product, worker);
}

static void multiply_piece(void *context, twr_worker_t *worker, size_t index)
{
    const plan_t *const plan = context;
    const twr_field_t *const field = plan->field;
    twr_fq_product_t piece = *plan->whole;
    const size_t across = twr_divide_up(piece.columns, plan->pieces.columns);
    const size_t row = index / across * plan->pieces.rows;
    const size_t column = index % across * plan->pieces.columns;
    piece.rows = twr_min(plan->pieces.rows, piece.rows - row);
    piece.columns = twr_min(plan->pieces.columns, piece.columns - column);
    piece.c = twr_fq_submatrix(field, piece.c, piece.c_rows != NULL ? 0 : row, column);
    if (piece.c_rows != NULL)
        piece.c_rows += row;
    piece.a = piece.a_transposed ? twr_fq_submatrix(field, piece.a, 0, row)
                                 : twr_fq_submatrix(field, piece.a, row, 0);
    piece.b = piece.b_transposed ? twr_fq_submatrix(field, piece.b, column, 0)
                                 : twr_fq_submatrix(field, piece.b, 0, column);
    for (size_t i = 0; i < piece.rows && piece.mode == TWR_SET; i++)
        twr_fq_zero(field, twr_row_of_c(&piece, i), piece.columns);
    plan->pieces.multiply(field, &piece, worker);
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
    plan_t plan = {field, product, cut_product(worker, field, product)};
    const size_t pieces = twr_divide_up(product->rows, plan.pieces.rows) *
                          twr_divide_up(product->columns, plan.pieces.columns);
    if (product->rows * product->columns * product->depth >= SHARED_WORK) {
        twr_parallel_for(worker, pieces, multiply_shared_piece, &plan);
        return;
    }
    for (size_t i = 0; i < pieces; i++)
        multiply_piece(&plan, worker, i);
}
