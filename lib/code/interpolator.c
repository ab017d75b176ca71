/* Codewords with given symbols: aginterpolator_t, and the systematic form. */
#include "towerrr/aginterpolator.h"

#include "code/batch.h"

struct towerrr_aginterpolator {
    agcode_t *code;
    twr_solver_t *solver;
};

/* Without `free`, word i is 1 at free position `first_unit` + i and 0 at the others. */
typedef struct {
    const agcode_t *code;
    const twr_solver_t *solver;
    uint32_t *out;
    towerrr_status_t *statuses; /* for a solver that may fail */
    const uint32_t *fixed, *free;
    size_t first_unit;
} job_t;

static void place_symbols(uint32_t *word, const job_t *job, size_t index)
{
    const twr_solver_t *const solver = job->solver;
    memset(word, 0, job->code->length * sizeof *word);
    for (size_t i = 0; i < solver->fixed_count; i++)
        word[solver->fixed[i]] = job->fixed[index * solver->fixed_count + i];
    for (size_t i = 0; i < solver->free_count && job->free != NULL; i++)
        word[solver->free[i]] = job->free[index * solver->free_count + i];
    if (job->free == NULL && solver->free_count > 0)
        word[solver->free[job->first_unit + index]] = 1;
}

static void complete_some(void *context, twr_worker_t *worker, twr_share_t *share, size_t first)
{
    const job_t *const job = context;
    const twr_solver_t *const solver = job->solver;
    const size_t length = job->code->length;
    uint32_t *const words = solver->may_fail ? share->room : job->out + first * length;
    for (size_t word = 0; word < share->space.pass.words; word++)
        place_symbols(words + word * length, job, first + word);
    twr_complete_words(words, worker, &job->code->evaluator, solver, &share->space);
    for (size_t word = 0; word < share->space.pass.words && solver->may_fail; word++) {
        const uint32_t *const fixed = job->fixed + (first + word) * solver->fixed_count;
        size_t agreeing = 0;
        for (size_t i = 0; i < solver->fixed_count; i++)
            agreeing += words[word * length + solver->fixed[i]] == fixed[i];
        const bool exists = agreeing == solver->fixed_count;
        job->statuses[first + word] = exists ? TOWERRR_OK : TOWERRR_ERROR_NOT_CODEWORD;
        if (exists)
            memcpy(job->out + (first + word) * length, words + word * length,
                   length * sizeof *words);
    }
}

static towerrr_status_t complete_all(job_t job, size_t count)
{
    const twr_evaluator_t *const evaluator = &job.code->evaluator;
    return twr_run_batch(job.code,
                         &(twr_batch_t){.count = job.code->length > 0 ? count : 0,
                                        .terms = job.solver->chain.terms,
                                        .interpolates = true,
                                        .needs_symbols = job.solver->may_fail,
                                        .extra_work = 2 * twr_transform_work(evaluator->transform),
                                        .task = complete_some,
                                        .context = &job});
}

towerrr_status_t aginterpolator_new(aginterpolator_t **interpolator, const agcode_t *code,
                                    const size_t *positions, size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE(interpolator);
    TWR_REQUIRE(code);
    TWR_REQUIRE_ARRAY(positions, count);
    TWR_OWNED aginterpolator_t *made = twr_array(1, sizeof *made);
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    TWR_TRY(
        twr_solver_new(&made->solver, &(twr_solver_request_t){&code->evaluator, twr_top_order(code),
                                                              code->dimension, positions, count}));
    made->code = twr_code_retain(code);
    return TWR_HAND_OVER(interpolator, made);
}

void aginterpolator_free(aginterpolator_t *interpolator)
{
    if (interpolator == NULL)
        return;
    twr_solver_free(interpolator->solver);
    agcode_free(interpolator->code);
    twr_release(interpolator);
}

size_t aginterpolator_freedom(const aginterpolator_t *interpolator)
{
    return TWR_GET(interpolator, interpolator->solver->free_count);
}

static void write_free_positions(size_t *positions, const twr_solver_t *solver)
{
    for (size_t i = 0; i < solver->free_count; i++)
        positions[i] = solver->free[i];
}

towerrr_status_t aginterpolator_chosen_positions(size_t *positions,
                                                 const aginterpolator_t *interpolator)
{
    TWR_REQUIRE(interpolator);
    TWR_REQUIRE_ARRAY(positions, interpolator->solver->free_count);
    write_free_positions(positions, interpolator->solver);
    return TOWERRR_OK;
}

towerrr_status_t aginterpolator_complete_batch(uint32_t *codewords, towerrr_status_t *statuses,
                                               const aginterpolator_t *interpolator,
                                               const uint32_t *fixed, size_t fixed_length,
                                               const uint32_t *chosen, size_t chosen_length,
                                               size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE(interpolator);
    const agcode_t *const code = interpolator->code;
    const twr_solver_t *const solver = interpolator->solver;
    TWR_REQUIRE_ARRAY(codewords, code->length > 0 ? count : 0);
    TWR_REQUIRE_ARRAY(statuses, count);
    TWR_TRY(twr_check_input(code, &(twr_input_t){"fixed part", fixed, fixed_length, count,
                                                 solver->fixed_count, false}));
    TWR_TRY(twr_check_input(code, &(twr_input_t){"free part", chosen, chosen_length, count,
                                                 solver->free_count, false}));
    TWR_TRY(complete_all((job_t){code, solver, codewords, statuses, fixed, chosen, 0}, count));
    for (size_t i = 0; i < count && !solver->may_fail; i++)
        statuses[i] = TOWERRR_OK;
    return TOWERRR_OK;
}

towerrr_status_t aginterpolator_complete(uint32_t *codeword, const aginterpolator_t *interpolator,
                                         const uint32_t *fixed, size_t fixed_length,
                                         const uint32_t *chosen, size_t chosen_length)
{
    TWR_REQUIRE(interpolator);
    TWR_REQUIRE_ARRAY(codeword, interpolator->code->length);
    towerrr_status_t status = TOWERRR_OK;
    TWR_TRY(aginterpolator_complete_batch(codeword, &status, interpolator, fixed, fixed_length,
                                          chosen, chosen_length, 1));
    if (status != TOWERRR_OK)
        return TWR_FAIL(status, "no codeword has these symbols at the fixed positions");
    return TOWERRR_OK;
}

towerrr_status_t agcode_systematic_rows(uint32_t *rows, const agcode_t *code, size_t first,
                                        size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE(code);
    TWR_REQUIRE_ARRAY(rows, count);
    TWR_TRY(twr_check_range(first, count, code->dimension, "rows"));
    if (count == 0)
        return TOWERRR_OK;
    job_t job = {.code = code, .out = rows, .first_unit = first};
    TWR_TRY(twr_code_systematic(&job.solver, code));
    return complete_all(job, count);
}

towerrr_status_t agcode_information_set(size_t *positions, const agcode_t *code)
{
    TWR_ENTER();
    TWR_REQUIRE(code);
    TWR_REQUIRE_ARRAY(positions, code->dimension);
    const twr_solver_t *solver = NULL;
    TWR_TRY(twr_code_systematic(&solver, code));
    write_free_positions(positions, solver);
    return TOWERRR_OK;
}

towerrr_status_t agcode_encode_systematic_batch(uint32_t *codewords, const agcode_t *code,
                                                const uint32_t *messages, size_t length,
                                                size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE(code);
    TWR_REQUIRE_ARRAY(codewords, code->length > 0 ? count : 0);
    TWR_TRY(twr_check_input(
        code, &(twr_input_t){"message", messages, length, count, code->dimension, false}));
    if (count == 0)
        return TOWERRR_OK;
    job_t job = {.code = code, .out = codewords, .free = messages};
    TWR_TRY(twr_code_systematic(&job.solver, code));
    return complete_all(job, count);
}

towerrr_status_t agcode_unencode_systematic_batch(uint32_t *messages, const agcode_t *code,
                                                  const uint32_t *codewords, size_t length,
                                                  size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE(code);
    TWR_TRY(twr_check_words(code, codewords, length, count));
    TWR_REQUIRE_ARRAY(messages, count * code->dimension);
    if (count == 0)
        return TOWERRR_OK;
    TWR_OWNED int *const answers = twr_array(count, sizeof *answers);
    if (answers == NULL)
        return TOWERRR_ERROR_MEMORY;
    TWR_TRY(agcode_is_codeword_batch(answers, code, codewords, length, count));
    for (size_t word = 0; word < count; word++)
        if (!answers[word])
            return TWR_FAIL(TOWERRR_ERROR_NOT_CODEWORD, "word %zu is not a codeword", word);
    const twr_solver_t *solver = NULL;
    TWR_TRY(twr_code_systematic(&solver, code));
    for (size_t word = 0; word < count; word++)
        for (size_t i = 0; i < code->dimension; i++)
            messages[word * code->dimension + i] = codewords[word * length + solver->free[i]];
    return TOWERRR_OK;
}

towerrr_status_t agcode_encode_systematic(uint32_t *codeword, const agcode_t *code,
                                          const uint32_t *message, size_t length)
{
    TWR_REQUIRE(code);
    TWR_REQUIRE_ARRAY(codeword, code->length);
    return agcode_encode_systematic_batch(codeword, code, message, length, 1);
}

towerrr_status_t agcode_unencode_systematic(uint32_t *message, const agcode_t *code,
                                            const uint32_t *codeword, size_t length)
{
    TWR_REQUIRE(code);
    TWR_REQUIRE_ARRAY(message, code->dimension);
    return agcode_unencode_systematic_batch(message, code, codeword, length, 1);
}
