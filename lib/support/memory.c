#include "support/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { READ_SLACK = 8, PATH_SIZE = 1024 };

/* Below this, asking the system for its limits would cost more than the work. */
static const double SMALL_WORK_BYTES = 16e6;

void *twr_array(size_t count, size_t size)
{
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes))
        bytes = SIZE_MAX;
    void *const block = bytes <= PTRDIFF_MAX / 2 ? twr_allocate(bytes + READ_SLACK) : NULL;
    if (block == NULL)
        twr_set_error("out of memory: could not allocate %zu bytes", bytes);
    return block;
}

void *twr_zeroed_array(size_t count, size_t size)
{
    void *const block = twr_array(count, size);
    if (block != NULL)
        memset(block, 0, count * size);
    return block;
}

static uint64_t least(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

/* UINT64_MAX if the file is missing or holds no number, such as "max". */
static uint64_t number_in_file(const char *path)
{
    FILE *const file = fopen(path, "re");
    if (file == NULL)
        return UINT64_MAX;
    char text[32];
    const int has_number =
        fgets(text, sizeof text, file) != NULL && text[0] >= '0' && text[0] <= '9';
    (void)fclose(file);
    return has_number ? strtoull(text, NULL, 10) : UINT64_MAX;
}

/* A group is bound by its own limit and by that of every group above it. Consumes `group`. */
static uint64_t limit_of_group(const char *mount, char *group, const char *file)
{
    uint64_t limit = UINT64_MAX;
    for (;;) {
        char path[PATH_SIZE + 64];
        if (snprintf(path, sizeof path, "%s%s/%s", mount, group, file) < (int)sizeof path)
            limit = least(limit, number_in_file(path));
        char *const slash = strrchr(group, '/');
        if (slash == NULL)
            return limit;
        *slash = '\0';
    }
}

static uint64_t cgroup_limit(void)
{
    uint64_t limit = UINT64_MAX;
    FILE *const groups = fopen("/proc/self/cgroup", "re");
    if (groups == NULL)
        return limit;
    char line[PATH_SIZE];
    while (fgets(line, sizeof line, groups) != NULL) {
        line[strcspn(line, "\n")] = '\0';
        char *const version_1 = strstr(line, ":memory:");
        if (strncmp(line, "0::", 3) == 0)
            limit = least(limit, limit_of_group("/sys/fs/cgroup", line + 3, "memory.max"));
        else if (version_1 != NULL)
            limit = least(limit, limit_of_group("/sys/fs/cgroup/memory", version_1 + 8,
                                                "memory.limit_in_bytes"));
    }
    (void)fclose(groups);
    return limit;
}

uint64_t twr_system_memory(void)
{
    uint64_t limit = cgroup_limit();
    const long pages = sysconf(_SC_PHYS_PAGES);
    const long page_size = sysconf(_SC_PAGESIZE);
    if (pages > 0 && page_size > 0)
        limit = least(limit, (uint64_t)pages * (uint64_t)page_size);
    struct rlimit bound;
    if (getrlimit(RLIMIT_AS, &bound) == 0 && bound.rlim_cur != RLIM_INFINITY)
        limit = least(limit, bound.rlim_cur);
    if (getrlimit(RLIMIT_DATA, &bound) == 0 && bound.rlim_cur != RLIM_INFINITY)
        limit = least(limit, bound.rlim_cur);
    return limit;
}

uint64_t twr_whole_bytes(double bytes)
{
    return bytes < 0x1p64 ? (uint64_t)bytes : UINT64_MAX;
}

towerrr_status_t twr_check_memory(double needed, uint64_t limit, const char *work)
{
    if (limit == 0 && needed < SMALL_WORK_BYTES)
        return TOWERRR_OK;
    const uint64_t allowed = limit != 0 ? limit : twr_system_memory();
    const uint64_t bytes = twr_whole_bytes(needed);
    if (bytes <= allowed)
        return TOWERRR_OK;
    return TWR_FAIL(TOWERRR_ERROR_MEMORY,
                    "%s needs %" PRIu64 " bytes (%" PRIu64 " MiB) of memory, but %s %" PRIu64
                    " bytes (%" PRIu64 " MiB)",
                    work, bytes, bytes >> 20,
                    limit != 0 ? "the memory limit is" : "this process may use", allowed,
                    allowed >> 20);
}
