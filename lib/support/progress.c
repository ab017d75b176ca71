#include "support/progress.h"

#include <time.h>

static const double REPORT_INTERVAL = 0.05;

static double seconds_now(void)
{
    struct timespec now = {0, 0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void twr_progress_begin(twr_progress_t *progress, const char *stage, double total)
{
    progress->stage = stage;
    progress->total = total > 1 ? total : 1;
    progress->next_report = 0;
    atomic_store(&progress->done, 0);
    twr_progress_poll(progress);
}

void twr_progress_poll(twr_progress_t *progress)
{
    if (progress->callback == NULL || progress->stage == NULL || twr_progress_stopped(progress))
        return;
    const double now = seconds_now();
    if (now < progress->next_report)
        return;
    progress->next_report = now + REPORT_INTERVAL;
    const double done = (double)atomic_load(&progress->done);
    /* Volatile, or the compiler could put off the division until the host's traps are on. */
    const volatile double fraction = done < progress->total ? done / progress->total : 1;
    const bool was_ours = twr_return_to_host();
    const int answer = progress->callback(progress->data, progress->stage, fraction);
    if (was_ours)
        (void)twr_leave_host();
    if (answer != 0)
        twr_progress_stop(progress, TOWERRR_ERROR_CANCELLED);
}

void twr_progress_stop(twr_progress_t *progress, towerrr_status_t status)
{
    int running = TOWERRR_OK;
    (void)atomic_compare_exchange_strong(&progress->status, &running, (int)status);
}

towerrr_status_t twr_progress_status(const twr_progress_t *progress)
{
    const towerrr_status_t status = (towerrr_status_t)atomic_load(&progress->status);
    if (status == TOWERRR_ERROR_CANCELLED)
        twr_set_error("cancelled by the progress callback");
    else if (status != TOWERRR_OK)
        twr_set_error("out of memory: could not allocate a work area");
    return status;
}
