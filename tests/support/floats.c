/* No call depends on the caller's floating-point state, or changes it. */
#include <fenv.h>

#include "suites.h"
#include "support/journey.h"
#include "support/meeting.h"

enum { PLAIN, UPWARD, DOWNWARD, TOWARD_ZERO, FLAGS_RAISED, TRAPS, FLUSH_TO_ZERO, STATES };

typedef struct {
    int rounding, flags;
    uint64_t control;
} state_t;

/* The register that has the traps and the flushing to zero. */
static uint64_t control_register(void)
{
    uint64_t control = 0;
#if defined(__x86_64__)
    control = __builtin_ia32_stmxcsr();
#elif defined(__aarch64__)
    __asm__ volatile("mrs %0, fpcr" : "=r"(control));
#endif
    return control;
}

static state_t current_state(void)
{
    return (state_t){fegetround(), fetestexcept(FE_ALL_EXCEPT), control_register()};
}

static bool same_state(state_t a, state_t b)
{
    return a.rounding == b.rounding && a.flags == b.flags && a.control == b.control;
}

static state_t set_state(int which)
{
    static const int roundings[STATES] = {FE_TONEAREST, FE_UPWARD,    FE_DOWNWARD, FE_TOWARDZERO,
                                          FE_TONEAREST, FE_TONEAREST, FE_TONEAREST};
    fesetenv(FE_DFL_ENV);
    fesetround(roundings[which]);
    if (which == FLAGS_RAISED)
        feraiseexcept(FE_INVALID | FE_UNDERFLOW);
#ifdef __GLIBC__
    if (which == TRAPS)
        feenableexcept(FE_ALL_EXCEPT);
#endif
#if defined(__x86_64__)
    if (which == FLUSH_TO_ZERO)
        __builtin_ia32_ldmxcsr((uint32_t)control_register() | 0x8040);
#elif defined(__aarch64__)
    if (which == FLUSH_TO_ZERO)
        __asm__ volatile("msr fpcr, %0" : : "r"(control_register() | 1 << 24));
#endif
    return current_state();
}

/* The call succeeds in that state and leaves it alone. Check itself runs in the plain one. */
#define OK_IN(which, call)                                                                         \
    do {                                                                                           \
        const state_t before = set_state(which);                                                   \
        const towerrr_status_t status = (call);                                                    \
        const state_t after = current_state();                                                     \
        set_state(PLAIN);                                                                          \
        OK(status);                                                                                \
        ck_assert_msg(same_state(before, after), "%s changed the state", #call);                   \
    } while (0)

typedef struct {
    state_t expected;
    int calls, wrong;
} witness_t;

static int note_state(void *data, const char *stage, double fraction)
{
    (void)stage;
    (void)fraction;
    witness_t *witness = data;
    witness->calls++;
    witness->wrong += !same_state(witness->expected, current_state());
    return 0;
}

START_TEST(calls_and_callbacks_keep_the_state)
{
    static journey_t plain;
    static journey_t disturbed;
    witness_t witness = {set_state(_i), 0, 0};
    set_state(PLAIN);
    plain = disturbed = (journey_t){.p = _i % 2 ? 257 : 7, .level = _i % 2 ? 1 : 6, .threads = 2};
    disturbed.callback = note_state;
    disturbed.callback_data = &witness;
    for (int stage = 0; stage < JOURNEY_STAGES; stage++) {
        OK_IN(_i, journey_stage(&disturbed, stage));
        OK(journey_stage(&plain, stage));
        ck_assert_mem_eq(plain.output, disturbed.output, sizeof plain.output);
    }
    ck_assert_int_gt(witness.calls, 0);
    ck_assert_int_eq(witness.wrong, 0);
    journey_end(&plain);
    journey_end(&disturbed);
}
END_TEST

/* The calls that the journey leaves out. */
static void make_other_calls(journey_t *j, int which)
{
    const size_t length = agcode_length(j->code);
    uint64_t *const out = j->output;
    tower_t *tower = NULL;
    agcode_t *code = NULL;
    OK_IN(which, tower_new(&tower, UINT64_MAX - 58));
    OK_IN(which, tower_field_modulus(out, tower));
    OK_IN(which, tower_set_threads(tower, 0));
    OK_IN(which, tower_memory_limit(tower) > 0 ? TOWERRR_OK : TOWERRR_ERROR_LIMIT);
    tower_free(tower);
    OK_IN(which, tower_new(&tower, 11));
    OK_IN(which, tower_kernel(tower) != NULL ? TOWERRR_OK : TOWERRR_ERROR_LIMIT);
    OK_IN(which, tower_split_set((uint32_t *)(out + 100), tower));
    tower_free(tower);
    OK_IN(which, tower_new(&tower, 11));
    OK_IN(which, tower_split_places((uint32_t *)(out + 200), tower, 3, 5, 10));
    tower_free(tower);
    OK_IN(which, tower_field_modulus(out + 2, j->tower));
    OK_IN(which, agcode_check_field(j->code, j->p, out + 2));
    OK_IN(which, semigroup_estimate_memory(out + 4, j->tower, 20));
    OK_IN(which, rrbasis_estimate_memory(out + 5, j->divisor));
    OK_IN(which, agcode_estimate_memory(out + 6, j->divisor));
    OK_IN(which, agdecoder_estimate_memory(out + 7, j->code));
    OK_IN(which, agcode_parameters((agcode_parameters_t *)(out + 300), j->code));
    OK_IN(which, agcode_parameters_of_divisor((agcode_parameters_t *)(out + 400), j->divisor));
    OK_IN(which, agcode_is_codeword((int *)(out + 8), j->code, j->word, length));
    OK_IN(which, agcode_new(&code, j->divisor));
    OK_IN(which, agcode_dual_multipliers((uint32_t *)(out + 500), code));
    OK_IN(which, agcode_information_set((size_t *)(out + 1000), code));
    agcode_free(code);
}

START_TEST(estimates_and_tables_keep_the_state)
{
    static journey_t j;
    static uint64_t expected[JOURNEY_OUTPUT];
    j = (journey_t){.p = 7, .level = 4, .threads = 1};
    for (int stage = 0; stage < JOURNEY_STAGES; stage++)
        OK(journey_stage(&j, stage));
    for (int which = PLAIN; which < STATES; which++) {
        memset(j.output, 0, sizeof j.output);
        make_other_calls(&j, which);
        if (which == PLAIN)
            memcpy(expected, j.output, sizeof expected);
        ck_assert_mem_eq(j.output, expected, sizeof expected);
    }
    journey_end(&j);
}
END_TEST

/* FLINT 3 multiplies these in doubles. Its tables are made in the first state, then reused. */
START_TEST(long_series_are_exact_in_any_state)
{
    enum { PRECISION = 5000 };
    static uint64_t series[STATES][PRECISION];
    tower_t *tower = make_tower(UINT64_MAX - 58);
    for (int which = STATES - 1; which >= PLAIN; which--) {
        const int state = (which + TOWARD_ZERO + 1) % STATES;
        OK_IN(state, tower_series(series[state], tower, 2, 2, TOWERRR_P_ONE, PRECISION));
    }
    for (int which = PLAIN + 1; which < STATES; which++)
        ck_assert(memcmp(series[which], series[PLAIN], sizeof *series) == 0);
    tower_free(tower);
}
END_TEST

static void note_worker(void *states, size_t thread)
{
    ((state_t *)states)[thread] = current_state();
}

START_TEST(workers_have_the_plain_state)
{
    const uint64_t without_flags = ~UINT64_C(0x3f);
    const state_t plain = set_state(PLAIN);
    state_t states[2] = {{0}};
    OK_IN(_i, hold_meeting(note_worker, states));
    for (size_t i = 0; i < twr_usable_threads(2); i++) {
        ck_assert_int_eq(states[i].rounding, FE_TONEAREST);
        ck_assert_uint_eq(states[i].control & without_flags, plain.control);
    }
}
END_TEST

void add_float_tests(TCase *tests)
{
    tcase_add_loop_test(tests, calls_and_callbacks_keep_the_state, PLAIN, STATES);
    tcase_add_test(tests, estimates_and_tables_keep_the_state);
    tcase_add_test(tests, long_series_are_exact_in_any_state);
    tcase_add_loop_test(tests, workers_have_the_plain_state, PLAIN, STATES);
}
