/* What the kernels with vectors of 16 bytes share: primitives in the compiler's own terms. */
#ifndef TWR_BINARY_KERNEL_GENERIC_H
#define TWR_BINARY_KERNEL_GENERIC_H

#define VECTOR_BYTES 16
#define TARGET
#include "field/binary/kernel/vector/copying.h"

typedef uint8_t eight_bytes_t __attribute__((vector_size(8)));
typedef uint16_t four_halves_t __attribute__((vector_size(8)));

static bool is_supported(void)
{
    return true;
}

INLINE halves_t widen(uint64_t bytes)
{
    return __builtin_convertvector((eight_bytes_t)bytes, halves_t);
}

INLINE uint64_t narrow(halves_t x)
{
    return (uint64_t) __builtin_convertvector(x, eight_bytes_t);
}

INLINE symbols_t load_widened(const char *from, size_t width)
{
    uint64_t elements = 0;
    memcpy(&elements, from, SYMBOL_LANES * width);
    if (width == 1)
        elements = ((vector_t)widen(elements))[0];
    return __builtin_convertvector((four_halves_t)elements, symbols_t);
}

INLINE void store_narrowed(char *to, symbols_t x, size_t width)
{
    uint64_t elements = (uint64_t) __builtin_convertvector(x, four_halves_t);
    if (width == 1)
        elements = narrow((halves_t)(vector_t){elements});
    memcpy(to, &elements, SYMBOL_LANES * width);
}

INLINE vector_t zip(vector_t x)
{
    return (vector_t)(widen(x[0]) | widen(x[1]) << 8);
}

INLINE vector_t unzip(vector_t x)
{
    return (vector_t){narrow((halves_t)x), narrow((halves_t)x >> 8)};
}

#endif
