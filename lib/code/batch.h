/* Sharing the words of a batch among threads, several at a time. */
#ifndef TWR_BATCH_H
#define TWR_BATCH_H

#include "code/handle.h"

/* The memory of one thread. */
typedef struct {
    twr_word_space_t space;
    uint32_t *symbols; /* room for its words, if that was asked for */
} twr_lane_t;

/* Does the words from `first` on, as many as the lane's space says. */
typedef void (*twr_word_task_t)(void *context, twr_worker_t *worker, twr_lane_t *lane,
                                size_t first);

typedef struct {
    size_t count;
    size_t terms;      /* as in twr_word_shape_t */
    bool interpolates; /* as for twr_stage_scratch() */
    bool one_by_one;   /* if a task cannot take several words */
    bool needs_symbols;
    double extra_work; /* for each word, beyond one pass */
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
