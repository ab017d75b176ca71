/* How far one call has come, and whether it must stop. Shared by all its threads. */
#ifndef TWR_PROGRESS_H
#define TWR_PROGRESS_H

#include <stdatomic.h>
#include <stdbool.h>

#include "support/status.h"

typedef int (*twr_callback_t)(void *data, const char *stage, double fraction);

typedef struct {
    twr_callback_t callback; /* NULL if nobody listens */
    void *data;
    const char *stage;
    double total;       /* in the units of `done` */
    double next_report; /* a time in seconds */
    _Atomic uint64_t done;
    atomic_int status; /* the first failure of any thread */
} twr_progress_t;

/* Starts a stage and reports it. Only the calling thread may be at work. */
void twr_progress_begin(twr_progress_t *progress, const char *stage, double total);

/* Calls the callback if a report is due. For the calling thread alone. */
void twr_progress_poll(twr_progress_t *progress);

/* Stops all threads, with TOWERRR_ERROR_MEMORY or TOWERRR_ERROR_CANCELLED. */
void twr_progress_stop(twr_progress_t *progress, towerrr_status_t status);

static inline bool twr_progress_stopped(const twr_progress_t *progress)
{
    return atomic_load_explicit(&progress->status, memory_order_relaxed) != TOWERRR_OK;
}

/* The outcome so far, with its message set on the calling thread. */
towerrr_status_t twr_progress_status(const twr_progress_t *progress);

#endif
