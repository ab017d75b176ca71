/* Words from bytes, one after another with nothing between them. */
#ifndef TOOLS_READING_RAW_WORDS_H
#define TOOLS_READING_RAW_WORDS_H

#include "base/notice.h"
#include "reading/bytes.h"
#include "reading/place.h"
#include "reading/shape.h"

typedef struct raw_reader {
    const word_shape_t *shape; /* Of a length from 1 on. */
    bytes_t *bytes;
    notifier_t notify;
    uint64_t words; /* Begun so far. */
    bool ended;
    bool warned_of_erasures;
} raw_reader_t;

outcome_t raw_reader_next(uint32_t *symbols, bool *found, raw_reader_t *reader);

/* Of the latest word. */
word_place_t raw_reader_place(const raw_reader_t *reader);

#endif
