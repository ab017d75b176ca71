/* What FLINT keeps for each thread: its caches, and its share of the host's pool. */
#include <flint/flint.h>
#include <pthread.h>

#include "suites.h"
#include "support/meeting.h"

#if defined(TWR_HAVE_THREADS) && FLINT_USES_TLS

/* FLINT frees its own caches through the same list. */
static atomic_int cleanups;

static void count_cleanup(void)
{
    cleanups++;
}

static void *use_the_library(void *cleanups_after_call)
{
    static uint64_t series[2000];
    flint_register_cleanup_function(count_cleanup);
    tower_t *tower = NULL;
    if (tower_new(&tower, UINT64_MAX - 58) == TOWERRR_OK &&
        tower_series(series, tower, 2, 2, TOWERRR_P_ONE, COUNT(series)) == TOWERRR_OK)
        *(int *)cleanups_after_call = cleanups;
    tower_free(tower);
    return NULL;
}

START_TEST(caches_last_as_long_as_the_hosts_thread)
{
    cleanups = 0;
    for (int ended = 0; ended < 3; ended++) {
        pthread_t thread;
        int after_call = -1;
        ck_assert_int_eq(pthread_create(&thread, NULL, use_the_library, &after_call), 0);
        ck_assert_int_eq(pthread_join(thread, NULL), 0);
        ck_assert_int_eq(after_call, ended);
        ck_assert_int_eq(cleanups, ended + 1);
    }
}
END_TEST

static void add_cache_to_worker(void *context, size_t thread)
{
    (void)context;
    if (thread > 0)
        flint_register_cleanup_function(count_cleanup);
}

START_TEST(workers_free_their_caches)
{
    cleanups = 0;
    OK(hold_meeting(add_cache_to_worker, NULL));
    ck_assert_int_eq(cleanups, 1);
}
END_TEST

#endif

static void note_threads(void *counts, size_t thread)
{
    ((int *)counts)[thread] = flint_get_num_threads();
}

START_TEST(the_hosts_pool_is_left_alone)
{
    flint_set_num_threads(3);
    const int hosts = flint_get_num_threads();
    int ours[2] = {0, 1};
    OK(hold_meeting(note_threads, ours));
    ck_assert(ours[0] == 1 && ours[1] == 1);
    ck_assert_int_eq(flint_get_num_threads(), hosts);
    flint_cleanup_master();
}
END_TEST

void add_flint_state_tests(TCase *tests)
{
#if defined(TWR_HAVE_THREADS) && FLINT_USES_TLS
    tcase_add_test(tests, caches_last_as_long_as_the_hosts_thread);
    tcase_add_test(tests, workers_free_their_caches);
#endif
    tcase_add_test(tests, the_hosts_pool_is_left_alone);
}
