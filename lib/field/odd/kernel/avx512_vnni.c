/* The kernel for x86-64 with AVX-512 VNNI. */
#include "field/odd/kernel/list.h"

#if TWR_KERNELS_X86

#include <immintrin.h>

#define VECTOR_BYTES 64
#define TARGET __attribute__((target("avx512f,avx512bw,avx512vl,avx512vnni,bmi2")))
#define SIGNED_BYTES 1
#include "field/odd/kernel/vector/types.h"

static bool is_supported(void)
{
    return __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl") &&
           __builtin_cpu_supports("avx512vnni") && __builtin_cpu_supports("bmi2");
}

INLINE uint64_t first_bytes(size_t bytes)
{
    return _bzhi_u64(UINT64_MAX, (unsigned)bytes);
}

INLINE vector_t load_part(const void *from, size_t bytes)
{
    return (vector_t)_mm512_maskz_loadu_epi8(first_bytes(bytes), from);
}

INLINE void store_part(void *to, vector_t x, size_t bytes)
{
    _mm512_mask_storeu_epi8(to, first_bytes(bytes), (__m512i)x);
}

/* A masked load would keep the processor from reading ahead. */
INLINE vector_t load_widened(const void *from, size_t bytes)
{
    return (vector_t)_mm512_cvtepu8_epi16(
        bytes == VECTOR_BYTES / 2 ? _mm256_loadu_si256(from)
                                  : _mm256_maskz_loadu_epi8((__mmask32)first_bytes(bytes), from));
}

INLINE void store_narrowed(void *to, vector_t x, size_t bytes)
{
    _mm256_mask_storeu_epi8(to, (__mmask32)first_bytes(bytes), _mm512_cvtepi16_epi8((__m512i)x));
}

INLINE vector_t least_lanes(vector_t x, vector_t y)
{
    return (vector_t)_mm512_min_epu32((__m512i)x, (__m512i)y);
}

INLINE halves_t least_halves(halves_t x, halves_t y)
{
    return (halves_t)_mm512_min_epu16((__m512i)x, (__m512i)y);
}

INLINE halves_t high_products(halves_t x, halves_t y)
{
    return (halves_t)_mm512_mulhi_epu16((__m512i)x, (__m512i)y);
}

/* Assembly, because GCC 12 copies the accumulator of each of these intrinsics in a loop. */
INLINE vector_t dot_halves(vector_t sum, vector_t x, vector_t y)
{
    __asm__("vpdpwssd %2, %1, %0" : "+v"(sum) : "v"(x), "v"(y));
    return sum;
}

INLINE vector_t dot_bytes(vector_t sum, vector_t x, vector_t y)
{
    __asm__("vpdpbusd %2, %1, %0" : "+v"(sum) : "v"(x), "v"(y));
    return sum;
}

INLINE halves_t dot_byte_pairs(vector_t x, vector_t y)
{
    __asm__("" : "+v"(x)); /* or GCC 12 loads x again for each use */
    return (halves_t)_mm512_maddubs_epi16((__m512i)x, (__m512i)y);
}

INLINE void multiply_tile(vector_t sums[TILE_ROWS][4], const tile_t *tile, uint64_t p)
{
    (void)p;
    multiply_tile_by_dots(sums, tile);
}

#include "field/odd/kernel/vector/planes.h"

/* The carry comes from the new sum, so that each instruction overwrites what is done with. */
INLINE void add_bits(vector_t *x, vector_t *y, vector_t z)
{
    __asm__("" : "+v"(z)); /* or GCC 12 loads z again for each use */
    *x = (vector_t)_mm512_ternarylogic_epi32((__m512i)*x, (__m512i)*y, (__m512i)z, 0x96);
    *y = (vector_t)_mm512_ternarylogic_epi32((__m512i)*y, (__m512i)z, (__m512i)*x, 0xd4);
}

INLINE bytes_t look_up(const uint8_t table[16], bytes_t indices)
{
    return (bytes_t)_mm512_shuffle_epi8(
        _mm512_broadcast_i32x4(_mm_loadu_si128((const void *)table)), (__m512i)indices);
}

#include "field/odd/kernel/vector/plane_products.h"
#include "field/odd/kernel/vector/table.h"

const twr_kernel_t twr_kernel_avx512_vnni =
    VECTOR_KERNEL("avx512-vnni", product_by_planes_or_tiles);

#endif
