/* Puts the operations of this folder into a kernel's table. */
#ifndef TWR_BINARY_VECTOR_TABLE_H
#define TWR_BINARY_VECTOR_TABLE_H

#include "field/binary/kernel/vector/points.h"
#include "field/binary/kernel/vector/pointwise.h"
#include "field/binary/kernel/vector/short_product.h"
#include "field/binary/kernel/vector/symbols.h"
#include "field/binary/kernel/vector/tiles.h"

#if PARTS == 1
#include "field/binary/kernel/vector/dot_products.h"
#define DOT_PRODUCTS set_dot_products
#else
#define DOT_PRODUCTS NULL
#endif

#define VECTOR_KERNEL(kernel_name)                                                                 \
    {                                                                                              \
        .vectors = {.lanes = LANES,                                                                \
                    .add = add,                                                                    \
                    .combine = combine,                                                            \
                    .add_multiple = add_multiple,                                                  \
                    .multiply = multiply,                                                          \
                    .dot = dot,                                                                    \
                    .pivot = pivot,                                                                \
                    .scale_to_symbols = scale_to_symbols,                                          \
                    .from_symbols = from_symbols},                                                 \
        .name = (kernel_name), .is_supported = is_supported, .add_products = add_products,         \
        .set_products = set_products, .add_all = add_all,                                          \
        .add_matrix_product = add_matrix_product, .short_product = short_product,                  \
        .evaluate = evaluate, .add_interpolated = add_interpolated,                                \
        .set_dot_products = DOT_PRODUCTS                                                           \
    }

#endif
