#include "commands/choose.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/notice.h"
#include "commands/commands.h"

typedef struct phrase {
    char text[160];
} phrase_t;

/* The level is always named, since -n alone may pick another. */
static phrase_t options_of(const agchoice_t *code)
{
    const bool even = code->field_size % 2 == 0;
    phrase_t phrase;
    (void)snprintf(phrase.text, sizeof phrase.text,
                   "-q %" PRIu64 "%s%s -j %d -n %" PRId64 " -k %" PRId64, code->field_size,
                   even ? " --curve " : "", even ? code->curve : "", code->level, code->length,
                   code->dimension);
    return phrase;
}

static phrase_t size_of(const agchoice_t *code)
{
    phrase_t phrase;
    (void)snprintf(phrase.text, sizeof phrase.text,
                   "length %" PRId64 " has dimension %" PRId64 " and distance %s%" PRId64,
                   code->length, code->dimension, code->is_exact ? "" : ">=", code->distance);
    return phrase;
}

void remark_on_shorter_code(const job_t *job, const agcode_parameters_t *code)
{
    const agchoice_request_t request = {.length = (size_t)code->length,
                                        .dimension = (size_t)code->dimension,
                                        .field_size = tower_field_size(job->tower),
                                        .curve = job->options->curve};
    agchoice_t *codes = NULL;
    size_t count = 0;
    /* The answer stands without the remark, so a failure here is not the run's. */
    if (agchoice_list(&codes, &count, &request) != TOWERRR_OK)
        return;
    const agchoice_t *best = NULL;
    for (size_t i = 0; i < count; i++)
        if (codes[i].is_shorter && codes[i].distance >= (best ? best->distance : code->order_bound))
            best = &codes[i];
    if (best != NULL && output_flush(job->output) == DONE)
        notice("a shorter code is better: %s, with %s; 'towerrr choose' compares more",
               size_of(best).text, options_of(best).text);
    agchoice_free(codes);
}

static void print_json(output_t *output, const agchoice_t *codes, size_t count)
{
    output_text(output, "[");
    for (size_t i = 0; i < count; i++) {
        const agchoice_t *code = &codes[i];
        output_format(output,
                      "%s\n  {\"field_size\": %" PRIu64 ", \"curve\": \"%s\", \"level\": %d"
                      ", \"length\": %" PRId64 ", \"dimension\": %" PRId64
                      ", \"distance\": %" PRId64 ", \"varshamov_bound\": %" PRId64
                      ", \"singleton_bound\": %" PRId64
                      ", \"is_shorter\": %s, \"is_exact\": %s, \"options\": \"%s\"}",
                      i > 0 ? "," : "", code->field_size, code->curve, code->level, code->length,
                      code->dimension, code->distance, code->varshamov_bound, code->singleton_bound,
                      code->is_shorter ? "true" : "false", code->is_exact ? "true" : "false",
                      options_of(code).text);
    }
    output_text(output, "\n]\n");
}

static bool beats_varshamov(const agchoice_t *code)
{
    return code->distance > code->varshamov_bound;
}

static int digits_of(uint64_t number)
{
    return snprintf(NULL, 0, "%" PRIu64, number);
}

static void print_table(output_t *output, const agchoice_t *codes, size_t count)
{
    const int narrow = digits_of(codes[count - 1].field_size);
    int wide = (int)strlen("dimension");
    for (size_t i = 0; i < count; i++)
        if (digits_of((uint64_t)codes[i].length) + 2 > wide)
            wide = digits_of((uint64_t)codes[i].length) + 2;
    output_format(output, "%*s  curve     %*s %*s %*s  %*s %*s  options\n", narrow, "q", wide,
                  "length", wide, "dimension", wide, "distance", wide, "Varshamov", wide,
                  "Singleton");
    for (size_t i = 0; i < count; i++) {
        const agchoice_t *code = &codes[i];
        char distance[24];
        (void)snprintf(distance, sizeof distance, "%s%" PRId64,
                       code->is_exact ? "" : ">=", code->distance);
        output_format(output,
                      "%*" PRIu64 "  %-9s %*" PRId64 " %*" PRId64 " %*s%c %*" PRId64 " %*" PRId64
                      "  %s\n",
                      narrow, code->field_size, code->curve, wide, code->length, wide,
                      code->dimension, wide, distance, beats_varshamov(code) ? '*' : ' ', wide,
                      code->varshamov_bound, wide, code->singleton_bound, options_of(code).text);
    }
}

static void print_notes(output_t *output, const agchoice_t *codes, size_t count)
{
    bool beats = false;
    bool inexact = false;
    bool shorter = false;
    for (size_t i = 0; i < count; i++) {
        beats = beats || beats_varshamov(&codes[i]);
        inexact = inexact || !codes[i].is_exact;
        shorter = shorter || codes[i].is_shorter;
    }
    if (beats || inexact || shorter)
        output_text(output, "\n");
    if (beats)
        output_text(output, "* beats the Varshamov bound.\n");
    if (inexact)
        output_text(output, ">= marks an estimate: the code is at least this good.\n");
    for (size_t i = 0; i < count; i++)
        if (codes[i].is_shorter)
            output_format(output, "At q = %" PRIu64 " a shorter %s code is better: %s.\n",
                          codes[i].field_size, codes[i].curve, size_of(&codes[i]).text);
}

outcome_t run_choose(job_t *job)
{
    const options_t *options = job->options;
    if (job->tower != NULL && tower_field_size(job->tower) == 0)
        return FAIL(BAD_INPUT, "p = %" PRIu64 " is too large: codes need p < 2^16", options->prime);
    const agchoice_request_t request = {.length = options->length,
                                        .dimension = options->dimension,
                                        .distance = options->distance,
                                        .field_size =
                                            job->tower != NULL ? tower_field_size(job->tower) : 0,
                                        .largest_field = options->largest_field,
                                        .curve = options->curve};
    agchoice_t *codes = NULL;
    size_t count = 0;
    const outcome_t outcome = checked(agchoice_list(&codes, &count, &request));
    if (outcome != DONE)
        return outcome;
    if (options->format == FORMAT_JSON) {
        print_json(job->output, codes, count);
    } else {
        print_table(job->output, codes, count);
        print_notes(job->output, codes, count);
    }
    agchoice_free(codes);
    return DONE;
}
