/* The course of one decoding. */
#include <string.h>

#include "code/bounds.h"
#include "code/dual.h"
#include "code/encode.h"
#include "decoder/decoding.h"
#include "function/combination.h"
#include "towerrr/symbols.h"

/* From the coefficients in the workspace to the series of Y. */
static void expand_received(const twr_decoding_t *decoding)
{
    const twr_field_t *const field = decoding->field;
    const agdecoder_t *const decoder = decoding->decoder;
    const twr_orders_t *const orders = decoder->module.orders;
    for (size_t i = 0; i < decoder->plan.span; i++) {
        const int64_t order = decoder->plan.top - (int64_t)i;
        if (!twr_is_order(orders, order) ||
            twr_power_of_x0(orders, order) >= decoder->reducers->ideal->chain.terms)
            continue;
        const twr_fq_t c =
            twr_fq_get(field, decoding->space.pass.areas.main, twr_entry_of_order(orders, order));
        twr_add_function(&decoding->received, &decoder->module, order,
                         twr_fq_multiply(field, c, twr_basis_lead(&decoder->module, order)));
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
    const twr_planar_t generator = twr_table_series(ring, row->order);
    char *const a = (char *)worker->scratch + twr_series_scratch(field, length);
    char *const b = a + length * field->width;
    field->kernel->series_product(field, a, generator.parts[0], decoding->received.terms.parts[0],
                                  length, worker->scratch);
    field->kernel->series_product(field, b, generator.parts[0], decoding->received.terms.parts[1],
                                  length, worker->scratch);
    twr_from_planar(field, row->data, (twr_planar_t){{a, b}}, length);
    twr_from_planar(field, twr_locator(rows, row->data), generator, rows->locator_length);
    twr_advance(worker, 0);
}

/* The reducers start as the generators of the ideal. */
static void start_reducers(twr_decoding_t *decoding)
{
    const twr_table_t *const ideal = &decoding->decoder->ideal;
    for (size_t m = 0; m < decoding->rows.n; m++) {
        const int64_t order = ideal->orders->generators[m];
        twr_fq_vector_t *const row = twr_take_row(&decoding->rows);
        twr_from_planar(decoding->field, row, twr_table_series(ideal, order),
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

static char *lay_out_series(twr_decoding_t *decoding, twr_layout_t *layout)
{
    const twr_field_t *const field = decoding->field;
    const twr_plan_t *const plan = &decoding->decoder->plan;
    decoding->received =
        (twr_series_t){twr_reserve_planar(layout, field, plan->precision), plan->top, plan->span};
    decoding->settled =
        (twr_series_t){twr_reserve_planar(layout, field, plan->precision), plan->top, plan->span};
    for (size_t i = 0; i < 2; i++)
        decoding->spare[i] = twr_reserve_planar(layout, field, plan->precision);
    twr_lay_out_planar_space(&decoding->products, layout, field, plan->precision);
    decoding->reducers = twr_reserve(layout, plan->n, sizeof *decoding->reducers);
    return twr_reserve(layout, twr_window_bytes(field, plan->n), 1);
}

static towerrr_status_t correct(bool *found, twr_decoding_t *decoding)
{
    const twr_plan_t *const plan = &decoding->decoder->plan;
    char *windows = NULL;
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    TWR_LAY_OUT(&layout, windows = lay_out_series(decoding, &layout), TWR_CHECKED, "decoding");
    memset(layout.memory, 0, layout.used);
    const towerrr_status_t status =
        twr_rows_init(&decoding->rows, decoding->field, plan->n, plan->steps,
                      twr_locator_length(plan, decoding->erasures));
    if (status == TOWERRR_OK) {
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
    return status;
}

/* The first team cannot be cancelled and is small, as for any single transform. */
static towerrr_status_t find_codeword(twr_decoding_t *decoding)
{
    const agcode_t *const code = decoding->decoder->code;
    const twr_plan_t *const plan = &decoding->decoder->plan;
    TWR_TRY(twr_team_start_from(
        &decoding->worker, twr_tower_stash(code->tower),
        twr_tower_threads(code->tower, twr_transform_work(code->evaluator.transform)),
        twr_stage_scratch(&code->evaluator, 0, true), NULL, NULL));
    int is_codeword = 0;
    twr_analyse(&is_codeword, decoding->message, decoding->worker, code,
                decoding->decoder->reducers, &decoding->space, decoding->word);
    if (!is_codeword && decoding->decoder->reducers->count > 0)
        twr_analyse(NULL, NULL, decoding->worker, code, decoding->decoder->reducers,
                    &decoding->space, decoding->word);
    TWR_TRY(twr_team_finish(decoding->worker, TOWERRR_OK));
    bool found = is_codeword;
    if (found) {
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

static void lay_out_word(twr_decoding_t *decoding, twr_layout_t *layout)
{
    const agcode_t *const code = decoding->decoder->code;
    twr_lay_out_word_space(&decoding->space, layout, decoding->field, code->divisor->value.level,
                           twr_word_shape(&code->evaluator, decoding->decoder->reducers->terms, 1));
    decoding->codeword = twr_reserve(layout, code->length, sizeof(uint32_t));
    decoding->message = twr_reserve(layout, code->dimension, sizeof(uint32_t));
}

towerrr_status_t twr_decode(const twr_decoded_t *out, const agdecoder_t *decoder,
                            const uint32_t *word, size_t length)
{
    const agcode_t *const code = decoder->code;
    TWR_TRY(twr_check_input(code, &(twr_input_t){"word", word, length, 1, code->length, true}));
    twr_decoding_t decoding = {.decoder = decoder, .field = code->evaluator.field, .word = word};
    for (size_t i = 0; i < length; i++)
        decoding.erasures += word[i] == TOWERRR_ERASED;
    if (decoding.erasures >= decoder->plan.distance)
        return TWR_FAIL(TOWERRR_ERROR_UNDECODABLE,
                        "the word has %zu erasures, and at most %zu can be filled in",
                        decoding.erasures, decoder->plan.distance - 1);
    decoding.most_errors = (decoder->plan.distance - 1 - decoding.erasures) / 2;

    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    TWR_LAY_OUT(&layout, lay_out_word(&decoding, &layout), code->tower->memory_limit, "decoding");
    TWR_TRY(find_codeword(&decoding));
    deliver(out, &decoding);
    return TOWERRR_OK;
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

towerrr_status_t agdecoder_decode_batch(uint32_t *messages, uint32_t *codewords,
                                        size_t *error_counts, towerrr_status_t *statuses,
                                        const agdecoder_t *decoder, const uint32_t *words,
                                        size_t length, size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE_ARRAY(statuses, count);
    TWR_REQUIRE(decoder);
    const agcode_t *const code = decoder->code;
    TWR_TRY(
        twr_check_input(code, &(twr_input_t){"word", words, length, count, code->length, true}));
    for (size_t i = 0; i < count; i++) {
        const twr_decoded_t out = {.message =
                                       messages != NULL ? messages + i * code->dimension : NULL,
                                   .codeword = codewords != NULL ? codewords + i * length : NULL,
                                   .error_count = error_counts != NULL ? error_counts + i : NULL};
        const towerrr_status_t status = twr_decode(&out, decoder, words + i * length, length);
        if (status == TOWERRR_ERROR_CANCELLED)
            return status;
        statuses[i] = status;
    }
    return TOWERRR_OK;
}

typedef struct {
    const agcode_t *dual;
    const twr_reducers_t *reducers;
    const uint32_t *syndrome;
    uint32_t *word;
} lift_t;

static void lift_syndrome(void *context, twr_worker_t *worker, twr_lane_t *lane, size_t first)
{
    const lift_t *const lift = context;
    (void)first;
    twr_write_moments(lift->dual, &lane->space, lift->syndrome, lift->reducers->terms);
    twr_reduce(lane->space.pass.areas.main, lift->reducers, lift->dual->evaluator.basis, true);
    twr_word_of_moments(lift->word, worker, &lift->dual->evaluator, &lift->reducers->ideal->chain,
                        &lane->space);
}

towerrr_status_t agdecoder_decode_syndrome(uint32_t *error, const agdecoder_t *decoder,
                                           const uint32_t *syndrome, size_t length)
{
    TWR_ENTER();
    TWR_REQUIRE(decoder);
    const agcode_t *const code = decoder->code;
    TWR_REQUIRE_ARRAY(error, code->length);
    TWR_TRY(twr_check_input(code, &(twr_input_t){"syndrome", syndrome, length, 1,
                                                 code->length - code->dimension, false}));
    TWR_OWNED uint32_t *const words = twr_array(2 * code->length, sizeof *words);
    if (words == NULL)
        return TOWERRR_ERROR_MEMORY;
    lift_t lift = {.syndrome = syndrome, .word = words};
    TWR_TRY(twr_code_dual(&lift.dual, code));
    TWR_TRY(twr_code_reducers(&lift.reducers, lift.dual));
    TWR_TRY(twr_run_batch(lift.dual, &(twr_batch_t){.count = 1,
                                                    .terms = lift.reducers->terms,
                                                    .interpolates = true,
                                                    .task = lift_syndrome,
                                                    .context = &lift}));
    uint32_t *const codeword = words + code->length;
    TWR_TRY(twr_decode(&(twr_decoded_t){.codeword = codeword}, decoder, words, code->length));
    return tower_symbols_subtract(error, code->tower, words, codeword, code->length);
}
