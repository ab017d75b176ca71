/* Partial loads and stores for instruction sets without byte masks. They stay in registers. */
#ifndef TWR_BINARY_VECTOR_COPYING_H
#define TWR_BINARY_VECTOR_COPYING_H

#include "field/binary/kernel/vector/types.h"

/* Eight of `bytes` bytes from `at` on, given those that follow the last whole word. */
INLINE uint64_t word_at(const char *from, size_t at, size_t bytes, uint64_t last)
{
    uint64_t word = bytes >= at ? last : 0;
    if (bytes >= at + 8)
        memcpy(&word, from + at, 8);
    return word;
}

INLINE vector_t load_few(const char *from, size_t bytes)
{
    uint64_t last = 0;
    UNROLL for (size_t piece = 1; piece < 8; piece *= 2)
    {
        if (bytes & piece) {
            uint32_t bits = 0;
            memcpy(&bits, from + (bytes & (0 - 2 * piece)), piece);
            last = last << 8 * piece | bits;
        }
    }
#if VECTOR_BYTES == 16
    return (vector_t){word_at(from, 0, bytes, last), word_at(from, 8, bytes, last)};
#else
    return (vector_t){word_at(from, 0, bytes, last), word_at(from, 8, bytes, last),
                      word_at(from, 16, bytes, last), bytes >= 24 ? last : 0};
#endif
}

INLINE void store_few(char *to, vector_t x, size_t bytes)
{
    uint64_t last = 0;
    UNROLL for (size_t i = 0; i < VECTOR_BYTES / 8; i++)
    {
        last = x[i];
        if (bytes < 8 * (i + 1))
            break;
        memcpy(to + 8 * i, &last, 8);
    }
    to += bytes / 8 * 8;
    if (bytes & 4) {
        memcpy(to, &last, 4);
        last >>= 32;
    }
    if (bytes & 2) {
        memcpy(to + (bytes & 4), &last, 2);
        last >>= 16;
    }
    if (bytes & 1)
        to[bytes & 6] = (char)last;
}

#endif
