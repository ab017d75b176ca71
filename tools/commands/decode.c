#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "commands/batches.h"
#include "commands/commands.h"

typedef struct decoding {
    agdecoder_t *decoder;
    bool plain_messages;     /* Else the library gives codewords, or errors for syndromes. */
    size_t *information_set; /* Only if systematic messages are printed. */
    size_t word_length, answer_length;
    towerrr_status_t *statuses; /* One for each word of a batch. */
    uint64_t words, failures;
    word_place_t first_failure;
} decoding_t;

/* The decoder's share can be asked only of a code that exists. */
static outcome_t print_estimate(job_t *job)
{
    uint64_t code_bytes = 0;
    uint64_t decoder_bytes = 0;
    outcome_t outcome = job_size_code(&code_bytes, job);
    if (outcome == DONE)
        outcome = checked(agdecoder_estimate_memory(&decoder_bytes, job->code));
    if (outcome != DONE)
        return outcome;
    const size_t length = agcode_length(job->code);
    return job_print_estimate(job, code_bytes + decoder_bytes,
                              batch_symbols(length, batch_capacity(job, length, 1)));
}

/* `answer` is a codeword, or without a `word` the error itself. It is overwritten. */
static void print_errors(output_t *output, uint32_t *answer, const uint32_t *word, size_t length)
{
    size_t count = 0;
    for (size_t i = 0; i < length; i++)
        if (word == NULL ? answer[i] != 0 : word[i] != answer[i] && word[i] != TOWERRR_ERASED)
            answer[count++] = (uint32_t)i;
    output_format(output, "%zu%s", count, count > 0 ? " " : "");
    output_rows(output, answer, count, 1);
}

static void print_answer(const job_t *job, const decoding_t *decoding, word_writer_t *writer,
                         uint32_t *answer, const uint32_t *word)
{
    size_t length = decoding->answer_length;
    if (option_given(job->options, OPTION_ERRORS)) {
        print_errors(job->output, answer, option_given(job->options, OPTION_SYNDROME) ? NULL : word,
                     length);
        return;
    }
    if (decoding->information_set != NULL) {
        /* The set rises, so no symbol is overwritten before it is read. */
        length = agcode_dimension(job->code);
        for (size_t i = 0; i < length; i++)
            answer[i] = answer[decoding->information_set[i]];
    }
    word_write(writer, answer, length, 1);
}

static towerrr_status_t decode_alone(uint32_t *answer, const job_t *job, const decoding_t *decoding,
                                     const uint32_t *word)
{
    if (option_given(job->options, OPTION_SYNDROME))
        return agdecoder_decode_syndrome(answer, decoding->decoder, word, decoding->word_length);
    const bool plain = decoding->plain_messages;
    return agdecoder_decode(plain ? answer : NULL, plain ? NULL : answer, NULL, NULL,
                            decoding->decoder, word, decoding->word_length);
}

/* A word that is left with TOWERRR_ERROR_MEMORY has yet to be tried alone. */
static outcome_t decode_at_once(const job_t *job, const batch_t *batch, const decoding_t *decoding)
{
    const options_t *options = job->options;
    uint32_t *messages = decoding->plain_messages ? batch->answers : NULL;
    uint32_t *codewords = decoding->plain_messages ? NULL : batch->answers;
    towerrr_status_t status = TOWERRR_ERROR_MEMORY;
    if (extends_radius(options))
        status = agdecoder_decode_together(messages, codewords, NULL, decoding->statuses,
                                           decoding->decoder, batch->words, decoding->word_length,
                                           batch->count, options->powers);
    else if (!option_given(options, OPTION_SYNDROME) && batch->count > 1)
        status =
            agdecoder_decode_batch(messages, codewords, NULL, decoding->statuses, decoding->decoder,
                                   batch->words, decoding->word_length, batch->count);
    if (status != TOWERRR_ERROR_MEMORY)
        return checked(status);
    for (size_t i = 0; i < batch->count; i++)
        decoding->statuses[i] = status;
    return DONE;
}

/* Bytes cannot say "fail", and a gap in them would pass for data. */
static outcome_t refuse_raw_word(const job_t *job, const batch_t *batch, const decoding_t *decoding,
                                 size_t i)
{
    size_t radius = agdecoder_radius(decoding->decoder);
    if (!extends_radius(job->options))
        return FAIL(FAILED,
                    "%s cannot be decoded: it is damaged too much for the radius %zu, or was "
                    "encoded with other options",
                    place_name(batch->places[i]).text, radius);
    (void)agdecoder_radius_together(&radius, decoding->decoder, batch->count, job->options->powers,
                                    0);
    return FAIL(FAILED,
                "%s cannot be decoded: its group of %zu is damaged past the radius %zu, has errors "
                "that are too alike, or was encoded with other options",
                place_name(batch->places[i]).text, batch->count, radius);
}

static outcome_t answer_word(const job_t *job, const batch_t *batch, decoding_t *decoding, size_t i)
{
    const uint32_t *word = batch->words + i * decoding->word_length;
    uint32_t *answer = batch->answers + i * decoding->answer_length;
    /* A word that lacked memory among others may fit alone. If not, that names the size. */
    const bool alone = decoding->statuses[i] == TOWERRR_ERROR_MEMORY;
    const towerrr_status_t status =
        alone ? decode_alone(answer, job, decoding, word) : decoding->statuses[i];
    decoding->words++;
    if (status == TOWERRR_OK) {
        print_answer(job, decoding, batch->writer, answer, word);
        return DONE;
    }
    if (status == TOWERRR_ERROR_MEMORY)
        return FAIL(FAILED, "%s: %s", place_name(batch->places[i]).text, towerrr_last_error());
    if (status != TOWERRR_ERROR_UNDECODABLE)
        return checked(status);
    if (alone && extends_radius(job->options))
        return FAIL(
            FAILED,
            "%s: decoding past half the distance needs more memory than the limit of %" PRIu64
            " bytes",
            place_name(batch->places[i]).text, tower_memory_limit(job->tower));
    if (batch->writer->raw_bytes > 0)
        return refuse_raw_word(job, batch, decoding, i);
    output_text(job->output, "fail\n");
    if (decoding->failures++ == 0)
        decoding->first_failure = batch->places[i];
    return DONE;
}

static outcome_t answer_batch(const job_t *job, const batch_t *batch, void *context)
{
    outcome_t outcome = decode_at_once(job, batch, context);
    for (size_t i = 0; i < batch->count && outcome == DONE; i++) {
        outcome = answer_word(job, batch, context, i);
        if (outcome == DONE)
            outcome = output_outcome(job->output);
    }
    return outcome;
}

static outcome_t prepare(decoding_t *decoding, const job_t *job, size_t capacity)
{
    const options_t *options = job->options;
    const size_t length = agcode_length(job->code);
    const size_t dimension = agcode_dimension(job->code);
    const bool syndromes = option_given(options, OPTION_SYNDROME);
    const bool messages = !syndromes && !option_given(options, OPTION_CODEWORD) &&
                          !option_given(options, OPTION_ERRORS);
    decoding->plain_messages = messages && !option_given(options, OPTION_SYSTEMATIC);
    decoding->word_length = syndromes ? length - dimension : length;
    decoding->answer_length = decoding->plain_messages ? dimension : length;
    decoding->statuses = job_allocate(job, capacity, sizeof *decoding->statuses);
    if (decoding->statuses == NULL)
        return FAILED;
    const outcome_t outcome = checked(agdecoder_new(&decoding->decoder, job->code));
    if (outcome != DONE || !messages || decoding->plain_messages)
        return outcome;
    decoding->information_set = job_allocate(job, dimension, sizeof(size_t));
    if (decoding->information_set == NULL)
        return FAILED;
    return checked(agcode_information_set(decoding->information_set, job->code));
}

outcome_t run_decode(job_t *job)
{
    if (batches_check(job) != DONE)
        return BAD_INPUT;
    outcome_t outcome = job_make_code(job);
    if (outcome != DONE)
        return outcome;
    if (option_given(job->options, OPTION_ESTIMATE))
        return print_estimate(job);

    const bool syndromes = option_given(job->options, OPTION_SYNDROME);
    const char *noun = syndromes ? "syndrome" : "word";
    decoding_t decoding = {0};
    const bool grouped = extends_radius(job->options);
    const size_t capacity =
        grouped ? job->options->together : batch_capacity(job, agcode_length(job->code), 1);
    outcome = prepare(&decoding, job, capacity);
    const batch_task_t task = {
        .shape = {.noun = noun, .length = decoding.word_length, .erasures = !syndromes},
        .answer_length = decoding.answer_length,
        .capacity = capacity,
        .grouped = grouped,
        .answer = answer_batch,
        .context = &decoding};
    if (outcome == DONE)
        outcome = batches_run(job, &task);
    if (decoding.failures > 0)
        (void)snprintf(job->shortfall, sizeof job->shortfall,
                       "%" PRIu64 " of %" PRIu64 " %s%s could not be decoded, first on %s",
                       decoding.failures, decoding.words, noun, plural(decoding.words),
                       place_name(decoding.first_failure).text);
    agdecoder_free(decoding.decoder);
    free(decoding.information_set);
    free(decoding.statuses);
    return outcome;
}
