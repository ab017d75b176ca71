#include "base/signals.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>

/* Bounds the delay when a signal lands just before poll(), or on a thread of the library. */
enum { POLL_MILLISECONDS = 200 };

static atomic_bool stop_requested;

static void request_stop(int signal_number)
{
    (void)signal_number;
    stop_requested = true;
}

void signals_install(void)
{
    /* Without SA_RESTART, a blocked open() or write() comes back. */
    struct sigaction action = {.sa_handler = request_stop};
    sigemptyset(&action.sa_mask);

    static const int stopping[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < sizeof stopping / sizeof *stopping; i++) {
        /* What nohup or a shell's & has switched off stays off. */
        struct sigaction inherited;
        if (sigaction(stopping[i], NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
            sigaction(stopping[i], &action, NULL);
    }

    /* A closed pipe and a file size limit become errors of write(). */
    action.sa_handler = SIG_IGN;
    sigaction(SIGPIPE, &action, NULL);
    sigaction(SIGXFSZ, &action, NULL);
}

bool signals_stop_requested(void)
{
    return stop_requested;
}

outcome_t signals_check(void)
{
    return stop_requested ? FAIL(FAILED, "interrupted") : DONE;
}

outcome_t signals_await(int descriptor, short events)
{
    struct pollfd request = {.fd = descriptor, .events = events};
    while (!stop_requested) {
        const int ready = poll(&request, 1, POLL_MILLISECONDS);
        /* A fault of the descriptor is left for the read or write to name. */
        if (ready > 0 || (ready < 0 && errno != EINTR))
            break;
    }
    return signals_check();
}
