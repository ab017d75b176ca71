/* Squares of 16 or 8 bytes a side are transposed in vectors; the last ones overlap the others. */
#include "support/matrix.h"

#include <stdbool.h>
#include <string.h>

#define INLINE static inline __attribute__((always_inline))
#define UNROLL _Pragma("GCC unroll 16")

#ifdef __clang__
#define SHUFFLE(type, x, y, ...)                                                                   \
    (limbs_t) __builtin_shufflevector((type)(x), (type)(y), __VA_ARGS__)
#else
#define SHUFFLE(type, x, y, ...)                                                                   \
    (limbs_t) __builtin_shuffle((type)(x), (type)(y), (type){__VA_ARGS__})
#endif

typedef uint8_t bytes_t __attribute__((vector_size(16)));
typedef uint16_t halves_t __attribute__((vector_size(16)));
typedef uint32_t words_t __attribute__((vector_size(16)));
typedef uint64_t limbs_t __attribute__((vector_size(16)));

enum { CACHE_LINE = 64 };

INLINE twr_listed_rows_t part_of(twr_listed_rows_t rows, size_t row, size_t byte)
{
    if (rows.list != NULL)
        return (twr_listed_rows_t){twr_submatrix(rows.matrix, 0, byte), rows.list + row};
    return (twr_listed_rows_t){twr_submatrix(rows.matrix, row, byte), NULL};
}

INLINE char *row_of(twr_listed_rows_t rows, size_t row)
{
    return twr_row(rows.matrix, rows.list != NULL ? rows.list[row] : row);
}

INLINE uint64_t limb_at(const char *from)
{
    uint64_t limb;
    memcpy(&limb, from, sizeof limb);
    return limb;
}

INLINE void interleave(limbs_t out[2], limbs_t x, limbs_t y, size_t width)
{
    if (width == 1) {
        out[0] = SHUFFLE(bytes_t, x, y, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
        out[1] =
            SHUFFLE(bytes_t, x, y, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
    } else if (width == 2) {
        out[0] = SHUFFLE(halves_t, x, y, 0, 8, 1, 9, 2, 10, 3, 11);
        out[1] = SHUFFLE(halves_t, x, y, 4, 12, 5, 13, 6, 14, 7, 15);
    } else if (width == 4) {
        out[0] = SHUFFLE(words_t, x, y, 0, 4, 1, 5);
        out[1] = SHUFFLE(words_t, x, y, 2, 6, 3, 7);
    } else {
        out[0] = SHUFFLE(limbs_t, x, y, 0, 2);
        out[1] = SHUFFLE(limbs_t, x, y, 1, 3);
    }
}

/* Interleaving the halves of an array rotates the bits of each index. This moves `rows` lowest. */
INLINE void rotate(limbs_t x[16], size_t count, size_t rows, size_t width)
{
    UNROLL for (int turn = 0; turn < __builtin_ctzll(rows); turn++)
    {
        limbs_t y[16];
        UNROLL for (size_t i = 0; i < count / 2; i++)
            interleave(y + 2 * i, x[i], x[i + count / 2], width);
        UNROLL for (size_t i = 0; i < count; i++) x[i] = y[i];
    }
}

/* Between `few` long rows and one array that has them interleaved. */
INLINE void transpose_strip(char *packed, twr_listed_rows_t rows, size_t few, size_t length,
                            size_t width, bool packs)
{
    const size_t side = sizeof(limbs_t) / width;
    char *starts[4];
    UNROLL for (size_t i = 0; i < few; i++) starts[i] = row_of(rows, i);
    for (size_t next = 0; next < length; next += side) {
        const size_t at = twr_min(next, length - side) * width;
        limbs_t x[16];
        UNROLL for (size_t i = 0; i < few; i++)
            memcpy(&x[i], packs ? starts[i] + at : packed + at * few + 16 * i, 16);
        if (few > 1)
            rotate(x, few, packs ? few : side, width);
        UNROLL for (size_t i = 0; i < few; i++)
            memcpy(packs ? packed + at * few + 16 * i : starts[i] + at, &x[i], 16);
    }
}

/* Returns false unless the short rows, of 1, 2 or 4 elements, lie end to end. */
INLINE bool transpose_narrow(twr_listed_rows_t narrow, twr_listed_rows_t wide, size_t few,
                             size_t length, size_t width, bool packs)
{
    if (few > 4 || few == 3 || few == 0 || length * width < 16 || narrow.list != NULL ||
        (size_t)narrow.matrix.stride != few * width)
        return false;
    if (few == 1)
        transpose_strip(narrow.matrix.data, wide, 1, length, width, packs);
    else if (few == 2)
        transpose_strip(narrow.matrix.data, wide, 2, length, width, packs);
    else
        transpose_strip(narrow.matrix.data, wide, 4, length, width, packs);
    return true;
}

INLINE void transpose_square(twr_listed_rows_t to, twr_listed_rows_t from, size_t bytes,
                             size_t width)
{
    const size_t side = bytes / width;
    const size_t count = side * bytes / sizeof(limbs_t);
    limbs_t x[16];
    UNROLL for (size_t i = 0; i < count; i++)
    {
        if (bytes == 8)
            x[i] = (limbs_t){limb_at(row_of(from, 2 * i)), limb_at(row_of(from, 2 * i + 1))};
        else
            memcpy(&x[i], row_of(from, i), 16);
    }
    rotate(x, count, side, width);

    UNROLL for (size_t i = 0; i < side; i++)
    {
        if (bytes == 8)
            memcpy(row_of(to, i), &(uint64_t){x[i / 2][i % 2]}, 8);
        else
            memcpy(row_of(to, i), &x[i], 16);
    }
}

/* A band of rows gives whole cache lines of the result. */
INLINE void transpose_squares(twr_listed_rows_t to, twr_listed_rows_t from, size_t rows,
                              size_t columns, size_t bytes, size_t width)
{
    const size_t side = bytes / width;
    for (size_t band = 0; band < rows; band += CACHE_LINE / width) {
        const size_t end = twr_min(rows, band + CACHE_LINE / width);
        for (size_t across = 0; across < columns; across += side) {
            const size_t column = twr_min(across, columns - side);
            for (size_t down = band; down < end; down += side) {
                const size_t row = twr_min(down, rows - side);
                transpose_square(part_of(to, column, row * width),
                                 part_of(from, row, column * width), bytes, width);
            }
        }
    }
}

INLINE void transpose_of_width(twr_listed_rows_t to, twr_listed_rows_t from, size_t rows,
                               size_t columns, size_t width)
{
    const size_t shorter = twr_min(rows, columns) * width;
    if (width <= 2 && (transpose_narrow(to, from, rows, columns, width, true) ||
                       transpose_narrow(from, to, columns, rows, width, false)))
        return;
    if (width == 16) {
        for (size_t row = 0; row < rows; row++) {
            const char *const source = row_of(from, row);
            for (size_t column = 0; column < columns; column++)
                memcpy(row_of(to, column) + row * width, source + column * width, width);
        }
    } else if (shorter >= 16) {
        transpose_squares(to, from, rows, columns, 16, width);
    } else if (shorter >= 8 && width <= 2) {
        transpose_squares(to, from, rows, columns, 8, width);
    } else {
        for (size_t row = 0; row < rows; row++)
            for (size_t column = 0; column < columns; column++)
                memcpy(row_of(to, column) + row * width, row_of(from, row) + column * width, width);
    }
}

void twr_transpose_listed(twr_listed_rows_t to, twr_listed_rows_t from, size_t rows, size_t columns,
                          size_t width)
{
    if (width == 1)
        transpose_of_width(to, from, rows, columns, 1);
    else if (width == 2)
        transpose_of_width(to, from, rows, columns, 2);
    else if (width == 4)
        transpose_of_width(to, from, rows, columns, 4);
    else if (width == 8)
        transpose_of_width(to, from, rows, columns, 8);
    else
        transpose_of_width(to, from, rows, columns, 16);
}

size_t twr_padded_stride(size_t row_bytes)
{
    return (twr_divide_up(row_bytes, CACHE_LINE) | 1) * CACHE_LINE;
}
