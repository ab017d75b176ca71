#include "support/cgroup.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/integers.h"
#include "support/numbers_file.h"

enum { PATH_SIZE = 4096 };

/* The limit that the group in one folder sets itself. */
typedef uint64_t (*limit_reader_t)(const char *folder);

/* The files that hold a controller: its own hierarchy of version 1, or else that of version 2. */
typedef struct {
    const char *controller;
    bool is_version_1;
    char group[PATH_SIZE]; /* this process's, as a path from the top */
} hierarchy_t;

static bool join(char path[PATH_SIZE], const char *a, const char *b, const char *c)
{
    return snprintf(path, PATH_SIZE, "%s%s%s", a, b, c) < PATH_SIZE;
}

/* Skips lines that do not fit, as those of overlay mounts may not. */
static bool next_line(char line[PATH_SIZE], FILE *file)
{
    for (bool is_start = true; fgets(line, PATH_SIZE, file) != NULL;) {
        char *const end = strchr(line, '\n');
        if (end != NULL && is_start) {
            *end = '\0';
            return true;
        }
        is_start = end != NULL;
    }
    return false;
}

/* Cuts the next field off `rest`; "" if there is none. */
static char *next_field(char **rest, char separator)
{
    char *const field = *rest;
    char *const end = strchr(field, separator);
    *rest = end != NULL ? end + 1 : field + strlen(field);
    if (end != NULL)
        *end = '\0';
    return field;
}

/* Consumes `list`, which has commas between its words. */
static bool has_word(char *list, const char *word)
{
    while (*list != '\0')
        if (strcmp(next_field(&list, ','), word) == 0)
            return true;
    return false;
}

/* The table of mounts writes a space as \040. */
static char *unescape(char *path)
{
    char *to = path;
    for (const char *from = path; *from != '\0';) {
        if (*from == '\\' && strspn(from + 1, "01234567") >= 3) {
            *to++ = (char)((from[1] - '0') * 64 + (from[2] - '0') * 8 + (from[3] - '0'));
            from += 4;
        } else {
            *to++ = *from++;
        }
    }
    *to = '\0';
    return path;
}

static FILE *open_file(const char *root, const char *folder, const char *name)
{
    char path[PATH_SIZE];
    return join(path, root, folder, name) ? fopen(path, "re") : NULL;
}

static bool find_group(hierarchy_t *hierarchy, const char *root)
{
    FILE *const groups = open_file(root, "/proc/self/", "cgroup");
    if (groups == NULL)
        return false;
    bool found = false;
    char line[PATH_SIZE];
    while (!hierarchy->is_version_1 && next_line(line, groups)) {
        char *rest = line;
        const bool is_version_2 = strcmp(next_field(&rest, ':'), "0") == 0;
        hierarchy->is_version_1 = has_word(next_field(&rest, ':'), hierarchy->controller);
        if (hierarchy->is_version_1 || is_version_2)
            found = join(hierarchy->group, rest, "", "");
    }
    (void)fclose(groups);
    return found;
}

/* A mount may show only the groups under `top`. Gives the rest of the path, or NULL if hidden. */
static const char *path_below(const char *top, const char *group)
{
    const size_t length = strcmp(top, "/") == 0 ? 0 : strlen(top);
    if (strncmp(group, top, length) != 0)
        return NULL;
    const char *const rest = group + length;
    const bool leads_up = strcmp(rest, "/..") == 0 || strncmp(rest, "/../", 4) == 0;
    return (*rest == '/' || *rest == '\0') && !leads_up ? rest : NULL;
}

/* A group is bound by its own limit and by that of every group above it. Consumes `line`. */
static uint64_t limit_in_mount(const hierarchy_t *hierarchy, const char *root, char *line,
                               limit_reader_t read_limit)
{
    char *description = strstr(line, " - ");
    if (description == NULL)
        return UINT64_MAX;
    description += 3;
    const char *const type = next_field(&description, ' ');
    (void)next_field(&description, ' ');
    const bool matches = hierarchy->is_version_1 ? strcmp(type, "cgroup") == 0 &&
                                                       has_word(description, hierarchy->controller)
                                                 : strcmp(type, "cgroup2") == 0;
    if (!matches)
        return UINT64_MAX;
    for (int i = 0; i < 3; i++)
        (void)next_field(&line, ' ');
    const char *const below = path_below(unescape(next_field(&line, ' ')), hierarchy->group);
    const char *const mount = unescape(next_field(&line, ' '));
    char folder[PATH_SIZE];
    if (below == NULL || !join(folder, root, mount, below))
        return UINT64_MAX;
    char *const group = folder + strlen(root) + strlen(mount);
    uint64_t limit = read_limit(folder);
    for (char *slash = NULL; (slash = strrchr(group, '/')) != NULL;) {
        *slash = '\0';
        limit = twr_min(limit, read_limit(folder));
    }
    return limit;
}

static uint64_t least_limit(const char *root, const char *controller, limit_reader_t read_limit)
{
    hierarchy_t hierarchy = {.controller = controller};
    FILE *const mounts =
        find_group(&hierarchy, root) ? open_file(root, "/proc/self/", "mountinfo") : NULL;
    if (mounts == NULL)
        return UINT64_MAX;
    uint64_t limit = UINT64_MAX;
    char line[PATH_SIZE];
    while (next_line(line, mounts))
        limit = twr_min(limit, limit_in_mount(&hierarchy, root, line, read_limit));
    (void)fclose(mounts);
    return limit;
}

static bool read_setting(uint64_t *numbers, size_t count, const char *folder, const char *name)
{
    char path[PATH_SIZE];
    return join(path, folder, "/", name) && twr_read_numbers(numbers, count, path) == count;
}

/* Version 1 states the least limit of all groups above, also of those that the mount hides. */
static uint64_t inherited_memory(const char *folder)
{
    FILE *const statistics = open_file(folder, "/", "memory.stat");
    if (statistics == NULL)
        return UINT64_MAX;
    uint64_t limit = UINT64_MAX;
    char line[PATH_SIZE];
    while (next_line(line, statistics)) {
        char *rest = line;
        if (strcmp(next_field(&rest, ' '), "hierarchical_memory_limit") == 0 && *rest >= '0' &&
            *rest <= '9')
            limit = strtoull(rest, NULL, 10);
    }
    (void)fclose(statistics);
    return limit;
}

static uint64_t memory_of_group(const char *folder)
{
    uint64_t bytes = 0;
    if (read_setting(&bytes, 1, folder, "memory.limit_in_bytes"))
        return twr_min(bytes, inherited_memory(folder));
    static const char *const names[] = {"memory.max", "memory.high"};
    uint64_t limit = UINT64_MAX;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (read_setting(&bytes, 1, folder, names[i]))
            limit = twr_min(limit, bytes);
    return limit;
}

static uint64_t cores_of_group(const char *folder)
{
    enum { QUOTA, PERIOD };
    uint64_t times[2] = {0, 0};
    const bool has_quota = read_setting(times, 2, folder, "cpu.max") ||
                           (read_setting(&times[QUOTA], 1, folder, "cpu.cfs_quota_us") &&
                            read_setting(&times[PERIOD], 1, folder, "cpu.cfs_period_us"));
    if (!has_quota || times[QUOTA] == 0 || times[PERIOD] == 0)
        return UINT64_MAX;
    return (times[QUOTA] - 1) / times[PERIOD] + 1;
}

uint64_t twr_cgroup_memory(const char *root)
{
    return least_limit(root, "memory", memory_of_group);
}

uint64_t twr_cgroup_cores(const char *root)
{
    return least_limit(root, "cpu", cores_of_group);
}
