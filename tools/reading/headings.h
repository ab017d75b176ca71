/* Titles and headings above the first word, and the index column that a heading may announce. */
#ifndef TOOLS_READING_HEADINGS_H
#define TOOLS_READING_HEADINGS_H

#include "reading/rows.h"

/* The look of a line, beyond what its row holds. */
typedef struct line_look {
    size_t fields; /* Up to the last value: by separators, or else tabs, or else blanks. */
    size_t separators, tabs; /* Met so far. */
    uint64_t end;            /* The position after the last value. */
    bool indented;
    bool corner; /* The first field is empty, and no later one is. */
    bool quoted; /* Every value is. */
    bool first_quoted;
    char names[2][24]; /* The start of the first two values, without quotes. */
} line_look_t;

typedef struct headings {
    uint64_t count, first_line, last_line;
    fault_t first_fault; /* Reported if no word follows: then the line was no heading. */
    line_look_t last;
} headings_t;

/* Call it before the row is given the token. */
void line_look_at(line_look_t *look, const row_t *row, const token_t *token);

/* Whether the row is 0, 1, 2 and so on, as long as a word. */
bool row_counts_from_zero(const row_t *row);

/* Whether a line above the first word is a title or a heading. */
bool is_heading(const row_t *row, const line_look_t *look);

/* Whether the next line has a cell more than a word. It waits for it, and consumes nothing. */
bool next_line_has_index(bytes_t *bytes, size_t length);

typedef enum index_kind {
    INDEX_NONE,
    INDEX_ANNOUNCED, /* Its labels may be anything. */
    INDEX_GUESSED    /* It must count up from 0 or 1. */
} index_kind_t;

/* Whether the first row below the headings starts with an index. */
index_kind_t announced_index(const headings_t *headings, row_t *row, const line_look_t *look);

#endif
