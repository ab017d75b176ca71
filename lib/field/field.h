/*
 * The border of a field F_q, whose size is a square. Code above it knows a field by this header
 * alone. An implementation fills in the two tables of methods; field/vectors.h builds on them.
 *
 * Every kernel of a field gives the same bits. Lengths count elements, and may be 0. An output may
 * be exactly an input, but overlaps none otherwise. A vector has no alignment, and up to
 * TWR_READ_SLACK bytes past its end may be read.
 */
#ifndef TWR_FIELD_FIELD_H
#define TWR_FIELD_FIELD_H

#include "support/matrix.h"
#include "support/team.h"
#include "support/text.h"

typedef struct twr_field twr_field_t;

/* An element, in the bits that a vector stores. 0 and 1 are themselves, and the order is that of
 * the symbols. */
typedef uint32_t twr_fq_t;

/* An element, prepared to multiply vectors by. */
typedef struct {
    uint32_t rows[2];
} twr_scalar_t;

/* Elements one after another. Their size depends on the field, so the type is incomplete. */
typedef struct twr_fq_vector twr_fq_vector_t;

typedef struct {
    twr_matrix_t bytes;
} twr_fq_matrix_t;

enum {
    TWR_MAX_TERMS = 128,              /* of one combination */
    TWR_LONG_SERIES = 2048,           /* the terms from which a product is worth a report */
    TWR_FQ_PRODUCT_SCRATCH = 3 << 19, /* the bytes that a worker needs for a matrix product */
    TWR_FQ_LARGE_SCRATCH = 43 << 18   /* may be faster from sides of about 1000 */
};

/* sum = (sum, or 0) + the sum of scalars[i] * vectors[i], over F_q. */
typedef struct {
    size_t count;
    const twr_fq_vector_t *vectors[TWR_MAX_TERMS];
    twr_scalar_t scalars[TWR_MAX_TERMS];
} twr_terms_t;

/* Scales one row, and then adds it to each other row, times that row's entry in `column`. */
typedef struct {
    twr_fq_matrix_t matrix;
    size_t rows, columns, row, column;
    twr_scalar_t scale;
} twr_pivoting_t;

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

/* How a product is cut up. A piece has the whole depth, and takes a small part of a second. */
typedef struct {
    /* Adds a piece to C, or subtracts it, in the worker's scratch. For TWR_SET, C is 0 by then. */
    void (*multiply)(const twr_field_t *, const twr_fq_product_t *piece, const twr_worker_t *);
    size_t rows, columns; /* the most that a piece has */
} twr_pieces_t;

/* The operations on vectors. There is one table for each instruction set. */
typedef struct {
    size_t lanes; /* the elements that fill a register */
    /* out = x + y, or x - y. */
    void (*add)(const twr_field_t *, twr_fq_vector_t *out, const twr_fq_vector_t *x,
                const twr_fq_vector_t *y, bool subtract, size_t length);
    /* Takes at least one term. */
    void (*combine)(const twr_field_t *, twr_fq_vector_t *sum, bool accumulate, const twr_terms_t *,
                    size_t length);
    /* sum += c x. */
    void (*add_multiple)(const twr_field_t *, twr_fq_vector_t *sum, const twr_fq_vector_t *x,
                         twr_scalar_t c, size_t length);
    /* The products element by element, and their sum. */
    void (*multiply)(const twr_field_t *, twr_fq_vector_t *out, const twr_fq_vector_t *x,
                     const twr_fq_vector_t *y, size_t length);
    twr_fq_t (*dot)(const twr_field_t *, const twr_fq_vector_t *x, const twr_fq_vector_t *y,
                    size_t length);
    void (*pivot)(const twr_field_t *, const twr_pivoting_t *);
    /* The symbols of c x. */
    void (*scale_to_symbols)(const twr_field_t *, uint32_t *symbols, const twr_fq_vector_t *x,
                             twr_scalar_t c, size_t length);
    /* A number that is no symbol, such as an erasure, gives 0. */
    void (*from_symbols)(const twr_field_t *, twr_fq_vector_t *out, const uint32_t *symbols,
                         size_t length);
} twr_vector_methods_t;

/* The operations of one kind of field. Where q is 0, only the first five may be called. */
typedef struct {
    /* Makes the field with root^2 elements, on its fastest kernel. The root is one of this kind. */
    towerrr_status_t (*init)(twr_field_t *, uint64_t root);
    /* The kernels that this processor runs, the fastest first; NULL past the last. */
    const char *(*available_kernel)(size_t index);
    /* Takes a name of tower_set_kernel(), or changes nothing. Vectors stay as they are. */
    towerrr_status_t (*set_kernel)(twr_field_t *, const char *name);
    const char *(*kernel_name)(const twr_field_t *);
    /* Writes the Conway polynomial that z is a root of: its `degree` lower coefficients, rising. */
    void (*modulus)(uint64_t *coefficients, const twr_field_t *);

    uint32_t (*symbol)(const twr_field_t *, twr_fq_t x);
    twr_fq_t (*of_symbol)(const twr_field_t *, uint32_t symbol);
    /* Appends x as a polynomial in z, in brackets if it is a sum. */
    void (*write)(twr_text_t *, const twr_field_t *, twr_fq_t x);
    twr_fq_t (*add)(const twr_field_t *, twr_fq_t x, twr_fq_t y);
    twr_fq_t (*subtract)(const twr_field_t *, twr_fq_t x, twr_fq_t y);
    twr_fq_t (*multiply)(const twr_field_t *, twr_fq_t x, twr_fq_t y);
    twr_fq_t (*invert)(const twr_field_t *, twr_fq_t x); /* x is not 0 */
    twr_scalar_t (*scalar)(const twr_field_t *, twr_fq_t x);

    /* Each element to the power sqrt(q); and 1 over each, with 0 for 0. */
    void (*conjugate_each)(const twr_field_t *, twr_fq_vector_t *out, const twr_fq_vector_t *x,
                           size_t length);
    void (*invert_each)(const twr_field_t *, twr_fq_vector_t *out, const twr_fq_vector_t *x,
                        size_t length);
    /* For a product that is not empty, on workers that all have this one's scratch. */
    twr_pieces_t (*cut_product)(const twr_field_t *, const twr_fq_product_t *,
                                const twr_worker_t *);
    /* The first `length` terms of a product of series. The aligned scratch grows with the length.
     */
    void (*series_product)(const twr_field_t *, twr_fq_vector_t *out, const twr_fq_vector_t *x,
                           const twr_fq_vector_t *y, size_t length, void *scratch);
    size_t (*series_scratch)(const twr_field_t *, size_t length);
} twr_field_methods_t;

/* The fields F_{p^2}, for an odd prime p below 2^64. */
extern const twr_field_methods_t twr_odd_field;

/* The fields F_4 to F_65536 of square size. */
extern const twr_field_methods_t twr_binary_field;

/* A plain value. A copy serves as long as the tower that it came from. */
struct twr_field {
    const twr_field_methods_t *methods;
    const twr_vector_methods_t *vectors;
    uint64_t p;
    int degree;           /* over F_p */
    uint32_t q;           /* 0 if the field is too large to have symbols */
    size_t element_bytes; /* 1, 2 or 4 */
    double product_work;  /* the time of one product within a matrix product; 1 at q = 49 */
    size_t few_elements;  /* up to so many, pivoting row by row is faster than by matrix products */
    size_t few_columns;   /* up to so many, a product is faster by operations on vectors */
    void *tables;         /* NULL, or a block from init(), for the field's owner to twr_release() */

    /* The rest is for field/odd/ alone. */
    size_t width; /* of a residue: 1 for p < 2^8, 2 for p < 2^16, and 8 on FLINT's kernel */
    const struct twr_kernel *kernel, *chosen; /* they differ where FLINT's was chosen */
    uint64_t reciprocal;                      /* floor((2^64 - 1) / p) */
    float inverse;                            /* 1 / p */
    uint32_t z_squared[2];                    /* z^2 = z_squared[0] + z_squared[1] z */
};

#endif
