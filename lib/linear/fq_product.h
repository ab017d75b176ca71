/* The product of matrices over F_q, in any shape. */
#ifndef TWR_FQ_PRODUCT_H
#define TWR_FQ_PRODUCT_H

#include "linear/fq_matrix.h"

enum {
    TWR_FQ_PRODUCT_SCRATCH = TWR_PRODUCT_SCRATCH + (3 << 18),
    TWR_FQ_LARGE_SCRATCH = TWR_PRODUCT_SCRATCH + (10 << 20) /* is faster from sides of about 1000 */
};

typedef enum { TWR_SET, TWR_ADD, TWR_SUBTRACT } twr_mode_t;

/* C = A B, C += A B or C -= A B. No element of C may be one of A or B. */
typedef struct {
    twr_fq_matrix_t c, a, b;
    size_t rows, columns, depth;
    twr_mode_t mode;
    const uint32_t *c_rows, *b_rows; /* if not NULL, the rows of `c` and `b` that are C and B */
    bool a_transposed;               /* `a` holds the transpose of A */
    bool b_transposed;               /* likewise; not together with `b_rows` or `a_transposed` */
} twr_fq_product_t;

static inline twr_fq_vector_t *twr_row_of_c(const twr_fq_product_t *product, size_t row)
{
    return twr_fq_row(product->c, product->c_rows != NULL ? product->c_rows[row] : row);
}

static inline twr_fq_vector_t *twr_row_of_b(const twr_fq_product_t *product, size_t row)
{
    return twr_fq_row(product->b, product->b_rows != NULL ? product->b_rows[row] : row);
}

/* The workers need TWR_FQ_PRODUCT_SCRATCH. It is left unfinished if the team stops. */
void twr_fq_product(twr_worker_t *worker, const twr_field_t *field,
                    const twr_fq_product_t *product);

#endif
