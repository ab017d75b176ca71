/* One of every kind of call, from a tower to a decoded word, for the tests that disturb them. */
#ifndef JOURNEY_H
#define JOURNEY_H

#include "helpers.h"

enum { JOURNEY_STAGES = 22, JOURNEY_OUTPUT = 4096 };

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
    uint32_t word[JOURNEY_OUTPUT];
    uint64_t output[JOURNEY_OUTPUT];
} journey_t;

/* Each stage is one call that may fail, and needs the stages before it. */
towerrr_status_t journey_stage(journey_t *journey, int stage);

/* Whether a stage does without the split places, and so is quick and allowed for every p. */
bool journey_takes_any_prime(int stage);

void journey_end(journey_t *journey);

#endif
