/* The places and the code that the options choose. The job keeps both. */
#ifndef TOOLS_COMMANDS_JOB_CODE_H
#define TOOLS_COMMANDS_JOB_CODE_H

#include "commands/job.h"

/* What a command takes if no positions are given, and what "all" means to it. */
typedef enum place_use {
    PLACES_OF_CODE,  /* The split places; all but P_inf. */
    PLACES_TO_LIST,  /* The split places; all. */
    PLACES_TO_SEARCH /* All that have numbers; all. */
} place_use_t;

/* Sets job->positions to numbers of places that exist. A second call does nothing. */
outcome_t job_choose_places(job_t *job, place_use_t use);

/* Sets the positions of the code and gives its memory estimate, or names the limit it breaks. */
outcome_t job_size_code(uint64_t *bytes, job_t *job);

/* Makes job->code from the positions, -s or -k, and --dual. */
outcome_t job_make_code(job_t *job);

/* The answer to --estimate for a code, with the command's buffers as a function of its length. */
outcome_t job_print_code_estimate(job_t *job,
                                  uint64_t (*symbols)(const job_t *job, uint64_t length));

#endif
