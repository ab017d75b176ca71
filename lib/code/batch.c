/* Sharing a batch of transforms among threads. */
#include "code/handle.h"
#include "support/memory.h"

typedef struct {
    const twr_transform_t *transform;
    twr_matrix_t workspaces;
    size_t count;
    atomic_size_t next;
    twr_word_task_t task;
    void *context;
} batch_t;

static void run_lane(void *context, twr_worker_t *worker, size_t lane)
{
    batch_t *const batch = context;
    const twr_workspace_t space = twr_workspace(batch->transform, twr_row(batch->workspaces, lane));
    for (size_t i = 0; (i = atomic_fetch_add(&batch->next, 1)) < batch->count;)
        batch->task(batch->context, worker, &space, i);
}

towerrr_status_t twr_run_batch(const agcode_t *code, size_t count, double extra_work,
                               twr_word_task_t task, void *context)
{
    if (count == 0)
        return TOWERRR_OK;
    const twr_field_t *const field = &code->omega.field;
    const size_t threads = twr_tower_threads(
        code->tower, (double)count * (twr_transform_work(code->transform) + extra_work));
    const size_t lanes = twr_min(threads, count);
    const size_t bytes = twr_workspace_bytes(field, code->divisor.level);
    const size_t scratch = twr_transform_scratch(field, code->divisor.level);
    TWR_TRY(twr_check_memory((double)lanes * (double)bytes + twr_team_bytes(threads, scratch),
                             code->tower->memory_limit, "the transform"));
    batch_t batch = {code->transform, twr_matrix(twr_array(lanes, bytes), bytes), count, 0, task,
                     context};
    twr_worker_t *worker = NULL;
    towerrr_status_t status = TOWERRR_ERROR_MEMORY;
    if (batch.workspaces.data != NULL)
        status = twr_team_start(&worker, threads, scratch, NULL, NULL);
    if (status == TOWERRR_OK) {
        twr_fork_join(worker, lanes, run_lane, &batch);
        status = twr_team_finish(worker, TOWERRR_OK);
    }
    twr_release(batch.workspaces.data);
    return status;
}
