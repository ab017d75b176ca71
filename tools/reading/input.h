/* Words from standard input. */
#ifndef TOOLS_READING_INPUT_H
#define TOOLS_READING_INPUT_H

#include "reading/source.h"
#include "reading/words.h"

typedef struct input {
    word_reader_t reader;
    source_t source;
} input_t;

/*
 * Prepares input->reader, and takes the field of the shape from the tower. The input must not move
 * afterwards. Close it even after a failure.
 */
outcome_t input_open(input_t *input, const tower_t *tower, word_shape_t shape,
                     outcome_t (*before_waiting)(void *context), void *context);

void input_close(input_t *input);

#endif
