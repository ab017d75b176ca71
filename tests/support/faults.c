#include "suites.h"
#include "support/journey.h"

/* Each allocation of each call fails in turn, and the call that gets through is still right. */
START_TEST(each_allocation_may_fail)
{
    static journey_t clean;
    static journey_t faulty;
    static journey_t before;
    static const code_case_t towers[] = {
        {3, 4, 0, "-"}, {3, 7, 0, "-"}, {257, 2, 0, "-"}, {4, 2, 0, "-"}, {WILD(4), 5, 0, "-"}};
    clean = faulty =
        (journey_t){.p = towers[_i].p, .level = towers[_i].level, .threads = 1 + _i % 3};
    long failures = 0;
    for (int stage = 0; stage < JOURNEY_STAGES; stage++) {
        OK(journey_stage(&clean, stage));
        for (long successes = 0;; successes += 1 + (_i > 0) * successes / 16, failures++) {
            memcpy(&before, &faulty, sizeof before);
            fail_allocation(successes);
            const towerrr_status_t status = journey_stage(&faulty, stage);
            const bool failed = allocation_failed();
            fail_allocation(-1);
            HOLDS(status == (failed ? TOWERRR_ERROR_MEMORY : TOWERRR_OK));
            if (!failed)
                break;
            HOLDS(strstr(towerrr_last_error(), "out of memory") != NULL);
            HOLDS(memcmp((const char *)&before, (const char *)&faulty, sizeof before) == 0);
        }
        ck_assert_mem_eq(clean.output, faulty.output, sizeof clean.output);
    }
    ck_assert_str_eq(clean.formula, faulty.formula);
    ck_assert_str_eq(clean.any.formula, faulty.any.formula);
    ck_assert_int_gt(failures, 150);
    journey_end(&clean);
    journey_end(&faulty);
}
END_TEST

START_TEST(an_allocation_may_fail_on_any_thread)
{
    tower_t *tower = make_tower(7);
    semigroup_t *semigroup = NULL;
    OK(tower_set_threads(tower, 3));
    for (long successes = 0; successes < 1000; successes += 1 + successes / 4) {
        fail_allocation(successes);
        REFUSED(semigroup_new(&semigroup, tower, 12), MEMORY, "out of memory");
    }
    fail_allocation(-1);
    ck_assert_ptr_null(semigroup);
    tower_free(tower);
}
END_TEST

void add_fault_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_allocation_may_fail, 0, 5);
    tcase_add_test(tests, an_allocation_may_fail_on_any_thread);
}
