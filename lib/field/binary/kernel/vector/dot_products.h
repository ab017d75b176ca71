/* Matrix products with few columns and a great depth, for GFNI: vectors run along the depth. */
#ifndef TWR_BINARY_VECTOR_DOT_PRODUCTS_H
#define TWR_BINARY_VECTOR_DOT_PRODUCTS_H

#include "field/binary/kernel/vector/blocks.h"

enum { DOT_ROWS = TILE_SUMS / 4, DOT_COLUMNS = 4 };

/* Rows and columns past the last ones repeat them, and are not stored. */
INLINE void set_dot_tile(const twr_fq_product_t *product, size_t row, size_t column)
{
    const char *a[DOT_ROWS];
    const char *b[DOT_COLUMNS];
    vector_t sums[DOT_ROWS][DOT_COLUMNS];
    UNROLL for (size_t i = 0; i < DOT_ROWS; i++)
    {
        a[i] = twr_row(product->a.bytes, twr_min(row + i, product->rows - 1));
        UNROLL for (size_t j = 0; j < DOT_COLUMNS; j++) sums[i][j] = (vector_t){0};
    }
    UNROLL for (size_t j = 0; j < DOT_COLUMNS; j++) b[j] =
        twr_row(product->b.bytes, twr_min(column + j, product->columns - 1));
    for (size_t at = 0; at < product->depth; at += LANES) {
        UNROLL for (size_t i = 0; i < DOT_ROWS; i++)
        {
            UNROLL for (size_t j = 0; j < DOT_COLUMNS; j++) sums[i][j] ^=
                multiply_bytes(load(a[i] + at), load(b[j] + at));
        }
    }
    UNROLL for (size_t i = 0; i < DOT_ROWS; i++)
    {
        /* Each word gathers the sums of its bytes for the four columns. */
        vector_t gathered = {0};
        UNROLL for (size_t j = 0; j < DOT_COLUMNS; j++)
        {
            const vector_t x = sums[i][j] ^ sums[i][j] >> 16;
            gathered |= (vector_t)((symbols_t)(x ^ x >> 8) & 0xff) << 8 * j;
        }
        const uint32_t four = sum_of_lanes(gathered);
        if (row + i < product->rows)
            memcpy(twr_row(product->c.bytes, row + i) + column, &four, sizeof four);
    }
}

static TARGET void set_dot_products(const twr_fq_product_t *operands)
{
    const twr_fq_product_t product = *operands;
    for (size_t row = 0; row < product.rows; row += DOT_ROWS)
        for (size_t column = 0; column < product.columns; column += DOT_COLUMNS)
            set_dot_tile(&product, row, column);
}

#endif
