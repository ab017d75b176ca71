#include "support/team.h"

#include <string.h>

#ifdef TWR_HAVE_THREADS
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <time.h>
#endif

#include "support/flint_caches.h"
#include "support/integers.h"
#include "support/memory.h"
#include "support/system.h"

enum { USED_STACK_BYTES = 1 << 16 };

/* An open loop, on the stack of the thread that waits for it. */
typedef struct loop {
    twr_task_t task;
    void *context;
    size_t count;
    size_t started;
    size_t finished;
    struct loop *older; /* in the list of loops with iterations not yet started */
} loop_t;

typedef struct {
    twr_worker_t worker;
#ifdef TWR_HAVE_THREADS
    pthread_t thread;
#endif
} member_t;

struct twr_team {
    twr_progress_t progress;
    twr_stash_t *stash; /* lent the block that holds the team and then its scratch */
#ifdef TWR_HAVE_THREADS
    size_t helpers;       /* the threads that were started */
    pthread_mutex_t lock; /* guards the loops and `dismissed` */
    pthread_cond_t changed;
    atomic_size_t changes; /* lets a thread wait for a short while without sleeping */
    loop_t *newest;
    bool dismissed;
#endif
    member_t members[];
};

#ifdef TWR_HAVE_THREADS

/* To measure the spins again, run the benchmark's `encoder`; for the nap, its `cancel`. */
enum { SPINS_BEFORE_SLEEP = 200, NAP_NANOSECONDS = 20000000, STACK_BYTES = 1 << 22 };

size_t twr_usable_threads(size_t wanted)
{
    return twr_min(wanted, TOWERRR_MAX_THREADS);
}

size_t twr_fitting_threads(size_t wanted, double kept)
{
    if (wanted <= 1)
        return wanted;
    const size_t helpers = twr_room_for_threads(STACK_BYTES, twr_whole_bytes(kept));
    return twr_usable_threads(twr_min(wanted, 1 + helpers));
}

static void announce(twr_team_t *team)
{
    atomic_fetch_add(&team->changes, 1);
    (void)pthread_cond_broadcast(&team->changed);
}

/* The lock is held on entry and on return. The leader wakes now and then to report progress. */
static void await_change(twr_worker_t *worker)
{
    twr_team_t *const team = worker->team;
    const size_t seen = atomic_load(&team->changes);
    (void)pthread_mutex_unlock(&team->lock);
    twr_advance(worker, 0);
    for (int i = 0; i < SPINS_BEFORE_SLEEP && atomic_load(&team->changes) == seen; i++)
        (void)sched_yield();
    (void)pthread_mutex_lock(&team->lock);
    if (atomic_load(&team->changes) != seen)
        return;
    struct timespec until = {0, 0};
    (void)clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += NAP_NANOSECONDS;
    until.tv_sec += until.tv_nsec / 1000000000;
    until.tv_nsec %= 1000000000;
    (void)pthread_cond_timedwait(&team->changed, &team->lock, &until);
}

/* The lock is held on entry and on return. */
static void run_iteration(twr_worker_t *worker, loop_t *loop)
{
    twr_team_t *const team = worker->team;
    const size_t index = loop->started++;
    if (loop->started == loop->count) {
        loop_t **link = &team->newest;
        while (*link != loop)
            link = &(*link)->older;
        *link = loop->older;
    }
    (void)pthread_mutex_unlock(&team->lock);
    if (!twr_stopped(worker))
        loop->task(loop->context, worker, index);
    (void)pthread_mutex_lock(&team->lock);
    if (++loop->finished == loop->count)
        announce(team);
}

/* The oldest loop has the largest iterations, so helping it disturbs its owner least. */
static void help_or_wait(twr_worker_t *worker)
{
    loop_t *oldest = worker->team->newest;
    if (oldest == NULL) {
        await_change(worker);
        return;
    }
    while (oldest->older != NULL)
        oldest = oldest->older;
    run_iteration(worker, oldest);
}

/* A new thread has the floating-point state of its maker, which TWR_ENTER() has set. */
static void *serve(void *argument)
{
    twr_worker_t *const worker = argument;
    twr_team_t *const team = worker->team;
    (void)pthread_mutex_lock(&team->lock);
    while (!team->dismissed)
        help_or_wait(worker);
    (void)pthread_mutex_unlock(&team->lock);
    twr_free_flint_caches();
    return NULL;
}

static bool share_loop(twr_worker_t *worker, loop_t *loop, bool help_others)
{
    twr_team_t *const team = worker->team;
    if (team->helpers == 0)
        return false;
    (void)pthread_mutex_lock(&team->lock);
    loop->older = team->newest;
    team->newest = loop;
    announce(team);
    while (loop->started < loop->count)
        run_iteration(worker, loop);
    while (loop->finished < loop->count) {
        if (help_others)
            help_or_wait(worker);
        else
            await_change(worker);
    }
    (void)pthread_mutex_unlock(&team->lock);
    return true;
}

/*
 * The host's signals must reach the host's threads. But those that an instruction raises can go to
 * no other thread, and kill the process if they are blocked, whatever handler the host has.
 */
static void block_outside_signals(sigset_t *before)
{
    static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS};
    sigset_t outside;
    (void)sigfillset(&outside);
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++)
        (void)sigdelset(&outside, faults[i]);
    (void)pthread_sigmask(SIG_BLOCK, &outside, before);
}

static void start_helpers(twr_team_t *team, size_t wanted)
{
    pthread_attr_t attributes;
    if (wanted == 0 || pthread_attr_init(&attributes) != 0)
        return;
    team->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    team->changed = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    (void)pthread_attr_setstacksize(&attributes, STACK_BYTES);
    sigset_t before;
    block_outside_signals(&before);
    for (; team->helpers < wanted; team->helpers++) {
        member_t *const member = &team->members[team->helpers + 1];
        if (pthread_create(&member->thread, &attributes, serve, &member->worker) != 0)
            break;
    }
    (void)pthread_sigmask(SIG_SETMASK, &before, NULL);
    (void)pthread_attr_destroy(&attributes);
}

static void dismiss_helpers(twr_team_t *team)
{
    if (team->helpers == 0)
        return;
    (void)pthread_mutex_lock(&team->lock);
    team->dismissed = true;
    announce(team);
    (void)pthread_mutex_unlock(&team->lock);
    for (size_t i = 1; i <= team->helpers; i++)
        (void)pthread_join(team->members[i].thread, NULL);
    (void)pthread_cond_destroy(&team->changed);
    (void)pthread_mutex_destroy(&team->lock);
}

#else

size_t twr_usable_threads(size_t wanted)
{
    return twr_min(wanted, 1);
}

size_t twr_fitting_threads(size_t wanted, double kept)
{
    (void)kept;
    return twr_usable_threads(wanted);
}

#define share_loop(worker, loop, help_others) ((void)(help_others), false)
#define start_helpers(team, wanted) ((void)0)
#define dismiss_helpers(team) ((void)0)

#endif

double twr_team_bytes(size_t threads, size_t scratch_bytes)
{
    return (double)twr_usable_threads(threads) * (double)(scratch_bytes + USED_STACK_BYTES);
}

towerrr_status_t twr_team_start_from(twr_worker_t **leader, twr_stash_t *stash, size_t threads,
                                     size_t scratch_bytes, twr_callback_t callback, void *data)
{
    const size_t size = twr_fitting_threads(threads, twr_team_bytes(threads, scratch_bytes));
    const size_t share = twr_round_up(scratch_bytes, TWR_ALIGNMENT);
    const size_t head = twr_round_up(sizeof(twr_team_t) + size * sizeof(member_t), TWR_ALIGNMENT);
    twr_team_t *const team =
        twr_borrow(stash, twr_whole_bytes((double)head + (double)size * (double)share));
    if (team == NULL)
        return TOWERRR_ERROR_MEMORY;
    memset(team, 0, head);
    char *const scratch = (char *)team + head;
    team->stash = stash;
    team->progress.callback = callback;
    team->progress.data = data;
    for (size_t i = 0; i < size; i++)
        team->members[i].worker =
            (twr_worker_t){team, &team->progress, i, size, scratch + i * share, share};
    start_helpers(team, size - 1);
    *leader = &team->members[0].worker;
    return TOWERRR_OK;
}

towerrr_status_t twr_team_finish(twr_worker_t *leader, towerrr_status_t status)
{
    twr_team_t *const team = leader->team;
    dismiss_helpers(team);
    if (status == TOWERRR_OK)
        status = twr_progress_status(&team->progress);
    twr_give_back(team->stash, team);
    return status;
}

static void run_loop(twr_worker_t *worker, loop_t loop, bool help_others)
{
    if (loop.count > 1 && share_loop(worker, &loop, help_others))
        return;
    for (size_t i = 0; i < loop.count && !twr_stopped(worker); i++)
        loop.task(loop.context, worker, i);
}

void twr_parallel_for(twr_worker_t *worker, size_t count, twr_task_t task, void *context)
{
    run_loop(worker, (loop_t){.task = task, .context = context, .count = count}, false);
}

void twr_fork_join(twr_worker_t *worker, size_t count, twr_task_t task, void *context)
{
    run_loop(worker, (loop_t){.task = task, .context = context, .count = count}, true);
}

void twr_advance(twr_worker_t *worker, uint64_t work)
{
    if (worker->progress->callback == NULL)
        return;
    atomic_fetch_add_explicit(&worker->progress->done, work, memory_order_relaxed);
    if (worker->number == 0)
        twr_progress_poll(worker->progress);
}

void *twr_work_array(twr_worker_t *worker, size_t count, size_t size)
{
    void *const block = twr_array(count, size);
    if (block == NULL)
        twr_progress_stop(worker->progress, TOWERRR_ERROR_MEMORY);
    return block;
}
