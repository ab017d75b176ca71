/* The matrix product of the kernel for any p below 2^64. */
#ifndef TWR_LIMB_PRODUCTS_H
#define TWR_LIMB_PRODUCTS_H

#include "kernel/kernel.h"

void twr_limb_product(const twr_field_t *field, const twr_product_t *product, void *scratch);

#endif
