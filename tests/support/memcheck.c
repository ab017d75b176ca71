/* Meant for Valgrind: every kind of call with every kernel, on memory that nothing has written. */
#include "suites.h"
#include "support/journey.h"

/* One prime for each form of the kernels' sums. Codes over the larger ones take too long. */
static const struct {
    uint64_t p;
    int level;
} cases[] = {{3, 4}, {7, 4}, {131, 5}, {257, 5}, {65521, 5}, {UINT64_MAX - 58, 5}};

START_TEST(kernels_agree_on_fresh_memory)
{
    static journey_t first;
    static journey_t other;
    static uint64_t expected[JOURNEY_STAGES][JOURNEY_OUTPUT];
    leave_blocks_unwritten(true);
    for (size_t k = 0; towerrr_kernel_name(k) != NULL; k++) {
        other = (journey_t){.p = cases[_i].p, .level = cases[_i].level, .threads = 2};
        for (int stage = 0; stage < JOURNEY_STAGES; stage++) {
            if (cases[_i].p < 100 || journey_takes_any_prime(stage))
                OK(journey_stage(&other, stage));
            OK(tower_set_kernel(other.tower, towerrr_kernel_name(k)));
            if (k == 0)
                memcpy(expected[stage], other.output, sizeof other.output);
            HOLDS(memcmp(expected[stage], other.output, sizeof other.output) == 0);
        }
        if (k == 0) {
            first = other;
            continue;
        }
        ck_assert_str_eq(other.formula, first.formula);
        journey_end(&other);
    }
    journey_end(&first);
    leave_blocks_unwritten(false);
}
END_TEST

void add_memcheck_tests(TCase *tests)
{
    tcase_add_loop_test(tests, kernels_agree_on_fresh_memory, 0, COUNT(cases));
}
