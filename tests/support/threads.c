/* Meant for a race detector: many callers on the same const handles, and teams inside one call. */
#include <pthread.h>

#include "suites.h"
#include "support/journey.h"

enum { CALLERS = 4 };

/* The stages that make no handle. Several also race to make a code's lazy tables. */
static void *read_handles(void *argument)
{
    static const int stages[] = {15, 16, 1, 2, 6, 10, 11, 12, 14, 17, 18, 19, 21};
    journey_t *journey = argument;
    for (int i = 0; i < COUNT(stages); i++)
        if (journey_stage(journey, stages[i]) != TOWERRR_OK)
            return journey;
    for (int stage = JOURNEY_READING; stage < JOURNEY_STAGES; stage++)
        if (journey_stage(journey, stage) != TOWERRR_OK)
            return journey;
    divisor_t *copy = NULL;
    if (divisor_copy(&copy, journey->divisor) != TOWERRR_OK ||
        divisor_copy(NULL, NULL) == TOWERRR_OK)
        return journey;
    divisor_free(copy);
    return NULL;
}

START_TEST(const_handles_serve_many_threads)
{
    static const int stages[] = {0, 3, 5, 7, 8, 13, 20};
    static journey_t journeys[CALLERS + 1];
    pthread_t callers[CALLERS];
    journey_t *const owner = &journeys[CALLERS];
    *owner =
        (journey_t){.p = (uint64_t[]){5, 8, WILD(4)}[_i], .level = _i == 1 ? 3 : 6, .threads = 2};
    for (int i = 0; i < COUNT(stages); i++)
        OK(journey_stage(owner, stages[i]));
    for (int stage = JOURNEY_PLACES; stage < JOURNEY_READING; stage++)
        OK(journey_stage(owner, stage));
    for (int i = 0; i < CALLERS; i++) {
        journeys[i] = *owner;
        ck_assert_int_eq(pthread_create(&callers[i], NULL, read_handles, &journeys[i]), 0);
    }
    for (int i = 0; i < CALLERS; i++) {
        void *failure = NULL;
        ck_assert_int_eq(pthread_join(callers[i], &failure), 0);
        ck_assert_ptr_null(failure);
    }
    ck_assert_str_eq(towerrr_last_error(), "");
    ck_assert_ptr_null(read_handles(owner));
    for (int i = 0; i < CALLERS; i++)
        ck_assert_mem_eq(journeys[i].output, owner->output, sizeof owner->output);
    journey_end(owner);
}
END_TEST

START_TEST(teams_give_the_results_of_one_thread)
{
    static journey_t journeys[2];
    for (int i = 0; i < 2; i++)
        journeys[i] = (journey_t){.p = 3, .level = 9, .threads = 1 + 3 * i};
    for (int stage = 0; stage < JOURNEY_STAGES; stage++) {
        for (int i = 0; i < 2; i++)
            OK(journey_stage(&journeys[i], stage));
        ck_assert_mem_eq(journeys[0].output, journeys[1].output, sizeof journeys[0].output);
    }
    for (int i = 0; i < 2; i++)
        journey_end(&journeys[i]);
}
END_TEST

START_TEST(teams_share_a_basis_and_a_batch)
{
    enum { WORDS = 5 };
    uint64_t seed = 1;
    agcode_t *code = make_code((code_case_t){7, 12, 30000, "-"}, NULL, 4);
    const size_t k = agcode_dimension(code);
    uint32_t *messages = random_symbols(&seed, 7, WORDS * k);
    uint32_t *words = array(WORDS * agcode_length(code), sizeof *words);
    uint32_t *back = array(WORDS * k, sizeof *back);
    OK(agcode_encode_batch(words, code, messages, k, WORDS));
    OK(agcode_unencode_batch(back, code, words, agcode_length(code), WORDS));
    ck_assert(memcmp(back, messages, WORDS * k * sizeof *back) == 0);
    free(messages);
    free(words);
    free(back);
    agcode_free(code);
}
END_TEST

void add_thread_tests(TCase *tests)
{
    tcase_add_loop_test(tests, const_handles_serve_many_threads, 0, 3);
    tcase_add_test(tests, teams_give_the_results_of_one_thread);
    tcase_add_test(tests, teams_share_a_basis_and_a_batch);
}
