/*
 * The word reader, on any bytes. The first byte picks the shape of a word. What is accepted must
 * be in the field, a refusal must say where, and neither may depend on how the bytes arrive.
 */
#include <stdlib.h>
#include <string.h>

#include "reading/words.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

typedef struct feed {
    const uint8_t *data;
    size_t size;
    size_t piece; /* The most bytes that one read gives. */
} feed_t;

static outcome_t read_piece(void *context, unsigned char *bytes, size_t capacity, size_t *count)
{
    feed_t *feed = context;
    *count = feed->size < feed->piece ? feed->size : feed->piece;
    if (*count > capacity)
        *count = capacity;
    memcpy(bytes, feed->data, *count);
    feed->data += *count;
    feed->size -= *count;
    return DONE;
}

static void require(bool condition)
{
    if (!condition)
        abort();
}

static uint64_t mix(uint64_t hash, uint64_t value)
{
    return (hash ^ value) * UINT64_C(0x100000001b3) + 1;
}

/* A hash of every word and of the final message. */
static uint64_t read_all(word_shape_t shape, feed_t feed)
{
    static word_reader_t reader;
    /* Of the exact size, so that the sanitizer sees one symbol too many. */
    uint32_t *symbols = shape.length > 0 ? calloc(shape.length, sizeof *symbols) : NULL;
    require(symbols != NULL || shape.length == 0);
    failure_forget();
    word_reader_init(&reader, shape, read_piece, &feed);

    uint64_t hash = 0;
    bool found = false;
    outcome_t outcome = DONE;
    while ((outcome = word_read(symbols, &found, &reader)) == DONE && found) {
        hash = mix(hash, reader.line);
        for (size_t i = 0; i < shape.length; i++) {
            require(symbols[i] < shape.field_size ||
                    (shape.erasures && symbols[i] == TOWERRR_ERASED));
            hash = mix(hash, symbols[i]);
        }
    }
    free(symbols);

    const char *message = failure_message();
    require(outcome == DONE ? message[0] == '\0'
                            : outcome == BAD_INPUT && strncmp(message, "line ", 5) == 0);
    for (; *message != '\0'; message++) {
        require(*message >= ' ' && *message <= '~');
        hash = mix(hash, (uint64_t)*message);
    }
    return hash;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    const uint64_t p = data[0] & 8 ? TOWERRR_MAX_CODE_PRIME : 7;
    const word_shape_t shape = {
        .noun = "word", .length = data[0] & 3, .field_size = p * p, .erasures = data[0] & 4};
    /* A line feed that arrives alone is taken for UTF-8 at once, by design. */
    const size_t least = size > 1 && data[1] == '\n' ? 2 : 1;
    require(read_all(shape, (feed_t){data + 1, size - 1, SIZE_MAX}) ==
            read_all(shape, (feed_t){data + 1, size - 1, least}));
    return 0;
}
