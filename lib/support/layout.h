/*
 * Several arrays in one block. One function names them all with twr_reserve(), and runs twice: on
 * an empty layout, which only counts, and then on the block. Estimates need just the first run.
 */
#ifndef TWR_LAYOUT_H
#define TWR_LAYOUT_H

#include "support/integers.h"
#include "support/scope.h"
#include "support/stash.h"

/* Starts as all zeros, but for the stash. */
typedef struct {
    char *memory;       /* without a stash, for twr_release() */
    size_t used;        /* SIZE_MAX once that overflows */
    twr_stash_t *stash; /* optional: lends the memory, and must outlast the layout */
} twr_layout_t;

/* The next array, uninitialised and aligned; NULL while the layout only counts. */
static inline void *twr_reserve(twr_layout_t *layout, size_t count, size_t size)
{
    const size_t start = layout->used;
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || (bytes | start) > PTRDIFF_MAX / 2)
        layout->used = SIZE_MAX;
    else
        layout->used += twr_round_up(bytes, TWR_ALIGNMENT);
    return layout->memory != NULL ? layout->memory + start : NULL;
}

/* The limit for memory that an earlier check has counted. */
#define TWR_CHECKED UINT64_MAX

/* Allocates what was counted, for the second run. `limit` and `work` go to twr_check_memory(). */
static inline towerrr_status_t twr_back_layout(twr_layout_t *layout, uint64_t limit,
                                               const char *work)
{
    if (limit != TWR_CHECKED)
        TWR_TRY(twr_check_memory((double)layout->used, limit, work));
    layout->memory = twr_borrow(layout->stash, layout->used);
    layout->used = 0;
    return layout->memory != NULL ? TOWERRR_OK : TOWERRR_ERROR_MEMORY;
}

/* Both runs of `call`, which must name `layout`. Returns from the function if memory is short. */
#define TWR_LAY_OUT(layout, call, limit, work)                                                     \
    do {                                                                                           \
        call;                                                                                      \
        TWR_TRY(twr_back_layout(layout, limit, work));                                             \
        call;                                                                                      \
    } while (0)

static inline void twr_layout_clear(twr_layout_t *layout)
{
    twr_give_back(layout->stash, layout->memory);
    *layout = (twr_layout_t){.stash = layout->stash};
}

#endif
