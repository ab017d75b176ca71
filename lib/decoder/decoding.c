#include "decoder/decoding.h"

#include "code/dual.h"

towerrr_status_t twr_find_companions(twr_decoding_t *decoding)
{
    const agcode_t *const code = decoding->code;
    const divisor_t zero = twr_zero_divisor(code->tower, code->divisor->value.level);
    const twr_code_request_t request = {&zero, code->evaluator.positions.numbers, code->length,
                                        .relative = code, .name = "the decoder"};
    agcode_t *ring = NULL;
    if (!twr_is_own_ring(code))
        TWR_MAKE_ONCE(&decoding->decoder->ring, ring, twr_code_new(&ring, &request), agcode_free);
    decoding->ring = ring != NULL ? ring : code;
    if (!twr_has_cheap_dual(code))
        return TOWERRR_OK;
    TWR_TRY(twr_code_dual(&decoding->dual, code));
    return twr_prepare_inverse(&decoding->dual->evaluator);
}

/* They share the code's tables for Omega. */
towerrr_status_t twr_companion_bytes(double *bytes, const agcode_t *code)
{
    const divisor_t zero = twr_zero_divisor(code->tower, code->divisor->value.level);
    const uint64_t *const places = code->evaluator.positions.numbers;
    const double shared = code->tower->curve->omega_bytes(code->tower);
    double dual_bytes = shared;
    double ring_bytes = shared;
    TWR_SCOPED_DIVISOR dual = NULL;
    TWR_TRY(agcode_dual_divisor(&dual, code));
    if (twr_has_cheap_dual(code))
        TWR_TRY(twr_code_bytes(&dual_bytes,
                               &(twr_code_request_t){dual, places, code->length, .is_dual = true}));
    if (!twr_is_own_ring(code))
        TWR_TRY(twr_code_bytes(&ring_bytes,
                               &(twr_code_request_t){&zero, places, .length = code->length}));
    *bytes = dual_bytes + ring_bytes - 2 * shared;
    return TOWERRR_OK;
}

/* The system is not asked again about a stage that is tiny. */
static double with_held(const twr_decoding_t *decoding, double bytes)
{
    const bool is_free =
        twr_allowed_memory(bytes, decoding->code->tower->memory_limit) == UINT64_MAX;
    return is_free ? bytes : decoding->held + bytes;
}

bool twr_stage_fits(const twr_decoding_t *decoding, double bytes)
{
    bytes = with_held(decoding, bytes);
    return bytes <= (double)twr_allowed_memory(bytes, decoding->code->tower->memory_limit);
}

towerrr_status_t twr_check_stage(const twr_decoding_t *decoding, double bytes)
{
    return twr_check_memory(with_held(decoding, bytes), decoding->code->tower->memory_limit,
                            "decoding this word");
}

twr_combination_t twr_function_of_word(twr_decoding_t *decoding, const uint32_t *word)
{
    const twr_evaluator_t *const evaluator = &decoding->code->evaluator;
    const twr_chain_t *const chain = &decoding->decoder->ideal->chain;
    twr_interpolate_words(decoding->worker, evaluator, chain, &decoding->space, word);
    twr_combination_t function = {.basis = evaluator->basis,
                                  .terms = chain->terms,
                                  .coefficients = decoding->space.pass.areas.main};
    twr_find_order(&function);
    return function;
}

void twr_subtract_from_word(const twr_decoding_t *decoding, const uint32_t *symbols)
{
    const twr_field_t *const field = decoding->field;
    const size_t length = decoding->code->length;
    field->vectors->from_symbols(field, decoding->spare, symbols, length);
    field->vectors->add(field, decoding->spare, decoding->received, decoding->spare, true, length);
}

void twr_compare(twr_decoding_t *decoding)
{
    size_t differences = 0;
    for (size_t i = 0; i < decoding->code->length; i++)
        differences += decoding->word[i] != decoding->codeword[i];
    if (differences - decoding->erasures <= decoding->most_errors && !twr_stopped(decoding->worker))
        decoding->verdict = TWR_FOUND;
}
