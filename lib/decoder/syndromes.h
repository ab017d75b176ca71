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
    const twr_orders_t *ring;
    size_t errors, rows;
    int64_t order; /* of the last row */
} twr_shape_t;

twr_shape_t twr_find_shape(twr_decoding_t *decoding);

/* The number of w in one set for a row of this pole order. */
static inline size_t twr_count_in_set(const twr_checks_t *checks, int64_t order)
{
    return twr_count_orders(&checks->dual->evaluator.basis->orders, checks->bound - order);
}

/* The same in all sets. */
size_t twr_count_checks(const twr_decoding_t *decoding, int64_t order);

void twr_x0_of_erasures(twr_fq_vector_t *x0, const twr_decoding_t *decoding);

/* Writes the columns of the erasures, from a function's values. */
void twr_copy_erased(twr_fq_vector_t *row, const twr_decoding_t *decoding,
                     const twr_fq_vector_t *values);

/*
 * After the elimination, it finds the word too far, or else picks dependent rows:
 * the first and the last few. It sets all of `locators` but the functions.
 */
void twr_pick_rows(size_t rows[TWR_MOST_LOCATORS], twr_locators_t *locators,
                   twr_decoding_t *decoding, const twr_elimination_t *elimination);

#endif
