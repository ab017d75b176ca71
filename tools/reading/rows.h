/*
 * The cells of one line or of one list. They are collected first and judged afterwards, since only
 * the whole row shows whether it is a word, a part of one, or a heading, and whether it has an
 * index.
 */
#ifndef TOOLS_READING_ROWS_H
#define TOOLS_READING_ROWS_H

#include "reading/cells.h"

/* What speaks against taking some cells for symbols of one word. */
typedef struct evidence {
    fault_t fault;
    bool elements;    /* Some are in the notation of a field. */
    location_t large; /* Of an integer from p on, which no such notation has; or line 0. */
} evidence_t;

typedef struct row {
    const word_shape_t *shape;
    /* Each holds the first length + 1 cells: as separators divide them, and as tabs do. */
    uint32_t *cells, *tabbed;
    size_t count, tabbed_count; /* Up to the last value, and with the empty cells before it. */
    size_t values, texts;       /* The cells that are not empty, and of those the CELL_TEXT. */
    size_t counted;             /* Up to the last value that is more than a pair of quotes. */
    size_t separators;          /* Since the last value. */
    bool commas, semicolons;
    bool numbered; /* After the first cell, each is one more than the one before. */
    cell_t first, second, last;
    location_t start;      /* Of the first value. */
    location_t end;        /* Of what ended the row. */
    location_t rounded;    /* Of the first number in any row that may_be_rounded(); or line 0. */
    size_t final_tabs;     /* After the last value. */
    location_t excess[2];  /* Of the cells after `length` and after `length + 1` others. */
    evidence_t head, tail; /* Of the first cell, and of the others. */
} row_t;

void evidence_clear(evidence_t *evidence);

/* Each of the two arrays needs room for shape->length + 1 symbols. */
void row_init(row_t *row, const word_shape_t *shape, uint32_t *cells, uint32_t *tabbed);

void row_clear(row_t *row);

void row_add_separator(row_t *row, const token_t *token);

void row_add_value(row_t *row, const token_t *token);

/*
 * The row as `width` cells, or NULL. Empty cells at the end are dropped or kept to fit, and tabs
 * are blanks unless only the empty cells between them make up the width.
 */
const uint32_t *row_cells(row_t *row, size_t width);

/* Whether all but the first `skipped` cells, 0 or 1, may stand in a word. Adds to the evidence. */
bool row_check(const row_t *row, size_t skipped, evidence_t *evidence);

/* Records why the row is no word for its length. */
void row_refuse_length(const row_t *row, size_t skipped, fault_t *fault);

#endif
