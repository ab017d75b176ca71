/*
 * Rows in brackets: a list, a list of lists, or [a, b; c, d], each perhaps in a wrapper such as
 * array(..., dtype=uint32).
 */
#ifndef TOOLS_READING_LISTS_H
#define TOOLS_READING_LISTS_H

#include "reading/rows.h"

/* A list of lists, with a wrapper round each. */
enum { MAX_LIST_DEPTH = 2, MAX_BRACKETS = 2 * MAX_LIST_DEPTH };

typedef struct bracket {
    location_t where;
    char opener;
    bool wrapper;
    bool names_field; /* A wrapper whose keywords may yet disown its list. */
    bool holds_lists;
    bool holds_rows; /* A semicolon has ended a row in it. */
} bracket_t;

typedef struct lists {
    tokenizer_t *tokenizer;
    row_t *row;
    fault_t *fault;
    bool transposable; /* The list just closed was a single row. */
    size_t depth;
    bracket_t open[MAX_BRACKETS];
} lists_t;

typedef enum list_event {
    LIST_NOTHING,
    LIST_ROW,        /* lists->row is complete, with any number of cells. */
    LIST_MATRIX_END, /* A list of lists has closed. */
    LIST_LINE_END,   /* The line has ended, and no bracket is open. */
    LIST_FAULT
} list_event_t;

/* Acts on the current token: at first an opening bracket, then each up to LIST_LINE_END. */
list_event_t lists_take(lists_t *lists);

/* Forgets the open brackets. */
void lists_abandon(lists_t *lists);

#endif
