/* What the two kernels for AVX2 share: the primitives that move bytes. */
#ifndef TWR_BINARY_KERNEL_AVX2_H
#define TWR_BINARY_KERNEL_AVX2_H

#include <immintrin.h>

#define VECTOR_BYTES 32
#define TILE_SUMS 8
#include "field/binary/kernel/vector/copying.h"

INLINE symbols_t load_widened(const char *from, size_t width)
{
    return (symbols_t)(width == 1 ? _mm256_cvtepu8_epi32(_mm_loadl_epi64((const void *)from))
                                  : _mm256_cvtepu16_epi32(_mm_loadu_si128((const void *)from)));
}

INLINE void store_narrowed(char *to, symbols_t x, size_t width)
{
    const __m128i halves = _mm_packus_epi32(_mm256_castsi256_si128((__m256i)x),
                                            _mm256_extracti128_si256((__m256i)x, 1));
    if (width == 1)
        _mm_storel_epi64((void *)to, _mm_packus_epi16(halves, halves));
    else
        _mm_storeu_si128((void *)to, halves);
}

INLINE vector_t permute(vector_t x, vector_t indices)
{
    return (vector_t)_mm256_shuffle_epi8(_mm256_permute4x64_epi64((__m256i)x, 0x44),
                                         (__m256i)indices);
}

enum { MIDDLE_QUARTERS_SWAPPED = 0xd8 };

INLINE vector_t zip(vector_t x)
{
    const __m128i order = _mm_setr_epi8(0, 8, 1, 9, 2, 10, 3, 11, 4, 12, 5, 13, 6, 14, 7, 15);
    return (vector_t)_mm256_shuffle_epi8(
        _mm256_permute4x64_epi64((__m256i)x, MIDDLE_QUARTERS_SWAPPED),
        _mm256_broadcastsi128_si256(order));
}

INLINE vector_t unzip(vector_t x)
{
    const __m128i order = _mm_setr_epi8(0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15);
    return (vector_t)_mm256_permute4x64_epi64(
        _mm256_shuffle_epi8((__m256i)x, _mm256_broadcastsi128_si256(order)),
        MIDDLE_QUARTERS_SWAPPED);
}

#endif
