#include "decoder/votes.h"

#include "code/bounds.h"
#include "decoder/costs.h"
#include "decoder/filling.h"
#include "decoder/sweep.h"

enum { KEPT_POWERS = 32 };

typedef struct {
    twr_fq_vector_t *values;
    int64_t order;
    twr_fq_t miss;   /* its inner product with the word in this step */
    twr_fq_t effect; /* the same for the function that is voted on */
    bool is_refuted; /* as a locator, until it changes */
} candidate_t;

typedef struct {
    twr_fq_vector_t *values;
    int64_t failure;   /* the pole order of its w; if that is none of the dual's, it is not used */
    twr_fq_t clearing; /* -1 over its inner product there */
} auxiliary_t;

typedef struct {
    twr_decoding_t *decoding;
    const twr_orders_t *checks; /* of the dual */
    size_t n, length;
    int64_t bound; /* up to which the word has no part of the sent function */
    size_t errors_shown;
    candidate_t *candidates;
    auxiliary_t *auxiliaries;    /* by the residue of the failure */
    twr_fq_matrix_t functions;   /* the room for the values of both */
    twr_fq_matrix_t dual_rows;   /* with their multipliers */
    twr_fq_vector_t *word, *row; /* what is left of the word, and the row of the code in hand */
    twr_fq_vector_t *product;
    uint32_t *symbols;
    twr_fq_vector_t *x0;
    twr_fq_matrix_t powers; /* the latest powers of x_0 that were needed */
    uint64_t exponents[KEPT_POWERS];
    size_t power_count;
} votes_t;

static void lay_out(votes_t *votes, twr_layout_t *layout, const twr_field_t *field)
{
    votes->candidates = twr_reserve(layout, votes->n, sizeof *votes->candidates);
    votes->auxiliaries = twr_reserve(layout, votes->n, sizeof *votes->auxiliaries);
    votes->functions = twr_reserve_matrix(layout, field, 2 * votes->n, votes->length);
    votes->dual_rows = twr_reserve_matrix(layout, field, votes->n, votes->length);
    votes->powers = twr_reserve_matrix(layout, field, KEPT_POWERS, votes->length);
    votes->word = twr_reserve_vector(layout, field, votes->length);
    votes->row = twr_reserve_vector(layout, field, votes->length);
    votes->product = twr_reserve_vector(layout, field, votes->length);
    votes->x0 = twr_reserve_vector(layout, field, votes->length);
    votes->symbols = twr_reserve(layout, votes->length, sizeof *votes->symbols);
}

/* The functions are there as coefficients too, for a while. */
double twr_vote_bytes(const agcode_t *code)
{
    const rrbasis_t *const basis = code->evaluator.basis;
    const size_t genus = (size_t)twr_genus(code->tower, basis->level);
    twr_layout_t layout = {0};
    lay_out(&(votes_t){.n = basis->n, .length = code->length}, &layout, &basis->field);
    (void)twr_reserve_matrix(&layout, &basis->field, 2 * basis->n,
                             code->length - code->dimension + 2 * genus + basis->n);
    return (double)layout.used;
}

static void multiply(const votes_t *votes, twr_fq_vector_t *out, const twr_fq_vector_t *x,
                     const twr_fq_vector_t *y)
{
    const twr_field_t *const field = votes->decoding->field;
    field->vectors->multiply(field, out, x, y, votes->length);
}

/* The result lasts until the next call. */
static const twr_fq_vector_t *power_of_x0(votes_t *votes, uint64_t exponent)
{
    for (size_t i = 0; i < twr_min(votes->power_count, KEPT_POWERS); i++)
        if (votes->exponents[i] == exponent)
            return twr_fq_row(votes->powers, i);
    const size_t i = votes->power_count++ % KEPT_POWERS;
    twr_fq_vector_t *const power = twr_fq_row(votes->powers, i);
    votes->exponents[i] = exponent;
    twr_fq_fill(votes->decoding->field, power, 1, votes->length);
    for (uint64_t bit = twr_power_of_two_from(exponent + 1) / 2; bit > 0; bit /= 2) {
        multiply(votes, power, power, power);
        if ((exponent & bit) != 0)
            multiply(votes, power, power, votes->x0);
    }
    return power;
}

/* The values of a function times x_0^exponent: in `product`, unless they are its own. */
static const twr_fq_vector_t *raised(votes_t *votes, const twr_fq_vector_t *values,
                                     uint64_t exponent)
{
    if (exponent == 0)
        return values;
    multiply(votes, votes->product, values, power_of_x0(votes, exponent));
    return votes->product;
}

/* Sets `product` to a function times the w of this pole order. */
static void multiply_by_check(votes_t *votes, const twr_fq_vector_t *values, int64_t order)
{
    const twr_orders_t *const checks = votes->checks;
    multiply(votes, votes->product, raised(votes, values, twr_power_of_x0(checks, order)),
             twr_fq_row(votes->dual_rows, checks->rows[twr_residue(order, votes->n)]));
}

static twr_fq_t product_with(const votes_t *votes, const twr_fq_vector_t *word)
{
    const twr_field_t *const field = votes->decoding->field;
    return field->vectors->dot(field, votes->product, word, votes->length);
}

static twr_fq_t minus_inverse(const votes_t *votes, twr_fq_t x)
{
    return twr_fq_negate(votes->decoding->field, twr_fq_invert(votes->decoding->field, x));
}

static void write_functions(const twr_sweep_t *sweep, const twr_swept_t *swept)
{
    const twr_combination_t *const functions = sweep->context;
    const rrbasis_t *const ring = sweep->source->evaluator.basis;
    for (size_t word = 0; word < swept->space->pass.words; word++) {
        const twr_combination_t *const function = &functions[swept->first + word];
        for (size_t l = 0; l < function->terms; l++)
            twr_fq_copy(&ring->field, twr_swept_slot(sweep, swept, word, l),
                        twr_fq_at(&ring->field, function->coefficients, l * ring->n), ring->n);
    }
}

static void write_rows(const twr_sweep_t *sweep, const twr_swept_t *swept)
{
    for (size_t word = 0; word < swept->space->pass.words; word++)
        twr_fq_set(sweep->decoding->field, twr_swept_slot(sweep, swept, word, 0),
                   swept->first + word, 1);
}

static towerrr_status_t run_sweep(twr_sweep_t sweep)
{
    TWR_TRY(twr_fit_sweep(&sweep, 0));
    twr_progress_begin(sweep.decoding->worker->progress, "values", (double)sweep.end);
    return twr_run_sweep(&sweep);
}

/* Finds the values of the candidates, and of the auxiliaries that are used. */
static towerrr_status_t take_over(votes_t *votes, const twr_blocks_t *blocks)
{
    twr_decoding_t *const decoding = votes->decoding;
    const size_t n = votes->n;
    TWR_OWNED uint32_t *const rows = twr_array(2 * n, sizeof *rows);
    if (rows == NULL)
        return TOWERRR_ERROR_MEMORY;
    TWR_SCOPED(twr_locators_clear) twr_locators_t functions = {.count = n};
    for (size_t i = 0, unused = 2 * n; i < n; i++) {
        const int64_t failure = votes->bound - blocks->orders[n + i];
        const size_t place = twr_is_order(votes->checks, failure) ? functions.count++ : --unused;
        rows[i] = (uint32_t)i;
        rows[place] = (uint32_t)(n + i);
        votes->candidates[i] =
            (candidate_t){twr_fq_row(votes->functions, i), .order = blocks->orders[i]};
        votes->auxiliaries[twr_residue(failure, n)] =
            (auxiliary_t){twr_fq_row(votes->functions, place), failure, 0};
    }
    TWR_TRY(twr_find_functions(&functions, blocks, rows));
    size_t terms = 0;
    for (size_t i = 0; i < functions.count; i++)
        terms = twr_max(terms, functions.items[i].terms);
    return run_sweep((twr_sweep_t){decoding, decoding->ring, .end = functions.count, .terms = terms,
                                   .values = votes->functions, .write = write_functions,
                                   .context = functions.items});
}

static towerrr_status_t start(votes_t *votes, const twr_blocks_t *blocks)
{
    twr_decoding_t *const decoding = votes->decoding;
    const twr_field_t *const field = decoding->field;
    const twr_evaluator_t *const dual = &decoding->dual->evaluator;
    TWR_TRY(take_over(votes, blocks));
    TWR_TRY(run_sweep((twr_sweep_t){decoding, decoding->dual, .end = votes->n, .terms = 1,
                                    .values = votes->dual_rows, .write = write_rows}));
    for (size_t i = 0; i < votes->n && dual->scales != NULL; i++)
        multiply(votes, twr_fq_row(votes->dual_rows, i), twr_fq_row(votes->dual_rows, i),
                 dual->scales);
    for (const twr_run_t *run = dual->runs; run < dual->runs + dual->run_count; run++)
        twr_fq_fill(field, twr_fq_at(field, votes->x0, run->position),
                    twr_fq_get(field, dual->x0, run->slot), run->count);
    twr_fq_copy(field, votes->word, decoding->received, votes->length);
    for (auxiliary_t *b = votes->auxiliaries; b < votes->auxiliaries + votes->n; b++) {
        if (!twr_is_order(votes->checks, b->failure))
            continue;
        multiply_by_check(votes, b->values, b->failure);
        b->clearing = minus_inverse(votes, product_with(votes, votes->word));
    }
    return TOWERRR_OK;
}

static void find_row(votes_t *votes, int64_t order)
{
    twr_decoding_t *const decoding = votes->decoding;
    const twr_field_t *const field = decoding->field;
    const twr_evaluator_t *const code = &decoding->code->evaluator;
    const twr_orders_t *const orders = &code->basis->orders;
    twr_clear_terms(code, &decoding->space, 1);
    twr_fq_set(field, decoding->space.pass.areas.main, orders->rows[twr_residue(order, votes->n)],
               1);
    twr_find_values(twr_fq_matrix(field, votes->row, votes->length), decoding->worker, code,
                    &decoding->space, 1);
    multiply(votes, votes->row, votes->row, power_of_x0(votes, twr_power_of_x0(orders, order)));
    if (code->scales != NULL)
        multiply(votes, votes->row, votes->row, code->scales);
}

static auxiliary_t *auxiliary_of(const votes_t *votes, const candidate_t *a)
{
    return &votes->auxiliaries[twr_residue(votes->bound - a->order, votes->n)];
}

/* By how much a miss would raise the candidate's pole order: n for each error that it shows. */
static int64_t rise_of(const votes_t *votes, const candidate_t *a)
{
    return votes->bound - a->order - auxiliary_of(votes, a)->failure;
}

/*
 * Each candidate proposes the multiple of the row that would spare it a miss, with a vote for each
 * error that the miss would show. Within the radius the true one has more than half of the votes.
 */
static twr_fq_t elect(const votes_t *votes)
{
    const twr_field_t *const field = votes->decoding->field;
    twr_fq_t leader = 0;
    int64_t margin = 0;
    int64_t cast = 0;
    for (const candidate_t *a = votes->candidates; a < votes->candidates + votes->n; a++) {
        const int64_t weight = rise_of(votes, a);
        if (weight <= 0 || a->effect == 0)
            continue;
        const twr_fq_t proposal = twr_fq_multiply(field, a->miss, twr_fq_invert(field, a->effect));
        cast += weight;
        margin += proposal == leader ? weight : -weight;
        if (margin < 0) {
            leader = proposal;
            margin = -margin;
        }
    }
    votes->decoding->tally.votes++;
    votes->decoding->tally.contested_votes += margin != cast;
    return leader;
}

/* A candidate that has to rise leaves its old self as the auxiliary. */
static void clear_miss(votes_t *votes, candidate_t *a)
{
    const twr_field_t *const field = votes->decoding->field;
    auxiliary_t *const b = auxiliary_of(votes, a);
    const int64_t rise = rise_of(votes, a);
    const uint64_t exponent = twr_magnitude(rise) / votes->n;
    const twr_fq_t c = twr_fq_multiply(field, a->miss, b->clearing);
    a->is_refuted = false;
    if (rise <= 0) {
        twr_fq_add_multiple(field, a->values, raised(votes, b->values, exponent), c, votes->length);
        return;
    }
    twr_fq_vector_t *const risen = b->values;
    if (c != 0)
        twr_fq_scale(field, risen, risen, c, votes->length);
    else
        twr_fq_zero(field, risen, votes->length);
    field->vectors->add(field, risen, risen, raised(votes, a->values, exponent), false,
                        votes->length);
    *b = (auxiliary_t){a->values, b->failure + rise, minus_inverse(votes, a->miss)};
    a->values = risen;
    a->order += rise;
    votes->errors_shown += exponent;
}

/* The sent function has a term of this pole order only if the code has such a row. */
static void take_step(votes_t *votes, int64_t order)
{
    const twr_decoding_t *const decoding = votes->decoding;
    const twr_field_t *const field = decoding->field;
    candidate_t *const end = votes->candidates + votes->n;
    const bool has_row = twr_is_row_order(&decoding->code->evaluator.basis->orders,
                                          &decoding->decoder->ideal->orders, order);
    votes->bound++;
    if (has_row)
        find_row(votes, order);
    for (candidate_t *a = votes->candidates; a < end && !twr_stopped(decoding->worker); a++) {
        a->miss = a->effect = 0;
        if (!twr_is_order(votes->checks, votes->bound - a->order))
            continue;
        multiply_by_check(votes, a->values, votes->bound - a->order);
        a->miss = product_with(votes, votes->word);
        a->effect = has_row ? product_with(votes, votes->row) : 0;
        twr_advance(decoding->worker, 0);
    }
    const twr_fq_t c = has_row ? twr_fq_negate(field, elect(votes)) : 0;
    if (c != 0)
        twr_fq_add_multiple(field, votes->word, votes->row, c, votes->length);
    for (candidate_t *a = votes->candidates; a < end && !twr_stopped(decoding->worker); a++) {
        a->miss = twr_fq_add(field, a->miss, twr_fq_multiply(field, c, a->effect));
        if (a->miss != 0)
            clear_miss(votes, a);
    }
    twr_advance(decoding->worker, 1);
}

static candidate_t *least_candidate(const votes_t *votes)
{
    candidate_t *least = votes->candidates;
    for (candidate_t *a = least; a < votes->candidates + votes->n; a++)
        least = a->order < least->order ? a : least;
    return least;
}

/* Fills in its zeros if it has enough of them, and adds the work of that to `spent`. */
static towerrr_status_t try_candidate(double *spent, const votes_t *votes, candidate_t *a)
{
    twr_decoding_t *const decoding = votes->decoding;
    const size_t zeros = twr_mark_zeros(decoding, a->values);
    a->is_refuted = zeros < decoding->erasures + votes->errors_shown;
    if (a->is_refuted)
        return TOWERRR_OK;
    *spent += twr_filling_work(decoding->code, zeros);
    twr_fq_to_symbols(decoding->field, votes->symbols, votes->word, votes->length);
    return twr_fill_with_bound(&a->is_refuted, decoding, votes->symbols, votes->bound);
}

/*
 * Some locator has a pole order of at most e + f + g, and 2e + f < d. So once the rest of the sent
 * function has a degree of N - d - g, the least candidate is one, and the checks tell its zeros
 * apart. It is mostly right much sooner, and tries may take as long as the steps.
 */
static towerrr_status_t take_steps(votes_t *votes)
{
    twr_decoding_t *const decoding = votes->decoding;
    const agcode_t *const code = decoding->code;
    const int64_t top = twr_top_order(code);
    const int64_t certain = (int64_t)code->length - (int64_t)decoding->decoder->distance -
                            twr_genus(code->tower, code->divisor->value.level) -
                            twr_finite_degree(code->divisor);
    double spent = 0;
    twr_progress_begin(decoding->worker->progress, "votes",
                       (double)(top > certain ? top - certain : 1));
    for (int64_t order = top; order > certain; order--) {
        take_step(votes, order);
        TWR_TRY(twr_progress_status(decoding->worker->progress));
        if (votes->errors_shown > decoding->most_errors)
            return TOWERRR_OK;
        candidate_t *const least = least_candidate(votes);
        if (least->miss == 0 && !least->is_refuted && decoding->route.first != TWR_VOTES &&
            spent <= (double)(top - order) * twr_step_work(code))
            TWR_TRY(try_candidate(&spent, votes, least));
        if (decoding->verdict != TWR_OPEN)
            return TOWERRR_OK;
    }
    return try_candidate(&spent, votes, least_candidate(votes));
}

towerrr_status_t twr_vote(const twr_blocks_t *blocks)
{
    twr_decoding_t *const decoding = blocks->decoding;
    votes_t votes = {decoding,
                     &decoding->dual->evaluator.basis->orders,
                     blocks->n,
                     decoding->code->length,
                     decoding->checks->bound,
                     .errors_shown = blocks->errors_shown};
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = twr_stage_layout(decoding);
    decoding->tally.last = TWR_VOTES;
    lay_out(&votes, &layout, decoding->field);
    TWR_TRY(twr_check_stage(decoding, (double)layout.used));
    decoding->held += (double)layout.used;
    TWR_TRY(twr_back_layout(&layout, TWR_CHECKED, "the votes"));
    lay_out(&votes, &layout, decoding->field);
    TWR_TRY(start(&votes, blocks));
    return take_steps(&votes);
}
