/* The operations that each instruction set has for the fields of characteristic 2. */
#ifndef TWR_BINARY_KERNEL_H
#define TWR_BINARY_KERNEL_H

#include "field/binary/tables.h"
#include "field/vectors.h"

enum {
    TWR_MAX_LANES = 64,
    TWR_SHORT_VECTORS = 4, /* the most that a factor of short_product() fills */
    TWR_MOST_ROWS = 1024,  /* of C in add_matrix_product() */
    TWR_KERNEL_SCRATCH = 416 << 10
};

typedef void twr_products_t(const twr_field_t *, twr_fq_vector_t *out, const twr_fq_vector_t *x,
                            const twr_fq_vector_t *factors, size_t count, size_t words);

/* One point, or all. The values at each follow those at the one before, as further rows. */
typedef struct {
    size_t first, count;
} twr_points_t;

typedef struct {
    twr_vector_methods_t vectors; /* first, so that a field's `vectors` leads here */
    const char *name;
    bool (*is_supported)(void);
    twr_products_t *add_products, *set_products; /* see field/binary/field.h */
    void (*add_all)(char *sum, const char *const *vectors, size_t count, size_t bytes); /* too */

    /* These two work on bytes, which multiply as the first 256 maps say. */

    /* C = A B for TWR_SET, else C += A B, whatever `b_transposed` says. The scratch is aligned. */
    void (*add_matrix_product)(const twr_field_t *, const twr_fq_product_t *, void *scratch);
    /* The product of two polynomials. All three are padded to whole vectors, and `out` has twice
     * as many. The padding of x and y may reach the terms from `length` on. */
    void (*short_product)(const twr_field_t *, char *out, const char *x, const char *y,
                          size_t length);

    /* The rest works on values at points. Their rows are padded to whole vectors. */

    /* Pads with zeros. */
    void (*evaluate)(const twr_field_t *, twr_points_t, twr_matrix_t values,
                     twr_listed_rows_t elements, size_t rows, size_t columns);
    /* Adds to elements the share that their values give, as values of sums of products. */
    void (*add_interpolated)(const twr_field_t *, twr_points_t, twr_listed_rows_t sums,
                             twr_matrix_t values, size_t rows, size_t columns);
    /* C is the dot products of the rows of `a` with those of `b`. NULL without GFNI. */
    void (*set_dot_products)(const twr_fq_product_t *);
} twr_binary_kernel_t;

/* A build has those of its architecture. */
extern const twr_binary_kernel_t twr_binary_avx512_gfni, twr_binary_avx2_gfni, twr_binary_avx2,
    twr_binary_neon, twr_binary_portable;

static inline const twr_binary_kernel_t *twr_binary_kernel(const twr_field_t *field)
{
    return (const twr_binary_kernel_t *)field->vectors;
}

#endif
