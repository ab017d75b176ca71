/*
 * Decoding by majority voting, which corrects every pattern within the order bound. Step m settles
 * the term of pole order top - m of the sent function, and the locators follow.
 */
#ifndef TWR_VOTES_H
#define TWR_VOTES_H

#include "function/combination.h"
#include "voting/rows.h"
#include "voting/tables.h"

/* A frozen row that clears the terms of remainders in one residue class of pole orders. */
typedef struct {
    twr_fq_vector_t *data;
    size_t lead;       /* the first term of its remainder that is not 0 */
    int64_t order;     /* of that term */
    twr_fq_t clearing; /* -1 over that term */
    bool has_locator;
} twr_reducer_t;

typedef struct {
    /* The caller sets these, and the rest is 0. */
    const twr_voting_tables_t *tables;
    twr_worker_t *worker; /* with twr_voting_scratch() */
    const uint32_t *erased;
    size_t erasures, most_errors;

    /* The latest guess: a locator, and the part of the message above a pole order. */
    twr_combination_t locator;
    uint32_t *message;
    int64_t open_order;
    size_t votes, contested_votes; /* the second are those in which some candidate lost */

    const twr_field_t *field;
    twr_series_t received; /* Y */
    twr_series_t settled;  /* the function of `message` */
    twr_planar_t spare;
    twr_rows_t rows;
    twr_reducer_t *reducers;
    char *windows;
    size_t step;
    size_t errors_shown; /* the least number of errors that explains the steps so far */
    size_t errors_tried; /* 1 more than that at the latest promising guess */
    twr_layout_t layout;
} twr_votes_t;

/*
 * Starts on a function that takes the received values, and is no codeword's. The caller has checked
 * the memory. On failure too, the votes are to be cleared.
 */
towerrr_status_t twr_start_votes(twr_votes_t *votes, const twr_combination_t *received);

/* Takes steps until a guess is worth a try. Within the radius, one of the guesses is right. */
bool twr_next_guess(twr_votes_t *votes);

void twr_votes_clear(twr_votes_t *votes);

size_t twr_voting_scratch(const twr_field_t *field, const twr_plan_t *plan);

/* What the votes on one word allocate, without the team. */
double twr_voting_bytes(const agcode_t *code, const twr_plan_t *plan, size_t erasures);

#endif
