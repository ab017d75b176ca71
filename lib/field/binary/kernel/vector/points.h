/* Between elements and their values at a point. */
#ifndef TWR_BINARY_VECTOR_POINTS_H
#define TWR_BINARY_VECTOR_POINTS_H

#include "field/binary/kernel/vector/blocks.h"

INLINE char *listed_row(twr_listed_rows_t rows, size_t row)
{
    return twr_row(rows.matrix, rows.list != NULL ? rows.list[row] : row);
}

INLINE void load_point_maps(map_t maps[][2], const twr_field_t *field, size_t first, size_t points)
{
    UNROLL for (size_t i = 0; i < 2 * points; i++) maps[i / 2][i % 2] =
        load_map(twr_binary_tables(field)->maps, first + i);
}

/* BY_WIDTH(), with a constant number of points too. Only elements of two bytes take several. */
#define BY_POINTS(function, field, points, ...)                                                    \
    ((points).count == 1   ? BY_WIDTH(function, field, (points).first, 1, __VA_ARGS__)             \
     : (points).count == 3 ? function(field, 2, 0, 3, __VA_ARGS__)                                 \
                           : function(field, 2, 0, 4, __VA_ARGS__))

INLINE void evaluate_in_width(const twr_field_t *field, size_t width, size_t first, size_t points,
                              twr_matrix_t values, twr_listed_rows_t elements, size_t rows,
                              size_t columns)
{
    map_t to_value[TWR_MAX_POINTS][2];
    load_point_maps(to_value, field, TWR_EVALUATION_MAPS + 2 * first, points);
    for (size_t row = 0; row < rows; row++) {
        const char *const from = listed_row(elements, row);
        for (size_t at = 0; at < columns; at += LANES) {
            const block_t x =
                regroup(width, load_block(width, from, at, twr_min(LANES, columns - at)));
            UNROLL for (size_t i = 0; i < points; i++)
            {
                const vector_t value = apply_each(width, to_value[i], x);
                store(twr_row(values, i * rows + row) + at, width == 1 ? value : unzip(value));
            }
        }
    }
}

static TARGET void evaluate(const twr_field_t *field, twr_points_t points, twr_matrix_t values,
                            twr_listed_rows_t elements, size_t rows, size_t columns)
{
    BY_POINTS(evaluate_in_width, field, points, values, elements, rows, columns);
}

INLINE void interpolate_in_width(const twr_field_t *field, size_t width, size_t first,
                                 size_t points, twr_listed_rows_t sums, twr_matrix_t values,
                                 size_t rows, size_t columns)
{
    map_t to_share[TWR_MAX_POINTS][2];
    load_point_maps(to_share, field, TWR_INTERPOLATION_MAPS + 2 * first, points);
    for (size_t row = 0; row < rows; row++) {
        char *const sum = listed_row(sums, row);
        for (size_t at = 0; at < columns; at += LANES) {
            const size_t count = twr_min(LANES, columns - at);
            block_t share = {0};
            UNROLL for (size_t i = 0; i < points; i++)
            {
                const vector_t value = load(twr_row(values, i * rows + row) + at);
                share = add_blocks(share,
                                   apply_both(width, to_share[i], width == 1 ? value : zip(value)));
            }
            store_block(width, sum, at, count,
                        accumulated(width, true, sum, at, count, regroup(width, share)));
        }
    }
}

static TARGET void add_interpolated(const twr_field_t *field, twr_points_t points,
                                    twr_listed_rows_t sums, twr_matrix_t values, size_t rows,
                                    size_t columns)
{
    BY_POINTS(interpolate_in_width, field, points, sums, values, rows, columns);
}

#endif
