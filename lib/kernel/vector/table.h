/* Puts the operations of this folder into a kernel's table. */
#ifndef TWR_VECTOR_TABLE_H
#define TWR_VECTOR_TABLE_H

#include "kernel/vector/combinations.h"
#include "kernel/vector/long_series.h"
#include "kernel/vector/pairs.h"
#include "kernel/vector/parts.h"
#include "kernel/vector/pivoting.h"
#include "kernel/vector/products.h"
#include "kernel/vector/rows.h"
#include "kernel/vector/steps.h"

/* The method of matrix products is `tiles`, or `planes_or_tiles` with plane_products.h. */
#define VECTOR_KERNEL(kernel_name, method)                                                         \
    {                                                                                              \
        .name = (kernel_name), .is_supported = is_supported, .add = add, .add_scaled = add_scaled, \
        .scale = scale, .dot = dot, .matrix_product = product_by_##method,                         \
        .strassen_side = strassen_side_of_##method, .series_product = series_product,              \
        .combine = combine, .add_multiple = add_multiple, .multiply = multiply,                    \
        .dot_pairs = dot_pairs, .butterflies = butterflies, .from_symbols = from_symbols,          \
        .scale_to_symbols = scale_to_symbols, .pivot = pivot, .split_parts = split_parts,          \
        .join_parts = join_parts, .lanes = LANES, .load_strip = load_strip,                        \
        .store_strip = store_strip, .run_steps = run_steps                                         \
    }

#endif
