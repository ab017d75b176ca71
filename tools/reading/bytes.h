/*
 * Buffered input. It waits only for the bytes that are asked for. Readers look at no others, so
 * that nothing depends on what happens to have arrived.
 */
#ifndef TOOLS_READING_BYTES_H
#define TOOLS_READING_BYTES_H

#include <stdbool.h>

#include "base/outcome.h"

/* Stores 1 to `capacity` bytes and their count, or a count of 0 at the end. */
typedef outcome_t (*byte_source_t)(void *context, unsigned char *bytes, size_t capacity,
                                   size_t *count);

typedef struct bytes {
    byte_source_t source;
    void *context;
    outcome_t outcome; /* A failure of the source looks like the end, except here. */
    bool ended;
    size_t start, stop; /* The unread part of the buffer. */
    unsigned char buffer[1 << 16];
} bytes_t;

void bytes_init(bytes_t *bytes, byte_source_t source, void *context);

/* `wanted` must fit the buffer. */
bool bytes_await(bytes_t *bytes, size_t wanted);

/* Whether `wanted` unread bytes are in the buffer, after waiting for them if need be. */
static inline bool bytes_have(bytes_t *bytes, size_t wanted)
{
    return bytes->stop - bytes->start >= wanted || bytes_await(bytes, wanted);
}

/* Waits only while the mark is still possible, and consumes nothing. */
bool bytes_start_with(bytes_t *bytes, const char *mark, size_t length);

/* Consumes an unsigned number of up to 8 bytes, which bytes_have() has granted. */
uint64_t bytes_take_number(bytes_t *bytes, size_t size, bool big_endian);

#endif
