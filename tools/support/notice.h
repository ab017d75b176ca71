/* Remarks on standard error that do not end the run. */
#ifndef TOOLS_SUPPORT_NOTICE_H
#define TOOLS_SUPPORT_NOTICE_H

#include "support/outcome.h"

void notice(const char *format, ...) PRINTF_LIKE(1, 2);

#endif
