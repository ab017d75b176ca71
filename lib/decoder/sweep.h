/*
 * The syndromes of the word times many functions of the ring. For each function, one transform
 * gives its values, and another the inner products of the product with the dual's module.
 */
#ifndef TWR_SWEEP_H
#define TWR_SWEEP_H

#include "decoder/decoding.h"

/* The functions of a sweep that one thread has in hand, as the words of its workspace. */
typedef struct {
    twr_worker_t *worker;
    size_t first;
    twr_word_space_t *space;
    twr_fq_matrix_t values;
    size_t checks; /* the number of the set whose inner products these are */
} twr_swept_t;

typedef struct twr_sweep twr_sweep_t;

struct twr_sweep {
    const twr_decoding_t *decoding;
    const agcode_t
        *source;       /* whose basis they are written in: the ring, or for values alone the dual */
    size_t first, end; /* the indices of the functions */
    size_t terms, check_terms; /* the powers of x_0 on either side */
    twr_fq_matrix_t values;    /* optional: a row for each index, and a column for each position */
    /* Sets coefficients, which start as 0. If it is NULL, `values` has been filled before. */
    void (*write)(const twr_sweep_t *, const twr_swept_t *);
    /* Takes the inner products, for each set of checks in turn. If it is NULL, there are none. */
    void (*read)(const twr_sweep_t *, const twr_swept_t *);
    const void *context;
    const twr_ranking_t *generators; /* if they are the functions, by rising pole order */
    const twr_chain_t *chain;        /* optional: they are its final rows */
    size_t threads;                  /* the most threads that have a workspace */
};

/* Sets as many threads as fit beside so many bytes, or refuses the stage. */
towerrr_status_t twr_fit_sweep(twr_sweep_t *sweep, double beside);

/* It reports one unit of progress for each function. */
towerrr_status_t twr_run_sweep(const twr_sweep_t *sweep);

double twr_sweep_bytes(const twr_sweep_t *sweep);

/* Completes a sweep with the generators up to a pole order, and fits it. They must outlive it. */
towerrr_status_t twr_sweep_generators(twr_sweep_t *sweep, const twr_ranking_t *generators,
                                      int64_t bound, double beside);

/* The values of the generators that the decoder may keep. */
double twr_kept_value_bytes(const agcode_t *code);

/* The n coefficients or inner products of one function that go with one power of x_0. */
static inline twr_fq_vector_t *twr_swept_slot(const twr_sweep_t *sweep, const twr_swept_t *swept,
                                              size_t word, size_t power)
{
    const twr_field_t *const field = sweep->decoding->field;
    return twr_fq_at(field, twr_slot(field, &swept->space->pass, power),
                     word * sweep->source->evaluator.basis->n);
}

#endif
