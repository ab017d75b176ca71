/*
 * Takes the place of lib/support/allocate.c. It counts bytes, fails on request, and fills new
 * blocks with ones so that nothing can rely on fresh memory being zero.
 */
#include <stdatomic.h>

#include "suites.h"
#include "support/allocate.h"

static atomic_size_t in_use, peak;
static atomic_long countdown = -1;
static atomic_bool failed, unwritten;

void *twr_allocate(size_t bytes)
{
    if (countdown >= 0 && atomic_fetch_sub(&countdown, 1) == 0) {
        failed = true;
        return NULL;
    }
    void *block = NULL;
    if (posix_memalign(&block, TWR_ALIGNMENT, TWR_ALIGNMENT + bytes) != 0)
        return NULL;
    *(size_t *)block = bytes;
    const size_t now = atomic_fetch_add(&in_use, bytes) + bytes;
    size_t seen = peak;
    while (seen < now && !atomic_compare_exchange_weak(&peak, &seen, now))
        ;
    return memset((char *)block + TWR_ALIGNMENT, 0xff, unwritten ? 0 : bytes);
}

void twr_release(void *block)
{
    if (block == NULL)
        return;
    void *start = (char *)block - TWR_ALIGNMENT;
    in_use -= *(size_t *)start;
    free(start);
}

void fail_allocation(long successes)
{
    countdown = successes;
    failed = false;
}

void leave_blocks_unwritten(bool leave)
{
    unwritten = leave;
}

bool allocation_failed(void)
{
    return failed;
}

size_t bytes_in_use(void)
{
    return in_use;
}

size_t peak_bytes_since_last_call(void)
{
    return atomic_exchange(&peak, in_use);
}

void expect_estimate(uint64_t estimate, size_t base)
{
    enum { LARGE = 8 << 20 };
    const size_t used = peak_bytes_since_last_call() - base;
    ck_assert_uint_ge(estimate, used);
    if (used > LARGE)
        ck_assert_uint_le(estimate, 2 * used);
}

void check_nothing_leaked(void)
{
    ck_assert_uint_eq(bytes_in_use(), 0);
}
