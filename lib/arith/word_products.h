/* The matrix product of the kernel for word-size p. */
#ifndef TWR_WORD_PRODUCTS_H
#define TWR_WORD_PRODUCTS_H

#include "arith/kernel.h"

void twr_word_product(const twr_field_t *field, const twr_product_t *product, void *scratch);

#endif
