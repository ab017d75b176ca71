#include "code/batch.h"

/* To tune these, change one and run the benchmark `batches`. */
enum {
    MOST_WORDS = 64,
    LEAST_WORDS = 4,
    FEW_POINTS = 48,
    FULL_VECTOR = 64, /* in bytes */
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

void twr_lay_out_sharing(twr_sharing_t *sharing, twr_layout_t *layout, const rrbasis_t *basis)
{
    const size_t words = sharing->shape.words;
    sharing->threads =
        twr_min(sharing->threads, twr_divide_up(sharing->end - sharing->first, words));
    sharing->shares = twr_reserve(layout, sharing->threads, sizeof *sharing->shares);
    for (size_t i = 0; i < sharing->threads; i++) {
        twr_share_t share = {.room = twr_reserve(layout, words, sharing->room)};
        twr_lay_out_word_space(&share.space, layout, basis->tower, basis->level, sharing->shape);
        if (sharing->shares != NULL)
            sharing->shares[i] = share;
    }
}

static void take_words(void *context, twr_worker_t *worker, size_t index)
{
    twr_sharing_t *const sharing = context;
    twr_share_t *const share = &sharing->shares[index];
    const size_t words = sharing->shape.words;
    for (size_t first = 0; !twr_stopped(worker) &&
                           (first = atomic_fetch_add(&sharing->next, words)) < sharing->end;) {
        twr_use_words(&share->space.pass, twr_min(words, sharing->end - first));
        sharing->task(sharing->context, worker, share, first);
    }
}

void twr_share_words(twr_worker_t *worker, twr_sharing_t *sharing)
{
    sharing->next = sharing->first;
    twr_fork_join(worker, sharing->threads, take_words, sharing);
}

/*
 * Words go together so that their steps are products of matrices. Few are better off alone. Many
 * points may fill vectors by themselves, with full slots if Omega needs those. There the words must
 * fill one too, and yet fit the cache.
 */
static size_t words_for(const agcode_t *code, const twr_batch_t *batch, size_t threads)
{
    const twr_evaluator_t *const evaluator = &code->evaluator;
    const size_t points = evaluator->transform->points;
    const size_t area = twr_fq_bytes(evaluator->field, evaluator->positions.slots)
                        << evaluator->basis->level;
    const bool fills_vectors =
        evaluator->transform->omega->is_by_points
            ? points > FEW_POINTS
            : points > FULL_VECTOR && area >= FULL_VECTOR * evaluator->positions.slots;
    const bool is_wide = fills_vectors && evaluator->dense_count == 0;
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
    twr_sharing_t sharing = {
        .end = batch->count,
        .shape = twr_word_shape(evaluator, batch->terms, words_for(code, batch, threads)),
        .room = batch->needs_symbols ? code->length * sizeof(uint32_t) : 0,
        .task = batch->task,
        .context = batch->context};
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {.stash = twr_tower_stash(code->tower)};
    double bytes = 0;
    for (;; sharing.shape.words = 1) {
        sharing.threads = threads;
        layout.used = 0;
        twr_lay_out_sharing(&sharing, &layout, evaluator->basis);
        bytes = (double)layout.used + twr_team_bytes(threads, scratch);
        if (sharing.shape.words == 1 ||
            bytes <= (double)twr_allowed_memory(bytes, code->tower->memory_limit))
            break;
    }
    TWR_TRY(twr_check_memory(bytes, code->tower->memory_limit, "the transform"));
    TWR_TRY(twr_back_layout(&layout, TWR_CHECKED, "the transform"));
    twr_lay_out_sharing(&sharing, &layout, evaluator->basis);
    twr_worker_t *worker = NULL;
    TWR_TRY(twr_team_start_from(&worker, layout.stash, threads, scratch, NULL, NULL));
    twr_share_words(worker, &sharing);
    return twr_team_finish(worker, TOWERRR_OK);
}
