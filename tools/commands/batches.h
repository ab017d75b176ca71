/* Hands the words on standard input to a command, as many at a time as have arrived. */
#ifndef TOOLS_COMMANDS_BATCHES_H
#define TOOLS_COMMANDS_BATCHES_H

#include "commands/job.h"
#include "reading/words.h"
#include "writing/word_writer.h"

typedef struct batch {
    size_t count;
    uint32_t *words;       /* One after another. */
    word_place_t *places;  /* Where each stands in the input. */
    uint32_t *answers;     /* Room for as many. */
    word_writer_t *writer; /* For them. */
} batch_t;

typedef struct batch_task {
    word_shape_t shape; /* Its field and its raw form are filled in from the job. */
    size_t answer_length;
    size_t capacity; /* From batch_capacity(), or the size of a group. */
    bool grouped; /* The words of a batch belong together, so only the last batch may be short. */
    /* Prints the answers to a batch, which is never empty. */
    outcome_t (*answer)(const job_t *job, const batch_t *batch, void *context);
    void *context;
} batch_task_t;

/* The words in a batch for a code of this length: as far as they fit, so many for each thread. */
size_t batch_capacity(const job_t *job, uint64_t length, size_t for_each_thread);

/* A bound on what batches_run() allocates for a code of this length, in symbols. */
uint64_t batch_symbols(uint64_t length, size_t capacity);

/* Refuses --raw and --pad where they cannot work, before any time is spent on the code. */
outcome_t batches_check(const job_t *job);

/* Every complete word, or group, is answered before it waits for more input or reports a fault. */
outcome_t batches_run(const job_t *job, const batch_task_t *task);

#endif
