/* Between elements and their values at a point. */
#ifndef TWR_BINARY_VECTOR_POINTS_H
#define TWR_BINARY_VECTOR_POINTS_H

#include "field/binary/kernel/vector/blocks.h"

INLINE char *listed_row(twr_listed_rows_t rows, size_t row)
{
    return twr_row(rows.matrix, rows.list != NULL ? rows.list[row] : row);
}

INLINE void evaluate_in_width(const twr_field_t *field, size_t width, size_t point,
                              twr_matrix_t values, twr_listed_rows_t elements, size_t rows,
                              size_t columns)
{
    const twr_maps_t maps = twr_binary_tables(field)->maps;
    const size_t first = TWR_EVALUATION_MAPS + 2 * point;
    const map_t to_value[2] = {load_map(maps, first), load_map(maps, first + 1)};
    for (size_t row = 0; row < rows; row++) {
        const char *const from = listed_row(elements, row);
        for (size_t at = 0; at < columns; at += LANES) {
            const block_t x = load_block(width, from, at, twr_min(LANES, columns - at));
            const vector_t value = apply_each(width, to_value, regroup(width, x));
            store(twr_row(values, row) + at, width == 1 ? value : unzip(value));
        }
    }
}

static TARGET void evaluate(const twr_field_t *field, size_t point, twr_matrix_t values,
                            twr_listed_rows_t elements, size_t rows, size_t columns)
{
    BY_WIDTH(evaluate_in_width, field, point, values, elements, rows, columns);
}

INLINE void interpolate_in_width(const twr_field_t *field, size_t width, size_t point,
                                 twr_listed_rows_t sums, twr_matrix_t values, size_t rows,
                                 size_t columns)
{
    const twr_maps_t maps = twr_binary_tables(field)->maps;
    const size_t first = TWR_INTERPOLATION_MAPS + 2 * point;
    const map_t to_share[2] = {load_map(maps, first), load_map(maps, first + 1)};
    for (size_t row = 0; row < rows; row++) {
        char *const sum = listed_row(sums, row);
        for (size_t at = 0; at < columns; at += LANES) {
            const size_t count = twr_min(LANES, columns - at);
            const vector_t value = load(twr_row(values, row) + at);
            const block_t share = apply_both(width, to_share, width == 1 ? value : zip(value));
            store_block(width, sum, at, count,
                        accumulated(width, true, sum, at, count, regroup(width, share)));
        }
    }
}

static TARGET void add_interpolated(const twr_field_t *field, size_t point, twr_listed_rows_t sums,
                                    twr_matrix_t values, size_t rows, size_t columns)
{
    BY_WIDTH(interpolate_in_width, field, point, sums, values, rows, columns);
}

#endif
