/* The calls of agdecoder.h, but for batches. */
#include <math.h>

#include "code/bounds.h"
#include "code/dual.h"
#include "code/encode.h"
#include "decoder/costs.h"
#include "decoder/decode.h"
#include "decoder/division.h"
#include "decoder/matrix.h"
#include "towerrr/symbols.h"

static twr_voting_cost_t series_cost(const agcode_t *code, size_t distance)
{
    const twr_voting_t *const voting = code->tower->curve->voting;
    return voting != NULL ? voting->cost(code, distance, 0) : (twr_voting_cost_t){.work = INFINITY};
}

/* The order bound is not known yet, but it is at most the Singleton bound. */
towerrr_status_t agdecoder_estimate_memory(uint64_t *bytes, const agcode_t *code)
{
    TWR_ENTER();
    TWR_REQUIRE(bytes);
    TWR_REQUIRE(code);
    const size_t threads = code->tower->threads;
    const size_t distance = code->length - code->dimension + 1;
    agdecoder_t decoder = {.code = (agcode_t *)code};
    TWR_TRY(twr_code_ideal(&decoder.ideal, code));
    decoder.distance = distance;
    decoder.series = series_cost(code, distance);
    double companions = 0;
    TWR_TRY(twr_companion_bytes(&companions, code));
    double stages = 0;
    /* Which stages a word takes depends on it, so each value that it may have is allowed for. */
    const int64_t goppa =
        code->dimension > 0
            ? (int64_t)code->length - twr_finite_degree(code->divisor) - twr_top_order(code)
            : 1;
    const size_t least = goppa > 1 ? (size_t)goppa : 1;
    for (;; decoder.distance -= decoder.distance / 16 + 1) {
        decoder.distance = twr_max(decoder.distance, least);
        const bool has_matrix = twr_main_stage(&decoder, 0) == TWR_MATRIX;
        const size_t rows = twr_min(decoder.distance + decoder.distance / 15 + 2, distance) / 2 + 1;
        stages =
            fmax(stages, twr_decoding_bytes(&decoder, threads) + twr_last_bytes(&decoder, threads) +
                             (has_matrix ? twr_matrix_bytes(&decoder, rows, threads) : 0));
        if (decoder.distance == least)
            break;
    }
    *bytes = twr_whole_bytes(companions + stages +
                             twr_order_bounds_bytes(code->tower, code->divisor->value.level));
    return TOWERRR_OK;
}

towerrr_status_t agdecoder_new(agdecoder_t **decoder, const agcode_t *code)
{
    TWR_ENTER();
    TWR_REQUIRE(decoder);
    TWR_REQUIRE(code);
    const twr_ideal_t *ideal = NULL;
    size_t distance = 0;
    TWR_TRY(twr_code_ideal(&ideal, code));
    TWR_TRY(twr_code_distance(&distance, code));
    agdecoder_t *const made = twr_zeroed_array(1, sizeof *made);
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    *made = (agdecoder_t){twr_code_retain(code), ideal, distance,
                          .series = series_cost(code, distance)};
    *decoder = made;
    return TOWERRR_OK;
}

void agdecoder_free(agdecoder_t *decoder)
{
    if (decoder == NULL)
        return;
    if (atomic_load(&decoder->voting) != NULL)
        decoder->code->tower->curve->voting->free_tables(atomic_load(&decoder->voting));
    twr_free_powers(atomic_load(&decoder->square));
    twr_division_free(atomic_load(&decoder->division));
    twr_release(atomic_load(&decoder->generators));
    agcode_free(atomic_load(&decoder->ring));
    agcode_free(decoder->code);
    twr_release(decoder);
}

size_t agdecoder_radius(const agdecoder_t *decoder)
{
    return TWR_GET(decoder, (decoder->distance - 1) / 2);
}

towerrr_status_t agdecoder_decode(uint32_t *message, uint32_t *codeword, size_t *error_positions,
                                  size_t *error_count, const agdecoder_t *decoder,
                                  const uint32_t *word, size_t length)
{
    TWR_ENTER();
    TWR_REQUIRE(decoder);
    const agcode_t *const code = decoder->code;
    TWR_TRY(twr_check_input(code, &(twr_input_t){"word", word, length, 1, code->length, true}));
    return twr_decode(&(twr_decoded_t){message, codeword, error_positions, error_count, NULL},
                      decoder, word, (twr_route_t){0});
}

typedef struct {
    const agcode_t *dual;
    const twr_groebner_t *groebner;
    const uint32_t *syndrome;
    uint32_t *word;
} lift_t;

static void lift_syndrome(void *context, twr_worker_t *worker, twr_share_t *share, size_t first)
{
    const lift_t *const lift = context;
    (void)first;
    twr_write_moments(lift->dual, &share->space, lift->syndrome, lift->groebner->terms);
    twr_normal_form(share->space.pass.areas.main, lift->groebner, lift->dual->evaluator.basis,
                    true);
    twr_word_of_moments(lift->word, worker, &lift->dual->evaluator, &lift->groebner->ideal->chain,
                        &share->space);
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
    TWR_TRY(twr_code_groebner(&lift.groebner, lift.dual));
    TWR_TRY(twr_run_batch(lift.dual, &(twr_batch_t){.count = 1,
                                                    .terms = lift.groebner->terms,
                                                    .interpolates = true,
                                                    .task = lift_syndrome,
                                                    .context = &lift}));
    uint32_t *const codeword = words + code->length;
    TWR_TRY(agdecoder_decode(NULL, codeword, NULL, NULL, decoder, words, code->length));
    return tower_symbols_subtract(error, code->tower, words, codeword, code->length);
}
