/*
 * Several arrays in one block. One function names them all with twr_reserve(), and runs twice: on
 * an empty layout, which only counts, and then on the block. Estimates need just the first run.
 */
#ifndef TWR_LAYOUT_H
#define TWR_LAYOUT_H

#include "support/integers.h"
#include "support/scope.h"

/* Starts as all zeros. */
typedef struct {
    char *memory; /* for twr_release() */
    size_t used;  /* SIZE_MAX once that overflows */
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
    *layout = (twr_layout_t){twr_array(layout->used, 1), 0};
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
    twr_release(layout->memory);
    *layout = (twr_layout_t){NULL, 0};
}

#endif
