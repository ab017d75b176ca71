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

static char *spare_series(const twr_decoding_t *decoding, size_t number)
{
    return decoding->spare + number * decoding->decoder->plan.precision * decoding->field->width;
}

/* Spare series number `first` and the next, as one over F_q. */
static twr_series_t spare_pair(const twr_decoding_t *decoding, size_t first, int64_t top,
                               size_t length)
{
    return (twr_series_t){
        {spare_series(decoding, first), spare_series(decoding, first + 1)}, top, length};
}

static void add_series(const twr_field_t *field, const twr_series_t *sum, const twr_series_t *x,
                       uint64_t c)
{
    for (size_t i = 0; i < 2; i++)
        field->kernel->add_scaled(field, sum->parts[i], x->parts[i], c, sum->length);
}

static void copy_series(const twr_field_t *field, const twr_series_t *to, const twr_series_t *from)
{
    for (size_t i = 0; i < 2; i++)
        memcpy(to->parts[i], from->parts[i], to->length * field->width);
}

/* A function of the ring is fixed by its terms down to order 0; this supplies the rest. */
static twr_series_t whole_locator(const twr_decoding_t *decoding, const twr_live_row_t *row)
{
    const twr_field_t *const field = decoding->field;
    const size_t precision = decoding->decoder->plan.precision;
    const size_t terms = (size_t)row->order + 1;
    const char *const known = twr_locator(&decoding->rows, row->data);
    const twr_series_t locator = spare_pair(decoding, 0, row->order, precision);
    const twr_series_t excess = spare_pair(decoding, 2, row->order, precision);
    for (size_t part = 0; part < 2; part++)
        for (size_t i = 0; i < precision; i++)
            twr_set(field, locator.parts[part], i,
                    i < terms ? twr_get(field, known, 2 * i + part) : 0);
    copy_series(field, &excess, &locator);
    twr_reduce_series(decoding->worker, &excess, &decoding->decoder->ring, terms);
    add_series(field, &locator, &excess, field->p - 1);
    return locator;
}

static twr_series_t sent_function(const twr_decoding_t *decoding, const twr_live_row_t *row)
{
    const twr_field_t *const field = decoding->field;
    const twr_plan_t *const plan = &decoding->decoder->plan;
    twr_series_t locator = whole_locator(decoding, row);
    twr_series_t f = spare_pair(decoding, 2, plan->top, plan->span);
    copy_series(field, &f, &decoding->received);
    add_series(field, &f, &decoding->settled, field->p - 1);
    twr_multiply_series(decoding->worker, field, &f, &locator, spare_series(decoding, 4));
    twr_reduce_series(decoding->worker, &f, &decoding->decoder->ideal, decoding->step);

    const size_t skipped = decoding->step * field->width;
    twr_series_t low = {
        {f.parts[0] + skipped, f.parts[1] + skipped}, 0, plan->span - decoding->step};
    locator.length = low.length;
    twr_invert_series(decoding->worker, field, &locator, spare_series(decoding, 4));
    twr_multiply_series(decoding->worker, field, &low, &locator, spare_series(decoding, 4));
    for (size_t i = 0; i < 2; i++)
        memset(f.parts[i], 0, skipped);
    f.top = plan->top;
    add_series(field, &f, &decoding->settled, 1);
    return f;
}

/* Uses the series up. */
static void read_message(const twr_decoding_t *decoding, const twr_series_t *f)
{
    const twr_field_t *const field = decoding->field;
    const agdecoder_t *const decoder = decoding->decoder;
    size_t symbol = decoder->code->dimension;
    for (size_t i = decoder->plan.known_steps; i < f->length; i++) {
        const int64_t order = f->top - (int64_t)i;
        if (!twr_is_row_order(decoder->module.orders, decoder->code->length, order))
            continue;
        const twr_fq_t term = twr_term(field, f, i);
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
    twr_series_t f = spare_pair(decoding, 2, decoding->settled.top, decoding->settled.length);
    if (decoding->step == f.length)
        copy_series(decoding->field, &f, &decoding->settled);
    else if ((size_t)row->order < decoding->rows.locator_length)
        f = sent_function(decoding, row);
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
