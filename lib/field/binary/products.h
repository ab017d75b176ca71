/* The methods of field/field.h for products of matrices and of series. */
#ifndef TWR_BINARY_PRODUCTS_H
#define TWR_BINARY_PRODUCTS_H

#include "field/field.h"

twr_pieces_t twr_cut_binary_product(const twr_field_t *field, const twr_fq_product_t *product,
                                    const twr_worker_t *worker);

void twr_binary_series_product(const twr_field_t *field, twr_fq_vector_t *out,
                               const twr_fq_vector_t *x, const twr_fq_vector_t *y, size_t length,
                               void *scratch);

size_t twr_binary_series_scratch(const twr_field_t *field, size_t length);

#endif
