/* Puts the operations of this folder into a kernel's table. */
#ifndef TWR_VECTOR_TABLE_H
#define TWR_VECTOR_TABLE_H

#include "field/odd/kernel/vector/combinations.h"
#include "field/odd/kernel/vector/long_series.h"
#include "field/odd/kernel/vector/pairs.h"
#include "field/odd/kernel/vector/parts.h"
#include "field/odd/kernel/vector/pivoting.h"
#include "field/odd/kernel/vector/products.h"
#include "field/odd/kernel/vector/rows.h"
#include "field/odd/kernel/vector/steps.h"

/* The matrix product is product_by_tiles(), or that of plane_products.h. */
#define VECTOR_KERNEL(kernel_name, product)                                                        \
    {                                                                                              \
        .name = (kernel_name), .is_supported = is_supported, .add = add, .add_scaled = add_scaled, \
        .scale = scale, .dot = dot, .matrix_product = (product), .series_product = series_product, \
        .vectors.lanes = LANES, .vectors.add = add_pairs, .vectors.combine = combine,              \
        .vectors.add_multiple = add_multiple, .vectors.multiply = multiply,                        \
        .vectors.dot = dot_pairs, .vectors.pivot = pivot,                                          \
        .vectors.scale_to_symbols = scale_to_symbols, .vectors.from_symbols = from_symbols,        \
        .butterflies = butterflies, .split_parts = split_parts, .join_parts = join_parts,          \
        .load_strip = load_strip, .store_strip = store_strip, .run_steps = run_steps               \
    }

#endif
