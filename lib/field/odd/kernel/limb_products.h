/* The matrix product of the kernel for any p below 2^64. */
#ifndef TWR_KERNEL_LIMB_PRODUCTS_H
#define TWR_KERNEL_LIMB_PRODUCTS_H

#include "field/odd/kernel/kernel.h"

void twr_limb_product(const twr_field_t *field, const twr_product_t *product, void *scratch);

#endif
