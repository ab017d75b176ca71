#include "writing/destination.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/numbers.h"
#include "base/signals.h"

enum { MAX_LINKS = 40, MAX_NAME_ATTEMPTS = 100 };

/* The new path of `name` as seen from the directory that holds `path`. */
static char *path_beside(const char *path, const char *name)
{
    const char *slash = strrchr(path, '/');
    const int directory = name[0] == '/' || slash == NULL ? 0 : (int)(slash - path) + 1;
    char *joined = NULL;
    return asprintf(&joined, "%.*s%s", directory, path, name) < 0 ? NULL : joined;
}

/* The descriptor that a path such as /dev/fd/1 names, or -1. /dev/stdout is a link to one. */
static int named_descriptor(const char *path)
{
    static const char *const directories[] = {"/dev/fd/", "/proc/self/fd/"};
    for (size_t i = 0; i < sizeof directories / sizeof *directories; i++) {
        const size_t length = strlen(directories[i]);
        int64_t number = 0;
        if (strncmp(path, directories[i], length) == 0 &&
            parse_signed(&number, path + length, strlen(path + length)) == NUMBER_OK &&
            number >= 0 && number <= INT_MAX)
            return (int)number;
    }
    return -1;
}

/* Unlike realpath(), this follows a link to a file that does not exist yet. */
static char *follow_links(const char *start)
{
    char *path = strdup(start);
    for (int links = 0; path != NULL && named_descriptor(path) < 0; links++) {
        char link[PATH_MAX];
        const ssize_t length = readlink(path, link, sizeof link - 1);
        /* The caller's stat() reports a cycle. */
        if (length < 0 || links == MAX_LINKS)
            break;
        link[length] = '\0';
        char *next = path_beside(path, link);
        free(path);
        path = next;
    }
    return path;
}

static int create_temporary(destination_t *destination, mode_t mode)
{
    for (int attempt = 0; attempt < MAX_NAME_ATTEMPTS; attempt++) {
        char name[64];
        (void)snprintf(name, sizeof name, ".towerrr-%ld-%d", (long)getpid(), attempt);
        free(destination->temporary);
        destination->temporary = path_beside(destination->target, name);
        if (destination->temporary == NULL)
            return -1;
        const int descriptor = open(destination->temporary, O_WRONLY | O_CREAT | O_EXCL, mode);
        if (descriptor >= 0 || errno != EEXIST)
            return descriptor;
    }
    return -1;
}

static int create_replacement(destination_t *destination, const struct stat *old)
{
    /* rename() would go past the write protection of the file. */
    if (access(destination->target, W_OK) != 0)
        return -1;
    const int descriptor = create_temporary(destination, old->st_mode & 0600);
    if (descriptor < 0)
        return -1;
    /* If the group cannot be kept, another group must not inherit its rights. */
    const bool same_group = fchown(descriptor, old->st_uid, old->st_gid) == 0 ||
                            fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
    (void)fchmod(descriptor, old->st_mode & (same_group ? 0777 : 0707));
    return descriptor;
}

static int open_target(destination_t *destination)
{
    const int named = named_descriptor(destination->target);
    if (named >= 0)
        return dup(named);
    struct stat old;
    if (stat(destination->name, &old) != 0)
        return errno == ENOENT ? create_temporary(destination, 0666) : -1;
    if (S_ISREG(old.st_mode))
        return create_replacement(destination, &old);
    return open(destination->name, O_WRONLY | O_NOCTTY);
}

static void release_paths(destination_t *destination)
{
    free(destination->target);
    free(destination->temporary);
    destination->target = destination->temporary = NULL;
}

outcome_t destination_failure(const destination_t *destination)
{
    if (signals_check() != DONE)
        return FAILED;
    return FAIL(FAILED, "cannot write %s: %s", destination->name, strerror(errno));
}

outcome_t destination_open(destination_t *destination, const char *path)
{
    if (path == NULL || strcmp(path, "-") == 0) {
        *destination = (destination_t){.name = "standard output", .descriptor = STDOUT_FILENO};
        return DONE;
    }
    *destination = (destination_t){.name = path, .descriptor = -1, .target = follow_links(path)};
    if (destination->target != NULL)
        destination->descriptor = open_target(destination);
    if (destination->descriptor >= 0)
        return DONE;
    const outcome_t outcome = destination_failure(destination);
    release_paths(destination);
    return outcome;
}

outcome_t destination_close(destination_t *destination, bool complete)
{
    const bool replacing = destination->temporary != NULL;
    outcome_t outcome = DONE;
    /* Some file systems admit to being full only at fsync() or close(). */
    if (complete && replacing && fsync(destination->descriptor) != 0 && errno != EINVAL)
        outcome = destination_failure(destination);
    if (close(destination->descriptor) != 0 && complete)
        outcome = destination_failure(destination);
    if (complete && replacing && outcome == DONE &&
        rename(destination->temporary, destination->target) != 0)
        outcome = destination_failure(destination);
    if (replacing && (!complete || outcome != DONE))
        unlink(destination->temporary);
    release_paths(destination);
    return outcome;
}
