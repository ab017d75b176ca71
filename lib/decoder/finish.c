#include "decoder/finish.h"

#include "code/encode.h"
#include "decoder/costs.h"
#include "decoder/division.h"
#include "decoder/filling.h"

towerrr_status_t twr_locators_init(twr_locators_t *locators, const rrbasis_t *ring, int64_t order)
{
    const size_t terms = twr_terms_of_order(ring, order);
    locators->items = twr_zeroed_array(
        locators->count, sizeof *locators->items + twr_fq_bytes(&ring->field, terms * ring->n));
    if (locators->items == NULL)
        return TOWERRR_ERROR_MEMORY;
    const twr_fq_vector_t *const first = (twr_fq_vector_t *)(locators->items + locators->count);
    for (size_t i = 0; i < locators->count; i++)
        locators->items[i] = (twr_combination_t){
            ring, .terms = terms,
            .coefficients = twr_fq_at(&ring->field, first, i * terms * ring->n)};
    return TOWERRR_OK;
}

static void evaluate(twr_fq_vector_t *values, twr_decoding_t *decoding,
                     const twr_combination_t *locator)
{
    const twr_evaluator_t *const ring = &decoding->ring->evaluator;
    twr_fq_copy(ring->field, decoding->other_space.pass.areas.main, locator->coefficients,
                locator->terms * ring->transform->rows);
    twr_find_values(twr_fq_matrix(ring->field, values, decoding->code->length), decoding->worker,
                    ring, &decoding->other_space, locator->terms);
}

/* Keeps the marks at which the values are 0, unless fewer than `least` would be left. */
static size_t narrow_marks(const twr_decoding_t *decoding, const twr_fq_vector_t *values,
                           size_t least)
{
    const twr_field_t field = *decoding->field;
    const size_t length = decoding->code->length;
    bool *const marks = decoding->marks;
    size_t count = 0;
    for (size_t i = 0; i < length; i++)
        count += marks[i] & (twr_fq_get(&field, values, i) == 0);
    for (size_t i = 0; i < length && count >= least; i++)
        marks[i] &= twr_fq_get(&field, values, i) == 0;
    return count;
}

static void multiply_by_values(const twr_decoding_t *decoding)
{
    const twr_field_t *const field = decoding->field;
    field->vectors->multiply(field, decoding->spare, decoding->values, decoding->received,
                             decoding->code->length);
    twr_fq_to_symbols(field, decoding->codeword, decoding->spare, decoding->code->length);
}

void twr_multiply_word(twr_decoding_t *decoding, const twr_combination_t *factor)
{
    evaluate(decoding->values, decoding, factor);
    multiply_by_values(decoding);
}

static towerrr_status_t divide(twr_decoding_t *decoding, const twr_combination_t *locator)
{
    multiply_by_values(decoding);
    bool fits = false;
    TWR_TRY(twr_divide(&fits, decoding, decoding->codeword, locator));
    if (!fits)
        return TOWERRR_OK;
    twr_encode(decoding->codeword, decoding->worker, decoding->code, &decoding->space,
               decoding->message);
    twr_compare(decoding);
    return twr_progress_status(decoding->worker->progress);
}

static bool prefers_filling(const twr_decoding_t *decoding, size_t zeros)
{
    if (decoding->route.finish != TWR_CHEAPER)
        return decoding->route.finish == TWR_BY_FILLING;
    return twr_filling_work(decoding->code, zeros) < twr_division_work(decoding->code, 1);
}

/* The other locators take away extra zeros. A false one among them may take errors too. */
static towerrr_status_t fill_common_zeros(bool *is_refuted, twr_decoding_t *decoding,
                                          const twr_locators_t *locators)
{
    for (size_t i = 1; i < locators->count; i++) {
        evaluate(decoding->spare, decoding, &locators->items[i]);
        (void)narrow_marks(decoding, decoding->spare, locators->rank);
    }
    TWR_TRY(twr_progress_status(decoding->worker->progress));
    TWR_TRY(twr_fill(is_refuted, decoding));
    *is_refuted = *is_refuted && (locators->are_right || locators->count == 1);
    return TOWERRR_OK;
}

/* The first locator is refuted once it is sure that no codeword differs only at its zeros. */
static towerrr_status_t use_first(twr_decoding_t *decoding, const twr_locators_t *locators)
{
    const twr_combination_t *const first = &locators->items[0];
    evaluate(decoding->values, decoding, first);
    const size_t zeros = twr_mark_zeros(decoding, decoding->values);
    decoding->tally.zeros = zeros;
    const bool by_filling = prefers_filling(decoding, locators->count > 1 ? locators->rank : zeros);
    const bool can_divide = !twr_is_joint(decoding) &&
                            twr_can_divide(decoding->decoder, first->order) &&
                            (!by_filling || twr_may_divide(decoding->decoder));
    bool is_refuted = zeros < locators->rank;
    if (!is_refuted && (!can_divide || by_filling))
        TWR_TRY(fill_common_zeros(&is_refuted, decoding, locators));
    if (decoding->verdict == TWR_OPEN && !is_refuted && can_divide) {
        TWR_TRY(divide(decoding, first));
        is_refuted = true;
    } else if (decoding->verdict == TWR_OPEN && !is_refuted && !locators->are_right) {
        (void)twr_mark_zeros(decoding, decoding->values);
        TWR_TRY(twr_fill(&is_refuted, decoding));
    }
    if (decoding->verdict == TWR_OPEN && is_refuted && locators->are_right)
        decoding->verdict = TWR_TOO_FAR;
    return twr_progress_status(decoding->worker->progress);
}

/* The most frequent value of the second function over the first. It counts in `codeword`. */
static twr_fq_t usual_ratio(twr_decoding_t *decoding, const twr_combination_t functions[2])
{
    const twr_field_t field = *decoding->field;
    const size_t length = decoding->code->length;
    uint32_t *const counts = decoding->codeword;
    evaluate(decoding->values, decoding, &functions[0]);
    evaluate(decoding->spare, decoding, &functions[1]);
    if (twr_stopped(decoding->worker))
        return 0;
    field.methods->invert_each(&field, decoding->values, decoding->values, length);
    field.vectors->multiply(&field, decoding->spare, decoding->spare, decoding->values, length);
    memset(counts, 0, field.q * sizeof *counts);
    for (size_t i = 0; i < length; i++)
        counts[twr_fq_symbol(&field, twr_fq_get(&field, decoding->spare, i))] +=
            twr_fq_get(&field, decoding->values, i) != 0;
    uint32_t usual = 0;
    for (uint32_t symbol = 1; symbol < field.q; symbol++)
        usual = counts[symbol] > counts[usual] ? symbol : usual;
    return twr_fq_of_symbol(&field, usual);
}

/* A field with more elements than there are positions has no room to count in, and little need. */
towerrr_status_t twr_use_pencil(twr_decoding_t *decoding, const twr_locators_t *pencil)
{
    const twr_field_t *const field = decoding->field;
    twr_combination_t *const items = pencil->items;
    if (field->q > decoding->code->length)
        return TOWERRR_OK;
    decoding->tally.pencils++;
    twr_fq_add_multiple(field, items[1].coefficients, items[0].coefficients,
                        twr_fq_negate(field, usual_ratio(decoding, items)),
                        items[0].terms * items[0].basis->n);
    TWR_TRY(twr_progress_status(decoding->worker->progress));
    items[1].terms = twr_max(items[0].terms, items[1].terms);
    twr_find_order(&items[1]);
    if (items[1].terms == 0)
        return TOWERRR_OK;
    return use_first(decoding,
                     &(twr_locators_t){.items = items + 1, .count = 1, .rank = pencil->rank});
}

towerrr_status_t twr_use_locators(twr_decoding_t *decoding, const twr_locators_t *locators)
{
    TWR_TRY(use_first(decoding, locators));
    return decoding->verdict == TWR_OPEN && locators->count > 1 ? twr_use_pencil(decoding, locators)
                                                                : TOWERRR_OK;
}
