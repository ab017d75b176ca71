/* The kernel for AArch64, which looks up each nibble's image. */
#include "field/binary/kernel/kernel.h"

#if defined(__aarch64__)

#include <arm_neon.h>

#define PARTS 2
#define TILE_SUMS 16
#define TILE_VECTORS 4
#include "field/binary/kernel/generic.h"

INLINE vector_t permute(vector_t x, vector_t indices)
{
    return (vector_t)vqtbl1q_u8((uint8x16_t)x, (uint8x16_t)indices);
}

INLINE vector_t map_part(twr_maps_t maps, size_t index, size_t part)
{
    return load(maps.nibbles[index] + 16 * part);
}

INLINE vector_t operand_part(vector_t x, size_t part)
{
    return (vector_t)(part == 0 ? (bytes_t)x & 15 : (bytes_t)x >> 4);
}

INLINE vector_t apply_part(vector_t map, vector_t operand)
{
    return permute(map, operand);
}

#include "field/binary/kernel/vector/table.h"

const twr_binary_kernel_t twr_binary_neon = VECTOR_KERNEL("neon");

#endif
