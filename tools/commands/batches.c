#include "commands/batches.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/signals.h"
#include "reading/input.h"

typedef struct run {
    const job_t *job;
    const batch_task_t *task;
    batch_t batch;
} run_t;

/* Neither a word nor its answer is longer than the code. */
size_t batch_capacity(const job_t *job, uint64_t length, size_t wanted)
{
    return job_rows_at_once(job, 2 * length, wanted < MAX_BATCH ? wanted : MAX_BATCH);
}

uint64_t batch_symbols(uint64_t length, size_t capacity)
{
    return (2 * capacity + 1) * length + capacity * sizeof(word_place_t) / sizeof(uint32_t) +
           word_reader_symbols(length);
}

static outcome_t answer_batch(void *context)
{
    run_t *run = context;
    if (run->batch.count == 0)
        return DONE;
    const outcome_t outcome = run->task->answer(run->job, &run->batch, run->task->context);
    run->batch.count = 0;
    return outcome == DONE ? output_flush(run->job->output) : outcome;
}

/* As if each word had been answered when it came: its failure goes before that of later input. */
static outcome_t answer_last_batch(run_t *run, outcome_t of_input)
{
    char cause[FAILURE_BYTES];
    (void)snprintf(cause, sizeof cause, "%s", failure_message());
    failure_forget();
    const outcome_t outcome = signals_stop_requested() ? signals_check() : answer_batch(run);
    return outcome != DONE || of_input == DONE ? outcome : FAIL(of_input, "%s", cause);
}

/* A word is read apart from the batch, which may be answered while half of it has arrived. */
static outcome_t answer_input(run_t *run, uint32_t *word)
{
    batch_t *batch = &run->batch;
    const size_t length = run->task->shape.length;
    input_t input;
    outcome_t outcome = input_open(&input, run->job->tower, run->task->shape, answer_batch, run);
    while (outcome == DONE) {
        bool found = false;
        outcome = word_read(word, &found, &input.reader);
        if (outcome != DONE || !found)
            break;
        memcpy(batch->words + batch->count * length, word, length * sizeof *word);
        batch->places[batch->count++] = word_place(&input.reader);
        if (batch->count == run->task->capacity)
            outcome = answer_batch(run);
    }
    input_close(&input);
    return answer_last_batch(run, outcome);
}

outcome_t batches_run(const job_t *job, const batch_task_t *task)
{
    const size_t capacity = task->capacity;
    uint32_t *word = job_allocate(job, task->shape.length, sizeof *word);
    run_t run = {job,
                 task,
                 {.words = job_allocate(job, capacity * task->shape.length, sizeof(uint32_t)),
                  .places = job_allocate(job, capacity, sizeof(word_place_t)),
                  .answers = job_allocate(job, capacity * task->answer_length, sizeof(uint32_t))}};
    const bool allocated = word != NULL && run.batch.words != NULL && run.batch.places != NULL &&
                           run.batch.answers != NULL;
    const outcome_t outcome = allocated ? answer_input(&run, word) : FAILED;
    free(word);
    free(run.batch.words);
    free(run.batch.places);
    free(run.batch.answers);
    return outcome;
}
