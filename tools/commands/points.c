#include <inttypes.h>
#include <stdlib.h>

#include "base/progress.h"
#include "commands/commands.h"

static void print_coordinates(output_t *output, const uint32_t *coordinates, size_t width)
{
    for (size_t k = 0; k < width; k++) {
        if (coordinates[k] == TOWERRR_POLE)
            output_text(output, "inf");
        else
            output_symbols(output, &coordinates[k], 1, ' ');
        output_text(output, k + 1 < width ? " " : "\n");
    }
}

/* The groups have the names that info gives them. */
static outcome_t print_description(const job_t *job, uint64_t number)
{
    output_t *output = job->output;
    tower_place_t place;
    const outcome_t outcome =
        checked(tower_describe_place(&place, job->tower, job->options->level, number));
    if (outcome != DONE)
        return outcome;
    output_format(output, "%" PRIu64 "\t", number);
    if (place.index == TOWERRR_SPLIT || place.index == TOWERRR_NOT_SPLIT)
        output_text(output, place.index == TOWERRR_SPLIT ? "split" : "other");
    else if (place.index == TOWERRR_P_ONE || place.index == TOWERRR_P_INFINITY)
        output_text(output, place.index == TOWERRR_P_ONE ? "P1" : "Pinf");
    else
        output_format(output, "D[%d]", place.index);
    output_format(output, "\t%" PRIu64 "\t%" PRIu32 "\t", place.ramification_index, place.scale);
    return DONE;
}

static outcome_t print_places(const job_t *job, uint32_t *coordinates, const uint64_t *places,
                              size_t count)
{
    const int level = job->options->level;
    const size_t width = (size_t)level + 1;
    const bool describe = option_given(job->options, OPTION_DESCRIBE);
    /* A run of split places shares its work, and has no poles. */
    const bool split_run = !positions_given(job->options);
    outcome_t outcome =
        checked(split_run ? tower_split_places(coordinates, job->tower, level, places[0], count)
                          : tower_place_coordinates(coordinates, job->tower, level, places, count));
    if (outcome == DONE && split_run && !describe) {
        output_rows(job->output, coordinates, width, count);
        return output_outcome(job->output);
    }
    for (size_t i = 0; i < count && outcome == DONE; i++) {
        if (describe)
            outcome = print_description(job, places[i]);
        if (outcome != DONE)
            break;
        print_coordinates(job->output, coordinates + i * width, width);
        outcome = output_outcome(job->output);
    }
    return outcome;
}

outcome_t run_points(job_t *job)
{
    outcome_t outcome = job_choose_places(job, PLACES_TO_LIST);
    if (outcome != DONE)
        return outcome;
    const size_t width = (size_t)job->options->level + 1;
    const uint64_t total = job->positions.total;
    /* The number of a place takes the room of two symbols. */
    const size_t range = job_rows_at_once(job, width + 2, total);
    uint32_t *coordinates = job_allocate(job, range * width, sizeof *coordinates);
    uint64_t *places = job_allocate(job, range, sizeof *places);
    if (coordinates == NULL || places == NULL)
        outcome = FAILED;
    else if (option_given(job->options, OPTION_DESCRIBE))
        output_text(job->output, "# place\tkind\tramification\tscale\tcoordinates\n");

    range_walk_t walk = {.ranges = &job->positions};
    for (uint64_t done = 0; done < total && outcome == DONE;) {
        const size_t count = ranges_next(places, &walk, range);
        outcome = print_places(job, coordinates, places, count);
        done += count;
        progress_of_loop("places", done, total);
    }
    free(coordinates);
    free(places);
    return outcome;
}
