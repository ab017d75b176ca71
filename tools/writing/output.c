#include "writing/output.h"

#include <errno.h>
#include <inttypes.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/progress.h"
#include "base/raw.h"
#include "base/signals.h"
#include "writing/destination.h"

enum {
    BUFFER_BYTES = 1 << 16,
    FORMAT_BYTES = 1024,
    GROUP = 10000,     /* Symbols are printed four digits at a time. */
    SYMBOL_BYTES = 16, /* Ten digits, a separator, and the overrun of a four-byte copy. */
    SYMBOLS_AT_ONCE = 256
};

struct output {
    destination_t destination;
    bool terminal;
    outcome_t outcome;
    size_t used;
    char groups[4 * GROUP + 4]; /* "0000" to "9999", end to end. */
    char buffer[BUFFER_BYTES];
};

outcome_t output_open(output_t **output, const char *path)
{
    output_t *made = calloc(1, sizeof *made);
    if (made == NULL)
        return FAIL(FAILED, "out of memory");
    const outcome_t outcome = destination_open(&made->destination, path);
    if (outcome != DONE) {
        free(made);
        return outcome;
    }
    made->terminal = isatty(made->destination.descriptor) == 1;
    for (size_t value = 0; value < GROUP; value++)
        for (size_t digit = 4, rest = value; digit-- > 0; rest /= 10)
            made->groups[4 * value + digit] = (char)('0' + rest % 10);
    *output = made;
    return DONE;
}

outcome_t output_close(output_t *output, bool complete)
{
    const outcome_t flushed = output_flush(output);
    const outcome_t closed = destination_close(&output->destination, complete && flushed == DONE);
    free(output);
    return flushed != DONE ? flushed : closed;
}

bool output_is_terminal(const output_t *output)
{
    return output->terminal;
}

outcome_t output_outcome(const output_t *output)
{
    return output->outcome != DONE ? output->outcome : signals_check();
}

outcome_t output_flush(output_t *output)
{
    if (output->terminal && output->used > 0)
        progress_clear();
    const int descriptor = output->destination.descriptor;
    for (size_t sent = 0; sent < output->used && output_outcome(output) == DONE;) {
        const ssize_t count = write(descriptor, output->buffer + sent, output->used - sent);
        if (count >= 0)
            sent += (size_t)count;
        else if (errno == EAGAIN)
            output->outcome = signals_await(descriptor, POLLOUT);
        else if (errno != EINTR)
            output->outcome = destination_failure(&output->destination);
    }
    output->used = 0;
    return output_outcome(output);
}

/* Where the next `bytes` can be written. */
static char *reserve(output_t *output, size_t bytes)
{
    if (BUFFER_BYTES - output->used < bytes)
        output_flush(output);
    return output->buffer + output->used;
}

void output_bytes(output_t *output, const void *bytes, size_t count)
{
    for (size_t done = 0; done < count;) {
        const size_t piece = count - done < BUFFER_BYTES ? count - done : BUFFER_BYTES;
        memcpy(reserve(output, piece), (const char *)bytes + done, piece);
        output->used += piece;
        done += piece;
    }
}

void output_text(output_t *output, const char *text)
{
    output_bytes(output, text, strlen(text));
}

void output_format(output_t *output, const char *format, ...)
{
    char *end = reserve(output, FORMAT_BYTES);
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(end, FORMAT_BYTES, format, arguments);
    va_end(arguments);
    if (length < 0 || length >= FORMAT_BYTES)
        output->outcome = FAIL(FAILED, "a piece of the output is too long to format");
    else
        output->used += (size_t)length;
}

/* Leading zeros are dropped by an offset, since branches on random symbols are mispredicted. */
static char *put_leading_group(char *end, const char *groups, size_t value)
{
    const size_t zeros = (size_t)(value < 10) + (size_t)(value < 100) + (size_t)(value < 1000);
    memcpy(end, groups + 4 * value + zeros, 4);
    return end + 4 - zeros;
}

static char *put_group(char *end, const char *groups, size_t value)
{
    memcpy(end, groups + 4 * value, 4);
    return end + 4;
}

static char *put_symbol(char *end, const char *groups, uint32_t symbol)
{
    if (symbol < GROUP)
        return put_leading_group(end, groups, symbol);
    const uint32_t high = symbol / GROUP;
    if (high < GROUP)
        end = put_leading_group(end, groups, high);
    else
        end = put_group(put_leading_group(end, groups, high / GROUP), groups, high % GROUP);
    return put_group(end, groups, symbol % GROUP);
}

void output_symbols(output_t *output, const uint32_t *symbols, size_t count, char separator)
{
    for (size_t i = 0; i < count;) {
        const size_t stop = count - i < SYMBOLS_AT_ONCE ? count : i + SYMBOLS_AT_ONCE;
        char *end = reserve(output, (size_t)SYMBOLS_AT_ONCE * SYMBOL_BYTES);
        for (; i < stop; i++) {
            end = put_symbol(end, output->groups, symbols[i]);
            *end++ = separator;
        }
        output->used = (size_t)(end - output->buffer);
    }
    /* The last separator is still in the buffer, and is taken back. */
    if (count > 0)
        output->used--;
}

void output_rows(output_t *output, const uint32_t *rows, size_t length, size_t count)
{
    for (size_t i = 0; i < count && output_outcome(output) == DONE; i++) {
        output_symbols(output, rows + i * length, length, ' ');
        output_text(output, "\n");
    }
}

void output_raw(output_t *output, const uint32_t *symbols, size_t count, size_t width)
{
    for (size_t done = 0; done < count;) {
        unsigned char *end = (unsigned char *)reserve(output, width);
        const size_t room = (BUFFER_BYTES - output->used) / width;
        const size_t piece = count - done < room ? count - done : room;
        raw_pack(end, symbols + done, piece, width);
        output->used += piece * width;
        done += piece;
    }
}

void output_integers(output_t *output, const int64_t *integers, size_t count, const char *separator)
{
    for (size_t i = 0; i < count && output_outcome(output) == DONE; i++)
        output_format(output, "%s%" PRId64, i > 0 ? separator : "", integers[i]);
}
