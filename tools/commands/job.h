/* What one run of a command works with. The job owns all of it, so a command may just return. */
#ifndef TOOLS_COMMANDS_JOB_H
#define TOOLS_COMMANDS_JOB_H

#include "options/options.h"
#include "writing/output.h"

typedef struct job {
    const options_t *options;
    output_t *output;
    tower_t *tower;
    divisor_t *divisor;  /* From -s and -d. Without -s it has no term at P_inf. */
    agcode_t *code;      /* After job_make_code(). */
    char shortfall[128]; /* Why the run fails although its output is whole and kept; or "". */
} job_t;

/* Runs a command, and releases everything. */
outcome_t job_run(const options_t *options, outcome_t (*run)(job_t *job));

/* Makes job->code from -s or -k. */
outcome_t job_make_code(job_t *job);

/* An array for free(), within the memory limit. On NULL the cause has been recorded. */
void *job_allocate(const job_t *job, uint64_t count, size_t size);

/* How many rows of `length` symbols to handle at once: at least 1, and otherwise at most `rows`. */
size_t job_rows_at_once(const job_t *job, uint64_t length, uint64_t rows);

/* Prints the answer to --estimate: the library's part, and `symbols` in the command's buffers. */
outcome_t job_print_estimate(const job_t *job, uint64_t library_bytes, uint64_t symbols);

/* Gives the code's memory estimate and length without making it, or names the limit it breaks. */
outcome_t job_size_code(uint64_t *bytes, uint64_t *length, const job_t *job);

/* The answer to --estimate for a code, with the command's buffers as a function of its length. */
outcome_t job_print_code_estimate(const job_t *job,
                                  uint64_t (*symbols)(const job_t *job, uint64_t length));

/* Opens a JSON object with the members "prime" and "level". */
void job_begin_json(const job_t *job);

#endif
