/* Sharing the words of a batch among threads, several at a time. */
#ifndef TWR_BATCH_H
#define TWR_BATCH_H

#include "code/handle.h"

/* The memory in which one thread works on some words. */
typedef struct {
    twr_word_space_t space;
    void *room; /* for the task's own use */
} twr_share_t;

/* Does the words from `first` on, as many as the share's space says. */
typedef void (*twr_word_task_t)(void *context, twr_worker_t *worker, twr_share_t *share,
                                size_t first);

typedef struct {
    size_t first, end, threads;
    twr_word_shape_t shape; /* of each share */
    size_t room;            /* in bytes for each word */
    twr_word_task_t task;
    void *context;

    twr_share_t *shares;
    atomic_size_t next;
} twr_sharing_t;

/* It lowers `threads` to those that will have words. */
void twr_lay_out_sharing(twr_sharing_t *sharing, twr_layout_t *layout, const rrbasis_t *basis);

/* Runs the task on all the words, unless the team stops. */
void twr_share_words(twr_worker_t *worker, twr_sharing_t *sharing);

typedef struct {
    size_t count;
    size_t terms;       /* as in twr_word_shape_t */
    bool interpolates;  /* as for twr_stage_scratch() */
    bool one_by_one;    /* if a task cannot take several words */
    bool needs_symbols; /* a share's room is then as large as its words */
    double extra_work;  /* for each word, beyond one pass */
    twr_word_task_t task;
    void *context;
} twr_batch_t;

/*
 * It can fail only before the first task starts, so tasks may write to the caller's outputs; for
 * that reason it cannot be cancelled.
 */
towerrr_status_t twr_run_batch(const agcode_t *code, const twr_batch_t *batch);

/* What a caller passed: `count` words of `length` symbols, each of which should have `wanted`. */
typedef struct {
    const char *name;
    const uint32_t *symbols;
    size_t length, count, wanted;
    bool may_be_erased;
} twr_input_t;

towerrr_status_t twr_check_input(const agcode_t *code, const twr_input_t *input);

static inline towerrr_status_t twr_check_words(const agcode_t *code, const uint32_t *words,
                                               size_t length, size_t count)
{
    return twr_check_input(code, &(twr_input_t){"word", words, length, count, code->length, false});
}

#endif
