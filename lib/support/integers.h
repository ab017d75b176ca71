/* Small integer helpers. */
#ifndef TWR_INTEGERS_H
#define TWR_INTEGERS_H

#include <stddef.h>
#include <stdint.h>

__extension__ typedef __int128 twr_int128_t;
__extension__ typedef unsigned __int128 twr_uint128_t;

/* States an invariant that clang-tidy cannot see from one file. UBSan checks it. */
#define TWR_ASSUME(condition) ((condition) ? (void)0 : __builtin_unreachable())

static inline size_t twr_min(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t twr_max(size_t a, size_t b)
{
    return a > b ? a : b;
}

static inline size_t twr_power_of_two(int exponent)
{
    TWR_ASSUME(exponent >= 0);
    return (size_t)1 << exponent;
}

/* The least power of two that is at least `value`. */
static inline size_t twr_power_of_two_from(size_t value)
{
    return value <= 1 ? 1 : twr_power_of_two(64 - __builtin_clzll(value - 1));
}

static inline size_t twr_divide_up(size_t value, size_t divisor)
{
    return (value + divisor - 1) / divisor;
}

static inline size_t twr_round_up(size_t value, size_t multiple)
{
    return twr_divide_up(value, multiple) * multiple;
}

/* The size of the fewest even parts up to `most` that make `total`. `unit` divides both sizes. */
static inline size_t twr_even_share(size_t total, size_t most, size_t unit)
{
    return twr_round_up(total <= most ? total : twr_divide_up(total, twr_divide_up(total, most)),
                        unit);
}

static inline uint64_t twr_magnitude(int64_t value)
{
    return value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
}

/* The least non-negative residue modulo a power of two. */
static inline size_t twr_residue(int64_t value, size_t power_of_two)
{
    return (size_t)value & (power_of_two - 1);
}

#endif
