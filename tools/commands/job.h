/* What one run of a command works with. The job owns all of it, so a command may just return. */
#ifndef TOOLS_COMMANDS_JOB_H
#define TOOLS_COMMANDS_JOB_H

#include "base/ranges.h"
#include "options/options.h"
#include "writing/output.h"

typedef struct job {
    const options_t *options;
    output_t *output;
    tower_t *tower;     /* A command that compares may have none, and has no divisor. */
    divisor_t *divisor; /* From -s and -d. Without -s it has no term at P_inf. */
    bool has_positions;
    ranges_t positions;  /* After job_choose_places(). */
    uint64_t *places;    /* The same one by one, for a code; NULL if they count up from 0. */
    agcode_t *code;      /* After job_make_code(). */
    char shortfall[160]; /* Why the run fails although its output is whole and kept; or "". */
} job_t;

/* Settles the level, runs a command, and releases everything. */
outcome_t job_run(options_t *options, outcome_t (*run)(job_t *job));

bool job_is_tame(const job_t *job);

/* Refuses `what` on the other curves. */
outcome_t job_require_tame(const job_t *job, const char *what);

/* An array for free(), within the memory limit. On NULL the cause has been recorded. */
void *job_allocate(const job_t *job, uint64_t count, size_t size);

/* How many rows of `length` symbols a buffer may hold: at least 1, and otherwise at most `rows`. */
size_t job_rows_that_fit(const job_t *job, uint64_t length, uint64_t rows);

/* The same, but no more than it pays to handle at once. */
size_t job_rows_at_once(const job_t *job, uint64_t length, uint64_t rows);

/* Prints the answer to --estimate: the library's part, and `symbols` in the command's buffers. */
outcome_t job_print_estimate(const job_t *job, uint64_t library_bytes, uint64_t symbols);

/* Opens a JSON object with "prime" and "level", and for an even q "curve" and "field_size". */
void job_begin_json(const job_t *job);

#endif
