/* What the two kernels for GFNI share: a map is one matrix, which takes a byte whole. */
#ifndef TWR_BINARY_KERNEL_GFNI_H
#define TWR_BINARY_KERNEL_GFNI_H

#include "field/binary/kernel/vector/types.h"

INLINE vector_t map_part(twr_maps_t maps, size_t index, size_t part)
{
    (void)part;
    vector_t matrix = (vector_t){0} + maps.matrices[index];
#ifdef __clang__
    /* Clang 14 encodes the offset of a broadcast operand wrongly, so keep it in a register. */
    __asm__("" : "+v"(matrix));
#endif
    return matrix;
}

INLINE vector_t operand_part(vector_t x, size_t part)
{
    (void)part;
    return x;
}

#endif
