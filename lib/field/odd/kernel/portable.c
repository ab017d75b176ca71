/* The kernel for any processor: C with the compiler's generic vectors, and no intrinsics. */
#define VECTOR_BYTES 16
#define TARGET
#define SIGNED_BYTES 0
#include "field/odd/kernel/vector/copying.h"

typedef uint8_t narrow_t __attribute__((vector_size(VECTOR_BYTES / 2)));

static bool is_supported(void)
{
    return true;
}

INLINE vector_t load_widened(const void *from, size_t bytes)
{
    narrow_t narrow = {0};
    copy_few_bytes((char *)&narrow, from, bytes);
    return (vector_t) __builtin_convertvector(narrow, halves_t);
}

INLINE void store_narrowed(void *to, vector_t x, size_t bytes)
{
    const narrow_t narrow = __builtin_convertvector((halves_t)x, narrow_t);
    copy_few_bytes(to, (const char *)&narrow, bytes);
}

INLINE vector_t least_lanes(vector_t x, vector_t y)
{
    return y ^ ((x ^ y) & (vector_t)(x < y));
}

INLINE halves_t least_halves(halves_t x, halves_t y)
{
    return y ^ ((x ^ y) & (halves_t)(x < y));
}

INLINE halves_t high_products(halves_t x, halves_t y)
{
    const vector_t low = ((vector_t)x & 0xffff) * ((vector_t)y & 0xffff);
    const vector_t high = ((vector_t)x >> 16) * ((vector_t)y >> 16);
    return (halves_t)(low >> 16 | (high & 0xffff0000));
}

INLINE vector_t dot_halves(vector_t sum, vector_t x, vector_t y)
{
    const signed_t low = ((signed_t)(x << 16) >> 16) * ((signed_t)(y << 16) >> 16);
    const signed_t high = ((signed_t)x >> 16) * ((signed_t)y >> 16);
    return sum + (vector_t)low + (vector_t)high;
}

INLINE vector_t add_both_halves(vector_t sum, halves_t x)
{
    return sum + ((vector_t)x & 0xffff) + ((vector_t)x >> 16);
}

INLINE halves_t even_products(vector_t x, vector_t y)
{
    return ((halves_t)x & 0xff) * ((halves_t)y & 0xff);
}

INLINE halves_t odd_products(vector_t x, vector_t y)
{
    return ((halves_t)x >> 8) * ((halves_t)y >> 8);
}

INLINE vector_t dot_bytes(vector_t sum, vector_t x, vector_t y)
{
    return add_both_halves(add_both_halves(sum, even_products(x, y)), odd_products(x, y));
}

INLINE halves_t dot_byte_pairs(vector_t x, vector_t y)
{
    return even_products(x, y) + odd_products(x, y);
}

/* Two rows of a tile, for groups whose total fits in halves. */
INLINE void add_small_products(vector_t sums[TILE_ROWS][4], const tile_t *tile, size_t row,
                               size_t first, size_t end)
{
    halves_t partial[2][4] = {{{0}}};
    for (size_t g = first; g < end; g++) {
        UNROLL for (size_t i = 0; i < 2; i++)
        {
            const vector_t a = broadcast_from(tile->a[row + i] + 4 * g);
            UNROLL for (size_t r = 0; r < 4; r++)
            {
                const vector_t b = load(tile->b[r] + g * tile->b_step);
                partial[i][r] += dot_byte_pairs(a, b);
            }
        }
    }
    UNROLL for (size_t i = 0; i < 2; i++)
    {
        UNROLL for (size_t r = 0; r < 4; r++) sums[row + i][r] =
            add_both_halves(sums[row + i][r], partial[i][r]);
    }
}

enum { LARGEST_SMALL_PRIME = 127 };

INLINE void multiply_tile(vector_t sums[TILE_ROWS][4], const tile_t *tile, uint64_t p)
{
    if (p == 0 || p > LARGEST_SMALL_PRIME) {
        multiply_tile_by_dots(sums, tile);
        return;
    }
    memset(sums, 0, TILE_ROWS * sizeof *sums);
    const size_t burst = UINT16_MAX / (uint32_t)(2 * (p - 1) * (p - 1));
    for (size_t row = 0; row < TILE_ROWS; row += 2)
        for (size_t g = 0; g < tile->groups; g += burst)
            add_small_products(sums, tile, row, g, twr_min(tile->groups, g + burst));
}

#include "field/odd/kernel/vector/table.h"

const twr_kernel_t twr_kernel_portable = VECTOR_KERNEL("portable", product_by_tiles);
