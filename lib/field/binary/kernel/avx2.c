/* The kernel for x86-64 with AVX2, which looks up each nibble's image. */
#include "field/binary/kernel/kernel.h"

#if defined(__x86_64__)

#define TARGET __attribute__((target("avx2")))
#define PARTS 2
#define LEAST_TABLE_SIDE 384
#define TILE_VECTORS 8
#include "field/binary/kernel/avx2.h"

static bool is_supported(void)
{
    return __builtin_cpu_supports("avx2");
}

INLINE vector_t map_part(twr_maps_t maps, size_t index, size_t part)
{
    return (vector_t)_mm256_broadcastsi128_si256(
        _mm_loadu_si128((const void *)(maps.nibbles[index] + 16 * part)));
}

INLINE vector_t operand_part(vector_t x, size_t part)
{
    return (vector_t)((bytes_t)(x >> 4 * part) & 15);
}

INLINE vector_t apply_part(vector_t map, vector_t operand)
{
    return (vector_t)_mm256_shuffle_epi8((__m256i)map, (__m256i)operand);
}

#include "field/binary/kernel/vector/table.h"

const twr_binary_kernel_t twr_binary_avx2 = VECTOR_KERNEL("avx2");

#endif
