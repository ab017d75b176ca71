#include "support/host.h"

#include <flint/flint.h>

#include "support/flint_caches.h"
#include "support/float_state.h"

typedef struct {
    twr_float_state_t floats;
    int flint_workers;
    bool is_aside;
    bool has_called;
} host_t;

static _Thread_local host_t this_thread;

bool twr_leave_host(void)
{
    host_t *const host = &this_thread;
    if (host->is_aside)
        return false;
    host->is_aside = true;
    twr_reset_floats(&host->floats);
    /* The threads of FLINT's pool have whatever floating-point state the host gave them. */
    host->flint_workers = flint_set_num_workers(0);
    if (!host->has_called)
        host->has_called = twr_free_flint_caches_at_exit();
    return true;
}

bool twr_return_to_host(void)
{
    host_t *const host = &this_thread;
    if (!host->is_aside)
        return false;
    host->is_aside = false;
    if (host->flint_workers != 0)
        flint_reset_num_workers(host->flint_workers);
    twr_restore_floats(&host->floats);
    return true;
}
