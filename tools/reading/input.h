/* Words from standard input. */
#ifndef TOOLS_READING_INPUT_H
#define TOOLS_READING_INPUT_H

#include "reading/words.h"

typedef struct input {
    word_reader_t reader;
    /* Optional: runs before a read that would block, to answer the words that came so far. */
    outcome_t (*before_waiting)(void *context);
    void *context;
} input_t;

/* Prepares input->reader. The input must not move afterwards. */
void input_init(input_t *input, word_shape_t shape, outcome_t (*before_waiting)(void *context),
                void *context);

#endif
