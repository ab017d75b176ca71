/* The product of matrices over F_q, in any shape. */
#ifndef TWR_LINEAR_PRODUCT_H
#define TWR_LINEAR_PRODUCT_H

#include "field/vectors.h"

/* The workers need TWR_FQ_PRODUCT_SCRATCH. It is left unfinished if the team stops. */
void twr_fq_product(twr_worker_t *worker, const twr_field_t *field,
                    const twr_fq_product_t *product);

#endif
