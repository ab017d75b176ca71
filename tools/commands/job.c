#include "commands/job.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/numbers.h"
#include "base/progress.h"
#include "options/file_names.h"
#include "options/parse.h"

/* The library is faster on many rows at a time, and gains little beyond this size. */
enum { RANGE_BYTES = 32 << 20, RANGE_SHARE_OF_LIMIT = 8 };

static outcome_t make_tower(job_t *job)
{
    const options_t *options = job->options;
    const bool by_prime = option_given(options, OPTION_PRIME);
    towerrr_status_t status =
        by_prime ? tower_new(&job->tower, options->prime)
                 : tower_new_of_size(&job->tower, options->field_size, options->curve);
    if (status == TOWERRR_OK && by_prime && options->curve != NULL &&
        strcmp(options->curve, "tame") != 0)
        return FAIL(BAD_INPUT,
                    "an odd p has only the curve tame, not '%s'; hermitian and wild need an even "
                    "size, such as -q 256",
                    options->curve);
    if (status == TOWERRR_OK)
        status = tower_set_threads(job->tower, options->threads);
    if (status == TOWERRR_OK)
        status = tower_set_memory_limit(job->tower, options->memory_limit);
    if (status == TOWERRR_OK)
        status = tower_set_progress(job->tower, progress_from_library, NULL);
    if (status == TOWERRR_OK && options->kernel != NULL)
        status = tower_set_kernel(job->tower, options->kernel);
    return checked(status);
}

static outcome_t settle_level(options_t *options, const tower_t *tower)
{
    if (option_given(options, OPTION_LEVEL))
        return DONE;
    int level = 0;
    const outcome_t outcome = checked(tower_level_for_length(&level, tower, options->length));
    return outcome == DONE ? options_set_level(options, level) : outcome;
}

/* The place may have a coefficient already, from -s or from its group. */
static outcome_t add_place_term(divisor_t *divisor, place_term_t term)
{
    int64_t sum = 0;
    const outcome_t outcome = checked(divisor_place_coefficient(&sum, divisor, term.place));
    if (outcome != DONE)
        return outcome;
    if (__builtin_add_overflow(sum, term.coefficient, &sum))
        return FAIL(BAD_INPUT, "--divisor P%" PRIu64 ": the coefficient overflows 64 bits",
                    term.place);
    return checked(divisor_set_place_coefficient(divisor, term.place, sum));
}

static outcome_t add_theta(const job_t *job)
{
    const char *curve = divisor_curve(job->divisor);
    if (strcmp(curve, "wild") != 0)
        return FAIL(
            BAD_INPUT,
            "--divisor theta belongs to the wild tower, and this curve is %s; give %s--curve wild",
            curve, job_is_tame(job) ? "an even -q and " : "");
    return checked(divisor_set_coefficient(job->divisor, TOWERRR_THETA, job->options->theta));
}

static outcome_t make_divisor(job_t *job)
{
    const options_t *options = job->options;
    outcome_t outcome =
        checked(divisor_new(&job->divisor, job->tower, options->level, options->pole_order));
    if (outcome == DONE && options->names_index)
        outcome = job_require_tame(job, "a term R:C of --divisor");
    for (int index = LEAST_INDEX;
         options->names_index && index <= options->level && outcome == DONE; index++)
        outcome = checked(divisor_set_coefficient(job->divisor, index,
                                                  options->coefficients[index - LEAST_INDEX]));
    if (outcome == DONE && options->names_theta)
        outcome = add_theta(job);
    for (size_t i = 0; i < options->term_count && outcome == DONE; i++)
        outcome = add_place_term(job->divisor, options->terms[i]);
    return outcome;
}

/* The output is opened first, so that a bad path shows before hours of work. */
static outcome_t run_into_output(job_t *job, outcome_t (*run)(job_t *job))
{
    outcome_t outcome = output_open(&job->output, job->options->output);
    if (outcome != DONE)
        return outcome;
    warn_of_misleading_name(job->options);
    progress_start();
    outcome = run(job);
    progress_clear();
    const outcome_t closed = output_close(job->output, outcome == DONE);
    if (outcome == DONE && closed == DONE && job->shortfall[0] != '\0')
        return FAIL(FAILED, "%s", job->shortfall);
    return outcome != DONE ? outcome : closed;
}

outcome_t job_run(options_t *options, outcome_t (*run)(job_t *job))
{
    job_t job = {.options = options};
    const bool has_level = !options->command->compares;
    outcome_t outcome = field_given(options) ? make_tower(&job) : DONE;
    if (outcome == DONE && has_level)
        outcome = settle_level(options, job.tower);
    if (outcome == DONE && has_level)
        outcome = make_divisor(&job);
    if (outcome == DONE)
        outcome = run_into_output(&job, run);
    agcode_free(job.code);
    free(job.places);
    ranges_release(&job.positions);
    divisor_free(job.divisor);
    tower_free(job.tower);
    return outcome;
}

bool job_is_tame(const job_t *job)
{
    return tower_characteristic(job->tower) != 2;
}

outcome_t job_require_tame(const job_t *job, const char *what)
{
    if (job_is_tame(job))
        return DONE;
    return FAIL(BAD_INPUT, "%s belongs to the tame tower, which needs an odd p; this curve is %s",
                what, divisor_curve(job->divisor));
}

void *job_allocate(const job_t *job, uint64_t count, size_t size)
{
    const uint64_t limit = tower_memory_limit(job->tower);
    if (count > limit / size || count > SIZE_MAX / size) {
        failure_record("the result needs %s bytes, but the memory limit is %" PRIu64,
                       wide_product(count, size).digits, limit);
        return NULL;
    }
    void *array = calloc(count > 0 ? (size_t)count : 1, size);
    if (array == NULL)
        failure_record("out of memory for a result of %" PRIu64 " bytes", count * size);
    return array;
}

size_t job_rows_that_fit(const job_t *job, uint64_t length, uint64_t rows)
{
    const uint64_t share = tower_memory_limit(job->tower) / RANGE_SHARE_OF_LIMIT;
    const uint64_t fitting = length > 0 ? share / sizeof(uint32_t) / length : rows;
    const uint64_t count = fitting < rows ? fitting : rows;
    return count > 0 ? (size_t)count : 1;
}

size_t job_rows_at_once(const job_t *job, uint64_t length, uint64_t rows)
{
    const uint64_t useful = length > 0 ? RANGE_BYTES / sizeof(uint32_t) / length : rows;
    return job_rows_that_fit(job, length, useful < rows ? useful : rows);
}

outcome_t job_print_estimate(const job_t *job, uint64_t library_bytes, uint64_t symbols)
{
    uint64_t bytes = 0;
    if (__builtin_add_overflow(library_bytes, symbols * sizeof(uint32_t), &bytes))
        bytes = UINT64_MAX;
    output_format(job->output, "%" PRIu64 "\n", bytes);
    return DONE;
}

void job_begin_json(const job_t *job)
{
    output_format(job->output, "{\n  \"prime\": %" PRIu64 ",\n  \"level\": %d",
                  tower_characteristic(job->tower), job->options->level);
    if (!job_is_tame(job))
        output_format(job->output, ",\n  \"curve\": \"%s\",\n  \"field_size\": %" PRIu64,
                      divisor_curve(job->divisor), tower_field_size(job->tower));
}
