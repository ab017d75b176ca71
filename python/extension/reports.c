/*
 * The library reports the start of every stage, so a batch of small words reports many thousand
 * times a second. Each report would wait for the interpreter's lock, which a busy Python thread
 * keeps for 5 ms.
 */
#include "glue.h"

#include <time.h>

/* Written in Python. It takes the interpreter's lock, and gives 1 if the call must stop. */
int twr_python_report(const char *stage, double fraction);

static const double LEAST_INTERVAL = 0.04;

int twr_python_relay(void *data, const char *stage, double fraction)
{
    static _Thread_local double next_report;
    (void)data;
    struct timespec time = {0, 0};
    (void)clock_gettime(CLOCK_MONOTONIC, &time);
    const double now = (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
    if (now < next_report)
        return 0;
    next_report = now + LEAST_INTERVAL;
    return twr_python_report(stage, fraction);
}
