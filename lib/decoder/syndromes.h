/*
 * Locators as the kernel of a matrix. It has a row for each function a of the ring up to some pole
 * order. Its first columns are the values of a at the erasures. Each other column belongs to a w
 * for which a w is a parity check, and holds the inner product of a w with the word.
 *
 * That depends on the errors alone. So the rank is at most the number of errors and erasures, and
 * every locator is in the kernel. If the rank reaches that number, the kernel holds nothing else.
 */
#ifndef TWR_SYNDROMES_H
#define TWR_SYNDROMES_H

#include "decoder/finish.h"
#include "field/linear/elimination.h"

/* The matrix for the most errors that have as many checks. */
typedef struct {
    twr_decoding_t *decoding;
    const agcode_t *ring, *dual;
    int64_t bound; /* on the pole order of a w */
    size_t errors, rows;
    int64_t order; /* of the last row */
} twr_shape_t;

towerrr_status_t twr_find_shape(twr_shape_t *shape, twr_decoding_t *decoding);

/* The number of w for a row of this pole order. */
static inline size_t twr_count_checks(const twr_shape_t *shape, int64_t order)
{
    return twr_count_orders(&shape->dual->evaluator.basis->orders, shape->bound - order);
}

/* Writes the columns of the erasures, from a function's values. */
void twr_copy_erased(twr_fq_vector_t *row, const twr_decoding_t *decoding,
                     const twr_fq_vector_t *values);

/*
 * After the elimination, it finds the word too far, or else picks dependent rows:
 * the first and the last few. It sets all of `locators` but the functions.
 */
void twr_pick_rows(size_t rows[TWR_MOST_LOCATORS], twr_locators_t *locators,
                   twr_decoding_t *decoding, const twr_elimination_t *elimination);

/* Random combinations of rows and columns, more and more of them: a stage for few errors. */
towerrr_status_t twr_try_sketch(twr_decoding_t *decoding);

/* The whole matrix, and then the sifting of its kernel. */
towerrr_status_t twr_try_matrix(twr_decoding_t *decoding);

/*
 * Looks for a locator among the combinations of functions from the kernel of a matrix whose last
 * row has this pole order. They rise in pole order, and are changed. That order must allow
 * division.
 */
towerrr_status_t twr_sift(twr_decoding_t *decoding, const twr_locators_t *kernel, int64_t order);

/* The most functions that are worth sifting. */
size_t twr_most_sifted(const twr_decoding_t *decoding);

/* Bounds what the matrix allocates for so many rows, with the values that the decoder may keep. */
double twr_matrix_bytes(const agdecoder_t *decoder, size_t rows, size_t threads);

#endif
