/* Hands the words on standard input to a command, as many at a time as have arrived. */
#ifndef TOOLS_COMMANDS_BATCHES_H
#define TOOLS_COMMANDS_BATCHES_H

#include "commands/job.h"
#include "reading/words.h"

typedef struct batch {
    size_t count;
    uint32_t *words;      /* One after another. */
    word_place_t *places; /* Where each stands in the input. */
    uint32_t *answers;    /* Room for as many. */
} batch_t;

typedef struct batch_task {
    word_shape_t shape; /* Its field is filled in from the job. */
    size_t answer_length;
    size_t capacity; /* From batch_capacity(). */
    /* Prints the answers to a batch, which is never empty. */
    outcome_t (*answer)(const job_t *job, const batch_t *batch, void *context);
    void *context;
} batch_task_t;

/* Enough words to fill the library's vector kernels. */
enum { MAX_BATCH = 256 };

/* The words in a batch for a code of this length: at least 1, and otherwise at most `wanted`. */
size_t batch_capacity(const job_t *job, uint64_t length, size_t wanted);

/* A bound on what batches_run() allocates for a code of this length, in symbols. */
uint64_t batch_symbols(uint64_t length, size_t capacity);

/* Every complete word is answered before it waits for more input, or reports a fault. */
outcome_t batches_run(const job_t *job, const batch_task_t *task);

#endif
