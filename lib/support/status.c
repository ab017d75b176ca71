#include "support/status.h"

#include <stdarg.h>
#include <stdio.h>

static _Thread_local char last_error[256];

void twr_set_error(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(last_error, sizeof last_error, format, arguments);
    va_end(arguments);
}

towerrr_status_t twr_check_range(uint64_t first, uint64_t count, uint64_t total, const char *what)
{
    if (first <= total && count <= total - first)
        return TOWERRR_OK;
    return TWR_FAIL(TOWERRR_ERROR_ARGUMENT,
                    "asked for %" PRIu64 " %s from number %" PRIu64 " on, but there are %" PRIu64
                    " in all",
                    count, what, first, total);
}

const char *towerrr_last_error(void)
{
    return last_error;
}

const char *towerrr_version(void)
{
    return TOWERRR_VERSION;
}

const char *towerrr_status_string(towerrr_status_t status)
{
    switch (status) {
    case TOWERRR_OK:
        return "success";
    case TOWERRR_ERROR_ARGUMENT:
        return "invalid argument";
    case TOWERRR_ERROR_MISMATCH:
        return "different towers or levels";
    case TOWERRR_ERROR_OVERFLOW:
        return "integer overflow";
    case TOWERRR_ERROR_LIMIT:
        return "beyond a limit of the library";
    case TOWERRR_ERROR_MEMORY:
        return "out of memory";
    case TOWERRR_ERROR_CANCELLED:
        return "cancelled";
    case TOWERRR_ERROR_NOT_CODEWORD:
        return "not a codeword";
    case TOWERRR_ERROR_UNDECODABLE:
        return "too many errors";
    case TOWERRR_ERROR_POLE:
        return "the function has a pole";
    case TOWERRR_ERROR_NOT_IN_SPACE:
        return "not in the space";
    case TOWERRR_ERROR_CURVE:
        return "not offered on this curve";
    }
    return "unknown status";
}
