/* Exit statuses, and the one message that explains a failed run. */
#ifndef TOOLS_BASE_OUTCOME_H
#define TOOLS_BASE_OUTCOME_H

#include <towerrr.h>

#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

typedef enum outcome { DONE = 0, FAILED = 1, BAD_INPUT = 2 } outcome_t;

enum { FAILURE_BYTES = 1024 };

/* Keeps the message unless there is one already: later failures follow from the first. */
void failure_record(const char *format, ...) PRINTF_LIKE(1, 2);

/* Records a message and evaluates to the outcome. */
#define FAIL(outcome, ...) (failure_record(__VA_ARGS__), (outcome))

/* The recorded message, or "". */
const char *failure_message(void);

void failure_forget(void);

/* Turns the status of a library call into an outcome, and records the cause of a failure. */
outcome_t checked(towerrr_status_t status);

#endif
