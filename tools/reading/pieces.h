/* Words that come in pieces: as a column, as the numbered lines of R, or in blocks of columns. */
#ifndef TOOLS_READING_PIECES_H
#define TOOLS_READING_PIECES_H

#include "reading/margins.h"
#include "reading/rows.h"
#include "reading/spool.h"

/* A word that grows in the caller's array. */
typedef struct gathering {
    size_t count;
    location_t start, end;
    evidence_t evidence;
    bool just_filled; /* A column has ended, and nothing marks the start of another. */
} gathering_t;

/* A wide matrix, shown a few columns at a time. */
typedef struct blocks {
    bool active;
    location_t where; /* Of the current block's heading. */
    size_t before;    /* The columns of the earlier blocks. */
    size_t width;     /* Of this block, once it has a row. */
    uint64_t row;     /* The rows of this block so far. */
    uint64_t height;  /* Those of the first block. */
    spool_t spool;
} blocks_t;

/* These two add cells to `symbols`, which has a whole word once the count is the length. */
bool gather_column(gathering_t *word, uint32_t *symbols, const row_t *row, size_t skipped,
                   fault_t *fault);
bool gather_part(gathering_t *word, uint32_t *symbols, const row_t *row, margin_t offset,
                 fault_t *fault);

/* Refuses a word that is begun and not finished. */
bool gathering_close(gathering_t *word, const word_shape_t *shape, fault_t *fault);

bool blocks_begin(blocks_t *blocks, const word_shape_t *shape, margin_t heading, fault_t *fault);

/* BAD_INPUT records a fault. A row of the last block makes a whole word. */
outcome_t blocks_add(blocks_t *blocks, uint32_t *symbols, bool *whole, const row_t *row,
                     fault_t *fault);

/* Refuses a matrix that is begun and not finished. */
bool blocks_close(const blocks_t *blocks, const word_shape_t *shape, fault_t *fault);

#endif
