/* A product over F_q as three over F_p, by Karatsuba's method. It serves fq_product.c alone. */
#ifndef TWR_THREE_PRODUCTS_H
#define TWR_THREE_PRODUCTS_H

#include "linear/fq_product.h"

typedef struct {
    size_t rows, columns;
} twr_piece_t;

bool twr_suits_three_products(const twr_field_t *field, const twr_fq_product_t *product);

/* As large as the scratch allows, while each of the team's threads gets some. */
twr_piece_t twr_piece_of_three_products(const twr_worker_t *worker, const twr_field_t *field,
                                        const twr_fq_product_t *product);

/* Adds such a piece to C, or subtracts it. */
void twr_three_products(const twr_field_t *field, const twr_fq_product_t *product,
                        const twr_worker_t *worker);

#endif
