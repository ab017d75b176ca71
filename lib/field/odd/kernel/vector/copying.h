/* Partial loads and stores through memcpy(), for instruction sets without byte masks. */
#ifndef TWR_VECTOR_COPYING_H
#define TWR_VECTOR_COPYING_H

#include "field/odd/kernel/vector/types.h"

/* Pieces of constant size, because a call of memcpy() would spill every vector register. */
INLINE void copy_few_bytes(char *to, const char *from, size_t bytes)
{
    size_t at = 0;
    UNROLL for (size_t piece = VECTOR_BYTES / 2; piece > 0; piece /= 2)
    {
        if (bytes & piece) {
            memcpy(to + at, from + at, piece);
            at += piece;
        }
    }
}

INLINE vector_t load_part(const void *from, size_t bytes)
{
    if (bytes == VECTOR_BYTES)
        return load(from);
    char buffer[VECTOR_BYTES] = {0};
    copy_few_bytes(buffer, from, bytes);
    return load(buffer);
}

INLINE void store_part(void *to, vector_t x, size_t bytes)
{
    if (bytes == VECTOR_BYTES) {
        store(to, x);
        return;
    }
    char buffer[VECTOR_BYTES];
    store(buffer, x);
    copy_few_bytes(to, buffer, bytes);
}

#endif
