/*
 * Decoding by majority voting, which corrects every pattern within the order bound. Step m settles
 * the term of pole order top - m of the sent function, and the locators follow.
 */
#ifndef TWR_VOTING_VOTES_H
#define TWR_VOTING_VOTES_H

#include "curve/tame/voting/rows.h"
#include "curve/tame/voting/tables.h"
#include "space/function/combination.h"

/* A frozen row that clears the terms of remainders in one residue class of pole orders. */
typedef struct {
    twr_fq_vector_t *data;
    size_t lead;       /* the first term of its remainder that is not 0 */
    int64_t order;     /* of that term */
    twr_fq_t clearing; /* -1 over that term */
    bool has_locator;
} twr_auxiliary_t;

typedef struct {
    const twr_voting_tables_t *tables;
    twr_worker_t *worker;
    const twr_ballot_t *ballot;

    twr_guess_t guess; /* the latest, which points to the next two */
    twr_combination_t locator;
    uint32_t *message;

    const twr_field_t *field;
    twr_expansion_t received; /* Y */
    twr_expansion_t settled;  /* the function of `message` */
    twr_fq_vector_t *spare;
    twr_rows_t rows;
    twr_auxiliary_t *auxiliaries;
    char *windows;
    size_t step;
    size_t errors_shown; /* the least number of errors that explains the steps so far */
    size_t errors_tried; /* 1 more than that at the latest promising guess */
} twr_votes_t;

/* Makes the locators vanish at the erasures. A failure stops the team. */
void twr_cover_erasures(twr_votes_t *votes);

/* The memory for twr_take_steps(). */
size_t twr_window_bytes(const twr_field_t *field, size_t n);

/* Takes at least one step towards `end`, without crossing the sizes's known_steps. */
void twr_take_steps(twr_votes_t *votes, size_t end);

#endif
