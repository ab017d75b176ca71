/*
 * The best code of one curve. A distance is found by formula where the order bound is Goppa's.
 * Elsewhere it is computed while an allowance of work lasts, and after that bounded from below.
 */
#ifndef TWR_CHOICE_SEARCH_H
#define TWR_CHOICE_SEARCH_H

#include "curve/tower.h"
#include "towerrr/agchoice.h"

typedef struct {
    tower_t *tower;
    const agchoice_request_t *request;
    double allowance; /* in rough microseconds, which are counted and not timed */
    int top;          /* the last level that is worth a look */
    size_t places[TOWERRR_MAX_BASIS_LEVEL + 1]; /* the longest code of each level, if known */
    bool knows_places;
    agcode_t *last; /* the last code made, which serves all dimensions; for agcode_free() */

} twr_search_t;

/* The first three members must be set, and the others 0. */
towerrr_status_t twr_start_search(twr_search_t *search);

/* These two leave the Varshamov bound unset, and the length 0 if there is no such code. */
towerrr_status_t twr_find_best(agchoice_t *best, twr_search_t *search);

/* For a request with a length: the best code that is shorter than `rival` and no worse. */
towerrr_status_t twr_find_shorter(agchoice_t *shorter, twr_search_t *search,
                                  const agchoice_t *rival);

#endif
