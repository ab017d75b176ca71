#include <inttypes.h>
#include <stdlib.h>

#include "commands/commands.h"

/* The options that select a list. Each list has the option's name in JSON. */
static const option_t lists[] = {OPTION_GENERATORS, OPTION_GAPS, OPTION_APERY};

static void print_interval(output_t *output, semigroup_interval_t interval, bool json)
{
    const bool endless = interval.last == INT64_MAX;
    output_format(output, "%s%" PRId64, json ? "[" : "", interval.first);
    if (endless)
        output_text(output, json ? ", null]" : "-inf");
    else if (json)
        output_format(output, ", %" PRId64 "]", interval.last);
    else if (interval.last > interval.first)
        output_format(output, "-%" PRId64, interval.last);
}

static outcome_t print_intervals(const job_t *job, const semigroup_t *semigroup)
{
    const bool json = job->options->format == FORMAT_JSON;
    const size_t count = semigroup_interval_count(semigroup);
    semigroup_interval_t *intervals = job_allocate(job, count, sizeof *intervals);
    if (intervals == NULL)
        return FAILED;
    const outcome_t outcome = checked(semigroup_intervals(intervals, semigroup));
    if (outcome == DONE && json)
        output_text(job->output, ",\n  \"intervals\": [");
    for (size_t i = 0; i < count && outcome == DONE; i++) {
        if (i > 0)
            output_text(job->output, json ? ", " : "; ");
        print_interval(job->output, intervals[i], json);
    }
    if (outcome == DONE)
        output_text(job->output, json ? "]" : "\n");
    free(intervals);
    return outcome;
}

static uint64_t list_length(const job_t *job, const semigroup_t *semigroup, option_t list)
{
    if (list == OPTION_GAPS)
        return semigroup_gap_count(semigroup);
    if (list == OPTION_GENERATORS)
        return semigroup_generator_count(semigroup);
    const int64_t modulus = job->options->apery_modulus;
    return modulus > 0 ? (uint64_t)modulus : UINT64_C(1) << job->options->level;
}

static outcome_t print_list(const job_t *job, const semigroup_t *semigroup, option_t list)
{
    const uint64_t count = list_length(job, semigroup, list);
    int64_t *values = job_allocate(job, count, sizeof *values);
    if (values == NULL)
        return FAILED;
    towerrr_status_t status = TOWERRR_OK;
    if (list == OPTION_GAPS)
        status = semigroup_gaps(values, semigroup);
    else if (list == OPTION_GENERATORS)
        status = semigroup_generators(values, semigroup);
    else
        status = semigroup_apery_set(values, semigroup, (int64_t)count);

    if (status == TOWERRR_OK) {
        const bool json = job->options->format == FORMAT_JSON;
        if (json)
            output_format(job->output, ",\n  \"%s\": [", option_specs[list].name);
        output_integers(job->output, values, (size_t)count, json ? ", " : " ");
        output_text(job->output, json ? "]" : "\n");
    }
    free(values);
    return checked(status);
}

static outcome_t print_semigroup(const job_t *job, const semigroup_t *semigroup)
{
    const options_t *options = job->options;
    const bool json = options->format == FORMAT_JSON;
    const bool selected = option_given(options, OPTION_GAPS) ||
                          option_given(options, OPTION_GENERATORS) ||
                          option_given(options, OPTION_APERY);
    if (json) {
        job_begin_json(job);
        output_format(job->output,
                      ",\n  \"genus\": %zu,\n  \"multiplicity\": %" PRId64
                      ",\n  \"conductor\": %" PRId64,
                      semigroup_gap_count(semigroup), semigroup_multiplicity(semigroup),
                      semigroup_conductor(semigroup));
    }
    outcome_t outcome = selected ? DONE : print_intervals(job, semigroup);
    for (size_t i = 0; i < sizeof lists / sizeof *lists && outcome == DONE; i++)
        if (selected ? option_given(options, lists[i]) : json)
            outcome = print_list(job, semigroup, lists[i]);
    if (json && outcome == DONE)
        output_text(job->output, "\n}\n");
    return outcome;
}

outcome_t run_semigroup(job_t *job)
{
    const int level = job->options->level;
    if (option_given(job->options, OPTION_ESTIMATE)) {
        uint64_t bytes = 0;
        const outcome_t outcome = checked(semigroup_estimate_memory(&bytes, job->tower, level));
        return outcome == DONE ? job_print_estimate(job, bytes, 0) : outcome;
    }
    semigroup_t *semigroup = NULL;
    outcome_t outcome = checked(semigroup_new(&semigroup, job->tower, level));
    if (outcome == DONE)
        outcome = print_semigroup(job, semigroup);
    semigroup_free(semigroup);
    return outcome;
}
