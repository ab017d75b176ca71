/* The inside of agcode_t. */
#ifndef TWR_CODE_HANDLE_H
#define TWR_CODE_HANDLE_H

#include "towerrr/agcode.h"
#include "transform/transform.h"

struct towerrr_agcode {
    atomic_size_t references; /* the caller's, and one per decoder */
    tower_t *tower;
    twr_divisor_t divisor;
    size_t length, dimension;
    size_t terms; /* the powers of x_0 that the rows use */
    twr_omega_t omega;
    twr_transform_t *transform;
    /* Made on first use and then constant. If two threads race, the loser's is thrown away. */
    _Atomic(twr_transform_t *) dual;
    _Atomic(struct twr_echelon *) echelon; /* one block */
};

/* Refuses a divisor that has no code within the limits, and gives the length. */
towerrr_status_t twr_check_code(size_t *length, const divisor_t *divisor);

/* For requests by dimension, which ignore the coefficient of P_inf. It holds no reference. */
static inline divisor_t twr_without_infinity(const divisor_t *divisor)
{
    divisor_t rest = *divisor;
    TWR_AT(&rest.value, TWR_INFINITY) = 0;
    return rest;
}

/* Refuses dimensions above the length. */
towerrr_status_t twr_check_dimensions(size_t first, size_t count, size_t length);

/* A further reference, to be given up with agcode_free(). */
agcode_t *twr_code_retain(const agcode_t *code);

/* The transform of the dual divisor. Its first N - k functions give the parity checks. */
towerrr_status_t twr_code_dual(const twr_transform_t **dual, const agcode_t *code);

/* Runs one piece of a batch in a workspace of its own. */
typedef void (*twr_word_task_t)(void *context, twr_worker_t *worker, const twr_workspace_t *space,
                                size_t index);

/*
 * Runs `count` tasks that each cost a pass plus `extra_work`. It can fail only before the first
 * starts, so tasks may write to the caller's outputs; for that reason it cannot be cancelled.
 */
towerrr_status_t twr_run_batch(const agcode_t *code, size_t count, double extra_work,
                               twr_word_task_t task, void *context);

#endif
