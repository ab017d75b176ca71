/* Lists of places such as 10-23,4,7, from the command line or from a file. */
#ifndef TOOLS_READING_POSITIONS_H
#define TOOLS_READING_POSITIONS_H

#include "base/ranges.h"
#include "reading/lines.h"

typedef struct positions_request {
    const char *file; /* Its name; NULL for an argument, which has no headings or empty cells. */
    uint64_t memory_limit;
    notifier_t notify;
} positions_request_t;

/* Fills an empty list with distinct numbers. Release it even after a failure. */
outcome_t positions_read(ranges_t *list, byte_source_t source, void *context,
                         const positions_request_t *request);

/* The same for the value of --positions: a list, or @FILE. */
outcome_t positions_read_argument(ranges_t *list, const char *argument, uint64_t memory_limit);

#endif
