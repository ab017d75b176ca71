#include "commands/job_code.h"

#include <inttypes.h>
#include <string.h>

#include "reading/positions.h"

static outcome_t fill_positions(job_t *job, place_use_t use)
{
    const options_t *options = job->options;
    const bool listed = option_given(options, OPTION_POSITIONS);
    if (listed && strcmp(options->positions, "all") != 0)
        return positions_read_argument(&job->positions, options->positions,
                                       tower_memory_limit(job->tower));

    uint64_t count = options->length;
    towerrr_status_t status = TOWERRR_OK;
    const bool searches_all = use == PLACES_TO_SEARCH && !positions_given(options);
    if (listed || searches_all)
        status = tower_rational_place_count(&count, job->tower, options->level);
    if (searches_all ? status == TOWERRR_ERROR_CURVE : !positions_given(options))
        status = tower_split_place_count(&count, job->tower, options->level);
    if (status != TOWERRR_OK)
        return checked(status);
    if (listed && use == PLACES_OF_CODE)
        count--;
    return count > 0 ? ranges_append(&job->positions, (range_t){0, count - 1}) : DONE;
}

/* Only for a length that reaches P_inf, whose places have been counted already. */
static outcome_t refuse_length(const job_t *job)
{
    const options_t *options = job->options;
    uint64_t count = 0;
    const outcome_t outcome =
        checked(tower_rational_place_count(&count, job->tower, options->level));
    if (outcome != DONE)
        return outcome;
    return FAIL(BAD_INPUT,
                "--length is too large: level %d has %" PRIu64
                " rational places, so its codes have at most %" PRIu64
                " positions; leave out -j for a level that has enough",
                options->level, count, count - 1);
}

outcome_t job_choose_places(job_t *job, place_use_t use)
{
    if (job->has_positions)
        return DONE;
    job->has_positions = true;
    const outcome_t outcome = fill_positions(job, use);
    if (outcome != DONE || job->positions.total == 0 || !positions_given(job->options))
        return outcome;
    tower_place_t last;
    const towerrr_status_t status =
        tower_describe_place(&last, job->tower, job->options->level, job->positions.greatest);
    const bool reaches_infinity =
        status == TOWERRR_OK ? last.index == TOWERRR_P_INFINITY : status == TOWERRR_ERROR_ARGUMENT;
    if (reaches_infinity && use == PLACES_OF_CODE && option_given(job->options, OPTION_LENGTH))
        return refuse_length(job);
    return checked(status);
}

/* The limits come first, so that a request past one is not taken for a lack of memory. */
static outcome_t choose_code_places(job_t *job)
{
    if (job->has_positions)
        return DONE;
    divisor_t *zero = NULL;
    uint64_t unused = 0;
    outcome_t outcome = checked(divisor_new(&zero, job->tower, job->options->level, 0));
    if (outcome == DONE)
        outcome = checked(agcode_estimate_memory_at(&unused, zero, NULL, 0));
    divisor_free(zero);
    if (outcome == DONE)
        outcome = job_choose_places(job, PLACES_OF_CODE);
    const ranges_t *positions = &job->positions;
    if (outcome != DONE || positions->count == 0 ||
        (positions->count == 1 && positions->items[0].first == 0))
        return outcome;
    job->places = job_allocate(job, positions->total, sizeof *job->places);
    if (job->places == NULL)
        return FAILED;
    ranges_next(job->places, &(range_walk_t){.ranges = positions}, (size_t)positions->total);
    return DONE;
}

outcome_t job_size_code(uint64_t *bytes, job_t *job)
{
    outcome_t outcome = choose_code_places(job);
    const size_t length = (size_t)job->positions.total;
    if (outcome == DONE)
        outcome = checked(agcode_estimate_memory_at(bytes, job->divisor, job->places, length));
    const uint64_t own = job->places != NULL
                             ? length * sizeof *job->places + job->positions.room * sizeof(range_t)
                             : 0;
    if (outcome == DONE && __builtin_add_overflow(*bytes, own, bytes))
        *bytes = UINT64_MAX;
    return outcome;
}

outcome_t job_make_code(job_t *job)
{
    const options_t *options = job->options;
    outcome_t outcome = choose_code_places(job);
    if (outcome != DONE)
        return outcome;
    const size_t length = (size_t)job->positions.total;
    outcome = checked(option_given(options, OPTION_DIMENSION)
                          ? agcode_new_of_dimension_at(&job->code, job->divisor, job->places,
                                                       length, options->dimension)
                          : agcode_new_at(&job->code, job->divisor, job->places, length));
    if (outcome != DONE || !option_given(options, OPTION_DUAL))
        return outcome;
    agcode_t *described = job->code;
    job->code = NULL;
    outcome = checked(agcode_dual(&job->code, described));
    agcode_free(described);
    return outcome;
}

outcome_t job_print_code_estimate(job_t *job,
                                  uint64_t (*symbols)(const job_t *job, uint64_t length))
{
    uint64_t bytes = 0;
    const outcome_t outcome = job_size_code(&bytes, job);
    return outcome == DONE ? job_print_estimate(job, bytes, symbols(job, job->positions.total))
                           : outcome;
}
