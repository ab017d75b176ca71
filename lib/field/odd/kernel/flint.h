/* F_p for any p below 2^64, through FLINT. */
#ifndef TWR_KERNEL_FLINT_H
#define TWR_KERNEL_FLINT_H

#include "field/odd/kernel/kernel.h"
#include "field/odd/limbs.h"

extern const twr_kernel_t twr_kernel_flint;

/* Its matrix product, in limb_products.c. */
void twr_limb_product(const twr_field_t *field, const twr_product_t *product, void *scratch);

#endif
