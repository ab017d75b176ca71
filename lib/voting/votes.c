/* The course of the votes on one word. */
#include "voting/state.h"

/* The terms of a locator that are kept when so many symbols are erased. */
static size_t locator_length(const twr_plan_t *plan, size_t erasures)
{
    const size_t errors = (plan->distance - 1 - erasures) / 2;
    return twr_max(errors + erasures + plan->genus + 1, plan->steps - plan->known_steps);
}

static void lay_out(twr_votes_t *votes, const agcode_t *code, const twr_plan_t *plan)
{
    const twr_field_t *const field = code->evaluator.field;
    twr_layout_t *const layout = &votes->layout;
    votes->received =
        (twr_series_t){twr_reserve_planar(layout, field, plan->steps), plan->top, plan->steps};
    votes->settled =
        (twr_series_t){twr_reserve_planar(layout, field, plan->steps), plan->top, plan->steps};
    votes->spare = twr_reserve_planar(layout, field, plan->precision);
    votes->message = twr_reserve(layout, code->dimension, sizeof *votes->message);
    votes->locator.coefficients = twr_reserve_vector(layout, field, plan->precision + plan->n);
    votes->reducers = twr_reserve(layout, plan->n, sizeof *votes->reducers);
    votes->windows = twr_reserve(layout, twr_window_bytes(field, plan->n), 1);
}

size_t twr_voting_scratch(const twr_field_t *field, const twr_plan_t *plan)
{
    return twr_max(TWR_FQ_PRODUCT_SCRATCH,
                   twr_series_scratch(field, plan->steps) + twr_fq_bytes(field, plan->steps));
}

double twr_voting_bytes(const agcode_t *code, const twr_plan_t *plan, size_t erasures)
{
    const twr_field_t *const field = code->evaluator.field;
    twr_votes_t votes = {0};
    lay_out(&votes, code, plan);
    const double row = (double)twr_padded_stride(twr_fq_bytes(field, erasures));
    return (double)votes.layout.used +
           twr_rows_bytes(field, plan->n, plan->steps, locator_length(plan, erasures)) +
           (erasures > 0 ? 4.0 * (double)(plan->n + 2) * row : 0) +
           twr_infinity_bytes(field, code->divisor->value.level, plan->precision, 1);
}

static towerrr_status_t expand_received(const twr_votes_t *votes, const twr_combination_t *received)
{
    const size_t start = (size_t)(votes->received.top - received->order);
    TWR_TRY(
        twr_expand_combination(votes->spare, votes->worker, &votes->tables->infinity, received));
    if (start < votes->received.length)
        twr_planar_copy(votes->field, twr_planar_at(votes->field, votes->received.terms, start),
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
    const twr_planar_t generator = twr_table_series(ring, row->order);
    char *const a = (char *)worker->scratch + twr_series_scratch(field, length);
    const twr_planar_t product = {{a, a + length * field->width}};
    for (size_t part = 0; part < 2; part++)
        field->kernel->series_product(field, product.parts[part], generator.parts[0],
                                      votes->received.terms.parts[part], length, worker->scratch);
    twr_from_planar(field, row->data, product, length);
    twr_from_planar(field, twr_locator(rows, row->data), generator, rows->locator_length);
    twr_advance(worker, 0);
}

/* The reducers start as the generators of the ideal. */
static void start_reducers(twr_votes_t *votes)
{
    const twr_table_t *const ideal = &votes->tables->ideal;
    for (size_t m = 0; m < votes->rows.n; m++) {
        const int64_t order = ideal->orders->generators[m];
        twr_fq_vector_t *const row = twr_take_row(&votes->rows);
        twr_from_planar(votes->field, row, twr_table_series(ideal, order),
                        votes->rows.remainder_length);
        votes->reducers[m] = (twr_reducer_t){row, 0, order, twr_fq_negate(votes->field, 1), false};
    }
}

towerrr_status_t twr_start_votes(twr_votes_t *votes, const twr_combination_t *received)
{
    const agcode_t *const code = votes->tables->code;
    const twr_plan_t *const plan = &votes->tables->plan;
    twr_worker_t *const worker = votes->worker;
    votes->field = code->evaluator.field;
    votes->locator.basis = votes->tables->ring_basis;
    TWR_LAY_OUT(&votes->layout, lay_out(votes, code, plan), TWR_CHECKED, "the votes");
    memset(votes->layout.memory, 0, votes->layout.used);
    TWR_TRY(twr_rows_init(&votes->rows, votes->field, plan->n, plan->steps,
                          locator_length(plan, votes->erasures)));
    twr_progress_begin(worker->progress, "decoding", 1);
    TWR_TRY(expand_received(votes, received));
    twr_parallel_for(worker, plan->n, start_live_row, votes);
    if (votes->erasures > 0 && !twr_stopped(worker))
        twr_cover_erasures(votes);
    TWR_TRY(twr_progress_status(worker->progress));
    start_reducers(votes);
    twr_progress_begin(worker->progress, "decoding",
                       0.5 * (double)plan->steps * (double)plan->steps);
    return TOWERRR_OK;
}

void twr_votes_clear(twr_votes_t *votes)
{
    twr_rows_clear(&votes->rows);
    twr_layout_clear(&votes->layout);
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
    const twr_series_t rest = {votes->spare, row->order, (size_t)row->order + 1};
    twr_combination_t *const locator = &votes->locator;
    locator->order = row->order;
    locator->terms = twr_terms_of_order(locator->basis, row->order);
    twr_fq_zero(field, locator->coefficients, locator->terms * votes->rows.n);
    twr_to_planar(field, rest.terms, twr_locator(&votes->rows, row->data), rest.length);
    for (size_t i = 0; i < rest.length && !twr_stopped(votes->worker); i++) {
        const int64_t order = row->order - (int64_t)i;
        const twr_fq_t term = twr_planar_get(field, rest.terms, i);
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
    return least_locator(votes)->order + votes->open_order <
           votes->tables->plan.located - (int64_t)votes->errors_shown;
}

/* Random errors seldom need the votes, so there is a guess before them too. */
bool twr_next_guess(twr_votes_t *votes)
{
    const twr_plan_t *const plan = &votes->tables->plan;
    while (votes->step < plan->steps && !twr_stopped(votes->worker)) {
        const size_t start = votes->step;
        twr_take_steps(votes, start < plan->known_steps ? plan->known_steps : plan->steps);
        twr_advance(votes->worker,
                    (votes->step - start) * (plan->steps - (start + votes->step) / 2));
        if (votes->errors_shown > votes->most_errors || twr_stopped(votes->worker))
            return false;
        votes->open_order = plan->top - (int64_t)votes->step;
        const bool promising =
            votes->errors_shown + 1 != votes->errors_tried && looks_located(votes);
        if (promising)
            votes->errors_tried = votes->errors_shown + 1;
        if (!promising && votes->step != plan->known_steps && votes->step != plan->steps)
            continue;
        const twr_live_row_t *const least = least_locator(votes);
        if ((size_t)least->order < votes->rows.locator_length) {
            read_locator(votes, least);
            return true;
        }
    }
    return false;
}
