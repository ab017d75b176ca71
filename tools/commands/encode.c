#include <stdlib.h>
#include <string.h>

#include "commands/commands.h"
#include "reading/input.h"

/* Enough words to fill the library's vector kernels. */
enum { MAX_BATCH = 256 };

/* Messages that have been read and not yet answered. */
typedef struct batch {
    const job_t *job;
    size_t count;
    uint32_t *messages;
    uint32_t *codewords;
} batch_t;

/* A word in a batch takes the room of a codeword and of a message, which is no longer. */
static size_t batch_capacity(const job_t *job, uint64_t length)
{
    return job_rows_at_once(job, 2 * length, MAX_BATCH);
}

static uint64_t buffer_symbols(const job_t *job, uint64_t length)
{
    return (2 * batch_capacity(job, length) + 1) * length + word_reader_symbols(length);
}

static outcome_t answer_batch(void *context)
{
    batch_t *batch = context;
    const job_t *job = batch->job;
    const size_t count = batch->count;
    if (count == 0)
        return DONE;
    batch->count = 0;
    const outcome_t outcome = checked(agcode_encode_batch(
        batch->codewords, job->code, batch->messages, agcode_dimension(job->code), count));
    if (outcome != DONE)
        return outcome;
    output_rows(job->output, batch->codewords, agcode_length(job->code), count);
    return output_flush(job->output);
}

/* A message is read apart from the batch, which may be answered while half of it has arrived. */
static outcome_t encode_input(batch_t *batch, size_t capacity, uint32_t *message)
{
    const size_t dimension = agcode_dimension(batch->job->code);
    input_t input;
    outcome_t outcome =
        input_open(&input, batch->job->tower,
                   (word_shape_t){.noun = "message", .length = dimension}, answer_batch, batch);
    while (outcome == DONE) {
        bool found = false;
        outcome = word_read(message, &found, &input.reader);
        if (outcome != DONE || !found)
            break;
        memcpy(batch->messages + batch->count++ * dimension, message, dimension * sizeof *message);
        if (batch->count == capacity)
            outcome = answer_batch(batch);
    }
    input_close(&input);
    /* The messages before a bad line get their answers, wherever a batch happens to end. */
    const outcome_t last = outcome == FAILED ? DONE : answer_batch(batch);
    return outcome != DONE ? outcome : last;
}

outcome_t run_encode(job_t *job)
{
    if (option_given(job->options, OPTION_ESTIMATE))
        return job_print_code_estimate(job, buffer_symbols);
    outcome_t outcome = job_make_code(job);
    if (outcome != DONE)
        return outcome;

    const size_t length = agcode_length(job->code);
    const size_t dimension = agcode_dimension(job->code);
    const size_t capacity = batch_capacity(job, length);
    uint32_t *message = job_allocate(job, dimension, sizeof *message);
    batch_t batch = {.job = job,
                     .messages = job_allocate(job, capacity * dimension, sizeof(uint32_t)),
                     .codewords = job_allocate(job, capacity * length, sizeof(uint32_t))};
    if (message != NULL && batch.messages != NULL && batch.codewords != NULL)
        outcome = encode_input(&batch, capacity, message);
    else
        outcome = FAILED;
    free(message);
    free(batch.messages);
    free(batch.codewords);
    return outcome;
}
