/*
 * Reads words of a fixed length, from text, arrays of NumPy or bytes; doc/words.md lists the forms.
 * Memory depends on the length, and not on the input.
 */
#ifndef TOOLS_READING_WORDS_H
#define TOOLS_READING_WORDS_H

#include "reading/lines.h"
#include "reading/npy.h"
#include "reading/raw_words.h"

typedef struct word_reader {
    word_shape_t shape;
    bytes_t bytes;
    enum { INPUT_UNSEEN, INPUT_TEXT, INPUT_NPY, INPUT_RAW } format;
    uint32_t *room;
    line_reader_t lines;
    npy_reader_t npy;
    raw_reader_t raw;
} word_reader_t;

/* The reader must not move afterwards. Release it even after a failure. */
outcome_t word_reader_init(word_reader_t *reader, word_shape_t shape, byte_source_t source,
                           void *context, notifier_t notify);

void word_reader_release(word_reader_t *reader);

/* The most symbols that a reader of words of this length allocates. */
uint64_t word_reader_symbols(uint64_t length);

/* Reads one word, or clears `found` at the end. It returns as soon as the word is complete. */
outcome_t word_read(uint32_t *symbols, bool *found, word_reader_t *reader);

/* Where the latest word starts. */
word_place_t word_place(const word_reader_t *reader);

#endif
