/* Many words. Short ones go side by side, one thread to each, and long ones take all threads. */
#include "code/batch.h"
#include "decoder/costs.h"
#include "decoder/decode.h"
#include "decoder/radius.h"

/* About a third of a second, since a word beside others cannot be cancelled. */
static const double MOST_SHORT_WORK = 3e10;

typedef struct {
    uint32_t *messages, *codewords;
    size_t *error_counts;
    towerrr_status_t *statuses;
} outputs_t;

typedef struct {
    const agdecoder_t *decoder;
    const uint32_t *words;
    size_t count;
    size_t powers; /* 0 unless the words go together */
    outputs_t out;
} batch_t;

static twr_decoded_t outputs_of_word(const outputs_t *out, const agcode_t *code, size_t i)
{
    return (twr_decoded_t){
        .message = out->messages != NULL ? out->messages + i * code->dimension : NULL,
        .codeword = out->codewords != NULL ? out->codewords + i * code->length : NULL,
        .error_count = out->error_counts != NULL ? out->error_counts + i : NULL};
}

static void decode_word(const batch_t *batch, size_t i, bool is_side_by_side)
{
    const agcode_t *const code = batch->decoder->code;
    const twr_decoded_t out = outputs_of_word(&batch->out, code, i);
    batch->out.statuses[i] =
        twr_decode(&out, batch->decoder, code->length > 0 ? batch->words + i * code->length : NULL,
                   (twr_route_t){.is_side_by_side = is_side_by_side});
}

static void decode_beside_others(void *batch, twr_worker_t *worker, size_t index)
{
    decode_word(batch, index, true);
    twr_advance(worker, 1);
}

static size_t words_at_once(const batch_t *batch)
{
    const agdecoder_t *const decoder = batch->decoder;
    const tower_t *const tower = decoder->code->tower;
    const double work = twr_hard_work(decoder, 0);
    const size_t words =
        twr_min(batch->count, twr_tower_threads(tower, (double)batch->count * work));
    const double bytes =
        (double)words * (twr_decoding_bytes(decoder, 1) + twr_stage_bytes(decoder, 1));
    return work > MOST_SHORT_WORK || bytes > (double)twr_allowed_memory(bytes, tower->memory_limit)
               ? 1
               : twr_fitting_threads(words, bytes);
}

/* What may report while it is made is made first, on the calling thread. */
static towerrr_status_t decode_side_by_side(batch_t *batch, size_t threads)
{
    twr_decoding_t decoding = {.decoder = (agdecoder_t *)batch->decoder,
                               .code = batch->decoder->code};
    TWR_TRY(twr_code_groebner(&decoding.groebner, decoding.code));
    TWR_TRY(twr_find_companions(&decoding));
    twr_worker_t *worker = NULL;
    TWR_TRY(twr_tower_start_team(&worker, decoding.code->tower, threads, 0));
    twr_progress_begin(worker->progress, "words", (double)batch->count);
    twr_parallel_for(worker, batch->count, decode_beside_others, batch);
    return twr_team_finish(worker, TOWERRR_OK);
}

static bool is_status_of_word(towerrr_status_t status)
{
    return status == TOWERRR_OK || status == TOWERRR_ERROR_UNDECODABLE ||
           status == TOWERRR_ERROR_MEMORY;
}

/* Where memory was short for several words at once, it may do for one. */
static towerrr_status_t decode_each(batch_t *batch)
{
    const size_t threads = words_at_once(batch);
    const towerrr_status_t outcome = threads > 1 ? decode_side_by_side(batch, threads) : TOWERRR_OK;
    if (outcome != TOWERRR_OK && outcome != TOWERRR_ERROR_MEMORY)
        return outcome;
    for (size_t i = 0; i < batch->count; i++) {
        const towerrr_status_t *const status = &batch->out.statuses[i];
        if (threads <= 1 || outcome != TOWERRR_OK || *status == TOWERRR_ERROR_MEMORY)
            decode_word(batch, i, false);
        if (!is_status_of_word(*status))
            return *status;
    }
    return TOWERRR_OK;
}

/* The words before `first` are settled, and keep their outputs. */
static towerrr_status_t decode_jointly(const batch_t *batch, size_t first)
{
    TWR_OWNED twr_decoded_t *const outs = twr_zeroed_array(batch->count, sizeof *outs);
    if (outs == NULL)
        return TOWERRR_ERROR_MEMORY;
    for (size_t i = first; i < batch->count; i++)
        outs[i] = outputs_of_word(&batch->out, batch->decoder->code, i);
    return twr_decode_together(outs, batch->decoder,
                               &(twr_words_t){batch->words, batch->count, batch->powers},
                               (twr_route_t){0});
}

/* Words go alone until one fails. If they then fail together too, the rest have their turn. */
static towerrr_status_t decode_together(const batch_t *batch)
{
    const twr_reach_t reach = twr_reach(batch->decoder, batch->count, batch->powers, 0);
    towerrr_status_t joint = TOWERRR_ERROR_UNDECODABLE;
    bool is_to_be_tried = batch->count > 1 || reach.powers > 1;
    for (size_t i = 0; i < batch->count; i++) {
        towerrr_status_t *const status = &batch->out.statuses[i];
        if (joint != TOWERRR_OK)
            decode_word(batch, i, false);
        if (is_to_be_tried && *status != TOWERRR_OK && is_status_of_word(*status)) {
            joint = decode_jointly(batch, i);
            is_to_be_tried = false;
        }
        if (joint == TOWERRR_OK || (*status != TOWERRR_OK && is_status_of_word(*status) &&
                                    joint != TOWERRR_ERROR_UNDECODABLE))
            *status = joint;
        if (!is_status_of_word(*status))
            return *status;
    }
    return TOWERRR_OK;
}

static towerrr_status_t decode_all(batch_t *batch)
{
    return batch->powers > 0 ? decode_together(batch) : decode_each(batch);
}

static void lay_out(batch_t *batch, twr_layout_t *layout, const outputs_t *wanted)
{
    const agcode_t *const code = batch->decoder->code;
    if (wanted->messages != NULL)
        batch->out.messages = twr_reserve(layout, batch->count, code->dimension * sizeof(uint32_t));
    if (wanted->codewords != NULL)
        batch->out.codewords = twr_reserve(layout, batch->count, code->length * sizeof(uint32_t));
    batch->out.error_counts = twr_reserve(layout, batch->count, sizeof(size_t));
    batch->out.statuses = twr_reserve(layout, batch->count, sizeof(towerrr_status_t));
}

static void copy_output(void *to, const void *from, size_t bytes)
{
    if (to != NULL && from != NULL)
        memcpy(to, from, bytes);
}

/* A callback may cancel, and the caller's outputs must then be as they were. */
static towerrr_status_t decode_into_copies(batch_t *batch, const outputs_t *out)
{
    const agcode_t *const code = batch->decoder->code;
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    TWR_LAY_OUT(&layout, lay_out(batch, &layout, out), code->tower->memory_limit, "the batch");
    TWR_TRY(decode_all(batch));
    for (size_t i = 0; i < batch->count; i++) {
        const twr_decoded_t from = outputs_of_word(&batch->out, code, i);
        const twr_decoded_t to = outputs_of_word(out, code, i);
        if ((out->statuses[i] = batch->out.statuses[i]) != TOWERRR_OK)
            continue;
        copy_output(to.message, from.message, code->dimension * sizeof *to.message);
        copy_output(to.codeword, from.codeword, code->length * sizeof *to.codeword);
        copy_output(to.error_count, from.error_count, sizeof *to.error_count);
    }
    return TOWERRR_OK;
}

static towerrr_status_t run_batch(const outputs_t *out, batch_t batch, size_t length)
{
    const agcode_t *const code = batch.decoder->code;
    TWR_TRY(twr_check_input(
        code, &(twr_input_t){"word", batch.words, length, batch.count, code->length, true}));
    if (batch.count == 0)
        return TOWERRR_OK;
    if (code->tower->callback != NULL)
        return decode_into_copies(&batch, out);
    batch.out = *out;
    return decode_all(&batch);
}

towerrr_status_t agdecoder_decode_batch(uint32_t *messages, uint32_t *codewords,
                                        size_t *error_counts, towerrr_status_t *statuses,
                                        const agdecoder_t *decoder, const uint32_t *words,
                                        size_t length, size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE_ARRAY(statuses, count);
    TWR_REQUIRE(decoder);
    return run_batch(&(outputs_t){messages, codewords, error_counts, statuses},
                     (batch_t){decoder, words, .count = count}, length);
}

static towerrr_status_t check_powers(size_t powers)
{
    return powers > 0 ? TOWERRR_OK
                      : TWR_FAIL(TOWERRR_ERROR_ARGUMENT,
                                 "the highest power must be at least 1, which is the word itself");
}

towerrr_status_t agdecoder_decode_together(uint32_t *messages, uint32_t *codewords,
                                           size_t *error_counts, towerrr_status_t *statuses,
                                           const agdecoder_t *decoder, const uint32_t *words,
                                           size_t length, size_t count, size_t powers)
{
    TWR_ENTER();
    TWR_REQUIRE_ARRAY(statuses, count);
    TWR_REQUIRE(decoder);
    TWR_TRY(check_powers(powers));
    return run_batch(&(outputs_t){messages, codewords, error_counts, statuses},
                     (batch_t){decoder, words, count, .powers = powers}, length);
}

towerrr_status_t agdecoder_radius_together(size_t *radius, const agdecoder_t *decoder, size_t count,
                                           size_t powers, size_t erasures)
{
    TWR_ENTER();
    TWR_REQUIRE(radius);
    TWR_REQUIRE(decoder);
    if (count == 0)
        return TWR_FAIL(TOWERRR_ERROR_ARGUMENT, "a radius is for at least 1 word");
    TWR_TRY(check_powers(powers));
    TWR_TRY(twr_check_erasures(decoder, count, erasures));
    *radius = twr_reach(decoder, count, powers, erasures).errors;
    return TOWERRR_OK;
}
