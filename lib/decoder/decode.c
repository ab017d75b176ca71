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

static double series_bytes(const twr_decoding_t *decoding)
{
    const twr_voting_cost_t cost = decoding->code->tower->curve->voting->cost(
        decoding->code, decoding->decoder->distance, decoding->erasures);
    return cost.word_bytes +
           (atomic_load(&decoding->decoder->voting) != NULL ? 0 : cost.table_bytes);
}

static towerrr_status_t try_guess(bool *settled, void *context, const twr_guess_t *guess)
{
    twr_decoding_t *const decoding = context;
    TWR_TRY(twr_use_guess(decoding, guess));
    *settled = decoding->verdict != TWR_OPEN;
    return TOWERRR_OK;
}

static towerrr_status_t vote_on_series(twr_decoding_t *decoding)
{
    const double bytes = series_bytes(decoding);
    TWR_TRY(twr_check_stage(decoding, bytes));
    const twr_voting_t *const voting = decoding->code->tower->curve->voting;
    void *tables = NULL;
    TWR_MAKE_ONCE(&decoding->decoder->voting, tables,
                  voting->new_tables(&tables, decoding->worker, decoding->code,
                                     decoding->ring->evaluator.basis, decoding->decoder->distance),
                  voting->free_tables);
    decoding->tally.last = TWR_SERIES_VOTES;
    decoding->held += bytes;

    const twr_combination_t received = twr_function_of_word(decoding, decoding->word);
    TWR_TRY(twr_progress_status(decoding->worker->progress));
    const twr_ballot_t ballot = {&received,          decoding->erased,
                                 decoding->erasures, decoding->most_errors,
                                 try_guess,          decoding};
    twr_guess_t votes;
    TWR_TRY(voting->run(&votes, decoding->worker, tables, &ballot));
    decoding->tally.votes = votes.votes;
    decoding->tally.contested_votes = votes.contested_votes;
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

/* Where the matrix does not fit, the last stage may. */
static bool takes_matrix(const twr_decoding_t *decoding)
{
    const size_t rows = decoding->erasures + decoding->most_errors + 1;
    if (decoding->route.first != TWR_TEST)
        return decoding->route.first <= TWR_SIFTING;
    if (twr_main_stage(decoding->decoder, decoding->erasures) != TWR_MATRIX)
        return false;
    const double bytes = (double)rows * (double)twr_fq_bytes(decoding->field, rows);
    return twr_last_stage(decoding->decoder) != TWR_SERIES_VOTES ||
           bytes < series_bytes(decoding) ||
           twr_stage_fits(decoding,
                          twr_matrix_bytes(decoding->decoder, rows, decoding->worker->team_size));
}

static bool takes_series(const twr_decoding_t *decoding)
{
    const twr_stage_t first = decoding->route.first;
    const twr_stage_t main = twr_main_stage(decoding->decoder, decoding->erasures);
    if (first >= TWR_SERIES_VOTES)
        return first == TWR_SERIES_VOTES && decoding->code->tower->curve->voting != NULL;
    return (main != TWR_MATRIX ? main : twr_last_stage(decoding->decoder)) == TWR_SERIES_VOTES;
}

/*
 * If the word may have errors too, it is only a try. Erasures multiply the work of the votes on
 * series, by the ratio of "erasures alone" to "random errors" in `small-decoders` on that route.
 */
static bool takes_filling(const twr_decoding_t *decoding)
{
    if (decoding->route.first != TWR_TEST)
        return decoding->route.first == TWR_FILL;
    const double work = twr_filling_work(decoding->code, decoding->erasures);
    return decoding->most_errors == 0
               ? work < 3.5 * decoding->decoder->series.work + twr_division_work(decoding->code)
               : 2 * work < twr_hard_work(decoding->decoder, decoding->erasures);
}

static towerrr_status_t run_stages(twr_decoding_t *decoding)
{
    if (decoding->dual == NULL)
        return vote_on_series(decoding);
    twr_find_checks(decoding);
    const twr_stage_t first = decoding->route.first;
    if (twr_is_joint(decoding)) {
        const size_t rows = decoding->erasures + decoding->most_errors + 1;
        const bool in_blocks =
            first != TWR_TEST ? first == TWR_BLOCKS
                              : twr_joins_in_blocks(decoding->code, decoding->check_count, rows);
        return in_blocks ? run_blocks(decoding) : twr_try_matrix(decoding);
    }
    if (decoding->erasures > 0 && takes_filling(decoding))
        TWR_TRY(fill_erasures(decoding));
    if (decoding->verdict == TWR_OPEN && first <= TWR_SKETCH)
        TWR_TRY(twr_try_sketch(decoding));
    if (decoding->verdict == TWR_OPEN && takes_matrix(decoding))
        TWR_TRY(twr_try_matrix(decoding));
    if (decoding->verdict != TWR_OPEN)
        return TOWERRR_OK;
    return takes_series(decoding) ? vote_on_series(decoding) : run_blocks(decoding);
}

static size_t least_scratch(const agdecoder_t *decoder)
{
    const twr_evaluator_t *const evaluator = &decoder->code->evaluator;
    return twr_max(twr_stage_scratch(evaluator, 0, true), decoder->series.scratch);
}

/* A large matrix is faster with more. */
static size_t best_scratch(const agdecoder_t *decoder)
{
    const size_t rows = decoder->distance / 2;
    const bool eliminates = twr_main_stage(decoder, 0) == TWR_MATRIX;
    return twr_max(least_scratch(decoder), twr_elimination_scratch(eliminates ? rows : 0));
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

double twr_last_bytes(const agdecoder_t *decoder, size_t threads)
{
    return (twr_may_divide(decoder) ? twr_division_bytes(decoder) : 0) +
           (twr_last_stage(decoder) == TWR_SERIES_VOTES
                ? decoder->series.table_bytes + decoder->series.word_bytes
                : twr_blocks_bytes(decoder, threads) + twr_vote_bytes(decoder->code));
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
    const uint32_t *const word = decoding->word + number * code->length;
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
    TWR_TRY(twr_check_erasures(decoder, decoding.erasures));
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
