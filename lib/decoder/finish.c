#include "decoder/finish.h"

#include "code/encode.h"
#include "decoder/costs.h"
#include "decoder/sweep.h"

static void lay_out_locators(twr_locators_t *locators, const rrbasis_t *ring, int64_t order)
{
    const size_t terms = twr_terms_of_order(ring, order);
    locators->items = twr_reserve(&locators->layout, locators->count, sizeof *locators->items);
    for (size_t i = 0; i < locators->count; i++) {
        twr_fq_vector_t *const coefficients =
            twr_reserve_vector(&locators->layout, &ring->field, terms * ring->orders.n);
        if (locators->items == NULL)
            continue;
        twr_fq_zero(&ring->field, coefficients, terms * ring->orders.n);
        locators->items[i] =
            (twr_combination_t){.basis = ring, .terms = terms, .coefficients = coefficients};
    }
}

towerrr_status_t twr_locators_init(twr_locators_t *locators, const rrbasis_t *ring, int64_t order)
{
    TWR_LAY_OUT(&locators->layout, lay_out_locators(locators, ring, order), TWR_CHECKED,
                "the locators");
    return TOWERRR_OK;
}

void twr_subtract_from_word(twr_fq_vector_t *difference, const twr_decoding_t *decoding,
                            const uint32_t *symbols)
{
    const twr_field_t *const field = decoding->field;
    const size_t length = decoding->code->length;
    field->vectors->from_symbols(field, difference, symbols, length);
    twr_fq_scale(field, difference, difference, twr_fq_negate(field, 1), length);
    twr_fq_add_multiple(field, difference, decoding->received, 1, length);
}

void twr_compare(twr_decoding_t *decoding)
{
    size_t differences = 0;
    for (size_t i = 0; i < decoding->code->length; i++)
        differences += decoding->word[i] != decoding->codeword[i];
    if (differences - decoding->erasures <= decoding->most_errors && !twr_stopped(decoding->worker))
        decoding->verdict = TWR_FOUND;
}

typedef struct {
    twr_decoding_t *decoding;
    const agcode_t *ring;
    twr_word_space_t space;
    twr_fq_vector_t *values, *spare; /* by position */
    bool *is_zero;
    twr_layout_t layout;
} finish_t;

static void lay_out(finish_t *finish, size_t terms)
{
    const twr_evaluator_t *const evaluator = &finish->ring->evaluator;
    const size_t length = finish->ring->length;
    twr_lay_out_word_space(&finish->space, &finish->layout, evaluator->basis->tower,
                           evaluator->basis->level, twr_word_shape(evaluator, terms, 1));
    finish->values = twr_reserve_vector(&finish->layout, evaluator->field, length);
    finish->spare = twr_reserve_vector(&finish->layout, evaluator->field, length);
    finish->is_zero = twr_reserve(&finish->layout, length, sizeof(bool));
}

static void clear_finish(finish_t *finish)
{
    twr_layout_clear(&finish->layout);
}

static towerrr_status_t start(finish_t *finish, size_t terms)
{
    TWR_TRY(twr_need_ring(&finish->ring, finish->decoding));
    finish->layout = twr_stage_layout(finish->decoding);
    TWR_LAY_OUT(&finish->layout, lay_out(finish, terms), TWR_CHECKED, "the locators");
    return TOWERRR_OK;
}

static void evaluate(twr_fq_vector_t *values, finish_t *finish, const twr_combination_t *locator)
{
    const twr_evaluator_t *const evaluator = &finish->ring->evaluator;
    twr_clear_terms(evaluator, &finish->space, locator->terms);
    twr_fq_copy(evaluator->field, finish->space.pass.areas.main, locator->coefficients,
                locator->terms * evaluator->transform->rows);
    twr_find_values(twr_fq_matrix(evaluator->field, values, finish->ring->length),
                    finish->decoding->worker, evaluator, &finish->space, locator->terms);
}

/* Keeps the marks at which the values are 0, unless fewer than `least` would be left. */
static size_t narrow_zeros(const finish_t *finish, const twr_fq_vector_t *values, size_t least)
{
    const twr_field_t field = *finish->decoding->field;
    const size_t length = finish->ring->length;
    bool *const is_zero = finish->is_zero;
    size_t count = 0;
    for (size_t i = 0; i < length; i++)
        count += is_zero[i] & (twr_fq_get(&field, values, i) == 0);
    for (size_t i = 0; i < length && count >= least; i++)
        is_zero[i] &= twr_fq_get(&field, values, i) == 0;
    return count;
}

static void multiply(uint32_t *product, const finish_t *finish, const twr_fq_vector_t *word)
{
    const twr_field_t *const field = finish->decoding->field;
    field->vectors->multiply(field, finish->spare, finish->values, word, finish->ring->length);
    twr_fq_to_symbols(field, product, finish->spare, finish->ring->length);
}

towerrr_status_t twr_multiply_word(uint32_t *product, twr_decoding_t *decoding,
                                   const twr_combination_t *factor)
{
    TWR_SCOPED(clear_finish) finish_t finish = {.decoding = decoding};
    TWR_TRY(start(&finish, factor->terms));
    evaluate(finish.values, &finish, factor);
    multiply(product, &finish, decoding->received);
    return twr_progress_status(decoding->worker->progress);
}

/* `word` is the received one less the codeword of `known`, which has no term up to `bound`. */
static towerrr_status_t divide(const finish_t *finish, const twr_combination_t *locator,
                               const twr_fq_vector_t *word, const uint32_t *known, int64_t bound)
{
    twr_decoding_t *const decoding = finish->decoding;
    const agcode_t *const code = decoding->code;
    multiply(decoding->codeword, finish, word);
    bool fits = false;
    TWR_TRY(twr_divide(&fits, decoding, decoding->codeword, locator, bound));
    if (!fits)
        return TOWERRR_OK;
    for (size_t i = 0; i < code->dimension && known != NULL; i++)
        decoding->message[i] += known[i];
    twr_encode(decoding->codeword, decoding->worker, code, &decoding->space, decoding->message);
    twr_compare(decoding);
    return twr_progress_status(decoding->worker->progress);
}

static bool prefers_filling(const twr_decoding_t *decoding, size_t zeros)
{
    if (decoding->route.finish != TWR_CHEAPER)
        return decoding->route.finish == TWR_BY_FILLING;
    return twr_filling_work(decoding->code, zeros) < twr_division_work(decoding->code);
}

static size_t mark_zeros_of_first(const finish_t *finish)
{
    memset(finish->is_zero, true, finish->ring->length);
    return narrow_zeros(finish, finish->values, 0);
}

/* The other locators take away extra zeros. A false one among them may take errors too. */
static towerrr_status_t fill_common_zeros(bool *is_refuted, finish_t *finish,
                                          const twr_locators_t *locators)
{
    for (size_t i = 1; i < locators->count; i++) {
        evaluate(finish->spare, finish, &locators->items[i]);
        (void)narrow_zeros(finish, finish->spare, locators->rank);
    }
    TWR_TRY(twr_progress_status(finish->decoding->worker->progress));
    TWR_TRY(twr_fill(is_refuted, finish->decoding, finish->is_zero));
    *is_refuted = *is_refuted && (locators->are_right || locators->count == 1);
    return TOWERRR_OK;
}

/* The first locator is refuted once it is sure that no codeword differs only at its zeros. */
towerrr_status_t twr_use_locators(twr_decoding_t *decoding, const twr_locators_t *locators)
{
    const twr_combination_t *const first = &locators->items[0];
    const int64_t top = twr_top_order(decoding->code);
    size_t terms = 0;
    for (size_t i = 0; i < locators->count; i++)
        terms = twr_max(terms, locators->items[i].terms);
    TWR_SCOPED(clear_finish) finish_t finish = {.decoding = decoding};
    TWR_TRY(start(&finish, terms));
    evaluate(finish.values, &finish, first);
    const size_t zeros = mark_zeros_of_first(&finish);
    decoding->tally.zeros = zeros;
    const bool can_divide = twr_can_divide(decoding->decoder, top, first->order);
    bool is_refuted = zeros < locators->rank;
    if (!is_refuted &&
        (!can_divide || prefers_filling(decoding, locators->count > 1 ? locators->rank : zeros)))
        TWR_TRY(fill_common_zeros(&is_refuted, &finish, locators));
    if (decoding->verdict == TWR_OPEN && !is_refuted && can_divide) {
        TWR_TRY(divide(&finish, first, decoding->received, NULL, top));
        is_refuted = true;
    } else if (decoding->verdict == TWR_OPEN && !is_refuted && !locators->are_right) {
        (void)mark_zeros_of_first(&finish);
        TWR_TRY(twr_fill(&is_refuted, decoding, finish.is_zero));
    }
    if (decoding->verdict == TWR_OPEN && is_refuted && locators->are_right)
        decoding->verdict = TWR_TOO_FAR;
    return twr_progress_status(decoding->worker->progress);
}

towerrr_status_t twr_use_guess(twr_decoding_t *decoding, const twr_guess_t *guess)
{
    const agcode_t *const code = decoding->code;
    const bool is_whole = guess->votes == code->dimension;
    if (!is_whole && !twr_can_divide(decoding->decoder, guess->open_order, guess->locator->order))
        return TOWERRR_OK;
    if (guess->votes > 0) {
        twr_encode(decoding->codeword, decoding->worker, code, &decoding->space, guess->message);
        twr_compare(decoding);
    }
    if (decoding->verdict == TWR_FOUND)
        memcpy(decoding->message, guess->message, code->dimension * sizeof *guess->message);
    if (decoding->verdict == TWR_FOUND || is_whole)
        return TOWERRR_OK;
    TWR_SCOPED(clear_finish) finish_t finish = {.decoding = decoding};
    TWR_TRY(start(&finish, guess->locator->terms));
    evaluate(finish.values, &finish, guess->locator);
    if (guess->votes == 0)
        return divide(&finish, guess->locator, decoding->received, NULL, guess->open_order);
    twr_subtract_from_word(finish.spare, decoding, decoding->codeword);
    return divide(&finish, guess->locator, finish.spare, guess->message, guess->open_order);
}
