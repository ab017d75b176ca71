/* One of every kind of call, from a tower to a decoded word, for the tests that disturb them. */
#ifndef JOURNEY_H
#define JOURNEY_H

#include "helpers.h"

enum {
    JOURNEY_PLACES = 22,                   /* the first stage with single places */
    JOURNEY_READING = JOURNEY_PLACES + 25, /* from here on, no stage makes or changes a handle */
    JOURNEY_STAGES = JOURNEY_READING + 25,
    JOURNEY_FIXED = 3, /* positions of the interpolator */
    JOURNEY_OUTPUT = 4096
};

/* Starts as all zeros but for the first four members. */
typedef struct {
    uint64_t p;
    int level, threads;
    tower_progress_t callback;

    void *callback_data;
    tower_t *tower;
    divisor_t *divisor, *summands[2];
    semigroup_t *semigroup;
    rrbasis_t *basis;
    agcode_t *code;
    agdecoder_t *decoder;
    char *formula;
    struct {
        divisor_t *divisors[3];
        semigroup_t *semigroup;
        rrbasis_t *basis;
        rrfunction_t *functions[6];
        agcode_t *codes[7];
        aginterpolator_t *interpolator;
        char *formula;
        uint64_t count; /* of the rational places */
    } any;
    uint32_t word[JOURNEY_OUTPUT];
    uint64_t output[JOURNEY_OUTPUT];
} journey_t;

/* Each stage is one call that may fail, and needs the stages before it. */
towerrr_status_t journey_stage(journey_t *journey, int stage);

/* Its stages from JOURNEY_PLACES and from JOURNEY_READING on, each counted from 0. */
towerrr_status_t journey_making_stage(journey_t *journey, int stage);
towerrr_status_t journey_reading_stage(journey_t *journey, int stage);

/* Whether a stage does without the split places, and so is quick and allowed for every p. */
bool journey_takes_any_prime(int stage);

void journey_end(journey_t *journey);

#endif
