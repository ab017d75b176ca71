#include "decoder/decode.h"

#include "code/encode.h"
#include "decoder/costs.h"
#include "decoder/division.h"
#include "decoder/filling.h"
#include "decoder/finish.h"
#include "decoder/matrix.h"
#include "decoder/radius.h"
#include "decoder/sketch.h"
#include "decoder/votes.h"

static towerrr_status_t fill_erasures(twr_decoding_t *decoding)
{
    twr_mark_erasures(decoding);
    bool is_unique = false;
    decoding->tally.last = TWR_FILL;
    TWR_TRY(twr_fill(&is_unique, decoding));
    if (decoding->verdict == TWR_OPEN && decoding->most_errors == 0)
        decoding->verdict = TWR_TOO_FAR;
    return TOWERRR_OK;
}

/* Words together have no votes, and may stay open. */
static towerrr_status_t run_blocks(twr_decoding_t *decoding)
{
    TWR_SCOPED(twr_blocks_clear) twr_blocks_t blocks = {.decoding = decoding};
    TWR_TRY(twr_run_blocks(&blocks));
    decoding->held += (double)blocks.layout.used;
    if (blocks.errors_shown > decoding->most_errors)
        return TOWERRR_OK;
    if (decoding->route.first != TWR_VOTES)
        TWR_TRY(twr_try_candidates(&blocks));
    return decoding->verdict == TWR_OPEN && !twr_is_joint(decoding) ? twr_vote(&blocks)
                                                                    : TOWERRR_OK;
}

static bool takes_matrix(const twr_decoding_t *decoding)
{
    if (decoding->route.first != TWR_TEST)
        return decoding->route.first <= TWR_SIFTING;
    if (twr_is_joint(decoding))
        return !twr_joins_in_blocks(decoding->code, decoding->check_count,
                                    decoding->erasures + decoding->most_errors + 1);
    return twr_prefers_matrix(decoding->decoder, decoding->erasures);
}

/* If the word may have errors too, it is only a try. If not, a division may still be faster. */
static bool takes_filling(const twr_decoding_t *decoding)
{
    if (decoding->route.first != TWR_TEST)
        return decoding->route.first == TWR_FILL;
    const double work = twr_filling_work(decoding->code, decoding->erasures);
    const double hard = twr_hard_work(decoding->decoder, decoding->erasures);
    if (decoding->most_errors > 0)
        return 2 * work < hard;
    return !twr_can_divide(decoding->decoder, twr_highest_locator(decoding)) ||
           work < hard + twr_division_work(decoding->code, 1);
}

static towerrr_status_t run_stages(twr_decoding_t *decoding)
{
    twr_find_checks(decoding);
    const bool is_alone = !twr_is_joint(decoding);
    if (is_alone && decoding->erasures > 0 && takes_filling(decoding))
        TWR_TRY(fill_erasures(decoding));
    if (is_alone && decoding->verdict == TWR_OPEN && decoding->route.first <= TWR_SKETCH)
        TWR_TRY(twr_try_sketch(decoding));
    if (decoding->verdict == TWR_OPEN && takes_matrix(decoding))
        TWR_TRY(twr_try_matrix(decoding));
    return decoding->verdict == TWR_OPEN ? run_blocks(decoding) : TOWERRR_OK;
}

static size_t least_scratch(const agdecoder_t *decoder)
{
    return twr_stage_scratch(&decoder->code->evaluator, 0, true);
}

/* A large matrix is faster with more. */
static size_t best_scratch(const agdecoder_t *decoder)
{
    const size_t side =
        twr_prefers_matrix(decoder, 0) ? decoder->distance / 2 : decoder->code->evaluator.basis->n;
    return twr_max(least_scratch(decoder), twr_elimination_scratch(side));
}

static void lay_out(twr_decoding_t *decoding, twr_layout_t *layout, size_t terms)
{
    const agcode_t *const code = decoding->code;
    twr_lay_out_word_space(&decoding->space, layout, code->tower, code->divisor->value.level,
                           twr_word_shape(&code->evaluator, terms, 1));
    decoding->received =
        twr_reserve_vector(layout, decoding->field, decoding->count * code->length);
    decoding->erased = twr_reserve(layout, decoding->erasures, sizeof(uint32_t));
    decoding->codeword = twr_reserve(layout, decoding->count * code->length, sizeof(uint32_t));
    decoding->message = twr_reserve(layout, decoding->count * code->dimension, sizeof(uint32_t));
}

/* A locator has a pole order of at most d + g. */
static void lay_out_correction(twr_decoding_t *decoding, twr_layout_t *layout)
{
    const agcode_t *const code = decoding->code;
    const rrbasis_t *const ring = decoding->ring->evaluator.basis;
    const size_t terms = twr_max(code->evaluator.positions.fibre_count,
                                 decoding->decoder->distance / ring->n +
                                     twr_genus_terms(code->tower, ring->level) + 2);
    twr_lay_out_word_space(&decoding->other_space, layout, code->tower, ring->level,
                           twr_companion_shape(decoding, terms, 1));
    decoding->values = twr_reserve_vector(layout, decoding->field, code->length);
    decoding->spare = twr_reserve_vector(layout, decoding->field, code->length);
    decoding->marks = twr_reserve(layout, code->length, sizeof(bool));
    decoding->check_count = decoding->count * decoding->powers;
    decoding->checks = twr_reserve(layout, decoding->check_count, sizeof *decoding->checks);
    const twr_fq_matrix_t weights =
        twr_reserve_matrix(layout, decoding->field, decoding->check_count, code->length);
    for (size_t i = 0; i < decoding->check_count && decoding->checks != NULL; i++)
        decoding->checks[i].weights = twr_fq_row(weights, i);
}

/* The correction takes about as much again. */
double twr_decoding_bytes(const agdecoder_t *decoder, size_t threads)
{
    const agcode_t *const code = decoder->code;
    twr_decoding_t decoding = {
        .code = code, .field = code->evaluator.field, .count = 1, .erasures = decoder->distance};
    twr_layout_t layout = {0};
    lay_out(&decoding, &layout,
            code->terms + twr_genus_terms(code->tower, code->divisor->value.level));
    return 2 * (double)layout.used + twr_team_bytes(threads, best_scratch(decoder));
}

double twr_stage_bytes(const agdecoder_t *decoder, size_t threads)
{
    const double matrix = twr_prefers_matrix(decoder, 0)
                              ? twr_matrix_bytes(decoder, decoder->distance / 2 + 1, threads)
                              : 0;
    const agcode_t *const code = decoder->code;
    const size_t zeros =
        decoder->distance / 2 + (size_t)twr_genus(code->tower, code->divisor->value.level);
    const double votes = twr_blocks_bytes(decoder, threads) + twr_vote_bytes(code);
    return (twr_may_divide(decoder) ? twr_division_bytes(decoder) : 0) +
           (matrix > votes ? matrix : votes) +
           twr_filling_bytes(code, twr_min(zeros, code->length));
}

static size_t threads_for(const twr_decoding_t *decoding, double work)
{
    return decoding->route.is_side_by_side ? 1 : twr_tower_threads(decoding->code->tower, work);
}

/* This team cannot be cancelled and is small, as for any single transform. */
static towerrr_status_t test_word(twr_decoding_t *decoding)
{
    const agcode_t *const code = decoding->code;
    TWR_TRY(
        twr_team_start_from(&decoding->worker, twr_tower_stash(code->tower),
                            threads_for(decoding, twr_transform_work(code->evaluator.transform)),
                            twr_stage_scratch(&code->evaluator, 0, true), NULL, NULL));
    int is_codeword = 0;
    twr_analyse(&is_codeword, decoding->message, decoding->worker, code, decoding->groebner,
                &decoding->space, decoding->word);
    if (is_codeword) {
        twr_fq_to_symbols(decoding->field, decoding->codeword, decoding->received, code->length);
        decoding->verdict = TWR_FOUND;
    } else if (decoding->erasures + decoding->most_errors == 0) {
        decoding->verdict = TWR_TOO_FAR;
    } else if (code->dimension == 0) {
        memset(decoding->codeword, 0, code->length * sizeof *decoding->codeword);
        decoding->verdict = TWR_TOO_FAR;
        twr_compare(decoding);
    }
    return twr_team_finish(decoding->worker, TOWERRR_OK);
}

static towerrr_status_t correct(twr_decoding_t *decoding)
{
    const agdecoder_t *const decoder = decoding->decoder;
    const size_t threads =
        threads_for(decoding, (double)decoding->count * twr_hard_work(decoder, decoding->erasures));
    double bytes = twr_decoding_bytes(decoder, threads);
    size_t scratch = best_scratch(decoder);
    if (scratch > least_scratch(decoder) && !twr_stage_fits(decoding, 4 * bytes)) {
        bytes -= (double)(threads * (scratch - least_scratch(decoder)));
        scratch = least_scratch(decoder);
    }
    decoding->held = TWR_FQ_PRODUCT_SCRATCH; /* the test has had that much */
    TWR_TRY(twr_check_stage(decoding, bytes - decoding->held));
    decoding->held = bytes;
    TWR_TRY(twr_find_companions(decoding));
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = twr_stage_layout(decoding);
    TWR_LAY_OUT(&layout, lay_out_correction(decoding, &layout),
                twr_is_joint(decoding) ? decoding->code->tower->memory_limit : TWR_CHECKED,
                "decoding");
    TWR_TRY(decoding->route.is_side_by_side
                ? twr_team_start_from(&decoding->worker, twr_tower_stash(decoding->code->tower), 1,
                                      scratch, NULL, NULL)
                : twr_tower_start_team(&decoding->worker, decoding->code->tower,
                                       twr_fitting_threads(threads, bytes), scratch));
    return twr_team_finish(decoding->worker, run_stages(decoding));
}

static void deliver(const twr_decoded_t *out, const twr_decoding_t *decoding, size_t number)
{
    const agcode_t *const code = decoding->code;
    /* A word of no symbols may be NULL. */
    const uint32_t *const word = code->length > 0 ? decoding->word + number * code->length : NULL;
    const uint32_t *const codeword = decoding->codeword + number * code->length;
    size_t errors = 0;
    for (size_t i = 0;
         i < code->length && (out->error_positions != NULL || out->error_count != NULL); i++) {
        const bool is_error = (word[i] != TOWERRR_ERASED) & (word[i] != codeword[i]);
        if (out->error_positions != NULL && is_error)
            out->error_positions[errors] = i;
        errors += is_error;
    }
    if (out->error_count != NULL)
        *out->error_count = errors;
    if (out->message != NULL)
        memcpy(out->message, decoding->message + number * code->dimension,
               code->dimension * sizeof *out->message);
    if (out->codeword != NULL)
        memcpy(out->codeword, codeword, code->length * sizeof *out->codeword);
}

/* Counts the positions that are erased in any word, and lists them once there is room. */
static void find_erasures(twr_decoding_t *decoding)
{
    const size_t length = decoding->code->length;
    const size_t end = decoding->count * length;
    size_t count = 0;
    for (size_t i = 0; i < length; i++) {
        bool is_erased = decoding->word[i] == TOWERRR_ERASED;
        for (size_t k = i + length; k < end; k += length)
            is_erased |= decoding->word[k] == TOWERRR_ERASED;
        if (decoding->erased != NULL && is_erased)
            decoding->erased[count] = (uint32_t)i;
        count += is_erased;
    }
    decoding->erasures = count;
}

static towerrr_status_t find_verdict(twr_decoding_t *decoding, twr_layout_t *layout)
{
    const agcode_t *const code = decoding->code;
    TWR_TRY(twr_code_groebner(&decoding->groebner, code));
    const size_t terms = twr_max(decoding->groebner->terms, code->terms);
    TWR_LAY_OUT(layout, lay_out(decoding, layout, terms), code->tower->memory_limit, "decoding");
    decoding->field->vectors->from_symbols(decoding->field, decoding->received, decoding->word,
                                           decoding->count * code->length);
    if (decoding->erasures > 0)
        find_erasures(decoding);
    if (code->length == 0)
        decoding->verdict = TWR_FOUND;
    else if (!twr_is_joint(decoding))
        TWR_TRY(test_word(decoding));
    return decoding->verdict == TWR_OPEN ? correct(decoding) : TOWERRR_OK;
}

towerrr_status_t twr_decode_together(const twr_decoded_t *outs, const agdecoder_t *decoder,
                                     const twr_words_t *words, twr_route_t route)
{
    twr_decoding_t decoding = {.decoder = (agdecoder_t *)decoder,
                               .code = decoder->code,
                               .field = decoder->code->evaluator.field,
                               .route = route,
                               .count = words->count,
                               .word = words->symbols};
    find_erasures(&decoding);
    TWR_TRY(twr_check_erasures(decoder, words->count, decoding.erasures));
    const twr_reach_t reach = twr_reach(decoder, words->count, words->powers, decoding.erasures);
    decoding.most_errors = reach.errors;
    decoding.powers = reach.powers;
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = twr_stage_layout(&decoding);
    if (reach.powers > 0)
        TWR_TRY(find_verdict(&decoding, &layout));
    if (outs->tally != NULL)
        *outs->tally = decoding.tally;
    if (decoding.verdict != TWR_FOUND)
        return TWR_FAIL(
            TOWERRR_ERROR_UNDECODABLE,
            "the word has more than %zu errors, the most that can be corrected with %zu erasures",
            decoding.most_errors, decoding.erasures);
    for (size_t i = 0; i < words->count; i++)
        deliver(&outs[i], &decoding, i);
    return TOWERRR_OK;
}
