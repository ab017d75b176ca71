#include "field/odd/matrix.h"

/* To measure again, run the benchmark's `high-levels` and `cancel`. */
enum {
    PIECE_ROWS = 2048,
    PIECE_ROW_BYTES = 4096,
    LEAST_PIECE_SIDE = 512, /* in rows and in bytes; enough to repay the preparing of A and B */
    PIECES_PER_THREAD = 2,
    SHARED_WORK = 1 << 24 /* byte products that repay a hand-over to another thread */
};

/* In byte products. A piece cannot be cancelled, so it must be short. */
static const size_t MOST_PIECE_WORK = (size_t)1 << 33;

typedef struct {
    const twr_field_t *field;
    const twr_product_t *whole;
    size_t piece_rows, piece_columns, pieces_across;
} shared_product_t;

static void multiply_piece(void *context, twr_worker_t *worker, size_t index)
{
    const shared_product_t *const shared = context;
    const size_t row = index / shared->pieces_across * shared->piece_rows;
    const size_t column = index % shared->pieces_across * shared->piece_columns;
    const size_t byte = column * shared->field->width;
    twr_product_t piece = *shared->whole;
    piece.rows = twr_min(shared->piece_rows, piece.rows - row);
    piece.columns = twr_min(shared->piece_columns, piece.columns - column);
    piece.a = twr_submatrix(piece.a, row, 0);
    piece.b = twr_submatrix(piece.b, 0, byte);
    piece.c = twr_submatrix(piece.c, row, byte);
    piece.lower_triangular = piece.lower_triangular && row == 0;
    shared->field->kernel->matrix_product(shared->field, &piece, worker->scratch);
    twr_advance(worker, 0);
}

/* The pieces are as large as they can be while every thread has a few. Returns their number. */
static size_t cut_into_pieces(shared_product_t *shared, size_t threads)
{
    const twr_product_t *const whole = shared->whole;
    const size_t width = shared->field->width;
    const size_t wanted = threads > 1 ? PIECES_PER_THREAD * threads : 1;
    for (size_t most_rows = PIECE_ROWS, most_bytes = PIECE_ROW_BYTES;;) {
        const size_t rows = twr_even_share(whole->rows, most_rows, 1);
        const size_t bytes = twr_even_share(whole->columns * width, most_bytes, LEAST_PIECE_SIDE);
        shared->piece_rows = rows;
        shared->piece_columns = bytes / width;
        shared->pieces_across = twr_divide_up(whole->columns, shared->piece_columns);
        const size_t count = shared->pieces_across * twr_divide_up(whole->rows, rows);
        if (most_bytes == LEAST_PIECE_SIDE ||
            (count >= wanted && rows * bytes * whole->depth * width <= MOST_PIECE_WORK))
            return count;
        if (most_rows < PIECE_ROWS && (most_bytes > most_rows || most_rows == LEAST_PIECE_SIDE))
            most_bytes /= 2;
        else
            most_rows /= 2;
    }
}

void twr_matrix_product(twr_worker_t *worker, const twr_field_t *field,
                        const twr_product_t *product)
{
    const size_t width = field->width;
    if (product->rows * product->columns * product->depth * width * width < SHARED_WORK) {
        field->kernel->matrix_product(field, product, worker->scratch);
        return;
    }
    shared_product_t shared = {.field = field, .whole = product};
    const size_t pieces = cut_into_pieces(&shared, worker->team_size);
    twr_parallel_for(worker, pieces, multiply_piece, &shared);
}
