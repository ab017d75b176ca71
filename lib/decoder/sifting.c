#include "decoder/sifting.h"

#include "decoder/costs.h"
#include "decoder/division.h"

/*
 * The part of the work of the votes that may go into sifting, if a row costs half a division. It
 * bounds the loss where the sifting fails; the benchmark `patterns` shows whether it is enough.
 */
static const double SHARE = 1.0 / 20;

enum { LEAST_ROWS = 16, MOST_ROWS = 4096 };

typedef struct {
    twr_combination_t *function;
    twr_fq_vector_t *series;  /* of a */
    twr_fq_t inverse;         /* of its first term */
    twr_fq_vector_t *product; /* R, from the same pole order on for all rows */
    size_t offset;            /* the term of R that goes with the first of F */
    ptrdiff_t failed_at;      /* a step, or PTRDIFF_MAX */
    twr_fq_t miss;            /* R - a F at the step in hand, with 0 for that step's term of F */
} row_t;

typedef struct {
    const row_t *row; /* NULL if none has failed at this term */
    twr_fq_t clearing;
} failure_t;

typedef struct {
    twr_decoding_t *decoding;
    const twr_locators_t *kernel;
    size_t length;     /* of all series. A word of at most the radius cannot start lower. */
    size_t least_true; /* the dimension of the locators among the rows is at least this */
    size_t branches;   /* that may still be taken */
    row_t *rows;
    failure_t *failures;
    twr_fq_vector_t *sent; /* the terms of F, backwards */
} sieve_t;

static void lay_out(sieve_t *sieve, twr_layout_t *layout)
{
    const twr_field_t *const field = sieve->decoding->field;
    sieve->rows = twr_reserve(layout, sieve->kernel->count, sizeof *sieve->rows);
    sieve->failures = twr_reserve(layout, sieve->length, sizeof *sieve->failures);
    sieve->sent = twr_reserve_vector(layout, field, sieve->length);

    for (size_t i = 0; i < sieve->kernel->count; i++) {
        row_t row = {.series = twr_reserve_vector(layout, field, sieve->length)};
        row.product = twr_reserve_vector(layout, field, sieve->length);
        if (sieve->rows != NULL)
            sieve->rows[i] = row;
    }
}

static towerrr_status_t start_row(const sieve_t *sieve, size_t i, const twr_division_t *tables,
                                  int64_t order)
{
    twr_decoding_t *const decoding = sieve->decoding;
    const twr_field_t *const field = decoding->field;
    row_t *const row = &sieve->rows[i];
    row->failed_at = PTRDIFF_MAX;
    row->function = &sieve->kernel->items[i];
    row->offset = (size_t)(order - row->function->order);
    TWR_TRY(twr_expand_combination(row->series, decoding->worker, &tables->ring, row->function,
                                   sieve->length));
    row->inverse = twr_fq_invert(field, twr_fq_get(field, row->series, 0));
    twr_multiply_word(decoding, row->function);
    const twr_combination_t product = twr_function_of_word(decoding, decoding->codeword);
    TWR_TRY(twr_progress_status(decoding->worker->progress));
    twr_fq_zero(field, row->product, sieve->length);
    const size_t start = product.terms > 0
                             ? (size_t)(order + twr_top_order(decoding->code) - product.order)
                             : SIZE_MAX;
    if (start >= sieve->length)
        return TOWERRR_OK;

    return twr_expand_combination(twr_fq_at(field, row->product, start), decoding->worker,
                                  &tables->module, &product, sieve->length - start);
}

/* Step 0 is for the highest term that F may have. Before it, F is 0. */
static size_t term_at(const row_t *row, ptrdiff_t step)
{
    return row->offset + (size_t)step;
}

static bool is_at_work(const row_t *row, ptrdiff_t step)
{
    return step >= -(ptrdiff_t)row->offset && step <= row->failed_at;
}

static void find_miss(const sieve_t *sieve, row_t *row, ptrdiff_t step)
{
    const twr_field_t *const field = sieve->decoding->field;
    row->miss = twr_fq_get(field, row->product, term_at(row, step));
    if (step > 0)
        row->miss = twr_fq_subtract(
            field, row->miss,
            field->vectors->dot(field, twr_fq_at(field, row->series, 1),
                                twr_fq_at(field, sieve->sent, sieve->length - (size_t)step),
                                (size_t)step));
}

static void cancel(const sieve_t *sieve, const row_t *row, const failure_t *failure, twr_fq_t miss)
{
    const twr_field_t *const field = sieve->decoding->field;
    const row_t *const failed = failure->row;
    const size_t shift = twr_min(failed->offset - row->offset, sieve->length);
    const twr_fq_t c = twr_fq_multiply(field, miss, failure->clearing);
    twr_fq_add_multiple(field, row->product, failed->product, c, sieve->length);
    twr_fq_add_multiple(field, twr_fq_at(field, row->series, shift), failed->series, c,
                        sieve->length - shift);
    twr_fq_add_multiple(field, row->function->coefficients, failed->function->coefficients, c,
                        failed->function->terms *
                            sieve->decoding->decoder->code->evaluator.basis->n);
}

static const twr_fq_t NO_PREDICTION = UINT32_MAX;

static twr_fq_t prediction(const sieve_t *sieve, const row_t *row, ptrdiff_t step)
{
    if (!is_at_work(row, step) || sieve->failures[term_at(row, step)].row != NULL)
        return NO_PREDICTION;
    return twr_fq_multiply(sieve->decoding->field, row->miss, row->inverse);
}

/* False if too few rows are left for that term to be right. */
static bool take_step(const sieve_t *sieve, ptrdiff_t step, twr_fq_t term)
{
    size_t left = 0;
    const twr_field_t *const field = sieve->decoding->field;
    if (step >= 0)
        twr_fq_set(field, sieve->sent, sieve->length - 1 - (size_t)step, term);
    for (row_t *row = sieve->rows; row < sieve->rows + sieve->kernel->count; row++) {
        const twr_fq_t miss = twr_fq_subtract(
            field, row->miss, twr_fq_multiply(field, term, twr_fq_get(field, row->series, 0)));
        if (!is_at_work(row, step) || miss == 0)
            continue;
        failure_t *const failure = &sieve->failures[term_at(row, step)];
        if (failure->row != NULL) {
            cancel(sieve, row, failure, miss);
        } else {
            *failure = (failure_t){row, twr_fq_negate(field, twr_fq_invert(field, miss))};
            row->failed_at = step;
        }
    }
    for (size_t i = 0; i < sieve->kernel->count; i++)
        left += sieve->rows[i].failed_at > step;
    return left >= sieve->least_true;
}

/* What a branch added to the rows may stay: it changes nothing before this step. */
static void start_step(const sieve_t *sieve, ptrdiff_t step)
{
    for (row_t *row = sieve->rows; row < sieve->rows + sieve->kernel->count; row++) {
        if (!is_at_work(row, step))
            continue;
        if (row->failed_at != PTRDIFF_MAX)
            sieve->failures[term_at(row, row->failed_at)].row = NULL;
        row->failed_at = PTRDIFF_MAX;
        find_miss(sieve, row, step);
    }
}

/* The least prediction from `least` on. */
static twr_fq_t next_prediction(const sieve_t *sieve, ptrdiff_t step, twr_fq_t least)
{
    twr_fq_t next = NO_PREDICTION;
    for (size_t i = 0; i < sieve->kernel->count; i++) {
        const twr_fq_t term = prediction(sieve, &sieve->rows[i], step);
        next = term >= least && term < next ? term : next;
    }
    return next;
}

static towerrr_status_t follow(sieve_t *sieve, ptrdiff_t step);

static towerrr_status_t branch(sieve_t *sieve, ptrdiff_t step, twr_fq_t term)
{
    twr_decoding_t *const decoding = sieve->decoding;
    for (; term != NO_PREDICTION && decoding->verdict == TWR_OPEN && sieve->branches > 0;
         term = next_prediction(sieve, step, term + 1)) {
        if (take_step(sieve, step, term)) {
            sieve->branches--;
            decoding->tally.branches++;
            TWR_TRY(follow(sieve, step + 1));
        }
        start_step(sieve, step);
    }
    return TOWERRR_OK;
}

/* A branch ends with its least row that lasts to the end, or where no row predicts. */
static towerrr_status_t follow(sieve_t *sieve, ptrdiff_t step)
{
    const twr_locators_t *const kernel = sieve->kernel;
    for (const row_t *least = sieve->rows; !twr_stopped(sieve->decoding->worker); step++) {
        while (least->failed_at < step)
            least++;
        if ((ptrdiff_t)least->offset + step >= (ptrdiff_t)sieve->length)
            return twr_use_locators(
                sieve->decoding,
                &(twr_locators_t){.items = least->function, .count = 1, .rank = kernel->rank});
        start_step(sieve, step);
        const twr_fq_t term = step < 0 ? 0 : next_prediction(sieve, step, 0);
        if (step >= 0 &&
            (term == NO_PREDICTION || next_prediction(sieve, step, term + 1) != NO_PREDICTION))
            return branch(sieve, step, term);
        if (!take_step(sieve, step, term))
            return TOWERRR_OK;
        if (step % 64 == 0)
            twr_advance(sieve->decoding->worker, 0);
    }
    return twr_progress_status(sieve->decoding->worker->progress);
}

towerrr_status_t twr_sift(twr_decoding_t *decoding, const twr_locators_t *kernel, int64_t order)
{
    const twr_division_t *tables = NULL;
    TWR_TRY(twr_need_division(&tables, decoding));
    const int64_t least_miss = (int64_t)decoding->code->length -
                               twr_finite_degree(decoding->code->divisor) -
                               (int64_t)decoding->most_errors;
    const int64_t length = order + twr_top_order(decoding->code) - least_miss + 1;
    const twr_combination_t *const last = &kernel->items[kernel->count - 1];
    const size_t functions = twr_count_orders(&last->basis->orders, last->order);
    const size_t conditions = decoding->erasures + decoding->most_errors;
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = twr_stage_layout(decoding);
    sieve_t sieve = {.decoding = decoding,
                     .kernel = kernel,
                     .length = twr_min(length > 0 ? (size_t)length : 1, tables->module.precision),
                     .least_true = twr_max(functions, conditions + 1) - conditions,
                     .branches = 4 * kernel->count};
    lay_out(&sieve, &layout);
    TWR_TRY(twr_check_stage(decoding, (double)layout.used));
    TWR_TRY(twr_back_layout(&layout, TWR_CHECKED, "the series"));
    lay_out(&sieve, &layout);
    memset(sieve.failures, 0, sieve.length * sizeof *sieve.failures);
    twr_progress_begin(decoding->worker->progress, "decoding", (double)kernel->count);
    for (size_t i = 0; i < kernel->count; i++) {
        TWR_TRY(start_row(&sieve, i, tables, order));
        twr_advance(decoding->worker, 1);
    }
    return follow(&sieve, -(ptrdiff_t)sieve.rows[0].offset);
}

size_t twr_most_sifted(const twr_decoding_t *decoding)
{
    const double tables = twr_division_work(decoding->code, 0);
    const double rows = 2 * (SHARE * twr_vote_work(decoding->code) - tables) /
                        (twr_division_work(decoding->code, 1) - tables);
    if (twr_is_joint(decoding) ||
        (decoding->route.first != TWR_SIFTING && !twr_may_divide(decoding->decoder)))
        return 0;
    return rows < LEAST_ROWS ? LEAST_ROWS : rows > MOST_ROWS ? MOST_ROWS : (size_t)rows;
}
