#include "linear/matrix.h"

#include <string.h>

#include "support/integers.h"

enum {
    CACHE_LINE = 64,
    PIECE_ROWS = 2048,
    PIECE_ROW_BYTES = 4096,
    LEAST_PIECE_SIDE = 512, /* in rows and in bytes; enough to repay the preparing of A and B */
    PIECES_PER_THREAD = 3,
    SHARED_WORK = 1 << 24, /* byte products that repay a hand-over to another thread */
    TRANSPOSED_ROWS = 64
};

/* In byte products. A piece cannot be cancelled, so it must be short. */
static const size_t MOST_PIECE_WORK = (size_t)1 << 33;

size_t twr_padded_stride(size_t row_bytes)
{
    return (twr_divide_up(row_bytes, CACHE_LINE) | 1) * CACHE_LINE;
}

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
        if (most_bytes > most_rows || most_rows == LEAST_PIECE_SIDE)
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

/* Transposes a square of 8 bytes a side inside 64-bit limbs, by swapping ever smaller blocks. */
static inline __attribute__((always_inline)) void transpose_square(twr_matrix_t to,
                                                                   twr_matrix_t from, size_t width)
{
    static const uint64_t masks[] = {0x00000000ffffffff, 0x0000ffff0000ffff, 0x00ff00ff00ff00ff};
    const size_t side = 8 / width;
    uint64_t limbs[8];
#pragma GCC unroll 8
    for (size_t i = 0; i < side; i++)
        memcpy(&limbs[i], twr_row(from, i), 8);
#pragma GCC unroll 3
    for (size_t round = 0; round < 3; round++) {
        const size_t distance = side >> (round + 1);
#pragma GCC unroll 8
        for (size_t i = 0; i < side; i++) {
            if (distance == 0 || (i & distance) != 0)
                continue;
            const uint64_t change =
                ((limbs[i] >> (32 >> round)) ^ limbs[i + distance]) & masks[round];
            limbs[i] ^= change << (32 >> round);
            limbs[i + distance] ^= change;
        }
    }
#pragma GCC unroll 8
    for (size_t i = 0; i < side; i++)
        memcpy(twr_row(to, i), &limbs[i], 8);
}

static inline __attribute__((always_inline)) void
transpose_of_width(twr_matrix_t to, twr_matrix_t from, size_t rows, size_t columns, size_t width)
{
    const size_t side = 8 / width;
    const size_t square_rows = rows / side * side;
    const size_t square_columns = columns / side * side;
    for (size_t first = 0; first < square_rows; first += TRANSPOSED_ROWS)
        for (size_t column = 0; column < square_columns; column += side)
            for (size_t row = first; row < twr_min(square_rows, first + TRANSPOSED_ROWS);
                 row += side)
                transpose_square(twr_submatrix(to, column, row * width),
                                 twr_submatrix(from, row, column * width), width);
    for (size_t row = square_columns < columns ? 0 : square_rows; row < rows; row++)
        for (size_t column = row < square_rows ? square_columns : 0; column < columns; column++)
            memcpy(twr_row(to, column) + row * width, twr_row(from, row) + column * width, width);
}

void twr_transpose(twr_matrix_t to, twr_matrix_t from, size_t rows, size_t columns, size_t width)
{
    if (width == 1)
        transpose_of_width(to, from, rows, columns, 1);
    else if (width == 2)
        transpose_of_width(to, from, rows, columns, 2);
    else if (width == 4)
        transpose_of_width(to, from, rows, columns, 4);
    else
        transpose_of_width(to, from, rows, columns, 8);
}
