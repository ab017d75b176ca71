/* Remarks on standard error that do not end the run. */
#ifndef TOOLS_BASE_NOTICE_H
#define TOOLS_BASE_NOTICE_H

#include "base/outcome.h"

void notice(const char *format, ...) PRINTF_LIKE(1, 2);

/* That, or a stand-in for it. Readers tell the user of a guess so, in one line. */
typedef void (*notifier_t)(const char *format, ...) PRINTF_LIKE(1, 2);

#endif
