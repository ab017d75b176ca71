#include "base/notice.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/progress.h"

void notice(const char *format, ...)
{
    progress_clear();
    (void)fputs("towerrr: ", stderr);
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(stderr, format, arguments);
    va_end(arguments);
    (void)fputc('\n', stderr);
}
