#include <inttypes.h>
#include <stdio.h>

#include "base/field.h"
#include "base/numbers.h"
#include "commands/commands.h"

/* The places of one level that share an index. */
typedef struct group {
    char name[16];
    tower_place_group_t places;
    int64_t valuations[TOWERRR_MAX_LEVEL + 1]; /* Of x_0 ... x_level. */
} group_t;

typedef struct summary {
    field_t field;
    uint64_t genus;
    wide_number_t split_places;
    uint64_t rational_places;
    towerrr_status_t rational_status; /* Why there is no count, if there is none. */
} summary_t;

/* The groups of a level are numbered in the order P_inf, D_{-2} ... D_level, P_1. */
static int group_count(int level)
{
    return level + 5;
}

static outcome_t describe_group(group_t *group, const tower_t *tower, int level, int number)
{
    int index = number - 1 + LEAST_INDEX;
    if (number == 0) {
        index = TOWERRR_P_INFINITY;
        *group = (group_t){.name = "Pinf"};
    } else if (index > level) {
        index = TOWERRR_P_ONE;
        *group = (group_t){.name = "P1"};
    } else {
        (void)snprintf(group->name, sizeof group->name, "D[%d]", index);
    }
    towerrr_status_t status = tower_place_group(&group->places, tower, level, index);
    for (int k = 0; k <= level && status == TOWERRR_OK; k++)
        status = tower_valuation(&group->valuations[k], tower, level, index, k);
    return checked(status);
}

/* The count may exceed the 64 bits of tower_split_place_count(). It doubles with each level. */
static outcome_t count_split_places(wide_number_t *count, const job_t *job)
{
    enum { COUNTABLE_LEVEL = 32 };
    const int level = job->options->level;
    if (job_is_tame(job)) {
        *count = wide_product(tower_characteristic(job->tower) - 1, UINT64_C(2) << level);
        return DONE;
    }
    const int lower = level < COUNTABLE_LEVEL ? level : COUNTABLE_LEVEL;
    uint64_t below = 0;
    const outcome_t outcome = checked(tower_split_place_count(&below, job->tower, lower));
    *count = wide_product(below, UINT64_C(1) << (level - lower));
    return outcome;
}

static outcome_t summarize(summary_t *summary, const job_t *job)
{
    const int level = job->options->level;
    outcome_t outcome = field_describe(&summary->field, job->tower);
    if (outcome == DONE)
        outcome = checked(tower_genus(&summary->genus, job->tower, level));
    if (outcome == DONE)
        outcome = count_split_places(&summary->split_places, job);
    if (outcome != DONE)
        return outcome;
    const towerrr_status_t status =
        tower_rational_place_count(&summary->rational_places, job->tower, level);
    summary->rational_status = status;
    return status == TOWERRR_ERROR_LIMIT || status == TOWERRR_ERROR_OVERFLOW ||
                   status == TOWERRR_ERROR_CURVE
               ? DONE
               : checked(status);
}

static int column_width(int heading, uint64_t largest)
{
    const int digits = snprintf(NULL, 0, "%" PRIu64, largest);
    return digits > heading ? digits : heading;
}

static outcome_t print_text(const job_t *job, const summary_t *summary)
{
    output_t *output = job->output;
    const int level = job->options->level;
    output_format(output, "field            %s\n", summary->field.name);
    if (!job_is_tame(job))
        output_format(output, "curve            %s\n", divisor_curve(job->divisor));
    output_format(output,
                  "level            %d\ngenus            %" PRIu64
                  "\nsplit places     %s\nrational places  ",
                  level, summary->genus, summary->split_places.digits);
    if (summary->rational_status == TOWERRR_OK)
        output_format(output, "%" PRIu64 "\n", summary->rational_places);
    else if (summary->rational_status == TOWERRR_ERROR_LIMIT)
        output_format(output, "not counted: p exceeds %d\n", TOWERRR_MAX_COUNT_PRIME);
    else if (summary->rational_status == TOWERRR_ERROR_CURVE)
        output_text(output, "not counted on this curve\n");
    else
        output_text(output, "not counted: the number exceeds 64 bits\n");
    if (!job_is_tame(job))
        return DONE;

    /* A group's degree is at most 2^(level/2 + 1), and a ramification index at most 2^level. */
    const int narrow = column_width(6, UINT64_C(2) << (level / 2));
    const int wide = column_width(12, UINT64_C(1) << level);
    output_format(output, "\nplaces  %*s  %*s  %*s\n", narrow, "count", narrow, "degree", wide,
                  "ramification");
    for (int number = 0; number < group_count(level); number++) {
        group_t group;
        const outcome_t outcome = describe_group(&group, job->tower, level, number);
        if (outcome != DONE)
            return outcome;
        output_format(output, "%-6s  %*" PRIu64 "  %*" PRIu64 "  %*" PRIu64 "\n", group.name,
                      narrow, group.places.count, narrow, group.places.degree, wide,
                      group.places.ramification_index);
    }
    return DONE;
}

static outcome_t print_json(const job_t *job, const summary_t *summary)
{
    output_t *output = job->output;
    const int level = job->options->level;
    job_begin_json(job);
    if (job_is_tame(job))
        output_format(output, ",\n  \"field_size\": %s",
                      wide_product(summary->field.prime, summary->field.prime).digits);
    output_format(output,
                  ",\n  \"modulus\": \"%s\",\n  \"genus\": %" PRIu64
                  ",\n  \"split_places\": %s,\n  \"rational_places\": ",
                  summary->field.polynomial, summary->genus, summary->split_places.digits);
    if (summary->rational_status == TOWERRR_OK)
        output_format(output, "%" PRIu64, summary->rational_places);
    else
        output_text(output, "null");
    if (!job_is_tame(job)) {
        output_text(output, "\n}\n");
        return DONE;
    }
    output_text(output, ",\n  \"places\": [");
    for (int number = 0; number < group_count(level); number++) {
        group_t group;
        const outcome_t outcome = describe_group(&group, job->tower, level, number);
        if (outcome != DONE)
            return outcome;
        output_format(output,
                      "%s\n    {\"name\": \"%s\", \"count\": %" PRIu64 ", \"degree\": %" PRIu64
                      ", \"ramification_index\": %" PRIu64 ", \"valuations\": [",
                      number > 0 ? "," : "", group.name, group.places.count, group.places.degree,
                      group.places.ramification_index);
        output_integers(output, group.valuations, (size_t)level + 1, ", ");
        output_text(output, "]}");
    }
    output_text(output, "\n  ]\n}\n");
    return DONE;
}

/* A node, and the edge from the group below it. */
static outcome_t print_dot_group(const job_t *job, int level, int number)
{
    group_t group;
    outcome_t outcome = describe_group(&group, job->tower, level, number);
    if (outcome != DONE)
        return outcome;
    output_format(job->output,
                  "  \"%d:%s\" [label=\"%s in T%d\\n%" PRIu64 " of degree %" PRIu64 "\"];\n", level,
                  group.name, group.name, level, group.places.count, group.places.degree);
    if (level == 0)
        return DONE;

    /* Each group lies over its namesake, but the new D_level lies over P_1, the last below. */
    const int last_below = group_count(level - 1) - 1;
    group_t below;
    outcome =
        describe_group(&below, job->tower, level - 1, number < last_below ? number : last_below);
    if (outcome != DONE)
        return outcome;
    const bool ramified = group.places.ramification_index > below.places.ramification_index;
    output_format(job->output, "  \"%d:%s\" -> \"%d:%s\"%s;\n", level - 1, below.name, level,
                  group.name, ramified ? " [label=\" e=2\", style=bold]" : "");
    return DONE;
}

static outcome_t print_dot(const job_t *job)
{
    if (job_require_tame(job, "the drawing of the ramification") != DONE)
        return BAD_INPUT;
    output_text(job->output,
                "digraph tower {\n  rankdir=BT;\n  node [shape=box];\n  edge [dir=none];\n");
    outcome_t outcome = DONE;
    for (int level = 0; level <= job->options->level; level++)
        for (int number = 0; number < group_count(level) && outcome == DONE; number++)
            outcome = print_dot_group(job, level, number);
    output_text(job->output, "}\n");
    return outcome;
}

outcome_t run_info(job_t *job)
{
    if (job->options->format == FORMAT_DOT)
        return print_dot(job);
    summary_t summary;
    const outcome_t outcome = summarize(&summary, job);
    if (outcome != DONE)
        return outcome;
    return job->options->format == FORMAT_JSON ? print_json(job, &summary)
                                               : print_text(job, &summary);
}
