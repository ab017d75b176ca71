#include "support/memory.h"

#include <string.h>

#include "support/system.h"

/* Below these, asking for the rlimits, or for all limits, would cost more than the work. */
enum { TINY_WORK_BYTES = 1000000, SMALL_WORK_BYTES = 16000000 };

void *twr_array(size_t count, size_t size)
{
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes))
        bytes = SIZE_MAX;
    void *const block = bytes <= PTRDIFF_MAX / 2 ? twr_allocate(bytes + TWR_READ_SLACK) : NULL;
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

uint64_t twr_whole_bytes(double bytes)
{
    return bytes < 0x1p64 ? (uint64_t)bytes : UINT64_MAX;
}

uint64_t twr_allowed_memory(double bytes, uint64_t limit)
{
    if (limit != 0)
        return limit;
    if (bytes < TINY_WORK_BYTES)
        return UINT64_MAX;
    return bytes < SMALL_WORK_BYTES ? twr_address_room() : twr_system_memory("");
}

towerrr_status_t twr_check_memory(double needed, uint64_t limit, const char *work)
{
    const uint64_t bytes = twr_whole_bytes(needed);
    const uint64_t allowed = twr_allowed_memory(needed, limit);
    if (bytes <= allowed)
        return TOWERRR_OK;
    return TWR_FAIL(TOWERRR_ERROR_MEMORY,
                    "%s needs %" PRIu64 " bytes (%" PRIu64 " MiB) of memory, but %s %" PRIu64
                    " bytes (%" PRIu64 " MiB)",
                    work, bytes, bytes >> 20,
                    limit != 0 ? "the memory limit is" : "this process may use", allowed,
                    allowed >> 20);
}
