/*
 * The syndromes of the word times many functions of the ring. For each function, one transform
 * gives its values, and another the inner products of the product with the dual's module.
 */
#ifndef TWR_SWEEP_H
#define TWR_SWEEP_H

#include "decoder/decoding.h"

/* Where one function of a sweep is: among the words of a workspace, and in a row of values. */
typedef struct {
    size_t index, word;
    const twr_word_space_t *space;
    const twr_fq_vector_t *values;
} twr_swept_t;

typedef struct twr_sweep twr_sweep_t;

struct twr_sweep {
    const twr_decoding_t *decoding;
    size_t first, end;              /* the indices of the functions */
    size_t ring_terms, check_terms; /* the powers of x_0 on either side */
    twr_fq_matrix_t values; /* optional: a row for each index, and a column for each position */
    /* Sets coefficients, which start as 0. If it is NULL, `values` has been filled before. */
    void (*write)(const twr_sweep_t *, const twr_swept_t *);
    /* Takes the inner products. If it is NULL, there are none. */
    void (*read)(const twr_sweep_t *, const twr_swept_t *);
    const void *context;
    const int64_t *generators; /* their pole orders, if they are the functions */
    size_t threads;            /* the most threads that have a workspace */
};

/* Sets as many threads as fit beside so many bytes, or refuses the stage. */
towerrr_status_t twr_fit_sweep(twr_sweep_t *sweep, double beside);

/* It reports one unit of progress for each function. */
towerrr_status_t twr_run_sweep(const twr_sweep_t *sweep);

double twr_sweep_bytes(const twr_sweep_t *sweep);

/*
 * Completes a sweep with the generators of the ring up to a pole order, and fits it. `orders` takes
 * their pole orders, rising; it has room for n, and must outlive the sweep.
 */
towerrr_status_t twr_sweep_generators(twr_sweep_t *sweep, int64_t *orders, int64_t bound,
                                      double beside);

/* The values of the generators that the decoder may keep. */
double twr_kept_value_bytes(const agcode_t *code);

/* The n coefficients or inner products of a function that go with one power of x_0. */
static inline twr_fq_vector_t *twr_swept_slot(const twr_field_t *field, const twr_swept_t *swept,
                                              size_t n, size_t power)
{
    return twr_fq_at(field, twr_slot(field, &swept->space->pass, power), swept->word * n);
}

/* From coefficients by power of x_0 to a row of values for each word, without multipliers. */
void twr_find_values(twr_fq_matrix_t values, twr_worker_t *worker, const twr_evaluator_t *evaluator,
                     twr_word_space_t *space, size_t terms);

#endif
