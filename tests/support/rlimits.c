/* RLIMIT_AS and RLIMIT_DATA. Only Linux says how much is mapped already. */
#include <sys/mman.h>
#include <sys/resource.h>

#include "suites.h"
#include "support/memory.h"
#include "support/team.h"

#ifdef __linux__

#define MIB(count) ((uint64_t)(count) << 20)

static const struct {
    int resource;
    const char *label; /* in /proc/self/status, which the library does not read */
} limits[] = {{RLIMIT_AS, "VmSize:"}, {RLIMIT_DATA, "VmData:"}};

static uint64_t mapped_bytes(const char *label)
{
    FILE *file = fopen("/proc/self/status", "r");
    ck_assert_ptr_nonnull(file);
    uint64_t bytes = 0;
    for (char line[256]; fgets(line, sizeof line, file) != NULL;)
        if (strncmp(line, label, strlen(label)) == 0)
            bytes = 1024 * strtoull(line + strlen(label), NULL, 10);
    fclose(file);
    return bytes;
}

/* Sets the limit so far above what is mapped, and gives the old one. */
static struct rlimit leave_room(int which, uint64_t room)
{
    struct rlimit before;
    ck_assert_int_eq(getrlimit(limits[which].resource, &before), 0);
    const struct rlimit now = {mapped_bytes(limits[which].label) + room, before.rlim_max};
    ck_assert_int_eq(setrlimit(limits[which].resource, &now), 0);
    return before;
}

START_TEST(what_is_mapped_is_not_free)
{
    enum { PRECISION = 2000000 };
    tower_t *tower = make_tower(UINT64_MAX - 58);
    const struct rlimit before = leave_room(_i, MIB(1000));
    const uint64_t at_first = tower_memory_limit(tower);
    uint64_t *block =
        mmap(NULL, MIB(900), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    ck_assert_ptr_ne(block, MAP_FAILED);
    const uint64_t later = tower_memory_limit(tower);
    REFUSED(tower_series(block, tower, 2, 2, TOWERRR_P_ONE, PRECISION), MEMORY,
            "this process may use");
    OK(tower_series(block, tower, 2, 2, TOWERRR_P_ONE, 3000));
    munmap(block, MIB(900));
    ck_assert_int_eq(setrlimit(limits[_i].resource, &before), 0);
    ck_assert_uint_le(at_first, MIB(1000));
    ck_assert(later > MIB(96) && later <= MIB(100));
    tower_free(tower);
}
END_TEST

START_TEST(modest_work_is_checked_too)
{
    static uint64_t series[20000];
    tower_t *tower = make_tower(UINT64_MAX - 58);
    const struct rlimit before = leave_room(_i, MIB(2));
    const towerrr_status_t status = tower_series(series, tower, 2, 2, TOWERRR_P_ONE, COUNT(series));
    ck_assert_int_eq(setrlimit(limits[_i].resource, &before), 0);
    REFUSED(status, MEMORY, "this process may use");
    tower_free(tower);
}
END_TEST

static size_t team_size_beside(uint64_t work)
{
    twr_worker_t *leader = NULL;
    OK(twr_team_start(&leader, twr_fitting_threads(16, (double)work), 0, NULL, NULL));
    const size_t size = leader->team_size;
    OK(twr_team_finish(leader, TOWERRR_OK));
    return size;
}

START_TEST(threads_leave_room_for_the_work)
{
    const struct rlimit before = leave_room(_i, MIB(3000));
    ck_assert_uint_eq(team_size_beside(0), twr_usable_threads(16));
    leave_room(_i, MIB(300));
    ck_assert_uint_eq(team_size_beside(MIB(297)), 1);
    const size_t some = team_size_beside(limits[_i].resource == RLIMIT_AS ? MIB(150) : MIB(280));
    ck_assert_int_eq(setrlimit(limits[_i].resource, &before), 0);
    ck_assert_uint_ge(some, twr_usable_threads(2));
#ifdef __GLIBC__
    ck_assert_uint_le(some, 4);
#endif
}
END_TEST

/* AddressSanitizer keeps freed blocks mapped. */
#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define KEEPS_FREED_BLOCKS
#endif
#elif defined(__SANITIZE_ADDRESS__)
#define KEEPS_FREED_BLOCKS
#endif

#ifndef KEEPS_FREED_BLOCKS
START_TEST(fewer_threads_do_the_work)
{
    enum { LEVEL = 14 };
    static const int spare[] = {1, 60, 200};
    tower_t *tower = make_tower(7);
    semigroup_t *semigroup = NULL;
    uint64_t alone = 0;
    OK(semigroup_estimate_memory(&alone, tower, LEVEL));
    OK(tower_set_threads(tower, 16));
    const struct rlimit before = leave_room(0, alone + MIB(spare[_i]));
    const towerrr_status_t status = semigroup_new(&semigroup, tower, LEVEL);
    ck_assert_int_eq(setrlimit(RLIMIT_AS, &before), 0);
    OK(status);
    ck_assert_int_eq(semigroup_gap_count(semigroup), genus_of(tower, LEVEL));
    semigroup_free(semigroup);
    tower_free(tower);
}
END_TEST
#endif

#endif

void add_rlimit_tests(TCase *tests)
{
    (void)tests;
#ifdef __linux__
    tcase_add_loop_test(tests, what_is_mapped_is_not_free, 0, COUNT(limits));
    tcase_add_loop_test(tests, modest_work_is_checked_too, 0, COUNT(limits));
    tcase_add_loop_test(tests, threads_leave_room_for_the_work, 0, COUNT(limits));
#ifndef KEEPS_FREED_BLOCKS
    tcase_add_loop_test(tests, fewer_threads_do_the_work, 0, 3);
#endif
#endif
}
