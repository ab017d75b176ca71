#include "code/batch.h"

enum {
    MOST_WORDS = 64,
    LEAST_WORDS = 4,
    FEW_POINTS = 48,
    ENOUGH_COLUMNS = 4096,
    MOST_AREA_BYTES = 1 << 25
};

towerrr_status_t twr_check_input(const agcode_t *code, const twr_input_t *input)
{
    if (input->length != input->wanted)
        return TWR_FAIL(TOWERRR_ERROR_ARGUMENT, "a %s of this code has %zu symbols, not %zu",
                        input->name, input->wanted, input->length);
    if (input->count > PTRDIFF_MAX / sizeof(uint32_t) / twr_max(code->length, 1))
        return TWR_FAIL(TOWERRR_ERROR_OVERFLOW, "the size of %zu words overflows", input->count);
    return twr_check_symbol_rows(code->tower, input->name, input->symbols, input->length,
                                 input->count, input->may_be_erased);
}

typedef struct {
    const agcode_t *code;
    const twr_batch_t *batch;
    size_t words; /* of a task */
    twr_lane_t *lanes;
    size_t lane_count;
    atomic_size_t next;
} run_t;

static void lay_out(run_t *run, twr_layout_t *layout)
{
    const twr_evaluator_t *const evaluator = &run->code->evaluator;
    run->lanes = twr_reserve(layout, run->lane_count, sizeof *run->lanes);
    for (size_t i = 0; i < run->lane_count; i++) {
        twr_lane_t lane;
        twr_lay_out_word_space(&lane.space, layout, evaluator->basis->tower,
                               evaluator->basis->level,
                               twr_word_shape(evaluator, run->batch->terms, run->words));
        lane.symbols = twr_reserve(layout, run->batch->needs_symbols ? run->words : 0,
                                   run->code->length * sizeof *lane.symbols);
        if (run->lanes != NULL)
            run->lanes[i] = lane;
    }
}

static void run_lane(void *context, twr_worker_t *worker, size_t index)
{
    run_t *const run = context;
    twr_lane_t *const lane = &run->lanes[index];
    for (size_t first = 0;
         (first = atomic_fetch_add(&run->next, run->words)) < run->batch->count;) {
        twr_use_words(&lane->space.pass, twr_min(run->words, run->batch->count - first));
        run->batch->task(run->batch->context, worker, lane, first);
    }
}

/*
 * Words go together so that their steps are products of matrices. Few are better off alone. Many
 * points fill vectors by themselves, so there the words must fill one too, and yet fit the cache.
 */
static size_t words_for(const agcode_t *code, const twr_batch_t *batch, size_t threads)
{
    const twr_evaluator_t *const evaluator = &code->evaluator;
    const size_t points = evaluator->transform->points;
    const size_t area = twr_fq_bytes(evaluator->field, evaluator->positions.slots)
                        << evaluator->basis->level;
    const bool is_wide = points > FEW_POINTS && evaluator->dense_count == 0;
    const size_t least = is_wide ? evaluator->field->vectors->lanes : LEAST_WORDS;
    const size_t most = twr_min(MOST_AREA_BYTES / area,
                                is_wide ? ENOUGH_COLUMNS / points / least * least : MOST_WORDS);
    const size_t words = twr_min(twr_min(twr_divide_up(batch->count, threads), MOST_WORDS), most);
    return batch->one_by_one || words < least ? 1 : words;
}

towerrr_status_t twr_run_batch(const agcode_t *code, const twr_batch_t *batch)
{
    if (batch->count == 0)
        return TOWERRR_OK;
    const twr_evaluator_t *const evaluator = &code->evaluator;
    const size_t threads = twr_tower_threads(
        code->tower,
        (double)batch->count * (twr_transform_work(evaluator->transform) + batch->extra_work));
    const size_t scratch = twr_stage_scratch(evaluator, batch->terms, batch->interpolates);
    run_t run = {.code = code, .batch = batch, .words = words_for(code, batch, threads)};
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {.stash = twr_tower_stash(code->tower)};
    double bytes = 0;
    for (;; run.words = 1) {
        run.lane_count = twr_min(threads, twr_divide_up(batch->count, run.words));
        layout.used = 0;
        lay_out(&run, &layout);
        bytes = (double)layout.used + twr_team_bytes(threads, scratch);
        if (run.words == 1 || bytes <= (double)twr_allowed_memory(bytes, code->tower->memory_limit))
            break;
    }
    TWR_TRY(twr_check_memory(bytes, code->tower->memory_limit, "the transform"));
    TWR_TRY(twr_back_layout(&layout, TWR_CHECKED, "the transform"));
    lay_out(&run, &layout);
    twr_worker_t *worker = NULL;
    TWR_TRY(twr_team_start_from(&worker, layout.stash, threads, scratch, NULL, NULL));
    twr_fork_join(worker, run.lane_count, run_lane, &run);
    return twr_team_finish(worker, TOWERRR_OK);
}
