/* Where the results go. A regular file is replaced whole or not at all. */
#ifndef TOOLS_WRITING_DESTINATION_H
#define TOOLS_WRITING_DESTINATION_H

#include <stdbool.h>

#include "base/outcome.h"

typedef struct destination {
    const char *name; /* For messages. */
    int descriptor;
    char *target;    /* The path with its symbolic links followed; NULL for standard output. */
    char *temporary; /* Becomes the target at the end; NULL when writing in place. */
} destination_t;

/* NULL and "-" stand for standard output. After a failure there is nothing to close. */
outcome_t destination_open(destination_t *destination, const char *path);

/* Releases the destination. The target is replaced only if the results are complete. */
outcome_t destination_close(destination_t *destination, bool complete);

/* Records errno as the reason why the destination cannot be written. */
outcome_t destination_failure(const destination_t *destination);

#endif
