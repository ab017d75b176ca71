/* Words from arrays in NumPy's format, one after another: a vector, a column, or a word a row. */
#ifndef TOOLS_READING_NPY_H
#define TOOLS_READING_NPY_H

#include "reading/npy_header.h"
#include "reading/shape.h"
#include "reading/spool.h"

typedef struct npy_reader {
    const word_shape_t *shape;
    bytes_t *bytes;
    npy_header_t header;
    uint64_t rows, row; /* The words of this array, and those given. */
    uint64_t words;     /* Given from all arrays. */
    bool by_columns;
    spool_t spool;  /* Then all columns but the last. */
    uint32_t *tile; /* Their part in the next few rows, column by column. */
} npy_reader_t;

void npy_reader_release(npy_reader_t *reader);

outcome_t npy_reader_next(uint32_t *symbols, bool *found, npy_reader_t *reader);

/* The most symbols that the reader allocates. */
uint64_t npy_reader_symbols(uint64_t length);

#endif
