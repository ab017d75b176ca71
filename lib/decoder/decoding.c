#include "decoder/decoding.h"

#include "code/dual.h"
#include "decoder/twin.h"

void twr_free_powers(twr_power_code_t *power)
{
    for (twr_power_code_t *next = NULL; power != NULL; power = next) {
        next = atomic_load(&power->next);
        agcode_free(power->code);
        twr_release(power);
    }
}

static towerrr_status_t new_power(twr_power_code_t **power, const agcode_t *lower,
                                  const agcode_t *code)
{
    TWR_OWNED twr_power_code_t *made = twr_zeroed_array(1, sizeof *made);
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    TWR_TRY(agcode_product(&made->code, lower, code));
    return TWR_HAND_OVER(power, made);
}

static towerrr_status_t find_duals_of_powers(twr_decoding_t *decoding)
{
    const agcode_t *lower = decoding->code;
    _Atomic(twr_power_code_t *) *link = &decoding->decoder->square;
    for (size_t exponent = 2; exponent <= decoding->powers; exponent++) {
        twr_power_code_t *power = NULL;
        const agcode_t *dual = NULL;
        TWR_MAKE_ONCE(link, power, new_power(&power, lower, decoding->code), twr_free_powers);
        TWR_TRY(twr_code_dual(&dual, power->code));
        decoding->dense_columns = twr_max(decoding->dense_columns, dual->evaluator.dense_columns);
        lower = power->code;
        link = &power->next;
    }
    return TOWERRR_OK;
}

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
    TWR_TRY(twr_code_dual(&decoding->dual, code));
    decoding->dense_columns =
        twr_max(decoding->ring->evaluator.dense_columns, decoding->dual->evaluator.dense_columns);
    TWR_TRY(twr_prepare_inverse(&decoding->dual->evaluator));
    return find_duals_of_powers(decoding);
}

/* The code's last row may be below the coefficient of P_inf, and then there are more checks. */
void twr_find_checks(const twr_decoding_t *decoding)
{
    const agcode_t *const code = decoding->code;
    const twr_field_t *const field = decoding->field;
    const int64_t slack = TWR_AT(&code->divisor->value, TWR_INFINITY) - twr_top_order(code);
    twr_checks_t *checks = decoding->checks;
    for (size_t word = 0; word < decoding->count; word++) {
        const twr_fq_vector_t *const received =
            twr_fq_at(field, decoding->received, word * code->length);
        const twr_power_code_t *power = NULL;
        twr_fq_copy(field, decoding->spare, received, code->length);
        for (size_t exponent = 1; exponent <= decoding->powers; exponent++, checks++) {
            if (exponent > 1) {
                power = atomic_load(power != NULL ? &power->next : &decoding->decoder->square);
                field->vectors->multiply(field, decoding->spare, decoding->spare, received,
                                         code->length);
            }
            const agcode_t *const dual =
                power != NULL ? atomic_load(&power->code->dual) : decoding->dual;
            checks->dual = dual;
            checks->bound = TWR_AT(&dual->divisor->value, TWR_INFINITY) + (int64_t)exponent * slack;
            twr_fq_copy(field, checks->weights, decoding->spare, code->length);
            if (dual->evaluator.scales != NULL)
                field->vectors->multiply(field, checks->weights, checks->weights,
                                         dual->evaluator.scales, code->length);
        }
    }
}

/* They share the code's tables for Omega. */
towerrr_status_t twr_companion_bytes(double *bytes, const agcode_t *code)
{
    const divisor_t zero = twr_zero_divisor(code->tower, code->divisor->value.level);
    TWR_SCOPED_DIVISOR shift = NULL;
    TWR_SCOPED_DIVISOR twin = NULL;
    TWR_SCOPED_DIVISOR own_dual = NULL;
    TWR_SCOPED_DIVISOR dual = NULL;
    TWR_TRY(twr_twin_shift(&shift, code));
    TWR_TRY(divisor_subtract(&twin, code->divisor, shift));
    TWR_TRY(agcode_dual_divisor(&own_dual, code));
    TWR_TRY(divisor_add(&dual, own_dual, shift));
    const divisor_t *const divisors[] = {dual, twr_lone_coefficient(code) > 0 ? twin : NULL,
                                         twr_is_own_ring(code) ? NULL : &zero};
    *bytes = 0;
    for (size_t i = 0; i < 3; i++) {
        double own = 0;
        if (divisors[i] == NULL)
            continue;
        TWR_TRY(twr_code_bytes(&own,
                               &(twr_code_request_t){divisors[i], code->evaluator.positions.numbers,
                                                     code->length, .is_derived = true}));
        *bytes += own - code->tower->curve->omega_bytes(code->tower);
    }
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

void twr_subtract_from_word(const twr_decoding_t *decoding, size_t number, const uint32_t *symbols)
{
    const twr_field_t *const field = decoding->field;
    const size_t length = decoding->code->length;
    field->vectors->from_symbols(field, decoding->spare, symbols, length);
    field->vectors->add(field, decoding->spare,
                        twr_fq_at(field, decoding->received, number * length), decoding->spare,
                        true, length);
}

void twr_mark_erasures(const twr_decoding_t *decoding)
{
    memset(decoding->marks, false, decoding->code->length);
    for (size_t i = 0; i < decoding->erasures; i++)
        decoding->marks[decoding->erased[i]] = true;
}

size_t twr_mark_zeros(const twr_decoding_t *decoding, const twr_fq_vector_t *values)
{
    const twr_field_t field = *decoding->field;
    bool *const marks = decoding->marks;
    size_t count = 0;
    for (size_t i = 0, length = decoding->code->length; i < length; i++)
        count += marks[i] = twr_fq_get(&field, values, i) == 0;
    return count;
}

void twr_compare(twr_decoding_t *decoding)
{
    const size_t length = decoding->code->length;
    const size_t end = decoding->count * length;
    size_t differences = 0;
    for (size_t i = 0; i < length; i++) {
        bool differs = decoding->word[i] != decoding->codeword[i];
        for (size_t k = i + length; k < end; k += length)
            differs |= decoding->word[k] != decoding->codeword[k];
        differences += differs;
    }
    if (differences - decoding->erasures <= decoding->most_errors && !twr_stopped(decoding->worker))
        decoding->verdict = TWR_FOUND;
}
