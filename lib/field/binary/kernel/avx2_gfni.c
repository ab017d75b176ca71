/* The kernel for x86-64 with AVX2 and GFNI. */
#include "field/binary/kernel/kernel.h"

#if defined(__x86_64__)

#define TARGET __attribute__((target("avx2,gfni")))
#define PARTS 1
#define TILE_VECTORS 4
#include "field/binary/kernel/avx2.h"
#include "field/binary/kernel/gfni.h"

static bool is_supported(void)
{
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("gfni");
}

INLINE vector_t apply_part(vector_t map, vector_t operand)
{
    return (vector_t)_mm256_gf2p8affine_epi64_epi8((__m256i)operand, (__m256i)map, 0);
}

INLINE vector_t multiply_bytes(vector_t x, vector_t y)
{
    return (vector_t)_mm256_gf2p8mul_epi8((__m256i)x, (__m256i)y);
}

#include "field/binary/kernel/vector/table.h"

const twr_binary_kernel_t twr_binary_avx2_gfni = VECTOR_KERNEL("avx2-gfni");

#endif
