/* The commands, and what each one takes. */
#ifndef TOOLS_COMMANDS_COMMANDS_H
#define TOOLS_COMMANDS_COMMANDS_H

#include "commands/job_code.h"

typedef struct command {
    usage_t usage; /* First, so that it leads back to its command. */
    const char *summary;
    const char *description;
    const char *example;
    outcome_t (*run)(job_t *job);
} command_t;

/* The list ends with a NULL name. */
extern const command_t commands[];

/* NULL if there is none. */
const usage_t *command_usage(const char *name);

/* The command of a result of command_usage(). NULL gives NULL. */
const command_t *command_of(const usage_t *usage);

outcome_t run_info(job_t *job);
outcome_t run_semigroup(job_t *job);
outcome_t run_descent(job_t *job);
outcome_t run_basis(job_t *job);
outcome_t run_points(job_t *job);
outcome_t run_choose(job_t *job);
outcome_t run_code(job_t *job);
outcome_t run_matrix(job_t *job);
outcome_t run_encode(job_t *job);
outcome_t run_syndrome(job_t *job);
outcome_t run_decode(job_t *job);

#endif
