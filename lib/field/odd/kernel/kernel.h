/*
 * The vector operations of the odd fields, with one table per instruction set.
 * Every table gives the same results. Lengths count elements of the field in question.
 */
#ifndef TWR_KERNEL_KERNEL_H
#define TWR_KERNEL_KERNEL_H

#include "field/odd/pairs.h"

enum { TWR_PRODUCT_SCRATCH = 768 << 10 }; /* bytes, for matrix_product */

/* C = A B or C += A B over F_p. C overlaps neither factor. */
typedef struct {
    twr_matrix_t c, a, b;
    size_t rows, columns, depth;
    const uint32_t *b_rows; /* if not NULL, row k of B is row b_rows[k] of `b` */
    bool accumulate;
    bool lower_triangular; /* a hint that A is zero above its diagonal */
} twr_product_t;

/*
 * The steps of one node, applied to the coefficients c of its rows. Step e stands for
 * c[pivots[e]] = t c[pivots[e]] + the sum over i of multiples[e][i] c[i].
 */
typedef struct {
    size_t first_row, rows, steps; /* first_row is a multiple of rows, a power of two */
    const uint32_t *pivots;        /* counted from first_row */
    const char *multiples;         /* steps x rows over F_p, and 0 at each step's pivot */
} twr_steps_t;

/*
 * x[0], x[1] = (x[0] + x[1]) factors[0], (x[0] - x[1]) factors[1]; or the transpose, which
 * multiplies first; or, if x[1] is NULL, the first product alone. Each factor serves `words`
 * elements in turn.
 */
typedef struct {
    twr_fq_vector_t *x[2];
    const twr_fq_vector_t *factors[2];
    size_t count, words; /* `count` factors on each side */
    bool factors_first;
} twr_butterflies_t;

typedef struct twr_kernel {
    const char *name;
    bool (*is_supported)(void);

    /* Over F_p. `out` may be exactly `x` or `y`. */
    void (*add)(const twr_field_t *, void *out, const void *x, const void *y, bool subtract,
                size_t length);
    void (*add_scaled)(const twr_field_t *, void *out, const void *x, uint64_t c, size_t length);
    void (*scale)(const twr_field_t *, void *out, const void *x, uint64_t c, size_t length);
    uint64_t (*dot)(const twr_field_t *, const void *x, const void *y, size_t length);
    void (*matrix_product)(const twr_field_t *, const twr_product_t *, void *scratch);
    /* The first `length` terms of x y, with twr_residue_series_scratch() bytes of scratch. */
    void (*series_product)(const twr_field_t *, void *out, const void *x, const void *y,
                           size_t length, void *scratch);

    /* Over F_q; the FLINT kernel has none of these. An output may be exactly an input. */
    twr_vector_methods_t vectors;
    void (*butterflies)(const twr_field_t *, const twr_butterflies_t *);

    /*
     * The parts of a + b z are a, b and a + b, in three rows over F_p. join_parts adds to `sum`, or
     * subtracts, a product given as the products of parts. `next` is as long, and is prefetched.
     */
    void (*split_parts)(const twr_field_t *, twr_matrix_t parts, const twr_fq_vector_t *x,
                        const twr_fq_vector_t *next, size_t length);
    void (*join_parts)(const twr_field_t *, twr_fq_vector_t *sum, const twr_fq_vector_t *next,
                       twr_matrix_t parts, bool subtract, size_t length);

    /*
     * A strip holds up to `lanes` columns of a matrix over F_q, laid out for dot products down the
     * columns, in twr_strip_bytes(). run_steps takes the steps from the last to the first, with one
     * t per column. With `undo` it reverses that, and is given the inverses of t.
     */
    void (*load_strip)(const twr_field_t *, void *strip, twr_fq_matrix_t, size_t rows,
                       size_t columns);
    void (*store_strip)(const twr_field_t *, twr_fq_matrix_t, const void *strip, size_t rows,
                        size_t columns);
    void (*run_steps)(const twr_field_t *, void *strip, const twr_steps_t *,
                      const twr_fq_vector_t *t, size_t columns, bool undo);
} twr_kernel_t;

static inline size_t twr_residue_series_scratch(const twr_field_t *field, size_t length)
{
    if (field->width < 8 && length >= TWR_LONG_SERIES) /* two complex vectors, and their roots */
        return (2 * 16 + 12) * twr_power_of_two_from(length);
    return 3 * field->width * length + 2048;
}

static inline size_t twr_strip_bytes(const twr_field_t *field, size_t rows)
{
    return (rows + 3) / 4 * 8 * field->vectors->lanes * field->width * field->width;
}

/* The kernels for p < 2^16 that were compiled in, fastest first, up to a NULL. */
extern const twr_kernel_t *const twr_small_kernels[];

extern const twr_kernel_t twr_kernel_portable;

/* A field for one of those kernels, or for limbs if `width` is 8. F_q is left undefined. */
static inline twr_field_t twr_field_of_width(uint64_t p, size_t width, const twr_kernel_t *kernel)
{
    return (twr_field_t){.vectors = &kernel->vectors,
                         .p = p,
                         .element_bytes = 2 * width,
                         .width = width,
                         .kernel = kernel,
                         .reciprocal = UINT64_MAX / p,
                         .inverse = 1.0F / (float)p};
}

#endif
