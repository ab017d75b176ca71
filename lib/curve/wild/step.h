/*
 * What is kept of the rows of the wild tower. doc/internals/lifting.md explains it, and has the
 * notation.
 *
 * A step makes the rows of a level from those of Theta at the floor below, of which there are n'.
 * With x the level's coordinate, row a n' + i is the lift of w_i p_a(x), times a factor. Here p_a
 * is x^a, or in a dual step the dual basis of those. For 0 and 2 Theta, the first n' rows then go
 * through one more matrix and factor, the head.
 */
#ifndef TWR_WILD_STEP_H
#define TWR_WILD_STEP_H

#include "curve/binary/places.h"

enum { TWR_THETA = -2 };

/*
 * Square matrices over F_2[x_0] that take the same inputs, whose pole orders are consecutive. Term
 * e n + j is x_0^e times the input with the j-th of those orders, for e < l + 2. Row i of matrix d
 * has no term above tops[i], and only those congruent to tops[i] + d modulo l - 1.
 */
typedef struct {
    size_t count; /* of matrices; 0 if there are none */
    size_t n, period;
    size_t words;     /* of a row, in which term t is bit t / (l - 1) */
    uint64_t *bits;   /* by matrix and row */
    size_t *tops;     /* by row */
    uint32_t *inputs; /* the row of each j */
} twr_bit_matrices_t;

static inline size_t twr_matrix_powers(const twr_bit_matrices_t *matrices)
{
    return matrices->period + 3;
}

static inline uint64_t *twr_bits_of_row(const twr_bit_matrices_t *matrices, size_t d, size_t row)
{
    return matrices->bits + (d * matrices->n + row) * matrices->words;
}

/* Goes through the terms of one row. */
typedef struct {
    const uint64_t *bits;
    size_t next, end; /* bits */
    size_t first, period;
} twr_cursor_t;

/* For the terms from `first` to before `end`. */
static inline twr_cursor_t twr_terms_between(const twr_bit_matrices_t *matrices, size_t d,
                                             size_t row, size_t first, size_t end)
{
    const size_t period = matrices->period;
    const size_t residue = (matrices->tops[row] + d) % period;
    return (twr_cursor_t){twr_bits_of_row(matrices, d, row),
                          (first + period - 1 - residue) / period,
                          (end + period - 1 - residue) / period, residue, period};
}

static inline twr_cursor_t twr_terms_of_row(const twr_bit_matrices_t *matrices, size_t d,
                                            size_t row)
{
    return twr_terms_between(matrices, d, row, 0, matrices->tops[row] + 1);
}

static inline bool twr_next_term(size_t *term, twr_cursor_t *cursor)
{
    for (; cursor->next < cursor->end; cursor->next = (cursor->next | 63) + 1) {
        const uint64_t rest = cursor->bits[cursor->next / 64] >> cursor->next % 64;
        if (rest != 0) {
            cursor->next += (size_t)__builtin_ctzll(rest);
            *term = cursor->first + cursor->next * cursor->period;
            return cursor->next++ < cursor->end;
        }
    }
    return false;
}

/* x_0^x0 pi_0^pi0, with exponents from -1 to 1. */
typedef struct {
    int x0, pi0;
} twr_x0_factor_t;

static inline bool twr_is_one(twr_x0_factor_t factor)
{
    return factor.x0 == 0 && factor.pi0 == 0;
}

/* A matrix of constants that acts on blocks of n' rows. Without entries it is the identity. */
typedef struct {
    size_t rows, columns;
    uint16_t *entries;
} twr_mixer_t;

/* Sets block k of `to` from column k, or if `transposed` from row k. A block has this length. */
void twr_mix(const twr_field_t *field, twr_fq_vector_t *to, const twr_fq_vector_t *from,
             const twr_mixer_t *mixer, bool transposed, size_t length);

typedef struct {
    int level, floor;
    size_t below, degree; /* n', and that of the level over the floor below */
    bool is_dual;
    twr_x0_factor_t factor, head_factor; /* the first is 1 for Theta alone, which has no head */

    /*
     * Matrix d gives pi phi_d(w_i), if d is among the exponents: the powers of y that occur in
     * polynomials in x. On the first floor there are no matrices: lifts are plain products, pi is
     * taken as 1, and x stands for y.
     */
    twr_bit_matrices_t lifts, head;
    size_t width; /* the number of exponents */
    uint8_t exponents[256], number_of_exponent[256];
    size_t spacing; /* the degree of x in y */

    twr_mixer_t powers, polynomials; /* row a has x^a, and p_a, by those powers of y */
    twr_mixer_t back; /* gives a polynomial in x from its coefficients of y^(b spacing) */
} twr_step_t;

/* The number of the top floor, which for level 0 is 1 too. */
static inline int twr_floor_count(const twr_field_t *field, int level)
{
    return level > 0 ? (level - 1) / twr_floor_levels(field) + 1 : 1;
}

/*
 * With k floors, steps 0 ... k - 2 make the rows of Theta on those below the top. Step k - 1 makes
 * the module's rows, and step k their dual basis under the trace. This fills in all but the arrays.
 */
void twr_describe_step(twr_step_t *step, const twr_field_t *field, const twr_divisor_t *divisor,
                       int index);

/* Reserves the arrays of a step that is described. Once they are there, it fills the mixers and
 * zeroes the bits. */
void twr_lay_out_step(twr_step_t *step, twr_layout_t *layout, const twr_field_t *field);

#endif
