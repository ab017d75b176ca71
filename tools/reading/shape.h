/* What a reader is to find. */
#ifndef TOOLS_READING_SHAPE_H
#define TOOLS_READING_SHAPE_H

#include "base/field.h"

typedef struct word_shape {
    const char *noun; /* What messages call a word. */
    bool is_message;
    size_t length;
    field_t field;    /* With p below 2^16. */
    uint64_t z;       /* What the name z stands for. The reader sets it. */
    bool erasures;    /* Whether they are read, as TOWERRR_ERASED. */
    size_t raw_bytes; /* Of each symbol; 0 for text and arrays. */
    bool padded;      /* Raw input is followed by the end mark. */
} word_shape_t;

static inline const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

#endif
