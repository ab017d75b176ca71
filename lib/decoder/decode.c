/* The course of one decoding. */
#include <string.h>

#include "code/bounds.h"
#include "code/encode.h"
#include "decoder/decoding.h"
#include "support/memory.h"

enum { SPARE_SERIES = 10 };

/* From the coefficients in the workspace to the series of Y. */
static void expand_received(const twr_decoding_t *decoding)
{
    const twr_field_t *const field = decoding->field;
    const agdecoder_t *const decoder = decoding->decoder;
    const uint32_t *entry = decoder->code->transform->entries + decoder->code->length;
    for (size_t i = 0; i < decoder->plan.span; i++) {
        const int64_t order = decoder->plan.top - (int64_t)i;
        if (twr_is_row_order(decoder->module.orders, decoder->code->length, order))
            twr_add_function(&decoding->received, &decoder->module, order,
                             twr_fq_multiply(field,
                                             twr_fq_get(field, decoding->space.word.main, *--entry),
                                             twr_basis_lead(&decoder->module, order)));
    }
}

/* The locators start as the generators of the ring. */
static void start_live_row(void *context, twr_worker_t *worker, size_t m)
{
    const twr_decoding_t *const decoding = context;
    const twr_field_t *const field = decoding->field;
    const twr_table_t *const ring = &decoding->decoder->ring;
    const twr_rows_t *const rows = &decoding->rows;
    const size_t length = rows->remainder_length;
    twr_live_row_t *const row = &rows->live[m];
    row->order = ring->orders->generators[m];
    const char *const generator = twr_table_series(ring, row->order);
    char *const a = (char *)worker->scratch + twr_series_scratch(field, length);
    char *const b = a + length * field->width;
    field->kernel->series_product(field, a, generator, decoding->received.parts[0], length,
                                  worker->scratch);
    field->kernel->series_product(field, b, generator, decoding->received.parts[1], length,
                                  worker->scratch);
    twr_interleave(field, row->data, a, b, length);
    twr_interleave(field, twr_locator(rows, row->data), generator, NULL, rows->locator_length);
    twr_advance(worker, 0);
}

/* The reducers start as the generators of the ideal. */
static void start_reducers(twr_decoding_t *decoding)
{
    const twr_table_t *const ideal = &decoding->decoder->ideal;
    for (size_t m = 0; m < decoding->rows.n; m++) {
        const int64_t order = ideal->orders->generators[m] + ideal->shift;
        char *const row = twr_take_row(&decoding->rows);
        twr_interleave(decoding->field, row, twr_table_series(ideal, order), NULL,
                       decoding->rows.remainder_length);
        decoding->reducers[m] =
            (twr_reducer_t){row, 0, order, twr_fq_negate(decoding->field, 1), false};
    }
}

/* True once the least locator is certain to be right, unless more errors are still to show. */
static bool looks_located(const twr_decoding_t *decoding)
{
    const twr_plan_t *const plan = &decoding->decoder->plan;
    return twr_least_locator(decoding)->order + plan->top - (int64_t)decoding->step <
           plan->located - (int64_t)decoding->errors_shown;
}

/* Random errors seldom need the votes, so the least locator is tried before them too. */
static bool search(twr_decoding_t *decoding, char *windows)
{
    const twr_plan_t *const plan = &decoding->decoder->plan;
    twr_worker_t *const worker = decoding->worker;
    twr_progress_begin(worker->progress, "decoding",
                       0.5 * (double)plan->steps * (double)plan->steps);
    size_t tried_errors = SIZE_MAX;
    while (decoding->step < plan->steps && !twr_stopped(worker)) {
        const size_t start = decoding->step;
        twr_take_steps(decoding, start < plan->known_steps ? plan->known_steps : plan->steps,
                       windows);
        twr_advance(worker,
                    (decoding->step - start) * (plan->steps - (start + decoding->step) / 2));
        if (decoding->errors_shown > decoding->most_errors || twr_stopped(worker))
            return false;
        const bool promising = decoding->errors_shown != tried_errors && looks_located(decoding);
        if (promising)
            tried_errors = decoding->errors_shown;
        if ((promising || decoding->step == plan->known_steps || decoding->step == plan->steps) &&
            twr_try_locator(decoding))
            return true;
    }
    return false;
}

static towerrr_status_t correct(bool *found, twr_decoding_t *decoding)
{
    const twr_field_t *const field = decoding->field;
    const twr_plan_t *const plan = &decoding->decoder->plan;
    const size_t bytes = plan->precision * field->width;
    char *const series = twr_zeroed_array(4 + SPARE_SERIES, bytes);
    char *const windows = twr_zeroed_array(twr_window_bytes(field, plan->n), 1);
    decoding->reducers = twr_array(plan->n, sizeof *decoding->reducers);
    towerrr_status_t status = TOWERRR_ERROR_MEMORY;
    if (series != NULL && windows != NULL && decoding->reducers != NULL)
        status = twr_rows_init(&decoding->rows, field, plan->n, plan->steps,
                               twr_locator_length(plan, decoding->erasures));
    if (status == TOWERRR_OK) {
        decoding->received = (twr_series_t){{series, series + bytes}, plan->top, plan->span};
        decoding->settled =
            (twr_series_t){{series + 2 * bytes, series + 3 * bytes}, plan->top, plan->span};
        decoding->spare = series + 4 * bytes;
        twr_progress_begin(decoding->worker->progress, "decoding", 1);
        expand_received(decoding);
        twr_parallel_for(decoding->worker, plan->n, start_live_row, decoding);
        if (decoding->erasures > 0 && !twr_stopped(decoding->worker))
            twr_cover_erasures(decoding);
        if (!twr_stopped(decoding->worker)) {
            start_reducers(decoding);
            *found = search(decoding, windows);
        }
    }
    twr_rows_clear(&decoding->rows);
    twr_release(decoding->reducers);
    twr_release(windows);
    twr_release(series);
    return status;
}

/* The first team cannot be cancelled and is small, as for any single transform. */
static towerrr_status_t find_codeword(twr_decoding_t *decoding)
{
    const agcode_t *const code = decoding->decoder->code;
    const twr_plan_t *const plan = &decoding->decoder->plan;
    TWR_TRY(twr_team_start(
        &decoding->worker, twr_tower_threads(code->tower, twr_transform_work(code->transform)),
        twr_transform_scratch(decoding->field, code->divisor.level), NULL, NULL));
    bool found = twr_analyse(decoding->worker, code, &decoding->space, decoding->word);
    TWR_TRY(twr_team_finish(decoding->worker, TOWERRR_OK));
    if (found) {
        twr_read_entries(decoding->message, code->transform, &decoding->space, code->dimension);
        for (size_t i = 0; i < code->length; i++)
            decoding->codeword[i] = decoding->word[i] == TOWERRR_ERASED ? 0 : decoding->word[i];
        return TOWERRR_OK;
    }
    TWR_TRY(twr_check_memory(twr_decoding_bytes(code, plan, decoding->erasures),
                             code->tower->memory_limit, "decoding this word"));
    TWR_TRY(twr_tower_start_team(&decoding->worker, code->tower, twr_decoder_threads(code, plan),
                                 twr_decoder_scratch(code, plan)));
    TWR_TRY(twr_team_finish(decoding->worker, correct(&found, decoding)));
    if (!found)
        return TWR_FAIL(
            TOWERRR_ERROR_UNDECODABLE,
            "the word has more than %zu errors, the most that can be corrected with %zu erasures",
            decoding->most_errors, decoding->erasures);
    return TOWERRR_OK;
}

static void deliver(const twr_decoded_t *out, const twr_decoding_t *decoding)
{
    const agcode_t *const code = decoding->decoder->code;
    size_t errors = 0;
    for (size_t i = 0; i < code->length; i++) {
        if (decoding->word[i] == TOWERRR_ERASED || decoding->word[i] == decoding->codeword[i])
            continue;
        if (out->error_positions != NULL)
            out->error_positions[errors] = i;
        errors++;
    }
    if (out->error_count != NULL)
        *out->error_count = errors;
    if (out->message != NULL)
        memcpy(out->message, decoding->message, code->dimension * sizeof *out->message);
    if (out->codeword != NULL)
        memcpy(out->codeword, decoding->codeword, code->length * sizeof *out->codeword);
    if (out->tally != NULL)
        *out->tally = decoding->tally;
}

towerrr_status_t twr_decode(const twr_decoded_t *out, const agdecoder_t *decoder,
                            const uint32_t *word, size_t length)
{
    const agcode_t *const code = decoder->code;
    TWR_TRY(twr_check_input(code, &(twr_input_t){"word", word, length, 1, code->length, true}));
    twr_decoding_t decoding = {.decoder = decoder, .field = &code->omega.field, .word = word};
    for (size_t i = 0; i < length; i++)
        decoding.erasures += word[i] == TOWERRR_ERASED;
    if (decoding.erasures >= decoder->plan.distance)
        return TWR_FAIL(TOWERRR_ERROR_UNDECODABLE,
                        "the word has %zu erasures, and at most %zu can be filled in",
                        decoding.erasures, decoder->plan.distance - 1);
    decoding.most_errors = (decoder->plan.distance - 1 - decoding.erasures) / 2;

    const size_t workspace = twr_workspace_bytes(decoding.field, code->divisor.level);
    char *const memory = twr_array(workspace + (length + code->dimension) * sizeof(uint32_t), 1);
    if (memory == NULL)
        return TOWERRR_ERROR_MEMORY;
    decoding.space = twr_workspace(code->transform, memory);
    decoding.codeword = (uint32_t *)(memory + workspace);
    decoding.message = decoding.codeword + length;
    const towerrr_status_t status = find_codeword(&decoding);
    if (status == TOWERRR_OK)
        deliver(out, &decoding);
    twr_release(memory);
    return status;
}

towerrr_status_t agdecoder_decode(uint32_t *message, uint32_t *codeword, size_t *error_positions,
                                  size_t *error_count, const agdecoder_t *decoder,
                                  const uint32_t *word, size_t length)
{
    TWR_ENTER();
    TWR_REQUIRE(decoder);
    return twr_decode(&(twr_decoded_t){message, codeword, error_positions, error_count, NULL},
                      decoder, word, length);
}
