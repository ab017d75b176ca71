/* A list of distinct numbers, kept as runs so that its size follows its text and not its length. */
#ifndef TOOLS_BASE_RANGES_H
#define TOOLS_BASE_RANGES_H

#include <stdbool.h>

#include "base/outcome.h"

typedef struct range {
    uint64_t first, last; /* first <= last < UINT64_MAX */
} range_t;

/* All zero is the empty list. */
typedef struct ranges {
    range_t *items;
    size_t count, room;
    uint64_t total;    /* Of numbers. */
    uint64_t greatest; /* 0 for the empty list. */
} ranges_t;

outcome_t ranges_append(ranges_t *ranges, range_t range);

/* Sets `repeated` to the least number that is there twice, or to UINT64_MAX. In linear time. */
outcome_t ranges_find_repeat(uint64_t *repeated, const ranges_t *ranges);

/* Leaves the empty list. */
void ranges_release(ranges_t *ranges);

/* A walk through the numbers. It starts with all but `ranges` zero. */
typedef struct range_walk {
    const ranges_t *ranges;
    size_t item;
    uint64_t offset;
} range_walk_t;

/* Writes the next numbers, and gives their count. That is below `most` only at the end. */
size_t ranges_next(uint64_t *numbers, range_walk_t *walk, size_t most);

#endif
