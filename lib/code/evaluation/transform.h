/* The curve's transform with a basis's rounds: between coefficients and values on split fibres. */
#ifndef TWR_EVALUATION_TRANSFORM_H
#define TWR_EVALUATION_TRANSFORM_H

#include "space/basis/handle.h"

typedef struct {
    atomic_size_t references;
    const twr_curve_t *curve;
    twr_omega_t *omega;
    rrbasis_t *basis;
    size_t rows, points;
    twr_twiddles_t *twiddles;
} twr_transform_t;

/* Computes the basis as well, and `omega` if that is NULL. The caller has checked the memory. */
towerrr_status_t twr_transform_new(twr_transform_t **transform, const divisor_t *divisor,
                                   twr_omega_t *omega);

/* A further reference, to be given up with twr_transform_free(). */
twr_transform_t *twr_transform_retain(const twr_transform_t *transform);

void twr_transform_free(twr_transform_t *transform);

/* The time for one word, in the units of twr_tower_threads(). */
static inline double twr_transform_work(const twr_transform_t *transform)
{
    return transform->twiddles->work;
}

/* The memory of some words in transit. A slot has n elements for each word in turn. */
typedef struct {
    size_t words; /* may be lowered with twr_use_words() */
    twr_slots_t areas;
    twr_fq_vector_t *x0; /* with `movable`, room for an element for each slot and word */
    twr_movable_t movable;
    void *own; /* the curve's */
} twr_workspace_t;

/* `slots` is at least the number of points. */
void twr_lay_out_workspace(twr_workspace_t *space, twr_layout_t *layout, const tower_t *tower,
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

/*
 * Where symbols go in and out: the main area itself, or, if a word has very little in each slot,
 * a copy in the scratch that has each word's slots end to end.
 */
typedef struct {
    twr_fq_vector_t *start;
    size_t slots, slot_stride, word_stride;
} twr_view_t;

twr_view_t twr_main_view(const twr_workspace_t *space, size_t slots);

/* `fills` makes the copy. Without it, the caller writes the view and then closes it. */
twr_view_t twr_open_view(const twr_field_t *field, const twr_workspace_t *space, size_t slots,
                         bool fills);

void twr_clear_view(const twr_field_t *field, const twr_workspace_t *space, const twr_view_t *view);

void twr_close_view(const twr_field_t *field, const twr_workspace_t *space, const twr_view_t *view);

/* Writes each element of `from` once for each word. */
void twr_repeat_for_words(const twr_field_t *field, twr_fq_vector_t *to,
                          const twr_fq_vector_t *from, size_t count, size_t words);

/*
 * `x0` has the points. Changes the slots of at least those points, and may spoil those of the
 * others. The plan's product is left out. In a fibre with rounds the result is right only if there
 * is just one, which lowers, and the values at its places are 0 or are not used. The workers need
 * the curve's pass_scratch(), and with rounds TWR_FQ_PRODUCT_SCRATCH as well.
 */
void twr_run_pass(twr_worker_t *worker, const twr_transform_t *transform, twr_workspace_t *space,
                  twr_move_t move, twr_range_t range, const twr_fq_vector_t *x0);

#endif
