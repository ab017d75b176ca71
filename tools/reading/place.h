/* Where a word stands in the input. */
#ifndef TOOLS_READING_PLACE_H
#define TOOLS_READING_PLACE_H

#include <stdint.h>

typedef struct word_place {
    enum { IN_LINE, IN_ROW, AT_OFFSET } kind;
    uint64_t number; /* Of the line, the row or the word, from 1. */
    uint64_t offset; /* Of a raw word's first byte, from 0. */
} word_place_t;

typedef struct place_name {
    char text[64];
} place_name_t;

/* Such as "line 3" or "word 3 at offset 8192". */
place_name_t place_name(word_place_t place);

#endif
