/*
 * The word reader, on any bytes. The first byte picks the field and shape of a word, and whether
 * the rest is raw, or text, or an array of NumPy that the next two describe. What is accepted must
 * be in the field, a refusal must say where, and neither may depend on how the bytes arrive.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/raw.h"
#include "reading/words.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { MAX_WORDS = 10000, MAX_PIECE = 128 };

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

static uint64_t notices;

PRINTF_LIKE(1, 2) static void count_notice(const char *format, ...)
{
    notices = mix(notices, strlen(format));
}

static bool says_where(const char *message)
{
    return (strncmp(message, "line ", 5) == 0 && message[5] != '0') ||
           strncmp(message, "npy input: ", 11) == 0 || strstr(message, " at offset ") != NULL ||
           strstr(message, "zip archive") != NULL;
}

/* A hash of every word and of the final message. */
static uint64_t read_all(word_shape_t shape, feed_t feed)
{
    static word_reader_t reader;
    /* Of the exact size, so that the sanitizer sees one symbol too many. */
    uint32_t *symbols = shape.length > 0 ? calloc(shape.length, sizeof *symbols) : NULL;
    require(symbols != NULL || shape.length == 0);
    failure_forget();
    notices = 0;
    require(word_reader_init(&reader, shape, read_piece, &feed, count_notice) == DONE);

    uint64_t hash = 0;
    bool found = false;
    outcome_t outcome = DONE;
    /* An array may have any number of words of length 0 in no bytes. */
    for (size_t words = 0; words < MAX_WORDS; words++) {
        outcome = word_read(symbols, &found, &reader);
        if (outcome != DONE || !found)
            break;
        hash = mix(hash, word_place(&reader).number);
        for (size_t i = 0; i < shape.length; i++) {
            require(symbols[i] < shape.field.size ||
                    (shape.erasures && symbols[i] == TOWERRR_ERASED));
            hash = mix(hash, symbols[i]);
        }
    }
    free(symbols);
    word_reader_release(&reader);
    hash = mix(hash, notices);

    const char *message = failure_message();
    require(outcome == DONE ? message[0] == '\0' : outcome == BAD_INPUT && says_where(message));
    for (; *message != '\0'; message++) {
        require((unsigned char)*message >= ' ' && *message != 0x7f);
        hash = mix(hash, (uint64_t)*message);
    }
    return hash;
}

/* Mutation would seldom find a sound header. */
static size_t put_npy_header(char *out, size_t length, uint8_t type, uint8_t layout)
{
    enum { PREFIX = 10 };
    static const char *const types[] = {"u1", "i1", "u2", "i4", "u8", "f2", "f4", "f8"};
    const unsigned long long rows = layout & 8 ? 1ULL << (layout >> 2) : layout & 7U;
    const int text =
        snprintf(out + PREFIX, MAX_PIECE - PREFIX,
                 "{'descr':'%c%s','fortran_order':%s,'shape':(%llu,%zu)}", type & 8 ? '<' : '>',
                 types[type & 7], type & 16 ? "True" : "False", rows, type & 32 ? 1 : length);
    const uint8_t prefix[PREFIX] = {0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, (uint8_t)text, 0};
    memcpy(out, prefix, PREFIX);
    return PREFIX + (size_t)text;
}

/* High bytes stand for these, so that mutation reaches every notation. */
static const char *const phrases[] = {"array([",
                                      "GF([",
                                      ", order=7^2)",
                                      ", dtype=int)",
                                      "np.int64(",
                                      "Mat([",
                                      "c(",
                                      "Z(7^2)^",
                                      "Z(65521,2)",
                                      "ZmodpZObj( ",
                                      "Mod(",
                                      "Mod(1, 7)*",
                                      "z^2 + 6*z + 3",
                                      "z2",
                                      " + ",
                                      "\xce\xb1",
                                      "None",
                                      "\"\"",
                                      "sep=;\n",
                                      "#SPILL!",
                                      " Columns 1 through 2:\n",
                                      " Column 3:\n",
                                      " [,1] [,2]\n",
                                      " [,3]\n",
                                      "[1] ",
                                      "[1,] ",
                                      "z = Z(49)\n",
                                      "z = Z(16)\n",
                                      "Z(2^4)^",
                                      "z8^7",
                                      "Mod(1, 2)*",
                                      "z^8 + z^4 + z^3 + z^2 + 1",
                                      ",0,1,2\n",
                                      "id,a,b,c\n",
                                      "Out[1]: ",
                                      "\x1b[0m",
                                      " 0 1 2\n"};

static size_t expand(char *out, const uint8_t *data, size_t size, size_t length)
{
    size_t used = 0;
    size_t at = 1;
    if ((data[0] & 48) == 48 && size > 2) {
        used = put_npy_header(out, length, data[1], data[2]);
        at = 3;
    }
    for (; at < size; at++) {
        if ((data[0] & 48) == 16 && data[at] >= 0x80)
            used = (size_t)(stpcpy(out + used,
                                   phrases[data[at] % (sizeof phrases / sizeof *phrases)]) -
                            out);
        else
            out[used++] = (char)data[at];
    }
    return used;
}

static word_shape_t shape_of(uint8_t choice)
{
    static const uint64_t sizes[] = {49, UINT64_C(65521) * 65521, 256, 65536, 4, 1024, 9, 16};
    static field_t fields[sizeof sizes / sizeof *sizes];
    const size_t pick = (size_t)(choice >> 3 & 1) | (size_t)(choice >> 6) << 1;
    field_t *field = &fields[pick];
    if (field->prime == 0) {
        tower_t *tower = NULL;
        require(tower_new_of_size(&tower, sizes[pick], NULL) == TOWERRR_OK &&
                field_describe(field, tower) == DONE);
        tower_free(tower);
    }
    const size_t length = choice & 3;
    const size_t width = (choice & 48) == 32 && length > 0 ? raw_bytes(field->size) : 0;
    return (word_shape_t){.noun = "word",
                          .length = length,
                          .field = *field,
                          .erasures = choice & 4,
                          .raw_bytes = width,
                          .padded = width > 0 && field->size == 256 && !(choice & 4)};
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    const word_shape_t shape = shape_of(data[0]);
    char *input = malloc(size * MAX_PIECE);
    require(input != NULL);
    const size_t used = expand(input, data, size, shape.length);
    require(read_all(shape, (feed_t){(const uint8_t *)input, used, 1}) ==
            read_all(shape, (feed_t){(const uint8_t *)input, used, SIZE_MAX}));
    free(input);
    return 0;
}
