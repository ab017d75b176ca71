/*
 * From a locator to the message. If a vanishes at the errors and erasures, then a Y = a f at every
 * split place, so a (f - Z) is the low remainder of a (Y - Z), and one division gives f.
 */
#include <string.h>

#include "code/bounds.h"
#include "code/encode.h"
#include "decoder/decoding.h"

const twr_live_row_t *twr_least_locator(const twr_decoding_t *decoding)
{
    const twr_live_row_t *least = decoding->rows.live;
    for (size_t i = 1; i < decoding->rows.n; i++)
        if (decoding->rows.live[i].order < least->order)
            least = &decoding->rows.live[i];
    return least;
}

/* A function of the ring is fixed by its terms down to order 0; this supplies the rest. */
static twr_planar_t whole_locator(const twr_decoding_t *decoding, const twr_live_row_t *row)
{
    const twr_field_t *const field = decoding->field;
    const size_t precision = decoding->decoder->plan.precision;
    const size_t terms = (size_t)row->order + 1;
    const twr_planar_t locator = decoding->spare[0];
    const twr_series_t excess = {decoding->spare[1], row->order, precision};
    twr_planar_zero(field, locator, precision);
    twr_to_planar(field, locator, twr_locator(&decoding->rows, row->data), terms);
    twr_planar_copy(field, excess.terms, locator, precision);
    twr_reduce_series(decoding->worker, &excess, &decoding->decoder->ring, terms);
    twr_planar_add_multiple(field, locator, excess.terms, twr_fq_negate(field, 1), precision);
    return locator;
}

static void find_sent_function(twr_planar_t f, const twr_decoding_t *decoding,
                               const twr_live_row_t *row)
{
    const twr_field_t *const field = decoding->field;
    const twr_plan_t *const plan = &decoding->decoder->plan;
    const twr_planar_t locator = whole_locator(decoding, row);
    twr_planar_copy(field, f, decoding->received.terms, plan->span);
    twr_planar_add_multiple(field, f, decoding->settled.terms, twr_fq_negate(field, 1), plan->span);
    twr_planar_multiply(field, f, locator, plan->span, &decoding->products);
    twr_reduce_series(decoding->worker, &(twr_series_t){f, plan->top + row->order, plan->span},
                      &decoding->decoder->ideal, decoding->step);
    const size_t rest = plan->span - decoding->step;
    twr_planar_invert(field, locator, rest, &decoding->products);
    twr_planar_multiply(field, twr_planar_at(field, f, decoding->step), locator, rest,
                        &decoding->products);
    twr_planar_zero(field, f, decoding->step);
    twr_planar_add_multiple(field, f, decoding->settled.terms, 1, plan->span);
}

/* Uses the series up. */
static void read_message(const twr_decoding_t *decoding, const twr_series_t *f)
{
    const twr_field_t *const field = decoding->field;
    const agdecoder_t *const decoder = decoding->decoder;
    size_t symbol = decoder->code->dimension;
    for (size_t i = decoder->plan.known_steps; i < f->length; i++) {
        const int64_t order = f->top - (int64_t)i;
        if (!twr_is_row_order(decoder->module.orders, decoder->ideal.orders, order))
            continue;
        const twr_fq_t term = twr_planar_get(field, f->terms, i);
        twr_add_function(f, &decoder->module, order, twr_fq_negate(field, term));
        decoding->message[--symbol] = twr_fq_symbol(
            field, twr_fq_multiply(field, term,
                                   twr_fq_invert(field, twr_basis_lead(&decoder->module, order))));
    }
}

bool twr_try_locator(twr_decoding_t *decoding)
{
    const agcode_t *const code = decoding->decoder->code;
    const twr_live_row_t *const row = twr_least_locator(decoding);
    const twr_series_t f = {decoding->spare[1], decoding->settled.top, decoding->settled.length};
    if (decoding->step == f.length)
        twr_planar_copy(decoding->field, f.terms, decoding->settled.terms, f.length);
    else if ((size_t)row->order < decoding->rows.locator_length)
        find_sent_function(f.terms, decoding, row);
    else
        return false;
    if (twr_stopped(decoding->worker))
        return false;
    read_message(decoding, &f);
    twr_encode(decoding->codeword, decoding->worker, code, &decoding->space, decoding->message);
    size_t differences = 0;
    for (size_t i = 0; i < code->length; i++)
        differences += decoding->word[i] != decoding->codeword[i];
    return differences - decoding->erasures <= decoding->most_errors;
}
