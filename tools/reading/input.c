#include "reading/input.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "base/notice.h"
#include "base/progress.h"
#include "base/signals.h"

static outcome_t await_bytes(const input_t *input)
{
    struct pollfd request = {.fd = STDIN_FILENO, .events = POLLIN};
    if (poll(&request, 1, 0) > 0)
        return signals_check();
    const outcome_t outcome =
        input->before_waiting != NULL ? input->before_waiting(input->context) : DONE;
    /* Someone may be about to type on the bar's line. */
    progress_clear();
    return outcome == DONE ? signals_await(STDIN_FILENO, POLLIN) : outcome;
}

static outcome_t read_bytes(void *context, unsigned char *bytes, size_t capacity, size_t *count)
{
    for (;;) {
        const outcome_t outcome = await_bytes(context);
        if (outcome != DONE)
            return outcome;
        const ssize_t received = read(STDIN_FILENO, bytes, capacity);
        if (received >= 0) {
            *count = (size_t)received;
            /* Ctrl-C also ends the writer of a pipe, and what it left is not a whole input. */
            return signals_check();
        }
        if (errno != EINTR && errno != EAGAIN)
            return FAIL(BAD_INPUT, "cannot read standard input: %s", strerror(errno));
    }
}

outcome_t input_open(input_t *input, const tower_t *tower, word_shape_t shape,
                     outcome_t (*before_waiting)(void *context), void *context)
{
    *input = (input_t){.before_waiting = before_waiting, .context = context};
    shape.prime = tower_characteristic(tower);
    const outcome_t outcome = checked(tower_field_modulus(shape.modulus, tower));
    return outcome == DONE ? word_reader_init(&input->reader, shape, read_bytes, input, notice)
                           : outcome;
}

void input_close(input_t *input)
{
    word_reader_release(&input->reader);
}
