/*
 * Symbols set aside because their words arrive column by column. All but the first mebibyte go to
 * a temporary file that has no name. A spool starts as {0}.
 */
#ifndef TOOLS_READING_SPOOL_H
#define TOOLS_READING_SPOOL_H

#include <stdbool.h>

#include "base/outcome.h"

enum { SPOOL_SYMBOLS_IN_MEMORY = 1 << 18 };

typedef struct spool {
    uint32_t *memory;
    bool has_file;
    int descriptor;
} spool_t;

outcome_t spool_write(spool_t *spool, uint64_t offset, const uint32_t *symbols, size_t count);

/* The symbols must have been written. */
outcome_t spool_read(uint32_t *symbols, const spool_t *spool, uint64_t offset, size_t count);

void spool_release(spool_t *spool);

#endif
