/*
 * The tables of a field of characteristic 2: logarithms for single elements, and maps for vectors.
 *
 * A map takes a byte to a byte, and is linear over F_2. A linear map of two-byte elements is four
 * of them in a row: number 2i + j takes byte j of the input to its share of byte i of the output.
 *
 * An element is also a polynomial over F_2, so it has a value at each point of F_256, taken with
 * the modulus 0x11B that GFNI has. The values at a few points determine a product of two elements,
 * linearly. That turns any product into at most TWR_MAX_POINTS products of bytes.
 */
#ifndef TWR_BINARY_TABLES_H
#define TWR_BINARY_TABLES_H

#include "field/field.h"

enum { TWR_MAX_POINTS = 4 };

/* The numbers of the maps. Below 256, map c multiplies by c: in F_q, or in F_256 if q is larger. */
enum {
    TWR_EVALUATION_MAPS = 256, /* + 2 point + byte of the element: to its share of the value */
    TWR_INTERPOLATION_MAPS = TWR_EVALUATION_MAPS + 2 * TWR_MAX_POINTS, /* likewise, and back */
    TWR_CONJUGATION_MAPS = TWR_INTERPOLATION_MAPS + 2 * TWR_MAX_POINTS,
    TWR_LOW_BYTE_MAPS = TWR_CONJUGATION_MAPS + 4,    /* + 4c: multiplies two bytes by c */
    TWR_HIGH_BYTE_MAPS = TWR_LOW_BYTE_MAPS + 4 * 256 /* + 4c: by c z^8 */
};

/* Each map in two forms. */
typedef struct {
    uint64_t *matrices;     /* byte 7 - i has the bits of the input whose sum is bit i */
    uint8_t (*nibbles)[32]; /* the images of 0 to 15, and of 16 times those */
} twr_maps_t;

typedef struct {
    twr_maps_t maps;
    uint16_t *logarithms; /* to the base z, of the elements but 0 */
    uint16_t *powers;     /* z^i for i < 2 (q - 1) */
    uint32_t modulus;     /* with its leading term */
    size_t points;        /* 1 or 2 for elements of one byte, 3 or 4 for those of two */
} twr_binary_tables_t;

/* One block for twr_release(), or NULL with the cause recorded. The degree is even, up to 16. */
twr_binary_tables_t *twr_make_binary_tables(int degree);

static inline const twr_binary_tables_t *twr_binary_tables(const twr_field_t *field)
{
    return field->tables;
}

/* A scalar names a map. For two bytes it names two rows of four, whose sum is meant. */
static inline twr_scalar_t twr_binary_scalar(size_t element_bytes, twr_fq_t x)
{
    if (element_bytes == 1)
        return (twr_scalar_t){{x, 0}};
    return (twr_scalar_t){{TWR_LOW_BYTE_MAPS + 4 * (x & 0xff), TWR_HIGH_BYTE_MAPS + 4 * (x >> 8)}};
}

#endif
