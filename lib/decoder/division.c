#include "decoder/division.h"

#include "code/encode.h"

static size_t precision_of(const agdecoder_t *decoder)
{
    const int64_t top = twr_top_order(decoder->code);
    const int64_t below_ideal = twr_nth_order(&decoder->ideal->orders, 0) - 1;
    const rrbasis_t *const basis = decoder->code->evaluator.basis;
    return below_ideal < twr_nth_order(&basis->orders, 0)
               ? 1
               : twr_deciding_terms(basis, top < below_ideal ? top : below_ideal);
}

void twr_division_free(twr_division_t *division)
{
    if (division == NULL)
        return;
    if (division->ring.tables != division->module.tables)
        twr_infinity_clear(&division->ring);
    twr_infinity_clear(&division->module);
    twr_infinity_clear(&division->inverse);
    twr_release(division);
}

static void clear_tables(twr_division_t **tables)
{
    twr_division_free(*tables);
}

static towerrr_status_t new_tables(twr_division_t **result, const twr_decoding_t *decoding)
{
    const rrbasis_t *const basis = decoding->code->evaluator.basis;
    const rrbasis_t *const ring = decoding->ring->evaluator.basis;
    const size_t precision = precision_of(decoding->decoder);
    twr_worker_t *const worker = decoding->worker;
    TWR_SCOPED(clear_tables) twr_division_t *tables = twr_zeroed_array(1, sizeof *tables);
    if (tables == NULL)
        return TOWERRR_ERROR_MEMORY;
    twr_progress_begin(worker->progress, "series at infinity", 1);
    TWR_TRY(twr_infinity_init(&tables->module, worker, basis, precision, false));
    TWR_TRY(twr_infinity_init(&tables->inverse, worker, basis, precision, true));
    if (ring == basis)
        tables->ring = tables->module;
    else
        TWR_TRY(twr_infinity_init(&tables->ring, worker, ring, precision, false));
    return TWR_HAND_OVER(result, tables);
}

typedef struct {
    twr_fq_vector_t *quotient, *divisor;
    twr_series_space_t products;
} work_t;

static void lay_out(work_t *work, twr_layout_t *layout, const twr_field_t *field, size_t precision)
{
    work->quotient = twr_reserve_vector(layout, field, precision);
    work->divisor = twr_reserve_vector(layout, field, precision);
    twr_lay_out_series_space(&work->products, layout,
                             &(twr_chart_t){field, 1, precision, TWR_AT_ZERO, 1, 1});
}

/* With the tables, and a function that is written out. */
double twr_division_bytes(const agdecoder_t *decoder)
{
    const agcode_t *const code = decoder->code;
    const twr_field_t *const field = code->evaluator.field;
    const size_t precision = precision_of(decoder);
    twr_layout_t layout = {0};
    lay_out(&(work_t){0}, &layout, field, precision);
    const double tables = twr_is_own_ring(code) ? 2 : 3;
    return (double)layout.used +
           tables * code->tower->curve->infinity_bytes(code->tower, code->divisor->value.level,
                                                       precision, 1) +
           10.0 * (double)twr_fq_bytes(field, precision) +
           3.0 * (double)twr_fq_bytes(
                     field,
                     code->length + 2 * (size_t)twr_genus(code->tower, code->divisor->value.level));
}

towerrr_status_t twr_need_division(const twr_division_t **tables, twr_decoding_t *decoding)
{
    TWR_TRY(twr_check_stage(decoding, twr_division_bytes(decoding->decoder)));
    twr_division_t *made = NULL;
    TWR_MAKE_ONCE(&decoding->decoder->division, made, new_tables(&made, decoding),
                  twr_division_free);
    *tables = made;
    return TOWERRR_OK;
}

/* Replaces the function by its quotient. */
static towerrr_status_t find_quotient(twr_combination_t *function, twr_decoding_t *decoding,
                                      const twr_combination_t *locator)
{
    const twr_field_t *const field = decoding->field;
    twr_worker_t *const worker = decoding->worker;
    const twr_division_t *tables = NULL;
    TWR_TRY(twr_need_division(&tables, decoding));
    const size_t precision = tables->module.precision;
    work_t work;
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = twr_stage_layout(decoding);
    TWR_LAY_OUT(&layout, lay_out(&work, &layout, field, precision), TWR_CHECKED, "the quotient");
    TWR_TRY(twr_expand_combination(work.quotient, worker, &tables->module, function, precision));
    TWR_TRY(twr_expand_combination(work.divisor, worker, &tables->ring, locator, precision));
    twr_series_invert(&work.products, work.divisor, work.divisor);
    twr_series_multiply(&work.products, work.quotient, work.quotient, work.divisor, precision);
    function->order -= locator->order;
    function->terms = twr_terms_of_order(function->basis, function->order);
    twr_clear_terms(&decoding->code->evaluator, &decoding->space, decoding->code->terms);
    return twr_read_at_infinity(function, worker, &tables->inverse, work.quotient);
}

towerrr_status_t twr_divide(bool *fits, twr_decoding_t *decoding, const uint32_t *product,
                            const twr_combination_t *locator)
{
    const agcode_t *const code = decoding->code;
    twr_combination_t function = twr_function_of_word(decoding, product);
    TWR_TRY(twr_progress_status(decoding->worker->progress));
    decoding->tally.divisions++;
    *fits = function.terms == 0 ||
            (function.order - locator->order <= twr_top_order(code) &&
             twr_is_order(&function.basis->orders, function.order - locator->order));
    if (function.terms == 0)
        twr_clear_terms(&code->evaluator, &decoding->space, code->terms);
    else if (*fits)
        TWR_TRY(find_quotient(&function, decoding, locator));
    if (*fits)
        twr_read_rows(decoding->message, code, &decoding->space);
    return TOWERRR_OK;
}
