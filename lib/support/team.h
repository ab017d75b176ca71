/*
 * The threads of one call. They share out nested loops: whoever is idle takes iterations from any
 * loop that is open. They are plain POSIX threads because OpenMP runtimes end the process when a
 * thread cannot be started, and FLINT's pool is global state that belongs to the host.
 */
#ifndef TWR_TEAM_H
#define TWR_TEAM_H

#include "support/progress.h"
#include "support/stash.h"

typedef struct twr_team twr_team_t;

/* One thread's view of the team. Number 0 is the calling thread. */
typedef struct {
    twr_team_t *team;
    twr_progress_t *progress;
    size_t number;
    size_t team_size;
    void *scratch; /* private, but not preserved across twr_parallel_for() */
    size_t scratch_bytes;
} twr_worker_t;

typedef void (*twr_task_t)(void *context, twr_worker_t *worker, size_t index);

/* The threads that this build has if `wanted` are asked for. */
size_t twr_usable_threads(size_t wanted);

/* Those of them whose stacks and heaps fit under the rlimits, beside `kept` more bytes. */
size_t twr_fitting_threads(size_t wanted, double kept);

/* What a team allocates, with the part of its stacks that it uses. */
double twr_team_bytes(size_t threads, size_t scratch_bytes);

/*
 * Gives the calling thread's worker. Threads that the system refuses are done without. Work that
 * allocates once the team runs passes `threads` through twr_fitting_threads() with those bytes, or
 * the threads could take their room. `stash` may be NULL.
 */
towerrr_status_t twr_team_start_from(twr_worker_t **leader, twr_stash_t *stash, size_t threads,
                                     size_t scratch_bytes, twr_callback_t callback, void *data);

static inline towerrr_status_t twr_team_start(twr_worker_t **leader, size_t threads,
                                              size_t scratch_bytes, twr_callback_t callback,
                                              void *data)
{
    return twr_team_start_from(leader, NULL, threads, scratch_bytes, callback, data);
}

/* Ends the team. Returns `status` if that is a failure, else the first failure of any thread. */
towerrr_status_t twr_team_finish(twr_worker_t *leader, towerrr_status_t status);

/* Runs task(context, some worker, i) for each i < count, leaving out the rest after a failure. */
void twr_parallel_for(twr_worker_t *worker, size_t count, twr_task_t task, void *context);

/* The same for long tasks: while it waits for the last ones, this thread helps with other loops. */
void twr_fork_join(twr_worker_t *worker, size_t count, twr_task_t task, void *context);

/* Counts work done towards the stage's total, and lets the callback cancel. */
void twr_advance(twr_worker_t *worker, uint64_t work);

static inline bool twr_stopped(const twr_worker_t *worker)
{
    return twr_progress_stopped(worker->progress);
}

/* twr_array() for use inside tasks: a failure stops the team. */
void *twr_work_array(twr_worker_t *worker, size_t count, size_t size);

#endif
