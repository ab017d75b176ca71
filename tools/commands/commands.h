/* The commands, and what each one takes. */
#ifndef TOOLS_COMMANDS_COMMANDS_H
#define TOOLS_COMMANDS_COMMANDS_H

#include "commands/job.h"

typedef struct command {
    const char *name;
    const char *summary;
    const char *description;
    const char *example;
    outcome_t (*run)(job_t *job);
    unsigned options; /* A BIT() for each option_t. */
    unsigned formats; /* A BIT() for each format_t. */
    bool needs_code;  /* -s or -k is required. */
    bool reads_words;
} command_t;

/* The list ends with a NULL name. */
extern const command_t commands[];

/* NULL if there is none. */
const command_t *command_named(const char *name);

outcome_t run_info(job_t *job);
outcome_t run_semigroup(job_t *job);
outcome_t run_descent(job_t *job);
outcome_t run_basis(job_t *job);
outcome_t run_points(job_t *job);
outcome_t run_code(job_t *job);
outcome_t run_matrix(job_t *job);
outcome_t run_encode(job_t *job);
outcome_t run_decode(job_t *job);

#endif
