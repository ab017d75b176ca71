/* The limits of control groups, read from trees of files that are made here. */
#include <ftw.h>
#include <sys/stat.h>

#include "suites.h"
#include "support/cgroup.h"
#include "support/system.h"

#define NONE UINT64_MAX
#define OTHER_MOUNTS "22 1 0:20 / /sys rw shared:7 - sysfs sysfs rw\nno fields\n"
#define VERSION_2 OTHER_MOUNTS "30 22 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw\n"

typedef struct {
    uint64_t memory, cores;
    const char *groups, *mounts;
    const char *files[6][2]; /* paths under /sys/fs, and their text */
} tree_t;

static const tree_t trees[] = {
    /* A container with a namespace of its own. */
    {5000,
     1,
     "0::/\n",
     VERSION_2,
     {{"cgroup/memory.max", "5000\n"}, {"cgroup/cpu.max", "50000 100000\n"}}},
    {NONE,
     NONE,
     "0::/\n",
     VERSION_2,
     {{"cgroup/memory.max", "max\n"},
      {"cgroup/memory.high", "max\n"},
      {"cgroup/cpu.max", "max 100000\n"}}},
    /* The groups above count, and those beside do not. */
    {3000,
     3,
     "0::/a/b:c\n",
     VERSION_2,
     {{"cgroup/a/b:c/memory.max", "9000\n"},
      {"cgroup/a/memory.high", "3000\n"},
      {"cgroup/a/d/memory.max", "1\n"},
      {"cgroup/a/b:c/cpu.max", "200001 100000\n"},
      {"cgroup/a/cpu.max", "80000 10000\n"}}},
    /* Version 1, with controllers mounted together, and some whose names start alike. */
    {7000,
     2,
     "5:cpuset:/set\n4:cpuacct,cpu:/job\n3:blkio,memory,pids:/job\n0::/job\n",
     OTHER_MOUNTS "31 22 0:27 / /sys/fs/cpuset rw - cgroup cgroup rw,cpuset\n"
                  "32 22 0:28 / /sys/fs/cpuacct,cpu rw - cgroup cgroup rw,cpuacct,cpu\n"
                  "33 22 0:29 / /sys/fs/all\\040else rw - cgroup none rw,blkio,memory,pids\n",
     {{"cpuacct,cpu/job/cpu.cfs_quota_us", "200000\n"},
      {"cpuacct,cpu/job/cpu.cfs_period_us", "100000\n"},
      {"cpuacct,cpu/cpu.cfs_quota_us", "-1\n"},
      {"cpuacct,cpu/cpu.cfs_period_us", "100000\n"},
      {"cpuset/job/cpu.max", "1 1\n"},
      {"all else/job/memory.limit_in_bytes", "7000\n"}}},
    /* Each version has one controller. The first mount starts at the container's group. */
    {6000,
     4,
     "0::/job\n3:memory:/docker/1/job\n",
     VERSION_2 "33 22 0:29 /docker/1 /sys/fs/memory rw - cgroup cgroup rw,memory\n",
     {{"memory/job/memory.limit_in_bytes", "6000\n"},
      {"memory/memory.limit_in_bytes", "9223372036854771712\n"},
      {"memory/docker/1/job/memory.limit_in_bytes", "1\n"},
      {"cgroup/job/cpu.max", "400000 100000\n"}}},
    /* The limit of a group above the mount shows only in the statistics. */
    {4000,
     NONE,
     "3:memory:/pod/1\n",
     OTHER_MOUNTS "33 22 0:29 /pod/1 /sys/fs/memory rw - cgroup cgroup rw,memory\n",
     {{"memory/memory.limit_in_bytes", "9223372036854771712\n"},
      {"memory/memory.stat", "cache 1\nhierarchical_memsw_limit 2\n"
                             "hierarchical_memory_limit 4000\ntotal_cache 3\n"}}},
    /* Mounts that show only the groups of others. */
    {NONE,
     NONE,
     "3:memory:/docker/12\n0::/../job\n",
     VERSION_2 "33 22 0:29 /docker/1 /sys/fs/memory rw - cgroup cgroup rw,memory\n",
     {{"memory/memory.limit_in_bytes", "1\n"},
      {"memory2/memory.limit_in_bytes", "1\n"},
      {"cgroup/cpu.max", "1 1\n"}}},
    /* Files that make no sense set no limit. */
    {NONE,
     NONE,
     "\n:\n0::/a\n",
     VERSION_2 " - cgroup2\n",
     {{"cgroup/a/memory.max", ""}, {"cgroup/a/cpu.max", "5 0\n"}, {"cgroup/cpu.max", "5"}}},
    {NONE, NONE, "", VERSION_2, {{"cgroup/memory.max", "1\n"}}}};

static void append(const char *root, const char *folder, const char *name, const char *text)
{
    char path[256];
    snprintf(path, sizeof path, "%s/%s/%s", root, folder, name);
    for (char *slash = path + strlen(root); (slash = strchr(slash + 1, '/')) != NULL;) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
    FILE *file = fopen(path, "a");
    ck_assert_ptr_nonnull(file);
    fputs(text, file);
    ck_assert_int_eq(fclose(file), 0);
}

static void plant(const char *root, const tree_t *tree)
{
    static char long_line[10000];
    memset(long_line, 'x', sizeof long_line - 2);
    long_line[sizeof long_line - 2] = '\n';
    append(root, "proc/self", "cgroup", tree->groups);
    append(root, "proc/self", "mountinfo", long_line);
    append(root, "proc/self", "mountinfo", tree->mounts);
    for (int i = 0; i < COUNT(tree->files) && tree->files[i][0] != NULL; i++)
        append(root, "sys/fs", tree->files[i][0], tree->files[i][1]);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

static uint64_t least(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

START_TEST(limits_are_read_from_the_groups)
{
    char root[] = "/tmp/towerrr-cgroups-XXXXXX";
    ck_assert_ptr_nonnull(mkdtemp(root));
    const uint64_t without[2] = {twr_cgroup_memory(root), twr_cgroup_cores(root)};
    const uint64_t all_cores = twr_system_cores(root);
    plant(root, &trees[_i]);
    const uint64_t groups[2] = {twr_cgroup_memory(root), twr_cgroup_cores(root)};
    const uint64_t overall[2] = {twr_system_memory(root), twr_system_cores(root)};
    ck_assert_int_eq(nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
    ck_assert(without[0] == NONE && without[1] == NONE);
    ck_assert_uint_eq(groups[0], trees[_i].memory);
    ck_assert_uint_eq(groups[1], trees[_i].cores);
    if (trees[_i].memory != NONE)
        ck_assert_uint_eq(overall[0], trees[_i].memory);
    ck_assert_uint_eq(overall[1], least(all_cores, trees[_i].cores));
}
END_TEST

void add_cgroup_tests(TCase *tests)
{
    tcase_add_loop_test(tests, limits_are_read_from_the_groups, 0, COUNT(trees));
}
