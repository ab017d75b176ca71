/* The kernel for AArch64 with the dot-product extension. */

/*
 * The GNU assembler takes udot only from Armv8.2 on, so GCC must replace the architecture, and may
 * thereby drop features that -march gave. It refuses to inline a function that has more features
 * than its caller, so the change must also cover the headers, such as a fortified memcpy().
 * Armv9 needs no change, and GCC 12 would warn of one.
 */
#if defined(__aarch64__) && defined(__linux__) && !defined(__clang__) &&                           \
    !(__ARM_ARCH >= 9 && defined(__ARM_FEATURE_DOTPROD))
#define ARCHITECTURE_REPLACED
#pragma GCC push_options
#pragma GCC target("arch=armv8.2-a+dotprod")
#endif

#include "field/odd/kernel/list.h"

#if TWR_KERNELS_NEON

#include <arm_neon.h>

#ifdef __clang__
#define TARGET __attribute__((target("dotprod")))
#else
#define TARGET
#endif

#define VECTOR_BYTES 16
#define SIGNED_BYTES 0
#include "field/odd/kernel/vector/copying.h"

INLINE vector_t load_widened(const void *from, size_t bytes)
{
    return (vector_t)vmovl_u8(bytes == 8 ? vld1_u8(from)
                                         : vget_low_u8((uint8x16_t)load_part(from, bytes)));
}

INLINE void store_narrowed(void *to, vector_t x, size_t bytes)
{
    const uint8x8_t narrow = vmovn_u16((uint16x8_t)x);
    if (bytes == 8)
        vst1_u8(to, narrow);
    else
        store_part(to, (vector_t)vcombine_u8(narrow, narrow), bytes);
}

INLINE vector_t least_lanes(vector_t x, vector_t y)
{
    return (vector_t)vminq_u32((uint32x4_t)x, (uint32x4_t)y);
}

INLINE halves_t least_halves(halves_t x, halves_t y)
{
    return (halves_t)vminq_u16((uint16x8_t)x, (uint16x8_t)y);
}

INLINE halves_t high_products(halves_t x, halves_t y)
{
    const uint32x4_t low = vmull_u16(vget_low_u16((uint16x8_t)x), vget_low_u16((uint16x8_t)y));
    const uint32x4_t high = vmull_high_u16((uint16x8_t)x, (uint16x8_t)y);
    return (halves_t)vuzp2q_u16((uint16x8_t)low, (uint16x8_t)high);
}

INLINE vector_t dot_halves(vector_t sum, vector_t x, vector_t y)
{
    const int32x4_t low = vmull_s16(vget_low_s16((int16x8_t)x), vget_low_s16((int16x8_t)y));
    const int32x4_t high = vmull_high_s16((int16x8_t)x, (int16x8_t)y);
    return sum + (vector_t)vpaddq_s32(low, high);
}

/* Assembly, because Clang before 16 declares the intrinsic only if the whole file may use it. */
INLINE vector_t dot_bytes(vector_t sum, vector_t x, vector_t y)
{
    __asm__("udot %0.4s, %1.16b, %2.16b" : "+w"(sum) : "w"(x), "w"(y));
    return sum;
}

INLINE halves_t dot_byte_pairs(vector_t x, vector_t y)
{
    return (halves_t)vpaddq_u16(vmull_u8(vget_low_u8((uint8x16_t)x), vget_low_u8((uint8x16_t)y)),
                                vmull_high_u8((uint8x16_t)x, (uint8x16_t)y));
}

INLINE void multiply_tile(vector_t sums[TILE_ROWS][4], const tile_t *tile, uint64_t p)
{
    (void)p;
    multiply_tile_by_dots(sums, tile);
}

#include "field/odd/kernel/vector/table.h"

/* What follows runs on any processor. */
#ifdef ARCHITECTURE_REPLACED
#pragma GCC pop_options
#endif

#ifdef __linux__
#include <sys/auxv.h>
#endif

static bool is_supported(void)
{
#ifdef __ARM_FEATURE_DOTPROD
    return true;
#else
    return (getauxval(AT_HWCAP) & HWCAP_ASIMDDP) != 0;
#endif
}

const twr_kernel_t twr_kernel_neon = VECTOR_KERNEL("neon", product_by_tiles);

#endif
