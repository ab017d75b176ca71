#include "commands/semigroup.h"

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

/* What comes before a member of a semigroup's object. The search puts each object on one line. */
static const char *before_member(const job_t *job)
{
    return option_given(job->options, OPTION_WEIERSTRASS) ? ", " : ",\n  ";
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
        output_format(job->output, "%s\"intervals\": [", before_member(job));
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
    if (job->options->apery_modulus > 0)
        return (uint64_t)job->options->apery_modulus;
    const int64_t degree = INT64_C(1) << job->options->level;
    return (uint64_t)(semigroup_contains(semigroup, degree) ? degree
                                                            : semigroup_multiplicity(semigroup));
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
            output_format(job->output, "%s\"%s\": [", before_member(job), option_specs[list].name);
        output_integers(job->output, values, (size_t)count, json ? ", " : " ");
        output_text(job->output, json ? "]" : "\n");
    }
    free(values);
    return checked(status);
}

outcome_t print_semigroup(const job_t *job, const semigroup_t *semigroup)
{
    const options_t *options = job->options;
    const bool json = options->format == FORMAT_JSON;
    const bool selected = option_given(options, OPTION_GAPS) ||
                          option_given(options, OPTION_GENERATORS) ||
                          option_given(options, OPTION_APERY);
    if (json)
        output_format(job->output, "%s\"multiplicity\": %" PRId64 "%s\"conductor\": %" PRId64,
                      before_member(job), semigroup_multiplicity(semigroup), before_member(job),
                      semigroup_conductor(semigroup));
    outcome_t outcome = selected ? DONE : print_intervals(job, semigroup);
    for (size_t i = 0; i < sizeof lists / sizeof *lists && outcome == DONE; i++)
        if (selected ? option_given(options, lists[i]) : json)
            outcome = print_list(job, semigroup, lists[i]);
    return outcome;
}

static uint64_t chosen_place(const options_t *options)
{
    return option_given(options, OPTION_PLACE) ? options->place : TOWERRR_LAST_PLACE;
}

static outcome_t print_one(const job_t *job)
{
    const options_t *options = job->options;
    const bool json = options->format == FORMAT_JSON;
    semigroup_t *semigroup = NULL;
    outcome_t outcome =
        checked(semigroup_new_at(&semigroup, job->tower, options->level, chosen_place(options)));
    if (outcome != DONE)
        return outcome;
    if (json) {
        job_begin_json(job);
        if (option_given(options, OPTION_PLACE))
            output_format(job->output, ",\n  \"place\": %" PRIu64, options->place);
        output_format(job->output, ",\n  \"genus\": %zu", semigroup_gap_count(semigroup));
    }
    outcome = print_semigroup(job, semigroup);
    if (json && outcome == DONE)
        output_text(job->output, "\n}\n");
    semigroup_free(semigroup);
    return outcome;
}

outcome_t run_semigroup(job_t *job)
{
    const options_t *options = job->options;
    if (option_given(options, OPTION_WEIERSTRASS))
        return search_places(job);
    if (!option_given(options, OPTION_ESTIMATE))
        return print_one(job);
    uint64_t bytes = 0;
    const outcome_t outcome = checked(
        semigroup_estimate_memory_at(&bytes, job->tower, options->level, chosen_place(options)));
    return outcome == DONE ? job_print_estimate(job, bytes, 0) : outcome;
}
