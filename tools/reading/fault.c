#include "reading/fault.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

static bool precedes(location_t where, const fault_t *fault)
{
    return !fault_found(fault) || where.line < fault->where.line ||
           (where.line == fault->where.line && where.position < fault->where.position);
}

void fault_record(fault_t *fault, location_t where, const char *format, ...)
{
    if (!precedes(where, fault))
        return;
    fault->where = where;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(fault->cause, sizeof fault->cause, format, arguments);
    va_end(arguments);
}

void fault_merge(fault_t *fault, const fault_t *other)
{
    if (fault_found(other) && precedes(other->where, fault))
        *fault = *other;
}

outcome_t fault_report(const fault_t *fault, const char *hint)
{
    return FAIL(BAD_INPUT, "line %" PRIu64 ", position %" PRIu64 ": %s%s", fault->where.line,
                fault->where.position, fault->cause, hint);
}
