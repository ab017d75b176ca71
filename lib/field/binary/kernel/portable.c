/* The kernel for any processor. Each bit of a byte selects its image, or 0. */
#define PARTS 8
#define LEAST_TABLE_SIDE 12
#define TILE_SUMS 8
#define TILE_VECTORS 4
#include "field/binary/kernel/generic.h"

INLINE vector_t permute(vector_t x, vector_t indices)
{
    vector_t result = {0};
    UNROLL for (size_t i = 0; i < 8; i++) result |=
        (vector_t){x[0] >> 8 * ((bytes_t)indices)[i] & 0xff,
                   x[0] >> 8 * ((bytes_t)indices)[8 + i] & 0xff}
        << 8 * i;
    return result;
}

INLINE vector_t map_part(twr_maps_t maps, size_t index, size_t part)
{
    const uint32_t image = maps.nibbles[index][part / 4 * 16 + (1U << part % 4)];
    return (vector_t)((symbols_t){0} + image * 0x01010101);
}

INLINE vector_t operand_part(vector_t x, size_t part)
{
    return (vector_t)((signed_bytes_t)(x << (7 - part)) < 0);
}

INLINE vector_t apply_part(vector_t map, vector_t operand)
{
    return map & operand;
}

#include "field/binary/kernel/vector/table.h"

const twr_binary_kernel_t twr_binary_portable = VECTOR_KERNEL("portable");
