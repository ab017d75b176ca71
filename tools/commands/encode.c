/* The two commands that apply a linear map to each word: encode and syndrome. */
#include "commands/batches.h"
#include "commands/commands.h"

/* Enough to fill the library's vector kernels. */
enum { WORDS_FOR_A_THREAD = 64 };

typedef struct linear_map {
    towerrr_status_t (*apply)(uint32_t *images, const agcode_t *code, const uint32_t *words,
                              size_t length, size_t count);
    size_t from, to; /* The lengths of a word and of its image. */
} linear_map_t;

static uint64_t buffer_symbols(const job_t *job, uint64_t length)
{
    return batch_symbols(length, batch_capacity(job, length, WORDS_FOR_A_THREAD));
}

static outcome_t print_images(const job_t *job, const batch_t *batch, void *context)
{
    const linear_map_t *map = context;
    const outcome_t outcome =
        checked(map->apply(batch->answers, job->code, batch->words, map->from, batch->count));
    if (outcome == DONE)
        word_write(batch->writer, batch->answers, map->to, batch->count);
    return outcome;
}

static outcome_t map_input(const job_t *job, bool messages, linear_map_t map)
{
    return batches_run(job, &(batch_task_t){.shape = {.noun = messages ? "message" : "word",
                                                      .is_message = messages,
                                                      .length = map.from},
                                            .answer_length = map.to,
                                            .capacity = batch_capacity(
                                                job, agcode_length(job->code), WORDS_FOR_A_THREAD),
                                            .answer = print_images,
                                            .context = &map});
}

outcome_t run_encode(job_t *job)
{
    if (batches_check(job) != DONE)
        return BAD_INPUT;
    if (option_given(job->options, OPTION_ESTIMATE))
        return job_print_code_estimate(job, buffer_symbols);
    const outcome_t outcome = job_make_code(job);
    if (outcome != DONE)
        return outcome;
    const bool systematic = option_given(job->options, OPTION_SYSTEMATIC);
    return map_input(
        job, true,
        (linear_map_t){systematic ? agcode_encode_systematic_batch : agcode_encode_batch,
                       agcode_dimension(job->code), agcode_length(job->code)});
}

outcome_t run_syndrome(job_t *job)
{
    if (batches_check(job) != DONE)
        return BAD_INPUT;
    const outcome_t outcome = job_make_code(job);
    if (outcome != DONE)
        return outcome;
    const size_t length = agcode_length(job->code);
    return map_input(
        job, false,
        (linear_map_t){agcode_syndrome_batch, length, length - agcode_dimension(job->code)});
}
