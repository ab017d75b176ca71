#include "reading/spool.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *temporary_folder(void)
{
    const char *folder = getenv("TMPDIR");
    return folder != NULL && folder[0] != '\0' ? folder : "/tmp";
}

static outcome_t file_failure(void)
{
    return FAIL(FAILED, "cannot keep the columns of the input in %s: %s", temporary_folder(),
                strerror(errno));
}

/* Unlike tmpfile(), this obeys TMPDIR. */
static outcome_t open_file(spool_t *spool)
{
    char *path = NULL;
    if (asprintf(&path, "%s/towerrr-XXXXXX", temporary_folder()) < 0)
        return FAIL(FAILED, "out of memory");
    spool->descriptor = mkstemp(path);
    spool->has_file = spool->descriptor >= 0;
    const outcome_t outcome = spool->has_file && unlink(path) == 0 ? DONE : file_failure();
    free(path);
    return outcome;
}

/* How many of these symbols have their place in memory. */
static size_t part_in_memory(uint64_t offset, size_t count)
{
    const uint64_t room = offset < SPOOL_SYMBOLS_IN_MEMORY ? SPOOL_SYMBOLS_IN_MEMORY - offset : 0;
    return count < room ? count : (size_t)room;
}

/* Reads `into` if that is not NULL, and otherwise writes `from`, all but the part in memory. */
static outcome_t transfer(const spool_t *spool, uint64_t offset, size_t count, uint32_t *into,
                          const uint32_t *from)
{
    const size_t size = count * sizeof(uint32_t);
    for (size_t done = part_in_memory(offset, count) * sizeof(uint32_t); done < size;) {
        const off_t place = (off_t)((offset - SPOOL_SYMBOLS_IN_MEMORY) * sizeof(uint32_t) + done);
        errno = EIO;
        const ssize_t moved =
            into != NULL ? pread(spool->descriptor, (char *)into + done, size - done, place)
                         : pwrite(spool->descriptor, (const char *)from + done, size - done, place);
        if (moved > 0)
            done += (size_t)moved;
        else if (errno != EINTR)
            return file_failure();
    }
    return DONE;
}

outcome_t spool_write(spool_t *spool, uint64_t offset, const uint32_t *symbols, size_t count)
{
    if (spool->memory == NULL)
        spool->memory = malloc(SPOOL_SYMBOLS_IN_MEMORY * sizeof *spool->memory);
    if (spool->memory == NULL)
        return FAIL(FAILED, "out of memory");
    const size_t part = part_in_memory(offset, count);
    if (part > 0)
        memcpy(spool->memory + offset, symbols, part * sizeof *symbols);
    if (part < count && !spool->has_file && open_file(spool) != DONE)
        return FAILED;
    return transfer(spool, offset, count, NULL, symbols);
}

outcome_t spool_read(uint32_t *symbols, const spool_t *spool, uint64_t offset, size_t count)
{
    const size_t part = part_in_memory(offset, count);
    if (part > 0)
        memcpy(symbols, spool->memory + offset, part * sizeof *symbols);
    return transfer(spool, offset, count, symbols, NULL);
}

void spool_release(spool_t *spool)
{
    free(spool->memory);
    if (spool->has_file)
        close(spool->descriptor);
    *spool = (spool_t){0};
}
