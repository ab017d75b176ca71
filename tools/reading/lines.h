/* Words from text. Each line is a heading, a row, or the start of lists in brackets. */
#ifndef TOOLS_READING_LINES_H
#define TOOLS_READING_LINES_H

#include "base/notice.h"
#include "reading/headings.h"
#include "reading/lists.h"
#include "reading/pieces.h"

typedef struct line_reader {
    word_shape_t *shape;
    notifier_t notify;
    fault_t fault;
    fault_t doubt; /* A comment since the last row that is an error if a column goes on. */
    tokenizer_t tokenizer;
    row_t row;
    lists_t lists;
    headings_t headings;
    gathering_t gathering;
    blocks_t blocks;
    index_kind_t index;
    uint64_t next_label; /* Of an index that is only guessed. */
    bool in_lists;       /* Tokens go to `lists`. */
    bool started;        /* A row has come, so there are no more headings. */
    bool whole_rows;     /* A row was a word, so one symbol alone is not part of a column. */
    bool one_column;     /* R has announced a matrix of one column. */
    bool warned_of_rounding;
    bool dots_are_zero; /* As in the tables of GAP. */
    uint64_t line;      /* Where the latest word starts. */
} line_reader_t;

/* `room` is for 2 (shape->length + 1) symbols. The reader must not move afterwards. */
void line_reader_init(line_reader_t *reader, word_shape_t *shape, bytes_t *bytes, uint32_t *room,
                      notifier_t notify);

void line_reader_release(line_reader_t *reader);

outcome_t line_reader_next(uint32_t *symbols, bool *found, line_reader_t *reader);

#endif
