#include "base/ranges.h"

#include <stdlib.h>

outcome_t ranges_append(ranges_t *ranges, range_t range)
{
    if (ranges->count > 0 && ranges->items[ranges->count - 1].last + 1 == range.first) {
        ranges->items[ranges->count - 1].last = range.last;
    } else {
        if (ranges->count == ranges->room) {
            const size_t room = ranges->room > 0 ? 2 * ranges->room : 16;
            range_t *items = realloc(ranges->items, room * sizeof *items);
            if (items == NULL)
                return FAIL(FAILED, "out of memory for the list of positions");
            ranges->items = items;
            ranges->room = room;
        }
        ranges->items[ranges->count++] = range;
    }
    /* The total can wrap round only if numbers repeat. */
    ranges->total += range.last - range.first + 1;
    if (range.last > ranges->greatest)
        ranges->greatest = range.last;
    return DONE;
}

/* One pass of a radix sort by the first numbers. */
static void sort_by_byte(range_t *sorted, const range_t *items, size_t count, int shift)
{
    size_t starts[UINT8_MAX + 2] = {0};
    for (size_t i = 0; i < count; i++)
        starts[(items[i].first >> shift & UINT8_MAX) + 1]++;
    for (size_t byte = 0; byte <= UINT8_MAX; byte++)
        starts[byte + 1] += starts[byte];
    for (size_t i = 0; i < count; i++)
        sorted[starts[items[i].first >> shift & UINT8_MAX]++] = items[i];
}

outcome_t ranges_find_repeat(uint64_t *repeated, const ranges_t *ranges)
{
    const size_t count = ranges->count;
    *repeated = UINT64_MAX;
    if (count < 2)
        return DONE;
    range_t *halves = calloc(2 * count, sizeof *halves);
    if (halves == NULL)
        return FAIL(FAILED, "out of memory for the list of positions");
    const range_t *sorted = ranges->items;
    for (int shift = 0; shift < 64 && ranges->greatest >> shift != 0; shift += 8) {
        range_t *next = sorted == halves ? halves + count : halves;
        sort_by_byte(next, sorted, count, shift);
        sorted = next;
    }
    for (size_t i = 1; i < count && *repeated == UINT64_MAX; i++)
        if (sorted[i].first <= sorted[i - 1].last)
            *repeated = sorted[i].first;
    free(halves);
    return DONE;
}

void ranges_release(ranges_t *ranges)
{
    free(ranges->items);
    *ranges = (ranges_t){0};
}

size_t ranges_next(uint64_t *numbers, range_walk_t *walk, size_t most)
{
    size_t count = 0;
    for (; count < most && walk->item < walk->ranges->count; count++) {
        const range_t range = walk->ranges->items[walk->item];
        numbers[count] = range.first + walk->offset++;
        if (numbers[count] == range.last)
            *walk = (range_walk_t){walk->ranges, walk->item + 1, 0};
    }
    return count;
}
