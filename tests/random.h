/* A seeded generator (SplitMix64), so that every run sees the same cases. */
#ifndef RANDOM_H
#define RANDOM_H

#include <stdint.h>
#include <stdlib.h>

static inline uint64_t random_below(uint64_t *seed, uint64_t bound)
{
    uint64_t x = *seed += 0x9e3779b97f4a7c15;
    x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
    x = (x ^ x >> 27) * 0x94d049bb133111eb;
    if (bound == 0)
        abort();
    return (x ^ x >> 31) % bound;
}

#endif
