/* A code with one codeword on its way. */
#ifndef CHANNEL_H
#define CHANNEL_H

#include "decoder/decode.h"
#include "suites.h"

typedef struct {
    agcode_t *code;
    agdecoder_t *decoder;
    field_t field;
    uint64_t seed;
    size_t length, dimension, distance, radius;
    uint32_t *message, *sent, *word;
    size_t words;     /* that were corrected */
    size_t voted;     /* those on which the guess before the votes failed */
    size_t contested; /* those on which a candidate was outvoted */
} channel_t;

channel_t open_channel(code_case_t description, const char *kernel, int threads);

/* A mixed code has shuffled positions with gaps, single places in its divisor, and multipliers. */
typedef struct {
    const char *curve;
    uint32_t root; /* of the field's size */
    int level;
    uint32_t dimension;
    enum { PLAIN, MIXED } kind;
} curve_case_t;

channel_t open_on_curve(curve_case_t description, int threads);

/* It takes over the code. */
channel_t channel_of_code(agcode_t *code, field_t field, uint64_t seed);

void close_channel(channel_t *c);

/* Picks a message, and makes the word its codeword. */
void send_word(channel_t *c);

void corrupt(channel_t *c, size_t place);

/* At random positions that are still right. */
void add_noise(channel_t *c, size_t errors, size_t erasures);

/* Checks every output of one route. */
twr_tally_t correct_by(channel_t *c, twr_route_t route);

/* By the usual route, by the votes to their end, and by one of the others in turn. */
void expect_correction(channel_t *c);

#endif
