/* semigroup --weierstrass: the places whose semigroup is not the ordinary one. */
#include <inttypes.h>

#include "base/progress.h"
#include "commands/job_code.h"
#include "commands/semigroup.h"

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

outcome_t search_places(job_t *job)
{
    outcome_t outcome = job_choose_places(job, PLACES_TO_SEARCH);
    if (outcome != DONE)
        return outcome;
    if (!option_given(job->options, OPTION_ESTIMATE))
        return search(job);
    uint64_t bytes = 0;
    outcome = estimate_search(&bytes, job);
    return outcome == DONE ? job_print_estimate(job, bytes, 0) : outcome;
}
