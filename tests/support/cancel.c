#include <pthread.h>

#include "suites.h"
#include "support/journey.h"

typedef struct {
    pthread_t caller;
    int reports, stop_at; /* the report that cancels; 0 for none */
    double stop_from;     /* or the first one this far along, if not 0 */
    bool misbehaved, cancelled;
} listener_t;

static int listen(void *data, const char *stage, double fraction)
{
    listener_t *listener = data;
    listener->misbehaved |= !pthread_equal(pthread_self(), listener->caller) ||
                            listener->cancelled || stage[0] == '\0' ||
                            !(fraction >= 0 && fraction <= 1);
    listener->cancelled = ++listener->reports == listener->stop_at ||
                          (listener->stop_from > 0 && fraction >= listener->stop_from);
    return listener->cancelled;
}

/* Every call is cancelled at each of its reports in turn, until it gets through. */
START_TEST(cancelling_changes_nothing)
{
    static journey_t journey;
    static journey_t before;
    listener_t listener = {.caller = pthread_self()};
    journey = (journey_t){.p = (uint64_t[]){3, 8, WILD(4)}[_i],
                          .level = _i == 1 ? 3 : 6,
                          .threads = 2,
                          .callback = listen,
                          .callback_data = &listener};
    int cancellations = 0;
    for (int stage = 0; stage < JOURNEY_STAGES; stage++) {
        for (listener.stop_at = 1;; listener.stop_at++, cancellations++) {
            memcpy(&before, &journey, sizeof before);
            listener.reports = 0;
            listener.cancelled = false;
            const towerrr_status_t status = journey_stage(&journey, stage);
            ck_assert_int_eq(status, listener.cancelled ? TOWERRR_ERROR_CANCELLED : TOWERRR_OK);
            if (!listener.cancelled)
                break;
            HOLDS(strstr(towerrr_last_error(), "cancelled") != NULL);
            HOLDS(memcmp((const char *)&before, (const char *)&journey, sizeof before) == 0);
        }
    }
    ck_assert(!listener.misbehaved);
    ck_assert_int_ge(cancellations, 15);
    journey_end(&journey);
}
END_TEST

START_TEST(long_work_stops_midway)
{
    listener_t listener = {.caller = pthread_self(), .stop_from = 0.001};
    tower_t *tower = make_tower(7);
    semigroup_t *semigroup = NULL;
    OK(tower_set_threads(tower, 1 + 2 * _i));
    OK(tower_set_progress(tower, listen, &listener));
    REFUSED(semigroup_new(&semigroup, tower, 16), CANCELLED, "cancelled");
    ck_assert(!listener.misbehaved && listener.reports > 1 && semigroup == NULL);
    tower_free(tower);
}
END_TEST

/* Each of these would take seconds, and has one stage. So the second report comes from within. */
static towerrr_status_t start_long_work(const tower_t *tower, const rrfunction_t *function,
                                        int which)
{
    enum { PRECISION = 1 << 18 };
    uint32_t *series = array(PRECISION, sizeof *series);
    char *formula = NULL;
    int level = 0;
    const towerrr_status_t status =
        which == 0   ? tower_level_for_length(&level, tower, 100000000)
        : which == 1 ? rrfunction_formula(&formula, function)
                     : rrfunction_series(series, NULL, function,
                                         which == 2 ? 1 : TOWERRR_LAST_PLACE, PRECISION);
    HOLDS(formula == NULL && level == 0 && series[0] == 0);
    free(series);
    return status;
}

START_TEST(long_work_at_places_stops_midway)
{
    listener_t listener = {.caller = pthread_self(), .stop_at = 2};
    tower_t *tower = make_tower(_i == 0 ? 4093 : 7);
    divisor_t *divisor = make_divisor(tower, 4, 0, "P0:500");
    rrbasis_t *basis = NULL;
    rrfunction_t *function = NULL;
    OK(rrbasis_new(&basis, divisor));
    OK(rrbasis_function(&function, basis, _i == 1 ? 2000000 : 9));
    OK(tower_set_progress(tower, listen, &listener));
    REFUSED(start_long_work(tower, function, _i), CANCELLED, "cancelled");
    ck_assert(!listener.misbehaved);
    rrfunction_free(function);
    rrbasis_free(basis);
    divisor_free(divisor);
    tower_free(tower);
}
END_TEST

START_TEST(freeing_the_tower_ends_the_reports)
{
    listener_t listener = {.caller = pthread_self(), .stop_at = 1};
    tower_t *tower = make_tower(7);
    divisor_t *divisor = make_divisor(tower, 8, 0, "-");
    rrbasis_t *basis = NULL;
    OK(tower_set_progress(tower, listen, &listener));
    divisor_free(make_divisor(tower, 1, 0, "-"));
    REFUSED(rrbasis_new(&basis, divisor), CANCELLED, "cancelled");
    tower_free(tower);
    OK(rrbasis_new(&basis, divisor));
    ck_assert_int_eq(listener.reports, 1);
    rrbasis_free(basis);
    divisor_free(divisor);
}
END_TEST

void add_cancel_tests(TCase *tests)
{
    tcase_add_test(tests, freeing_the_tower_ends_the_reports);
    tcase_add_loop_test(tests, cancelling_changes_nothing, 0, 3);
    tcase_add_loop_test(tests, long_work_at_places_stops_midway, 0, 4);
    tcase_add_loop_test(tests, long_work_stops_midway, 0, 2);
}
