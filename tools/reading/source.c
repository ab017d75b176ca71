#include "reading/source.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "base/progress.h"
#include "base/signals.h"

static outcome_t await_bytes(const source_t *source)
{
    struct pollfd request = {.fd = source->descriptor, .events = POLLIN};
    if (poll(&request, 1, 0) > 0)
        return signals_check();
    const outcome_t outcome =
        source->before_waiting != NULL ? source->before_waiting(source->context) : DONE;
    /* Someone may be about to type on the bar's line. */
    progress_clear();
    return outcome == DONE ? signals_await(source->descriptor, POLLIN) : outcome;
}

outcome_t source_read(void *context, unsigned char *bytes, size_t capacity, size_t *count)
{
    const source_t *source = context;
    for (;;) {
        const outcome_t outcome = await_bytes(source);
        if (outcome != DONE)
            return outcome;
        const ssize_t received = read(source->descriptor, bytes, capacity);
        if (received >= 0) {
            *count = (size_t)received;
            /* Ctrl-C also ends the writer of a pipe, and what it left is not a whole input. */
            return signals_check();
        }
        if (errno != EINTR && errno != EAGAIN)
            return FAIL(BAD_INPUT, "cannot read %s: %s", source->name, strerror(errno));
    }
}
