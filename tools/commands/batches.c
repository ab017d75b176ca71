#include "commands/batches.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/raw.h"
#include "base/signals.h"
#include "reading/input.h"

/* A larger batch leaves the cache, and delays its answers. */
enum { BATCH_SYMBOLS = 1 << 18, MAX_BATCH = 256 };

typedef struct run {
    const job_t *job;
    const batch_task_t *task;
    word_shape_t shape;
    word_writer_t writer;
    batch_t batch;
    word_place_t last; /* Of the latest word; with the number 0 before the first. */
} run_t;

/* Neither a word nor its answer is longer than the code. */
size_t batch_capacity(const job_t *job, uint64_t length, size_t for_each_thread)
{
    const size_t least = for_each_thread * (size_t)tower_threads(job->tower);
    const size_t cached = (size_t)(BATCH_SYMBOLS / (length + 1));
    const size_t wanted = cached > least ? cached : least;
    return job_rows_at_once(job, 2 * length, wanted < MAX_BATCH ? wanted : MAX_BATCH);
}

uint64_t batch_symbols(uint64_t length, size_t capacity)
{
    return (2 * capacity + 1) * length + capacity * sizeof(word_place_t) / sizeof(uint32_t) +
           word_reader_symbols(length);
}

/* --errors has no words for answers. */
static bool writes_bytes(const options_t *options)
{
    return option_given(options, OPTION_RAW) && !option_given(options, OPTION_ERRORS);
}

outcome_t batches_check(const job_t *job)
{
    const options_t *options = job->options;
    const uint64_t size = tower_field_size(job->tower);
    if (option_given(options, OPTION_RAW) && raw_bytes(size) == 0)
        return FAIL(BAD_INPUT, "--raw has at most two bytes for a symbol, so it needs q <= 65536");
    if (option_given(options, OPTION_PAD) && size != 256)
        return FAIL(BAD_INPUT, "--pad needs -q 256, whose symbols are the bytes, not q = %" PRIu64,
                    size);
    if (writes_bytes(options) && !option_given(options, OPTION_ESTIMATE) &&
        output_is_terminal(job->output))
        return FAIL(BAD_INPUT,
                    "raw bytes are not written to a terminal: give -o FILE or redirect the output");
    return DONE;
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
    outcome_t outcome = input_open(&input, run->job->tower, run->shape,
                                   run->task->grouped ? NULL : answer_batch, run);
    while (outcome == DONE) {
        bool found = false;
        outcome = word_read(word, &found, &input.reader);
        if (outcome != DONE || !found)
            break;
        memcpy(batch->words + batch->count * length, word, length * sizeof *word);
        batch->places[batch->count++] = run->last = word_place(&input.reader);
        if (batch->count == run->task->capacity)
            outcome = answer_batch(run);
    }
    input_close(&input);
    return answer_last_batch(run, outcome);
}

/* Only input that has ended well shows that the bytes held back were padding. */
static outcome_t end_padded_answers(run_t *run, outcome_t outcome)
{
    if (outcome != DONE)
        word_writer_release(&run->writer);
    if (outcome != DONE || run->writer.held > 0)
        return outcome;
    if (run->last.number == 0)
        return FAIL(BAD_INPUT,
                    "word 1 at offset 0 is missing, and so is the end mark: the input is empty");
    return FAIL(
        BAD_INPUT,
        "%s is the last, but has no end mark: the input is cut short, or was encoded without --pad",
        place_name(run->last).text);
}

static void choose_forms(run_t *run)
{
    const options_t *options = run->job->options;
    const size_t width = raw_bytes(tower_field_size(run->job->tower));
    const bool padded = option_given(options, OPTION_PAD);
    run->shape = run->task->shape;
    run->shape.raw_bytes = option_given(options, OPTION_RAW) ? width : 0;
    run->shape.padded = padded && run->shape.is_message;
    run->writer = (word_writer_t){.output = run->job->output,
                                  .raw_bytes = writes_bytes(options) ? width : 0,
                                  .padded = padded && !run->shape.is_message};
}

outcome_t batches_run(const job_t *job, const batch_task_t *task)
{
    if (option_given(job->options, OPTION_RAW) && task->shape.length == 0)
        return FAIL(BAD_INPUT, "--raw cannot read a %s of this code, which has no symbols",
                    task->shape.noun);
    const size_t capacity = task->capacity;
    uint32_t *word = job_allocate(job, task->shape.length, sizeof *word);
    run_t run = {
        .job = job,
        .task = task,
        .batch = {.words = job_allocate(job, capacity * task->shape.length, sizeof(uint32_t)),
                  .places = job_allocate(job, capacity, sizeof(word_place_t)),
                  .answers = job_allocate(job, capacity * task->answer_length, sizeof(uint32_t)),
                  .writer = &run.writer}};
    choose_forms(&run);
    const bool allocated = word != NULL && run.batch.words != NULL && run.batch.places != NULL &&
                           run.batch.answers != NULL;
    const outcome_t outcome = allocated ? answer_input(&run, word) : FAILED;
    free(word);
    free(run.batch.words);
    free(run.batch.places);
    free(run.batch.answers);
    return run.writer.padded ? end_padded_answers(&run, outcome) : outcome;
}
