#include "reading/bytes.h"

#include <string.h>

void bytes_init(bytes_t *bytes, byte_source_t source, void *context)
{
    *bytes = (bytes_t){.source = source, .context = context};
}

bool bytes_await(bytes_t *bytes, size_t wanted)
{
    while (bytes->stop - bytes->start < wanted && !bytes->ended) {
        bytes->stop -= bytes->start;
        memmove(bytes->buffer, bytes->buffer + bytes->start, bytes->stop);
        bytes->start = 0;
        size_t count = 0;
        bytes->outcome = bytes->source(bytes->context, bytes->buffer + bytes->stop,
                                       sizeof bytes->buffer - bytes->stop, &count);
        bytes->ended = bytes->outcome != DONE || count == 0;
        bytes->stop = bytes->outcome == DONE ? bytes->stop + count : 0;
    }
    return bytes->stop - bytes->start >= wanted;
}

bool bytes_start_with(bytes_t *bytes, const char *mark, size_t length)
{
    for (size_t i = 0; i < length; i++)
        if (!bytes_have(bytes, i + 1) || bytes->buffer[bytes->start + i] != (unsigned char)mark[i])
            return false;
    return true;
}

uint64_t bytes_take_number(bytes_t *bytes, size_t size, bool big_endian)
{
    uint64_t number = 0;
    for (size_t i = 0; i < size; i++)
        number = number << 8 | bytes->buffer[bytes->start + (big_endian ? i : size - 1 - i)];
    bytes->start += size;
    return number;
}
