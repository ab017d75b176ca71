/* Runs a function on both threads of a team, as a public function would. */
#ifndef MEETING_H
#define MEETING_H

#include "support/team.h"

typedef struct {
    void (*visit)(void *context, size_t thread);
    void *context;
    atomic_size_t arrived;
} meeting_t;

/* Each thread waits for the other, so neither can take both tasks. */
static inline void meet(void *context, twr_worker_t *worker, size_t index)
{
    (void)index;
    meeting_t *meeting = context;
    meeting->visit(meeting->context, worker->number);
    meeting->arrived++;
    while (meeting->arrived < worker->team_size)
        ;
}

static inline towerrr_status_t hold_meeting(void (*visit)(void *, size_t), void *context)
{
    TWR_ENTER();
    meeting_t meeting = {visit, context, 0};
    twr_worker_t *leader = NULL;
    TWR_TRY(twr_team_start(&leader, 2, 0, NULL, NULL));
    twr_parallel_for(leader, leader->team_size, meet, &meeting);
    return twr_team_finish(leader, TOWERRR_OK);
}

#endif
