/* The header of an array in NumPy's format, of version 1, 2 or 3. */
#ifndef TOOLS_READING_NPY_HEADER_H
#define TOOLS_READING_NPY_HEADER_H

#include "reading/bytes.h"

typedef struct npy_header {
    char kind;   /* 'i' for signed, 'u' for unsigned, 'b' for Boolean, 'f' for floating point. */
    size_t size; /* Bytes for each number. */
    bool big_endian;
    bool fortran_order;
    size_t dimensions; /* 0, 1 or 2. */
    uint64_t extents[2];
} npy_header_t;

/* Consumes nothing. */
bool npy_comes_next(bytes_t *bytes);

outcome_t npy_header_read(npy_header_t *header, bytes_t *bytes);

/* The failure for input that ends too soon, unless the source has failed. */
outcome_t npy_cut_short(const bytes_t *bytes, const char *part);

#endif
