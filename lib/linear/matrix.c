#include "linear/matrix.h"

#include <string.h>

#include "support/integers.h"

enum {
    CACHE_LINE = 64,
    PIECE_ROW_BYTES = 1024,
    PIECE_ROWS = 1536,     /* enough to repay the packing of B */
    SHARED_WORK = 1 << 24, /* byte products that repay a hand-over to another thread */
    TRANSPOSED_ROWS = 64
};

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

void twr_matrix_product(twr_worker_t *worker, const twr_field_t *field,
                        const twr_product_t *product)
{
    const size_t width = field->width;
    if (product->rows * product->columns * product->depth * width * width < SHARED_WORK) {
        field->kernel->matrix_product(field, product, worker->scratch);
        return;
    }
    shared_product_t shared = {field, product, PIECE_ROWS, PIECE_ROW_BYTES / width, 0};
    shared.pieces_across = twr_divide_up(product->columns, shared.piece_columns);
    twr_parallel_for(worker, shared.pieces_across * twr_divide_up(product->rows, PIECE_ROWS),
                     multiply_piece, &shared);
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
