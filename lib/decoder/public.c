/* The decoding of one word, and of a syndrome. */
#include "code/dual.h"
#include "code/encode.h"
#include "decoder/decoding.h"
#include "towerrr/symbols.h"

towerrr_status_t agdecoder_decode(uint32_t *message, uint32_t *codeword, size_t *error_positions,
                                  size_t *error_count, const agdecoder_t *decoder,
                                  const uint32_t *word, size_t length)
{
    TWR_ENTER();
    TWR_REQUIRE(decoder);
    const agcode_t *const code = decoder->code;
    TWR_TRY(twr_check_input(code, &(twr_input_t){"word", word, length, 1, code->length, true}));
    return twr_decode(&(twr_decoded_t){message, codeword, error_positions, error_count, NULL},
                      decoder, word, (twr_route_t){0}, false);
}

typedef struct {
    const agcode_t *dual;
    const twr_groebner_t *groebner;
    const uint32_t *syndrome;
    uint32_t *word;
} lift_t;

static void lift_syndrome(void *context, twr_worker_t *worker, twr_lane_t *lane, size_t first)
{
    const lift_t *const lift = context;
    (void)first;
    twr_write_moments(lift->dual, &lane->space, lift->syndrome, lift->groebner->terms);
    twr_normal_form(lane->space.pass.areas.main, lift->groebner, lift->dual->evaluator.basis, true);
    twr_word_of_moments(lift->word, worker, &lift->dual->evaluator, &lift->groebner->ideal->chain,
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
