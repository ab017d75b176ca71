/* The kernel for x86-64 with AVX2. */
#include "field/odd/kernel/list.h"

#if TWR_KERNELS_X86

#include <immintrin.h>

#define VECTOR_BYTES 32
#define TARGET __attribute__((target("avx2")))
#define SIGNED_BYTES 1
#include "field/odd/kernel/vector/copying.h"

static bool is_supported(void)
{
    return __builtin_cpu_supports("avx2");
}

INLINE vector_t load_widened(const void *from, size_t bytes)
{
    const __m128i narrow = bytes == 16 ? _mm_loadu_si128(from)
                                       : _mm256_castsi256_si128((__m256i)load_part(from, bytes));
    return (vector_t)_mm256_cvtepu8_epi16(narrow);
}

INLINE void store_narrowed(void *to, vector_t x, size_t bytes)
{
    const __m128i narrow = _mm_packus_epi16(_mm256_castsi256_si128((__m256i)x),
                                            _mm256_extracti128_si256((__m256i)x, 1));
    if (bytes == 16)
        _mm_storeu_si128(to, narrow);
    else
        store_part(to, (vector_t)_mm256_zextsi128_si256(narrow), bytes);
}

INLINE vector_t least_lanes(vector_t x, vector_t y)
{
    return (vector_t)_mm256_min_epu32((__m256i)x, (__m256i)y);
}

INLINE halves_t least_halves(halves_t x, halves_t y)
{
    return (halves_t)_mm256_min_epu16((__m256i)x, (__m256i)y);
}

INLINE halves_t high_products(halves_t x, halves_t y)
{
    return (halves_t)_mm256_mulhi_epu16((__m256i)x, (__m256i)y);
}

INLINE vector_t dot_halves(vector_t sum, vector_t x, vector_t y)
{
    return sum + (vector_t)_mm256_madd_epi16((__m256i)x, (__m256i)y);
}

/* Through halves, since vpmaddubsw saturates on arbitrary bytes. */
INLINE vector_t dot_bytes(vector_t sum, vector_t x, vector_t y)
{
    const vector_t even = (vector_t)((signed_halves_t)((halves_t)y << 8) >> 8);
    const vector_t odd = (vector_t)((signed_halves_t)y >> 8);
    return dot_halves(dot_halves(sum, x & 0x00ff00ff, even), (vector_t)((halves_t)x >> 8), odd);
}

INLINE halves_t dot_byte_pairs(vector_t x, vector_t y)
{
    __asm__("" : "+x"(x)); /* or GCC 12 loads x again for each use */
    return (halves_t)_mm256_maddubs_epi16((__m256i)x, (__m256i)y);
}

/* Two of a tile's four columns of sums, for groups whose total fits in signed halves. */
INLINE void add_small_products(vector_t sums[TILE_ROWS][4], const tile_t *tile, size_t r,
                               size_t first, size_t end)
{
    halves_t partial[TILE_ROWS][2];
    UNROLL for (size_t i = 0; i < TILE_ROWS; i++) partial[i][0] = partial[i][1] = (halves_t){0};
    for (size_t g = first; g < end; g++) {
        const __m256i b0 = (__m256i)load(tile->b[r] + g * tile->b_step);
        const __m256i b1 = (__m256i)load(tile->b[r + 1] + g * tile->b_step);
        UNROLL for (size_t i = 0; i < TILE_ROWS; i++)
        {
            const __m256i a = (__m256i)broadcast_from(tile->a[i] + 4 * g);
            partial[i][0] += (halves_t)_mm256_maddubs_epi16(a, b0);
            partial[i][1] += (halves_t)_mm256_maddubs_epi16(a, b1);
            /* Fixes the order; GCC's own would need more than the 16 registers. */
            __asm__ volatile("" : "+x"(partial[i][0]), "+x"(partial[i][1]));
        }
    }
    UNROLL for (size_t i = 0; i < TILE_ROWS; i++)
    {
        UNROLL for (size_t c = 0; c < 2; c++) sums[i][r + c] =
            dot_halves(sums[i][r + c], (vector_t)partial[i][c], broadcast(0x10001));
    }
}

INLINE void add_any_products(vector_t sums[TILE_ROWS][4], const tile_t *tile, size_t row)
{
    vector_t partial[2][4] = {{{0}}};
    for (size_t g = 0; g < tile->groups; g++) {
        const vector_t a0 = broadcast_from(tile->a[row] + 4 * g);
        const vector_t a1 = broadcast_from(tile->a[row + 1] + 4 * g);
        UNROLL for (size_t r = 0; r < 4; r++)
        {
            const vector_t b = load(tile->b[r] + g * tile->b_step);
            partial[0][r] = dot_bytes(partial[0][r], a0, b);
            partial[1][r] = dot_bytes(partial[1][r], a1, b);
            __asm__ volatile("" : "+x"(partial[0][r]), "+x"(partial[1][r]));
        }
    }
    UNROLL for (size_t r = 0; r < 4; r++)
    {
        sums[row][r] = partial[0][r];
        sums[row + 1][r] = partial[1][r];
    }
}

enum { LARGEST_SMALL_PRIME = 127 };

INLINE void multiply_tile(vector_t sums[TILE_ROWS][4], const tile_t *tile, uint64_t p)
{
    if (p == 0 || p > LARGEST_SMALL_PRIME) {
        for (size_t row = 0; row < TILE_ROWS; row += 2)
            add_any_products(sums, tile, row);
        return;
    }
    UNROLL for (size_t i = 0; i < TILE_ROWS; i++)
    {
        UNROLL for (size_t r = 0; r < 4; r++) sums[i][r] = broadcast(0);
    }
    const size_t burst = INT16_MAX / (uint32_t)((p - 1) * (p - 1));
    for (size_t r = 0; r < 4; r += 2)
        for (size_t g = 0; g < tile->groups; g += burst)
            add_small_products(sums, tile, r, g, twr_min(tile->groups, g + burst));
}

#include "field/odd/kernel/vector/planes.h"

INLINE void add_bits(vector_t *x, vector_t *y, vector_t z)
{
    const vector_t odd = *x ^ *y;
    *y = (*x & *y) | (odd & z);
    *x = odd ^ z;
}

INLINE bytes_t look_up(const uint8_t table[16], bytes_t indices)
{
    return (bytes_t)_mm256_shuffle_epi8(
        _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)table)), (__m256i)indices);
}

#include "field/odd/kernel/vector/plane_products.h"
#include "field/odd/kernel/vector/table.h"

const twr_kernel_t twr_kernel_avx2 = VECTOR_KERNEL("avx2", product_by_planes_or_tiles);

#endif
