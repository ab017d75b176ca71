/*
 * The long vectors of a decoding, with their updates deferred.
 *
 * A row is a locator a and its remainder r = a (Y - Z) - b, as series over F_q: Y is the received
 * word's function, Z the part of the sent one that is settled, and b vanishes at all split places.
 * If a has the pole order s, term i of a has the order s - i and term i of r has s + top - i.
 *
 * A live row is one that the steps still change, and a frozen row is a copy of one that no longer
 * follows them. Every update adds a shifted multiple of a frozen row. The updates of a live row are
 * collected, so that one pass over it does many of them.
 */
#ifndef TWR_VOTING_ROWS_H
#define TWR_VOTING_ROWS_H

#include "field/vectors.h"

/* Adds c times term i of `source` to term i + shift. */
typedef struct {
    const twr_fq_vector_t *source;
    uint32_t shift;
    bool has_locator; /* false if the source's is zero */
    twr_scalar_t c;
} twr_update_t;

typedef struct {
    twr_fq_vector_t *data; /* the remainder; twr_locator() gives the locator */
    int64_t order;
    size_t pending;
    twr_update_t updates[TWR_MAX_TERMS];
} twr_live_row_t;

typedef struct {
    const twr_field_t *field;
    size_t n, remainder_length, locator_length;
    size_t locator_offset;
    twr_live_row_t *live;     /* by the residue of the locator's order */
    twr_fq_vector_t **unused; /* a stack; retired rows lie at its far end until the next flush */
    size_t capacity, unused_count, retired_count;
} twr_rows_t;

/* Given the members down to the lengths. The memory is to be all zeros. */
void twr_lay_out_rows(twr_rows_t *rows, twr_layout_t *layout);

static inline twr_fq_vector_t *twr_locator(const twr_rows_t *rows, const twr_fq_vector_t *row)
{
    return twr_fq_at(rows->field, row, rows->locator_offset);
}

/* A row with undefined terms. After a flush, more than n are left besides n frozen ones. */
static inline twr_fq_vector_t *twr_take_row(twr_rows_t *rows)
{
    return rows->unused[--rows->unused_count];
}

/* Gives a row back; pending updates may still read it. */
static inline void twr_retire_row(twr_rows_t *rows, twr_fq_vector_t *row)
{
    rows->unused[rows->capacity - ++rows->retired_count] = row;
}

/* A copy of an up-to-date live row. From now on its remainder is valid from term `first` on. */
twr_fq_vector_t *twr_freeze_row(twr_rows_t *rows, twr_live_row_t *row, size_t first);

/* Brings all live rows up to date in the same way, and makes the retired rows unused. */
void twr_flush_rows(twr_worker_t *worker, twr_rows_t *rows, size_t first);

/* Applies updates to the terms of `out` from `first` to before `end`, reading `offset` terms in. */
void twr_apply_updates(const twr_field_t *field, twr_fq_vector_t *out, size_t first, size_t end,
                       const twr_update_t *updates, size_t count, size_t offset);

#endif
