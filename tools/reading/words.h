/*
 * Reads words of a fixed length. A word is a line of symbols, or a list in brackets that may span
 * lines; such lists may sit in one outer list. Memory does not depend on the input.
 */
#ifndef TOOLS_READING_WORDS_H
#define TOOLS_READING_WORDS_H

#include "reading/tokens.h"

typedef struct word_shape {
    const char *noun; /* What messages call a word. */
    size_t length;
    uint64_t field_size; /* Below 2^32. */
    bool erasures;       /* Whether `?` is read as TOWERRR_ERASED. */
} word_shape_t;

typedef struct bracket {
    char opener; /* '\0' for no bracket. */
    location_t where;
} bracket_t;

typedef struct word_reader {
    word_shape_t shape;
    tokenizer_t tokenizer;
    bracket_t outer; /* The list of words that is open. */
    uint64_t line;   /* Where the latest word starts. */
} word_reader_t;

void word_reader_init(word_reader_t *reader, word_shape_t shape, byte_source_t source,
                      void *context);

/* Reads one word, or clears `found` at the end. It returns as soon as the word is complete. */
outcome_t word_read(uint32_t *symbols, bool *found, word_reader_t *reader);

#endif
