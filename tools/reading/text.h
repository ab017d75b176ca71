/* Turns bytes in UTF-8, UTF-16 or UTF-32 into characters, and counts lines and positions. */
#ifndef TOOLS_READING_TEXT_H
#define TOOLS_READING_TEXT_H

#include "reading/bytes.h"
#include "reading/fault.h"

enum {
    TEXT_END = -1,
    TEXT_MALFORMED = -2 /* Bytes that are no character in this encoding. */
};

typedef struct text {
    bytes_t *bytes;
    location_t last; /* Of the character last given. */
    location_t next;
    size_t unit; /* Bytes per code unit; 0 until the encoding is known. */
    bool big_endian;
    bool may_be_wide; /* Only the first byte has been seen, which is a line end. */
    bool after_return;
} text_t;

void text_init(text_t *text, bytes_t *bytes);

/* The next character, with '\n' for each of LF, CRLF and CR. It never waits for a later line. */
int32_t text_next(text_t *text);

#endif
