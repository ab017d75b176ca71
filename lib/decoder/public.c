/* The calls of agdecoder.h, but for batches. */
#include "code/bounds.h"
#include "code/dual.h"
#include "code/encode.h"
#include "decoder/decode.h"
#include "decoder/division.h"
#include "decoder/twin.h"
#include "towerrr/symbols.h"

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
    double companions = 0;
    TWR_TRY(twr_companion_bytes(&companions, code));
    *bytes = twr_whole_bytes(companions + twr_decoding_bytes(&decoder, threads) +
                             twr_stage_bytes(&decoder, threads) +
                             twr_order_bounds_bytes(code->tower, code->divisor->value.level));
    return TOWERRR_OK;
}

static void clear_decoder(agdecoder_t **decoder)
{
    agdecoder_free(*decoder);
}

towerrr_status_t agdecoder_new(agdecoder_t **decoder, const agcode_t *code)
{
    TWR_ENTER();
    TWR_REQUIRE(decoder);
    TWR_REQUIRE(code);
    TWR_SCOPED(clear_decoder) agdecoder_t *made = twr_zeroed_array(1, sizeof *made);
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    made->given = twr_code_retain(code);
    TWR_TRY(twr_new_twin(&made->code, code));
    TWR_TRY(twr_code_ideal(&made->ideal, made->code));
    TWR_TRY(twr_code_distance(&made->distance, made->code));
    return TWR_HAND_OVER(decoder, made);
}

void agdecoder_free(agdecoder_t *decoder)
{
    if (decoder == NULL)
        return;
    twr_free_powers(atomic_load(&decoder->square));
    twr_division_free(atomic_load(&decoder->division));
    twr_release(atomic_load(&decoder->generators));
    agcode_free(atomic_load(&decoder->ring));
    agcode_free(decoder->code);
    agcode_free(decoder->given);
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
    const agcode_t *const code = decoder->given;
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
