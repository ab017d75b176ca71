/* The kernel for x86-64 with AVX-512 and GFNI. */
#include "field/binary/kernel/kernel.h"

#if defined(__x86_64__)

#include <immintrin.h>

#define VECTOR_BYTES 64
#define TARGET __attribute__((target("avx512f,avx512bw,avx512vl,avx512vbmi,gfni,bmi2")))
#define PARTS 1
#define TILE_SUMS 16
#define TILE_VECTORS 4
#include "field/binary/kernel/gfni.h"

static bool is_supported(void)
{
    return __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl") &&
           __builtin_cpu_supports("avx512vbmi") && __builtin_cpu_supports("gfni") &&
           __builtin_cpu_supports("bmi2");
}

INLINE vector_t load_few(const char *from, size_t bytes)
{
    return (vector_t)_mm512_maskz_loadu_epi8(_bzhi_u64(UINT64_MAX, (unsigned)bytes), from);
}

INLINE void store_few(char *to, vector_t x, size_t bytes)
{
    _mm512_mask_storeu_epi8(to, _bzhi_u64(UINT64_MAX, (unsigned)bytes), (__m512i)x);
}

INLINE symbols_t load_widened(const char *from, size_t width)
{
    return (symbols_t)(width == 1 ? _mm512_cvtepu8_epi32(_mm_loadu_si128((const void *)from))
                                  : _mm512_cvtepu16_epi32(_mm256_loadu_si256((const void *)from)));
}

INLINE void store_narrowed(char *to, symbols_t x, size_t width)
{
    if (width == 1)
        _mm_storeu_si128((void *)to, _mm512_cvtepi32_epi8((__m512i)x));
    else
        _mm256_storeu_si256((void *)to, _mm512_cvtepi32_epi16((__m512i)x));
}

INLINE vector_t permute(vector_t x, vector_t indices)
{
    return (vector_t)_mm512_permutexvar_epi8((__m512i)indices, (__m512i)x);
}

/* The indices for eight bytes of the result, plus what each further eight add. */
INLINE vector_t zip(vector_t x)
{
    return permute(x, 0x2303220221012000 + (vector_t){0, 1, 2, 3, 4, 5, 6, 7} * 0x0404040404040404);
}

INLINE vector_t unzip(vector_t x)
{
    return permute(x, 0x0e0c0a0806040200 +
                          (vector_t){0, 16, 32, 48, 1, 17, 33, 49} * 0x0101010101010101);
}

INLINE vector_t add_both(vector_t sum, vector_t x, vector_t y)
{
    return (vector_t)_mm512_ternarylogic_epi64((__m512i)sum, (__m512i)x, (__m512i)y, 0x96);
}

INLINE vector_t apply_part(vector_t map, vector_t operand)
{
    return (vector_t)_mm512_gf2p8affine_epi64_epi8((__m512i)operand, (__m512i)map, 0);
}

INLINE vector_t multiply_bytes(vector_t x, vector_t y)
{
    return (vector_t)_mm512_gf2p8mul_epi8((__m512i)x, (__m512i)y);
}

#include "field/binary/kernel/vector/table.h"

const twr_binary_kernel_t twr_binary_avx512_gfni = VECTOR_KERNEL("avx512-gfni");

#endif
