/* Small codes of every kind: any divisor, any positions in any order, and multipliers. */
#ifndef RANDOM_CODE_H
#define RANDOM_CODE_H

#include "helpers.h"

/* The codes of the small settings, which come first, are short enough for many eliminations. */
enum { CODE_SETTINGS = 11, SMALL_CODE_SETTINGS = 7 };

/* Those of characteristic 2 follow, again with the small ones first. */
enum { BINARY_CODE_SETTINGS = 16, SMALL_BINARY_CODE_SETTINGS = 7 };

#define ADD_ON_CODES(tests, test)                                                                  \
    ADD_ON_ALL_CURVES(tests, test, CODE_SETTINGS, CODE_SETTINGS, BINARY_CODE_SETTINGS)
#define ADD_ON_SMALL_CODES(tests, test, more)                                                      \
    ADD_ON_ALL_CURVES(tests, test, SMALL_CODE_SETTINGS + (more), CODE_SETTINGS,                    \
                      SMALL_BINARY_CODE_SETTINGS)

typedef struct {
    const tower_t *tower;
    int level;
    field_t field;
    uint64_t seed;
    const uint64_t *places;
    agcode_t *code;
    size_t length, dimension;
    uint32_t *rows; /* the generator matrix, which a check may change */
} sample_t;

/* TOWERRR_TRIALS in the environment replaces the number of codes. */
void for_random_codes(int setting, void (*check)(sample_t *));

agcode_t *random_code_at(uint64_t *seed, const tower_t *tower, int level, const uint64_t *places,
                         size_t length);

uint32_t *random_codeword(sample_t *s);

/* `count` distinct numbers below `bound`, in random order. */
size_t *random_positions(uint64_t *seed, size_t bound, size_t count);

#endif
