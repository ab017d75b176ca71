/* The product of matrices over F_p. */
#ifndef TWR_ODD_MATRIX_H
#define TWR_ODD_MATRIX_H

#include "field/odd/kernel/kernel.h"

/* The kernel's product, shared out if it is large. It is left unfinished if the team stops. */
void twr_matrix_product(twr_worker_t *worker, const twr_field_t *field,
                        const twr_product_t *product);

#endif
