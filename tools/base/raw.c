#include "base/raw.h"

/* Compilers turn a loop into vectors at -O2 only if they know its length. */
enum { STRETCH = 64 };

static inline void unpack(uint32_t *restrict symbols, const unsigned char *restrict bytes,
                          size_t count, size_t width)
{
    if (width == 1)
        for (size_t i = 0; i < count; i++)
            symbols[i] = bytes[i];
    else
        for (size_t i = 0; i < count; i++)
            symbols[i] = bytes[2 * i] | (uint32_t)bytes[2 * i + 1] << 8;
}

static inline void pack(unsigned char *restrict bytes, const uint32_t *restrict symbols,
                        size_t count, size_t width)
{
    if (width == 1) {
        for (size_t i = 0; i < count; i++)
            bytes[i] = (unsigned char)symbols[i];
        return;
    }
    for (size_t i = 0; i < count; i++) {
        bytes[2 * i] = (unsigned char)symbols[i];
        bytes[2 * i + 1] = (unsigned char)(symbols[i] >> 8);
    }
}

void raw_unpack(uint32_t *symbols, const unsigned char *bytes, size_t count, size_t width)
{
    size_t done = 0;
    for (; count - done >= STRETCH; done += STRETCH)
        unpack(symbols + done, bytes + done * width, STRETCH, width);
    unpack(symbols + done, bytes + done * width, count - done, width);
}

void raw_pack(unsigned char *bytes, const uint32_t *symbols, size_t count, size_t width)
{
    size_t done = 0;
    for (; count - done >= STRETCH; done += STRETCH)
        pack(bytes + done * width, symbols + done, STRETCH, width);
    pack(bytes + done * width, symbols + done, count - done, width);
}
