/* Between elements and symbols, which differ only in their size. */
#ifndef TWR_BINARY_VECTOR_SYMBOLS_H
#define TWR_BINARY_VECTOR_SYMBOLS_H

#include "field/binary/kernel/vector/blocks.h"

/* The symbols of a batch come from memory, and a processor does not look past the end of a page. */
INLINE void prefetch_symbols(const uint32_t *symbols)
{
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the address may lie past the array */
    __builtin_prefetch((const void *)((uintptr_t)symbols + 4096));
}

INLINE void block_to_symbols(size_t width, uint32_t *symbols, const scalar_t *c, const void *x,
                             size_t at, size_t count)
{
    char elements[2 * VECTOR_BYTES];
    store_block(width, elements, 0, LANES, multiple(width, c, load_block(width, x, at, count)));
    UNROLL for (size_t i = 0; i < LANES; i += SYMBOL_LANES)
    {
        prefetch_symbols(symbols + at + i);
        if (i < count)
            store_part((char *)(symbols + at + i),
                       (vector_t)load_widened(elements + width * i, width), 4 * (count - i));
    }
}

INLINE void to_symbols_in_width(const twr_field_t *field, size_t width, uint32_t *symbols,
                                const void *x, twr_scalar_t c, size_t length)
{
    scalar_t scalar;
    load_scalar(&scalar, twr_binary_tables(field)->maps, width, c);
    size_t at = 0;
    for (; at + LANES <= length; at += LANES)
        block_to_symbols(width, symbols, &scalar, x, at, LANES);
    if (at < length)
        block_to_symbols(width, symbols, &scalar, x, at, length - at);
}

static TARGET void scale_to_symbols(const twr_field_t *field, uint32_t *symbols,
                                    const twr_fq_vector_t *x, twr_scalar_t c, size_t length)
{
    BY_WIDTH(to_symbols_in_width, field, symbols, x, c, length);
}

INLINE void narrow_symbols(size_t width, uint32_t q, char *out, const uint32_t *symbols, size_t at)
{
    const symbols_t x = (symbols_t)load(symbols + at);
    prefetch_symbols(symbols + at);
    store_narrowed(out + width * at, x & (symbols_t)((x & (0 - q)) == 0), width);
}

INLINE void from_symbols_in_width(const twr_field_t *field, size_t width, char *out,
                                  const uint32_t *symbols, size_t length)
{
    const uint32_t q = field->q;
    if (length < SYMBOL_LANES) {
        for (size_t i = 0; i < length; i++) {
            const uint32_t x = symbols[i] < q ? symbols[i] : 0;
            memcpy(out + width * i, &x, width);
        }
        return;
    }
    for (size_t at = 0; at + SYMBOL_LANES < length; at += SYMBOL_LANES)
        narrow_symbols(width, q, out, symbols, at);
    narrow_symbols(width, q, out, symbols, length - SYMBOL_LANES);
}

static TARGET void from_symbols(const twr_field_t *field, twr_fq_vector_t *out,
                                const uint32_t *symbols, size_t length)
{
    BY_WIDTH(from_symbols_in_width, field, twr_bytes_of(out), symbols, length);
}

#endif
