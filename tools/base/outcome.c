#include "base/outcome.h"

#include <stdarg.h>
#include <stdio.h>

static char message[FAILURE_BYTES];

void failure_record(const char *format, ...)
{
    if (message[0] != '\0')
        return;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
}

const char *failure_message(void)
{
    return message;
}

void failure_forget(void)
{
    message[0] = '\0';
}

outcome_t checked(towerrr_status_t status)
{
    switch (status) {
    case TOWERRR_OK:
        return DONE;
    case TOWERRR_ERROR_ARGUMENT:
    case TOWERRR_ERROR_MISMATCH:
    case TOWERRR_ERROR_OVERFLOW:
    case TOWERRR_ERROR_LIMIT:
    case TOWERRR_ERROR_CURVE:
        return FAIL(BAD_INPUT, "%s", towerrr_last_error());
    case TOWERRR_ERROR_CANCELLED:
        /* Only a signal makes this program cancel. */
        return FAIL(FAILED, "interrupted");
    default:
        return FAIL(FAILED, "%s", towerrr_last_error());
    }
}
