/* A fault in a text. It is held back, since its line may yet prove to be a title. */
#ifndef TOOLS_READING_FAULT_H
#define TOOLS_READING_FAULT_H

#include <stdbool.h>

#include "base/outcome.h"

/* Both count from 1, and positions count characters. */
typedef struct location {
    uint64_t line;
    uint64_t position;
} location_t;

typedef struct fault {
    location_t where; /* Line 0 while there is no fault. */
    char cause[800];
} fault_t;

static inline bool fault_found(const fault_t *fault)
{
    return fault->where.line != 0;
}

/* Of several faults, the one that stands first in the text is kept. */
void fault_record(fault_t *fault, location_t where, const char *format, ...) PRINTF_LIKE(3, 4);

void fault_merge(fault_t *fault, const fault_t *other);

/* Records a fault and evaluates to false. */
#define REFUSE(...) (fault_record(__VA_ARGS__), false)

/* Makes the fault the run's failure, with the hint after it. */
outcome_t fault_report(const fault_t *fault, const char *hint);

#endif
