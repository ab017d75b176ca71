/* What the two halves of the semigroup command share. */
#ifndef TOOLS_COMMANDS_SEMIGROUP_H
#define TOOLS_COMMANDS_SEMIGROUP_H

#include "commands/job.h"

/* Prints what the options pick: a line of text, or further members of an open JSON object. */
outcome_t print_semigroup(const job_t *job, const semigroup_t *semigroup);

outcome_t search_places(job_t *job);

#endif
