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

/* The method of matrix products is `tiles`, or `planes_or_tiles` with plane_products.h. */
#define VECTOR_KERNEL(kernel_name, method)                                                         \
    {                                                                                              \
        .name = (kernel_name), .is_supported = is_supported, .add = add, .add_scaled = add_scaled, \
        .scale = scale, .dot = dot, .matrix_product = product_by_##method,                         \
        .strassen_side = strassen_side_of_##method, .series_product = series_product,              \
        .butterflies = butterflies, .split_parts = split_parts, .join_parts = join_parts,          \
        .load_strip = load_strip, .store_strip = store_strip, .run_steps = run_steps, .vectors = { \
            LANES,                                                                                 \
            add_pairs,                                                                             \
            combine,                                                                               \
            add_multiple,                                                                          \
            multiply,                                                                              \
            dot_pairs,                                                                             \
            pivot,                                                                                 \
            scale_to_symbols,                                                                      \
            from_symbols                                                                           \
        }                                                                                          \
    }

#endif
