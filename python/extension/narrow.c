/* NumPy would read the numbers twice, to check and to copy, which adds a fifth to a transform. */
#include "glue.h"

/* A loop of a fixed length is vectorised even at -O2. */
enum { BLOCK = 64 };

static inline uint64_t narrow_some(uint32_t *restrict symbols, const int64_t *restrict numbers,
                                   size_t count, uint64_t last)
{
    uint64_t signs = 0;
    for (size_t i = 0; i < count; i++) {
        const uint64_t number = (uint64_t)numbers[i];
        symbols[i] = (uint32_t)number;
        signs |= number | (last - number);
    }
    return signs;
}

int twr_python_narrow(uint32_t *symbols, const int64_t *numbers, size_t count, uint32_t bound)
{
    const uint64_t last = (uint64_t)bound - 1;
    uint64_t signs = 0;
    size_t done = 0;
    for (; done + BLOCK <= count; done += BLOCK)
        signs |= narrow_some(symbols + done, numbers + done, BLOCK, last);
    signs |= narrow_some(symbols + done, numbers + done, count - done, last);
    return signs >> 63 == 0;
}
