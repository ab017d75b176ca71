#include "support/system.h"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include "support/cgroup.h"
#include "support/integers.h"
#include "support/numbers_file.h"

/*
 * glibc reserves 64 MiB of addresses for the heap of each new thread, and maps twice that for a
 * moment to align it. RLIMIT_DATA counts only the part in use.
 */
#ifdef __GLIBC__
enum { ARENA_BYTES = 1 << 27 };
#else
enum { ARENA_BYTES = 0 };
#endif

/* What a thread maps beside its stack and its arena's reserve: a guard and the heap's slack. */
enum { THREAD_SLACK_BYTES = 1 << 20 };

typedef struct {
    uint64_t addresses, data;
} room_t;

static size_t allowed_cores(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (size_t)CPU_COUNT(&allowed);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (size_t)online : 1;
}

size_t twr_system_cores(const char *root)
{
    return twr_min(allowed_cores(), twr_cgroup_cores(root));
}

static uint64_t bytes_of_pages(uint64_t pages)
{
    return pages * (uint64_t)sysconf(_SC_PAGESIZE);
}

static uint64_t soft_limit(struct rlimit bound)
{
    return bound.rlim_cur != RLIM_INFINITY ? bound.rlim_cur : UINT64_MAX;
}

static uint64_t remainder_of(uint64_t limit, uint64_t used)
{
    return limit == UINT64_MAX ? limit : limit - twr_min(limit, used);
}

/* Where there is no /proc, nothing is known to be mapped. */
static room_t room_now(void)
{
    enum { ALL_PAGES = 0, DATA_PAGES = 5 };
    struct rlimit addresses = {RLIM_INFINITY, RLIM_INFINITY};
    struct rlimit data = addresses;
    (void)getrlimit(RLIMIT_AS, &addresses);
    (void)getrlimit(RLIMIT_DATA, &data);
    const room_t limits = {soft_limit(addresses), soft_limit(data)};
    if (limits.addresses == UINT64_MAX && limits.data == UINT64_MAX)
        return limits;
    uint64_t mapped[DATA_PAGES + 1] = {0};
    (void)twr_read_numbers(mapped, DATA_PAGES + 1, "/proc/self/statm");
    return (room_t){remainder_of(limits.addresses, bytes_of_pages(mapped[ALL_PAGES])),
                    remainder_of(limits.data, bytes_of_pages(mapped[DATA_PAGES]))};
}

uint64_t twr_address_room(void)
{
    const room_t room = room_now();
    return twr_min(room.addresses, room.data);
}

size_t twr_room_for_threads(size_t stack_bytes, uint64_t kept)
{
    const room_t room = room_now();
    const size_t each = stack_bytes + THREAD_SLACK_BYTES;
    return twr_min(remainder_of(room.addresses, kept) / (each + ARENA_BYTES),
                   remainder_of(room.data, kept) / each);
}

uint64_t twr_system_memory(const char *root)
{
    const uint64_t limit = twr_min(twr_cgroup_memory(root), twr_address_room());
    const long pages = sysconf(_SC_PHYS_PAGES);
    return pages > 0 ? twr_min(limit, bytes_of_pages((uint64_t)pages)) : limit;
}
