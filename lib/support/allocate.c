#include "support/allocate.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

enum { HUGE_PAGE = 1 << 21 };

/* Large matrices are walked by rows far apart, which small pages make slow. */
static void prefer_huge_pages(void *block, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    const size_t skip = (0 - (uintptr_t)block) % HUGE_PAGE;
    if (bytes >= skip + HUGE_PAGE)
        (void)madvise((char *)block + skip, (bytes - skip) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#else
    (void)block;
    (void)bytes;
#endif
}

void *twr_allocate(size_t bytes)
{
    void *block = NULL;
    if (posix_memalign(&block, TWR_ALIGNMENT, bytes) != 0)
        return NULL;
    prefer_huge_pages(block, bytes);
    return block;
}

void twr_release(void *block)
{
    free(block);
}
