/* Symbols as bytes: one for each, or two with the low one first. */
#ifndef TOOLS_BASE_RAW_H
#define TOOLS_BASE_RAW_H

#include <stddef.h>
#include <stdint.h>

/* Padding is this byte, and then zeros up to a whole message. */
enum { END_MARK = 0x80 };

/* The bytes of a symbol in a field of this size; 0 if two are too few. */
static inline size_t raw_bytes(uint64_t field_size)
{
    return field_size == 0 || field_size > 1 << 16 ? 0 : field_size > 1 << 8 ? 2 : 1;
}

void raw_unpack(uint32_t *symbols, const unsigned char *bytes, size_t count, size_t width);

void raw_pack(unsigned char *bytes, const uint32_t *symbols, size_t count, size_t width);

#endif
