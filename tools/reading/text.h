/* Turns bytes in UTF-8, UTF-16 or UTF-32 into characters, and counts lines and positions. */
#ifndef TOOLS_READING_TEXT_H
#define TOOLS_READING_TEXT_H

#include <stdbool.h>

#include "support/outcome.h"

/* Stores 1 to `capacity` bytes and their count, or a count of 0 at the end. */
typedef outcome_t (*byte_source_t)(void *context, unsigned char *bytes, size_t capacity,
                                   size_t *count);

/* Both count from 1, and positions count characters. */
typedef struct location {
    uint64_t line;
    uint64_t position;
} location_t;

enum {
    TEXT_END = -1,      /* Also after a failure of the source: see `outcome`. */
    TEXT_MALFORMED = -2 /* Bytes that are no character in this encoding. */
};

typedef struct text {
    byte_source_t source;
    void *context;
    outcome_t outcome;
    location_t last; /* Of the character last given. */
    location_t next;
    size_t unit; /* Bytes per code unit; 0 until the encoding is known. */
    bool big_endian;
    bool after_return;
    bool ended;
    size_t start, stop; /* The unread part of the buffer. */
    unsigned char buffer[1 << 16];
} text_t;

void text_init(text_t *text, byte_source_t source, void *context);

/* The next character, with '\n' for each of LF, CRLF and CR. It never waits for a later line. */
int32_t text_next(text_t *text);

#endif
