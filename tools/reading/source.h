/* The bytes of a descriptor, read so that Ctrl-C ends every wait. */
#ifndef TOOLS_READING_SOURCE_H
#define TOOLS_READING_SOURCE_H

#include "base/outcome.h"

typedef struct source {
    int descriptor;
    const char *name; /* For messages. */
    /* Optional: runs before a read that would block, to answer the words that came so far. */
    outcome_t (*before_waiting)(void *context);
    void *context;
} source_t;

/* A byte_source_t, whose context is a source_t. */
outcome_t source_read(void *context, unsigned char *bytes, size_t capacity, size_t *count);

#endif
