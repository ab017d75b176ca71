#include <inttypes.h>
#include <stdlib.h>

#include "base/progress.h"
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

static outcome_t print_semigroup(const job_t *job, const semigroup_t *semigroup)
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

/* Each find is sent at once, so an interrupted search has shown what it knew. */
static outcome_t print_find(const job_t *job, uint64_t place, const semigroup_t *semigroup,
                            bool first)
{
    const bool json = job->options->format == FORMAT_JSON;
    const int64_t modulus = job->options->apery_modulus;
    if (modulus > 0 && !semigroup_contains(semigroup, modulus))
        return FAIL(BAD_INPUT, "--apery: %" PRId64 " is not in the semigroup of place %" PRIu64,
                    modulus, place);
    if (json)
        output_format(job->output, "%s\n    {\"place\": %" PRIu64, first ? "" : ",", place);
    else
        output_format(job->output, "%" PRIu64 "\t", place);
    const outcome_t outcome = print_semigroup(job, semigroup);
    output_text(job->output, json ? "}" : "");
    return outcome == DONE ? output_flush(job->output) : outcome;
}

static outcome_t search(const job_t *job)
{
    const int level = job->options->level;
    const bool json = job->options->format == FORMAT_JSON;
    const uint64_t total = job->positions.total;
    uint64_t genus = 0;
    outcome_t outcome = checked(tower_genus(&genus, job->tower, level));
    if (outcome == DONE && json) {
        job_begin_json(job);
        output_format(job->output,
                      ",\n  \"genus\": %" PRIu64 ",\n  \"searched\": %" PRIu64 ",\n  \"places\": [",
                      genus, total);
    }
    range_walk_t walk = {.ranges = &job->positions};
    for (uint64_t done = 0, found = 0; done < total && outcome == DONE; done++) {
        progress_of_loop("places", done, total);
        uint64_t place = 0;
        ranges_next(&place, &walk, 1);
        semigroup_t *semigroup = NULL;
        outcome = checked(semigroup_new_at(&semigroup, job->tower, level, place));
        /* With g gaps in all, they are 1 to g unless one lies further out. */
        if (outcome == DONE && (uint64_t)semigroup_conductor(semigroup) > genus + 1)
            outcome = print_find(job, place, semigroup, found++ == 0);
        semigroup_free(semigroup);
        if (outcome == DONE)
            outcome = output_outcome(job->output);
    }
    if (outcome == DONE && json)
        output_text(job->output, "\n  ]\n}\n");
    return outcome;
}

/* The most that one of the positions needs. All split places need the same. */
static outcome_t estimate_search(uint64_t *bytes, const job_t *job)
{
    const int level = job->options->level;
    uint64_t split = 0;
    outcome_t outcome = checked(semigroup_estimate_memory(bytes, job->tower, level));
    if (outcome == DONE)
        outcome = checked(tower_split_place_count(&split, job->tower, level));
    bool seen_split = false;
    for (size_t i = 0; i < job->positions.count && outcome == DONE; i++) {
        const range_t range = job->positions.items[i];
        for (uint64_t place = seen_split && range.first < split ? split : range.first;
             place <= range.last && outcome == DONE; place = place < split ? split : place + 1) {
            uint64_t needed = 0;
            outcome = checked(semigroup_estimate_memory_at(&needed, job->tower, level, place));
            if (outcome == DONE)
                outcome = output_outcome(job->output);
            *bytes = needed > *bytes ? needed : *bytes;
            seen_split = seen_split || place < split;
        }
    }
    return outcome;
}

outcome_t run_semigroup(job_t *job)
{
    const options_t *options = job->options;
    const bool searching = option_given(options, OPTION_WEIERSTRASS);
    outcome_t outcome = searching ? job_choose_places(job, PLACES_TO_SEARCH) : DONE;
    if (outcome != DONE)
        return outcome;
    if (!option_given(options, OPTION_ESTIMATE))
        return searching ? search(job) : print_one(job);
    uint64_t bytes = 0;
    outcome = searching ? estimate_search(&bytes, job)
                        : checked(semigroup_estimate_memory_at(&bytes, job->tower, options->level,
                                                               chosen_place(options)));
    return outcome == DONE ? job_print_estimate(job, bytes, 0) : outcome;
}
