/* The inside of tower_t. */
#ifndef TWR_TOWER_HANDLE_H
#define TWR_TOWER_HANDLE_H

#include "kernel/kernel.h"
#include "support/team.h"
#include "towerrr/tower.h"

struct towerrr_tower {
    uint64_t p;
    atomic_size_t references; /* the caller's, and one per handle made from this */
    size_t threads;
    uint64_t memory_limit; /* 0 for the system's */
    tower_progress_t callback;
    void *callback_data;
    atomic_bool abandoned; /* by the caller, whose callback data may then be gone too */
    const twr_kernel_t *kernel;
    _Atomic(struct twr_split *) split; /* one block, made on first use and then constant */
};

/* A further reference, to be given up with twr_tower_release(). */
tower_t *twr_tower_retain(const tower_t *tower);

void twr_tower_release(tower_t *tower);

/* Refuses a level outside 0 ... highest; `what` names what has that limit. */
towerrr_status_t twr_check_level(int level, int highest, const char *what);

/* Refuses a k for which T_level has no x_k. */
towerrr_status_t twr_check_variable(int k, int level);

/* The threads worth having for so many products of bytes, as far as the rlimits have room. */
size_t twr_tower_threads(const tower_t *tower, double work);

/* Starts a team that reports to the tower's callback. */
towerrr_status_t twr_tower_start_team(twr_worker_t **leader, const tower_t *tower, size_t threads,
                                      size_t scratch_bytes);

#endif
