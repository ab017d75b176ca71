#include <stdlib.h>

#include "base/progress.h"
#include "commands/commands.h"

outcome_t run_points(job_t *job)
{
    const int level = job->options->level;
    const size_t width = (size_t)level + 1;
    uint64_t total = 0;
    outcome_t outcome = checked(tower_split_place_count(&total, job->tower, level));
    if (outcome != DONE)
        return outcome;
    const size_t range = job_rows_at_once(job, width, total);
    uint32_t *coordinates = job_allocate(job, range * width, sizeof *coordinates);
    if (coordinates == NULL)
        return FAILED;

    for (uint64_t first = 0; first < total && outcome == DONE;) {
        const size_t count = total - first < range ? (size_t)(total - first) : range;
        outcome = checked(tower_split_places(coordinates, job->tower, level, first, count));
        if (outcome == DONE) {
            output_rows(job->output, coordinates, width, count);
            outcome = output_outcome(job->output);
        }
        first += count;
        progress_of_loop("places", first, total);
    }
    free(coordinates);
    return outcome;
}
