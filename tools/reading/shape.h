/* What a reader is to find. */
#ifndef TOOLS_READING_SHAPE_H
#define TOOLS_READING_SHAPE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct word_shape {
    const char *noun; /* What messages call a word. */
    size_t length;
    uint64_t prime;      /* Below 2^16. */
    uint64_t modulus[2]; /* z^2 + modulus[1] z + modulus[0] = 0. */
    bool erasures;       /* Whether they are read, as TOWERRR_ERASED. */
} word_shape_t;

static inline uint64_t field_size(const word_shape_t *shape)
{
    return shape->prime * shape->prime;
}

static inline const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

#endif
