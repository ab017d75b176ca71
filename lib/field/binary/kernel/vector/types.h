/*
 * The files of this folder are one kernel, written for vectors of any size. A file of one
 * instruction set defines the macros below, includes this header, defines the primitives declared
 * here, and then includes table.h.
 *
 *   VECTOR_BYTES   16, 32 or 64
 *   TARGET         the function attribute that enables the instruction set
 *   PARTS          the pieces that a byte is mapped in: 1 with GFNI, 2 nibbles, or 8 bits
 *   TILE_SUMS      the vectors of a tile of a matrix product, which stay in registers
 *   TILE_VECTORS   the most of them in a row: 4 or 8
 *   LEAST_TABLE_SIDE   optional: the rows and columns from which multiples.h is faster than tiles
 */
#ifndef TWR_BINARY_VECTOR_TYPES_H
#define TWR_BINARY_VECTOR_TYPES_H

#include "field/binary/kernel/kernel.h"

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "the kernels need a little-endian platform"
#endif

#define INLINE static inline __attribute__((always_inline)) TARGET
#define UNROLL _Pragma("GCC unroll 32")

/* Has a value computed here. Compilers otherwise reorder long sums, and run out of registers. */
#if defined(__x86_64__)
#define IN_REGISTER(x) __asm__ volatile("" : : "v"(x))
#elif defined(__aarch64__)
#define IN_REGISTER(x) __asm__ volatile("" : : "w"(x))
#else
#define IN_REGISTER(x) (void)(x)
#endif

/* Calls a function whose second argument is the bytes of an element, with that as a constant. */
#define BY_WIDTH(function, field, ...)                                                             \
    ((field)->element_bytes == 1 ? function(field, 1, __VA_ARGS__)                                 \
                                 : function(field, 2, __VA_ARGS__))

enum { LANES = VECTOR_BYTES, SYMBOL_LANES = VECTOR_BYTES / 4 };

typedef uint64_t vector_t __attribute__((vector_size(VECTOR_BYTES)));
typedef uint32_t symbols_t __attribute__((vector_size(VECTOR_BYTES)));
typedef uint16_t halves_t __attribute__((vector_size(VECTOR_BYTES)));
typedef int16_t signed_halves_t __attribute__((vector_size(VECTOR_BYTES)));
typedef uint8_t bytes_t __attribute__((vector_size(VECTOR_BYTES)));
typedef int8_t signed_bytes_t __attribute__((vector_size(VECTOR_BYTES)));

/* Fewer than VECTOR_BYTES bytes; a load fills the rest with zeros. */
INLINE vector_t load_few(const char *from, size_t bytes);
INLINE void store_few(char *to, vector_t x, size_t bytes);

/* SYMBOL_LANES elements of `width` bytes. */
INLINE symbols_t load_widened(const char *from, size_t width);
INLINE void store_narrowed(char *to, symbols_t x, size_t width);

/* Byte i of the result is byte indices[i] of x, in its first half. */
INLINE vector_t permute(vector_t x, vector_t indices);

/* Makes the bytes of the two halves alternate, and undoes that. */
INLINE vector_t zip(vector_t x);
INLINE vector_t unzip(vector_t x);

/* A map takes x to the sum over the parts of apply_part(map_part(), operand_part(x)). */
INLINE vector_t map_part(twr_maps_t maps, size_t index, size_t part);
INLINE vector_t operand_part(vector_t x, size_t part);
INLINE vector_t apply_part(vector_t map, vector_t operand);

#if PARTS == 1
/* The products of the bytes, modulo 0x11B. */
INLINE vector_t multiply_bytes(vector_t x, vector_t y);
#endif

#if VECTOR_BYTES == 64
/* sum + x + y, in the register of the sum. */
INLINE vector_t add_both(vector_t sum, vector_t x, vector_t y);
#else
#define add_both(sum, x, y) ((sum) ^ (x) ^ (y))
#endif

INLINE vector_t load(const void *from)
{
    vector_t x;
    memcpy(&x, from, sizeof x);
    return x;
}

INLINE void store(void *to, vector_t x)
{
    memcpy(to, &x, sizeof x);
}

#endif
