/* Writes words as lines of text or as bytes, and takes the padding off the last. */
#ifndef TOOLS_WRITING_WORD_WRITER_H
#define TOOLS_WRITING_WORD_WRITER_H

#include "writing/output.h"

typedef struct word_writer {
    output_t *output;
    size_t raw_bytes; /* Of each symbol; 0 for text. */
    bool padded;      /* The last word ends in padding. */
    size_t held;      /* The bytes at the end of the latest word that look like padding. */
} word_writer_t;

void word_write(word_writer_t *writer, const uint32_t *words, size_t length, size_t count);

/* Writes the bytes that were held back, since they have turned out to be data. */
void word_writer_release(word_writer_t *writer);

#endif
