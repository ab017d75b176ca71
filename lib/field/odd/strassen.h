/* C += A B with seven products of half the size in place of eight, where that is faster. */
#ifndef TWR_ODD_STRASSEN_H
#define TWR_ODD_STRASSEN_H

#include "field/odd/matrix.h"

/* Enough for every product that is no larger in any direction; 0 if none would be halved. */
size_t twr_strassen_bytes(const twr_field_t *field, size_t rows, size_t columns, size_t depth);

/* twr_matrix_product() without `b_rows`, with twr_strassen_bytes() of workspace. */
void twr_strassen_product(twr_worker_t *worker, const twr_field_t *field,
                          const twr_product_t *product, char *workspace);

#endif
