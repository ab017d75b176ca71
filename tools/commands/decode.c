#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "commands/commands.h"
#include "reading/input.h"

/* The decoder's share can be asked only of a code that exists. */
static outcome_t print_estimate(const job_t *job)
{
    uint64_t code_bytes = 0;
    uint64_t decoder_bytes = 0;
    outcome_t outcome = checked(agcode_estimate_memory(&code_bytes, job->divisor));
    if (outcome == DONE)
        outcome = checked(agdecoder_estimate_memory(&decoder_bytes, job->code));
    if (outcome != DONE)
        return outcome;
    const size_t length = agcode_length(job->code);
    return job_print_estimate(job, code_bytes + decoder_bytes,
                              2 * length + word_reader_symbols(length));
}

/* Each answer is sent at once, since the next word may take long or wait for it. */
static outcome_t answer_word(bool *decoded, uint32_t *answer, const job_t *job,
                             const agdecoder_t *decoder, const uint32_t *word)
{
    const size_t length = agcode_length(job->code);
    const bool codeword = option_given(job->options, OPTION_CODEWORD);
    const towerrr_status_t status = agdecoder_decode(
        codeword ? NULL : answer, codeword ? answer : NULL, NULL, NULL, decoder, word, length);
    *decoded = status == TOWERRR_OK;
    if (*decoded)
        output_rows(job->output, answer, codeword ? length : agcode_dimension(job->code), 1);
    else if (status == TOWERRR_ERROR_UNDECODABLE)
        output_text(job->output, "fail\n");
    else
        return checked(status);
    return output_flush(job->output);
}

static outcome_t decode_input(job_t *job, const agdecoder_t *decoder, word_reader_t *reader,
                              uint32_t *word, uint32_t *answer)
{
    uint64_t words = 0;
    uint64_t failures = 0;
    word_place_t first_failure = {"", 0};
    for (;; words++) {
        bool found = false;
        bool decoded = false;
        outcome_t outcome = word_read(word, &found, reader);
        if (outcome == DONE && found)
            outcome = answer_word(&decoded, answer, job, decoder, word);
        if (outcome != DONE)
            return outcome;
        if (!found)
            break;
        if (!decoded && failures++ == 0)
            first_failure = word_place(reader);
    }
    if (failures > 0)
        (void)snprintf(
            job->shortfall, sizeof job->shortfall,
            "%" PRIu64 " of %" PRIu64 " word%s could not be decoded, first on %s %" PRIu64,
            failures, words, words == 1 ? "" : "s", first_failure.unit, first_failure.number);
    return DONE;
}

outcome_t run_decode(job_t *job)
{
    outcome_t outcome = job_make_code(job);
    if (outcome != DONE)
        return outcome;
    if (option_given(job->options, OPTION_ESTIMATE))
        return print_estimate(job);

    const size_t length = agcode_length(job->code);
    uint32_t *words = job_allocate(job, 2 * length, sizeof *words);
    if (words == NULL)
        return FAILED;
    agdecoder_t *decoder = NULL;
    input_t input;
    outcome =
        input_open(&input, job->tower,
                   (word_shape_t){.noun = "word", .length = length, .erasures = true}, NULL, NULL);
    if (outcome == DONE)
        outcome = checked(agdecoder_new(&decoder, job->code));
    if (outcome == DONE)
        outcome = decode_input(job, decoder, &input.reader, words, words + length);
    input_close(&input);
    agdecoder_free(decoder);
    free(words);
    return outcome;
}
