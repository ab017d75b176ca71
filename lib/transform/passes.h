/*
 * The four passes of a transform. Coefficients move down to values, and up again. The transposes of
 * those two move rows: up, from values to their inner products with the rows, and down.
 */
#ifndef TWR_PASSES_H
#define TWR_PASSES_H

#include "transform/transform.h"

/*
 * The memory of some words in transit. An area is a list of slots, one for each power of x_0 or for
 * each fibre, and a slot has n elements for each word in turn. The main area holds the input and
 * then the output of every stage.
 */
typedef struct {
    size_t words; /* may be lowered with twr_use_words() */
    twr_polynomials_t areas;
    twr_fq_vector_t *x0, *t; /* with `movable`, room for an element for each slot and word */
    twr_movable_t movable;
    char *lower;
} twr_workspace_t;

/* `slots` is at least the number of points. */
void twr_lay_out_workspace(twr_workspace_t *space, twr_layout_t *layout, const twr_field_t *field,
                           int level, size_t slots, size_t words);

static inline void twr_use_words(twr_workspace_t *space, size_t words)
{
    space->areas.count = space->areas.count / space->words * words;
    space->words = words;
}

static inline twr_fq_vector_t *twr_slot(const twr_field_t *field, const twr_workspace_t *space,
                                        size_t slot)
{
    return twr_fq_at(field, space->areas.main, slot * space->areas.count);
}

/* Where element `entry` of an area for one word lies in an area for several, as that of word 0. */
static inline size_t twr_entry_among_words(uint32_t entry, int level, size_t words)
{
    return entry + ((size_t)(entry >> level) * (words - 1) << level);
}

/* Writes each element of `from` once for each word. */
void twr_repeat_for_words(const twr_field_t *field, twr_fq_vector_t *to,
                          const twr_fq_vector_t *from, size_t count, size_t words);

/* The scratch that workers need for the passes; with rounds, TWR_FQ_PRODUCT_SCRATCH as well. */
size_t twr_pass_scratch(const twr_field_t *field, int level);

/* The points from `first` to before `end`. */
typedef struct {
    size_t first, end;
} twr_range_t;

/*
 * Changes the slots of at least those points, and may spoil those of the others. The reduction's
 * product is left out. In a fibre with rounds the result is right only if there is just one, which
 * lowers, and the values at its places are 0 or are not used.
 */
void twr_run_pass(twr_worker_t *worker, const twr_transform_t *transform, twr_workspace_t *space,
                  twr_move_t move, twr_range_t range);

#endif
