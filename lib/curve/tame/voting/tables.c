#include "curve/tame/voting/tables.h"

#include "code/bounds.h"
#include "curve/divisor/arithmetic.h"

twr_vote_sizes_t twr_size_votes(const agcode_t *code, size_t distance)
{
    const twr_orders_t *const orders = &code->evaluator.basis->orders;
    const twr_orders_t *const ideal = &atomic_load(&code->ideal)->orders;
    twr_vote_sizes_t sizes = {
        .n = orders->n,
        .genus = (size_t)twr_genus(code->divisor->tower, code->divisor->value.level),
        .distance = distance,
        .top = ideal->conductor - 1,
        .located = (int64_t)code->length - twr_finite_degree(code->divisor)};
    const size_t span = (size_t)(sizes.top - twr_nth_order(orders, 0) + 1);
    sizes.known_steps =
        (size_t)(sizes.top - twr_bound_of_dimension(orders, ideal, code->dimension));
    /* Some locator has an order of at most e + f + g, and 2e + f < d. */
    const int64_t steps = sizes.top - (sizes.located - (int64_t)(distance + sizes.genus));
    sizes.steps = twr_min(span, twr_max(sizes.known_steps, (size_t)steps));
    sizes.precision = twr_max(sizes.steps, distance + sizes.genus);
    return sizes;
}

typedef struct {
    twr_table_t *table;
    const twr_voting_tables_t *tables;
    const rrbasis_t *basis;
    const twr_infinity_t *infinity;
    /* For an ideal: its chain, and the product of x_0 - alpha over the whole fibres. */
    const twr_chain_t *chain;
    twr_fq_vector_t *whole;
} maker_t;

static void lay_out_table(twr_table_t *table, size_t precision)
{
    table->series = twr_reserve_matrix(&table->layout, table->field, table->orders->n, precision);
    table->scales = twr_reserve(&table->layout, table->orders->n, sizeof *table->scales);
}

typedef struct {
    twr_fq_vector_t *copy;
    twr_word_space_t space;
} work_t;

static void lay_out_work(work_t *work, twr_layout_t *layout, const maker_t *maker, size_t terms)
{
    const twr_field_t *const field = &maker->basis->field;

    work->copy = twr_reserve_vector(layout, field, maker->infinity->precision);
    if (terms > 0)
        twr_lay_out_word_space(&work->space, layout, maker->basis->tower, maker->basis->level,
                               twr_word_shape(&maker->tables->code->evaluator, terms, 1));
}

static towerrr_status_t fill_row(twr_worker_t *worker, const maker_t *maker, size_t m)
{
    const twr_table_t *const table = maker->table;
    const twr_field_t *const field = table->field;
    const size_t n = table->orders->n;
    const uint32_t row = table->orders->rows[m];
    const twr_chain_t *const chain = maker->chain;
    twr_combination_t generator = {.basis = maker->basis,
                                   .order = table->orders->generators[m] -
                                            (chain != NULL ? (int64_t)(chain->whole * n) : 0),
                                   .row = row};
    if (chain != NULL && chain->rounds.count > 0)
        generator.terms = twr_terms_of_order(maker->basis, generator.order);
    work_t work;
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    TWR_LAY_OUT(&layout, lay_out_work(&work, &layout, maker, generator.terms), TWR_CHECKED,
                "a series");
    if (generator.terms > 0) {
        twr_final_rows(worker, &maker->tables->code->evaluator, chain, &work.space, &row,
                       generator.terms, false);
        generator.coefficients = work.space.pass.areas.main;
    }
    twr_fq_vector_t *const series = twr_fq_row(table->series, row);
    if (chain != NULL && generator.terms == 0)
        twr_fq_copy(field, series, twr_table_series(&maker->tables->module, generator.order),
                    maker->infinity->precision);
    else
        TWR_TRY(twr_expand_combination(series, worker, maker->infinity, &generator,
                                       maker->infinity->precision));
    if (chain != NULL)
        twr_multiply_by_sparse(worker, field, series, work.copy, maker->infinity->precision,
                               maker->whole, maker->chain->whole + 1, n);
    TWR_TRY(twr_progress_status(worker->progress));
    table->scales[row] = twr_fq_invert(field, twr_fq_get(field, series, 0));
    twr_fq_scale(field, series, series, table->scales[row], maker->infinity->precision);
    return TOWERRR_OK;
}

static void run_row(void *context, twr_worker_t *worker, size_t m)
{
    if (fill_row(worker, context, m) != TOWERRR_OK)
        twr_progress_stop(worker->progress, TOWERRR_ERROR_MEMORY);
    twr_advance(worker, 1);
}

static towerrr_status_t fill_table(maker_t *maker, twr_worker_t *worker)
{
    twr_table_t *const table = maker->table;
    TWR_LAY_OUT(&table->layout, lay_out_table(table, maker->infinity->precision), TWR_CHECKED,
                "the decoder");
    twr_progress_begin(worker->progress, "series at infinity", (double)table->orders->n);
    twr_parallel_for(worker, table->orders->n, run_row, maker);
    return twr_progress_status(worker->progress);
}

static towerrr_status_t make_table(twr_table_t *table, twr_worker_t *worker,
                                   const twr_infinity_t *infinity)
{
    const rrbasis_t *const basis = infinity->basis;
    *table = (twr_table_t){.field = &basis->field, .orders = &basis->orders};
    return fill_table(&(maker_t){.table = table, .basis = basis, .infinity = infinity}, worker);
}

/* Without its pole, x_0 - alpha is a multiple of 1 - 2 alpha u^n. */
static void multiply_whole_fibres(const maker_t *maker, twr_fq_vector_t *spare)
{
    const twr_field_t *const field = &maker->basis->field;
    twr_fq_zero(field, maker->whole, maker->chain->whole + 1);
    twr_fq_set(field, maker->whole, 0, 1);
    for (size_t link = 0; link < maker->chain->whole; link++) {
        const twr_fq_t x0 = twr_fq_get(field, maker->chain->x0, link);
        twr_fq_copy(field, spare, maker->whole, link + 1);
        twr_fq_add_multiple(field, twr_fq_at(field, maker->whole, 1), spare,
                            twr_fq_negate(field, twr_fq_add(field, x0, x0)), link + 1);
    }
}

static towerrr_status_t make_ideal_table(twr_voting_tables_t *tables, twr_worker_t *worker)
{
    const agcode_t *const code = tables->code;
    twr_table_t *const table = &tables->ideal;
    const twr_field_t *const field = code->evaluator.field;
    const twr_ideal_t *ideal = NULL;
    TWR_TRY(twr_code_ideal(&ideal, code));
    *table = (twr_table_t){.field = field, .orders = &ideal->orders};
    const size_t terms = ideal->chain.whole + 1;
    TWR_OWNED twr_fq_vector_t *const whole = twr_array(2 * terms, twr_fq_bytes(field, 1));
    if (whole == NULL)
        return TOWERRR_ERROR_MEMORY;
    maker_t maker = {
        table, tables, code->evaluator.basis, &tables->infinity, .chain = &ideal->chain, whole};
    multiply_whole_fibres(&maker, twr_fq_at(field, whole, terms));
    return fill_table(&maker, worker);
}

static towerrr_status_t make_tables(twr_voting_tables_t *tables, twr_worker_t *worker)
{
    const rrbasis_t *const basis = tables->code->evaluator.basis;
    const size_t precision = tables->sizes.precision;
    twr_progress_begin(worker->progress, "series at infinity", 1);
    TWR_TRY(twr_infinity_init(&tables->infinity, worker, basis, precision, false));
    TWR_TRY(make_table(&tables->module, worker, &tables->infinity));
    TWR_TRY(make_ideal_table(tables, worker));
    if (tables->ring_basis == basis) {
        tables->ring = tables->module;
        tables->ring.layout = (twr_layout_t){0};
        return TOWERRR_OK;
    }
    TWR_SCOPED(twr_infinity_clear) twr_infinity_t infinity = {0};
    TWR_TRY(twr_infinity_init(&infinity, worker, tables->ring_basis, precision, false));
    return make_table(&tables->ring, worker, &infinity);
}

static void clear_tables(twr_voting_tables_t **tables)
{
    twr_voting_tables_free(*tables);
}

towerrr_status_t twr_voting_tables_new(void **tables, twr_worker_t *worker, const agcode_t *code,
                                       const rrbasis_t *ring_basis, size_t distance)
{
    TWR_SCOPED(clear_tables) twr_voting_tables_t *made = twr_array(1, sizeof *made);
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    *made = (twr_voting_tables_t){code, ring_basis, .sizes = twr_size_votes(code, distance)};
    TWR_TRY(make_tables(made, worker));
    return TWR_HAND_OVER(tables, made);
}

void twr_voting_tables_free(void *voting_tables)
{
    twr_voting_tables_t *const tables = voting_tables;
    if (tables == NULL)
        return;
    twr_infinity_clear(&tables->infinity);
    twr_layout_clear(&tables->ring.layout);
    twr_layout_clear(&tables->module.layout);
    twr_layout_clear(&tables->ideal.layout);
    twr_release(tables);
}

double twr_voting_tables_bytes(const agcode_t *code, const twr_vote_sizes_t *sizes)
{
    const twr_field_t *const field = code->evaluator.field;
    const bool has_ring = !twr_is_one_point(code->divisor);

    const double table =
        (double)sizes->n * (double)(twr_padded_stride(twr_fq_bytes(field, sizes->precision)) + 4);
    return table * (2 + has_ring) +
           code->tower->curve->infinity_bytes(code->tower, code->divisor->value.level,
                                              sizes->precision, code->tower->threads);
}

/* x_0 starts with 1/2. */
twr_fq_t twr_basis_coefficient(const twr_table_t *table, int64_t order, twr_fq_t term)
{
    const twr_field_t *const field = table->field;
    const size_t row = table->orders->rows[twr_residue(order, table->orders->n)];
    return twr_fq_multiply(field, twr_fq_multiply(field, term, table->scales[row]),
                           twr_fq_power(field, 2, (int64_t)twr_power_of_x0(table->orders, order)));
}

void twr_add_function(const twr_expansion_t *series, const twr_table_t *table, int64_t order,
                      twr_fq_t c)
{
    const size_t start = (size_t)(series->top - order);
    twr_fq_add_multiple(table->field, twr_fq_at(table->field, series->terms, start),
                        twr_table_series(table, order), c, series->length - start);
}
