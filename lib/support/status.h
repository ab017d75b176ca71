/* Statuses and their messages. */
#ifndef TWR_STATUS_H
#define TWR_STATUS_H

#include <inttypes.h>

#include "support/host.h"
#include "towerrr/common.h"

/* Sets the calling thread's towerrr_last_error(). */
void twr_set_error(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Evaluates to the status, after recording its cause. */
#define TWR_FAIL(status, ...) (twr_set_error(__VA_ARGS__), (status))

#define TWR_TRY(call)                                                                              \
    do {                                                                                           \
        const towerrr_status_t tried = (call);                                                     \
        if (tried != TOWERRR_OK)                                                                   \
            return tried;                                                                          \
    } while (0)

/* For public functions: the message uses the names that the caller sees. */
#define TWR_REQUIRE(pointer)                                                                       \
    do {                                                                                           \
        if ((pointer) == NULL)                                                                     \
            return TWR_FAIL(TOWERRR_ERROR_ARGUMENT, "%s: %s is NULL", __func__, #pointer);         \
    } while (0)

#define TWR_REQUIRE_ARRAY(pointer, count)                                                          \
    do {                                                                                           \
        if ((count) != 0)                                                                          \
            TWR_REQUIRE(pointer);                                                                  \
    } while (0)

static inline int twr_is_given(const void *handle, const char *function, const char *name)
{
    if (handle == NULL)
        twr_set_error("%s: %s is NULL", function, name);
    return handle != NULL;
}

/* The body of a getter, which has no status to return. */
#define TWR_GET(handle, value) (twr_is_given((handle), __func__, #handle) ? (value) : 0)

/* Refuses a range that reaches past `total` things, called `what` in the message. */
towerrr_status_t twr_check_range(uint64_t first, uint64_t count, uint64_t total, const char *what);

#endif
