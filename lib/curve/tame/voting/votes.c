/* The course of the votes on one word. */
#include "curve/tame/voting/votes.h"

/* The terms of a locator that are kept when so many symbols are erased. */
static size_t locator_length(const twr_vote_sizes_t *sizes, size_t erasures)
{
    const size_t errors = (sizes->distance - 1 - erasures) / 2;
    return twr_max(errors + erasures + sizes->genus + 1, sizes->steps - sizes->known_steps);
}

static void lay_out(twr_votes_t *votes, twr_layout_t *layout, const agcode_t *code,
                    const twr_vote_sizes_t *sizes)
{
    const twr_field_t *const field = code->evaluator.field;
    votes->rows = (twr_rows_t){field, sizes->n, sizes->steps,
                               .locator_length = locator_length(sizes, votes->ballot->erasures)};
    twr_lay_out_rows(&votes->rows, layout);
    votes->received = (twr_expansion_t){twr_reserve_vector(layout, field, sizes->steps), sizes->top,
                                        sizes->steps};
    votes->settled = (twr_expansion_t){twr_reserve_vector(layout, field, sizes->steps), sizes->top,
                                       sizes->steps};
    votes->spare = twr_reserve_vector(layout, field, sizes->precision);
    votes->message = twr_reserve(layout, code->dimension, sizeof *votes->message);
    votes->locator.coefficients = twr_reserve_vector(layout, field, sizes->precision + sizes->n);
    votes->auxiliaries = twr_reserve(layout, sizes->n, sizeof *votes->auxiliaries);
    votes->windows = twr_reserve(layout, twr_window_bytes(field, sizes->n), 1);
}

static double word_bytes(const agcode_t *code, const twr_vote_sizes_t *sizes, size_t erasures)
{
    const twr_field_t *const field = code->evaluator.field;
    twr_layout_t layout = {0};
    lay_out(&(twr_votes_t){.ballot = &(twr_ballot_t){.erasures = erasures}}, &layout, code, sizes);
    const double row = (double)twr_padded_stride(twr_fq_bytes(field, erasures));
    return (double)layout.used + (erasures > 0 ? 4.0 * (double)(sizes->n + 2) * row : 0) +
           code->tower->curve->infinity_bytes(code->tower, code->divisor->value.level,
                                              sizes->precision, 1);
}

static towerrr_status_t expand_received(const twr_votes_t *votes)
{
    const twr_combination_t *const received = votes->ballot->received;
    const size_t start = (size_t)(votes->received.top - received->order);
    TWR_TRY(twr_expand_combination(votes->spare, votes->worker, &votes->tables->infinity, received,
                                   votes->tables->sizes.precision));
    if (start < votes->received.length)
        twr_fq_copy(votes->field, twr_fq_at(votes->field, votes->received.terms, start),
                    votes->spare, votes->received.length - start);
    return TOWERRR_OK;
}

/* The locators start as the generators of the ring. */
static void start_live_row(void *context, twr_worker_t *worker, size_t m)
{
    const twr_votes_t *const votes = context;
    const twr_field_t *const field = votes->field;
    const twr_table_t *const ring = &votes->tables->ring;
    const twr_rows_t *const rows = &votes->rows;
    const size_t length = rows->remainder_length;
    twr_live_row_t *const row = &rows->live[m];
    row->order = ring->orders->generators[m];
    const twr_fq_vector_t *const generator = twr_table_series(ring, row->order);
    field->methods->series_product(field, row->data, generator, votes->received.terms, length,
                                   worker->scratch);
    twr_fq_copy(field, twr_locator(rows, row->data), generator, rows->locator_length);
    twr_advance(worker, 0);
}

/* The auxiliaries start as the generators of the ideal. */
static void start_auxiliaries(twr_votes_t *votes)
{
    const twr_table_t *const ideal = &votes->tables->ideal;
    for (size_t m = 0; m < votes->rows.n; m++) {
        const int64_t order = ideal->orders->generators[m];
        twr_fq_vector_t *const row = twr_take_row(&votes->rows);
        twr_fq_copy(votes->field, row, twr_table_series(ideal, order),
                    votes->rows.remainder_length);
        votes->auxiliaries[m] =
            (twr_auxiliary_t){row, 0, order, twr_fq_negate(votes->field, 1), false};
    }
}

static towerrr_status_t start_votes(twr_votes_t *votes, twr_layout_t *layout)
{
    const agcode_t *const code = votes->tables->code;
    const twr_vote_sizes_t *const sizes = &votes->tables->sizes;
    twr_worker_t *const worker = votes->worker;
    votes->field = code->evaluator.field;
    votes->locator.basis = votes->tables->ring_basis;
    lay_out(votes, layout, code, sizes);
    *layout = (twr_layout_t){.memory = twr_zeroed_array(layout->used, 1)};
    if (layout->memory == NULL)
        return TOWERRR_ERROR_MEMORY;
    lay_out(votes, layout, code, sizes);
    votes->guess = (twr_guess_t){&votes->locator, .message = votes->message};
    twr_progress_begin(worker->progress, "decoding", 1);
    TWR_TRY(expand_received(votes));
    twr_parallel_for(worker, sizes->n, start_live_row, votes);
    if (votes->ballot->erasures > 0 && !twr_stopped(worker))
        twr_cover_erasures(votes);
    TWR_TRY(twr_progress_status(worker->progress));
    start_auxiliaries(votes);
    twr_progress_begin(worker->progress, "decoding",
                       0.5 * (double)sizes->steps * (double)sizes->steps);
    return TOWERRR_OK;
}

static const twr_live_row_t *least_locator(const twr_votes_t *votes)
{
    const twr_live_row_t *least = votes->rows.live;
    for (size_t i = 1; i < votes->rows.n; i++)
        if (votes->rows.live[i].order < least->order)
            least = &votes->rows.live[i];
    return least;
}

/* A function of the ring is fixed by its terms down to order 0. */
static void read_locator(twr_votes_t *votes, const twr_live_row_t *row)
{
    const twr_field_t *const field = votes->field;
    const twr_table_t *const ring = &votes->tables->ring;
    const twr_expansion_t rest = {votes->spare, row->order, (size_t)row->order + 1};
    twr_combination_t *const locator = &votes->locator;
    locator->order = row->order;
    locator->terms = twr_terms_of_order(locator->basis, row->order);
    twr_fq_zero(field, locator->coefficients, locator->terms * votes->rows.n);
    twr_fq_copy(field, rest.terms, twr_locator(&votes->rows, row->data), rest.length);
    for (size_t i = 0; i < rest.length && !twr_stopped(votes->worker); i++) {
        const int64_t order = row->order - (int64_t)i;
        const twr_fq_t term = twr_fq_get(field, rest.terms, i);
        if (term == 0)
            continue;
        twr_add_function(&rest, ring, order, twr_fq_negate(field, term));
        twr_fq_set(field, locator->coefficients, twr_entry_of_order(ring->orders, order),
                   twr_basis_coefficient(ring, order, term));
        if (i % 256 == 0)
            twr_advance(votes->worker, 0);
    }
}

/* True once the least locator is certain to be right, unless more errors are still to show. */
static bool looks_located(const twr_votes_t *votes)
{
    return least_locator(votes)->order + votes->guess.open_order <
           votes->tables->sizes.located - (int64_t)votes->errors_shown;
}

/* Takes steps until a guess is worth a try. Random errors seldom need the votes themselves. */
static bool next_guess(twr_votes_t *votes)
{
    const twr_vote_sizes_t *const sizes = &votes->tables->sizes;
    while (votes->step < sizes->steps && !twr_stopped(votes->worker)) {
        const size_t start = votes->step;
        twr_take_steps(votes, start < sizes->known_steps ? sizes->known_steps : sizes->steps);
        twr_advance(votes->worker,
                    (votes->step - start) * (sizes->steps - (start + votes->step) / 2));
        if (votes->errors_shown > votes->ballot->most_errors || twr_stopped(votes->worker))
            return false;
        votes->guess.open_order = sizes->top - (int64_t)votes->step;
        const bool promising =
            votes->errors_shown + 1 != votes->errors_tried && looks_located(votes);
        if (promising)
            votes->errors_tried = votes->errors_shown + 1;
        if (!promising && votes->step != sizes->known_steps && votes->step != sizes->steps)
            continue;
        const twr_live_row_t *const least = least_locator(votes);
        if ((size_t)least->order < votes->rows.locator_length) {
            read_locator(votes, least);
            return true;
        }
    }
    return false;
}

static towerrr_status_t run(twr_guess_t *guess, twr_worker_t *worker, const void *tables,
                            const twr_ballot_t *ballot)
{
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    twr_votes_t votes = {tables, worker, .ballot = ballot};
    TWR_TRY(start_votes(&votes, &layout));
    for (bool settled = false; !settled && next_guess(&votes);)
        TWR_TRY(ballot->try_guess(&settled, ballot->context, &votes.guess));
    *guess =
        (twr_guess_t){.votes = votes.guess.votes, .contested_votes = votes.guess.contested_votes};
    return TOWERRR_OK;
}

/* For a row and step, and for a product. To measure them again, time the votes at two lengths. */
static const double IN_STEP = 3000, IN_PRODUCT = 10;

static twr_voting_cost_t cost(const agcode_t *code, size_t distance, size_t erasures)
{
    const twr_field_t *const field = code->evaluator.field;
    const twr_vote_sizes_t sizes = twr_size_votes(code, distance);
    const double steps = (double)sizes.steps;
    return (twr_voting_cost_t){
        (double)sizes.n * steps * (IN_STEP + field->product_work * IN_PRODUCT * steps / 2),
        twr_voting_tables_bytes(code, &sizes), word_bytes(code, &sizes, erasures),
        twr_max(TWR_FQ_PRODUCT_SCRATCH, twr_series_scratch(field, sizes.steps))};
}

const twr_voting_t twr_tame_voting = {cost, twr_voting_tables_new, twr_voting_tables_free, run};
