/*
 * A solver finds the codeword that has given symbols. The fixed positions are the caller's; the
 * free ones are the first others that make an information set with them.
 */
#ifndef TWR_SOLVER_H
#define TWR_SOLVER_H

#include "code/evaluation/newton.h"

typedef struct {
    twr_chain_t chain; /* of that information set */
    uint32_t *fixed, *free;
    size_t fixed_count, free_count;
    bool may_fail;     /* some fixed symbol follows from the others */
    twr_range_t range; /* holds the points whose fibres are not in the information set whole */
    twr_layout_t layout;
} twr_solver_t;

typedef struct {
    const twr_evaluator_t *evaluator;
    int64_t top; /* the pole order of the code's last row */
    size_t dimension;
    const size_t *fixed; /* they are checked */
    size_t fixed_count;
} twr_solver_request_t;

/* It prepares the evaluator's inverse too. */
towerrr_status_t twr_solver_new(twr_solver_t **solver, const twr_solver_request_t *request);

void twr_solver_free(twr_solver_t *solver);

/* Fills in words that have their symbols at the information set, and some symbol everywhere. */
void twr_complete_words(uint32_t *words, twr_worker_t *worker, const twr_evaluator_t *evaluator,
                        const twr_solver_t *solver, twr_word_space_t *space);

/* Marks some positions of a word in an array of false, or refuses the list. */
towerrr_status_t twr_mark_positions(bool *marks, size_t length, const size_t *positions,
                                    size_t count);

#endif
