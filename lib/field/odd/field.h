/* The fields F_{p^2} for odd p, and their prime fields. */
#ifndef TWR_ODD_FIELD_H
#define TWR_ODD_FIELD_H

#include "field/odd/kernel/kernel.h"

/* F_p on the kernel that was chosen for a field, which may be FLINT's. */
twr_field_t twr_prime_field(const twr_field_t *field);

/* F_p on FLINT's kernel, whose vectors are arrays of uint64_t. */
twr_field_t twr_limb_field(uint64_t p);

/* Gives z^2 = z_squared[0] + z_squared[1] z for the Conway polynomial of degree 2. */
void twr_conway_relation(uint64_t z_squared[2], uint64_t p);

/* The methods that products.c has. */
twr_pieces_t twr_cut_odd_product(const twr_field_t *field, const twr_fq_product_t *product,
                                 const twr_worker_t *worker);
void twr_odd_series_product(const twr_field_t *field, twr_fq_vector_t *out,
                            const twr_fq_vector_t *x, const twr_fq_vector_t *y, size_t length,
                            void *scratch);
size_t twr_odd_series_scratch(const twr_field_t *field, size_t length);

#endif
