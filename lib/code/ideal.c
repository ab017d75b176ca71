#include "code/ideal.h"

#include "space/function/combination.h"

static void clear_ideal(twr_ideal_t **ideal)
{
    twr_ideal_free(*ideal);
}

towerrr_status_t twr_ideal_new(twr_ideal_t **ideal, const twr_evaluator_t *evaluator)
{
    const twr_positions_t *const positions = &evaluator->positions;
    TWR_TRY(twr_check_memory(twr_ideal_bytes(evaluator->plan, positions, 0),
                             evaluator->basis->tower->memory_limit, "interpolation"));
    TWR_SCOPED(clear_ideal) twr_ideal_t *made = twr_zeroed_array(1, sizeof *made);
    TWR_OWNED uint32_t *const list = twr_array(positions->length, sizeof *list);
    if (made == NULL || list == NULL)
        return TOWERRR_ERROR_MEMORY;
    const twr_chain_request_t request = {list, twr_list_by_fibre(list, positions, NULL), INT64_MAX,
                                         SIZE_MAX, NULL};
    TWR_TRY(twr_chain_init(&made->chain, evaluator, &request));
    TWR_TRY(twr_orders_init(&made->orders, made->chain.ranking.orders, made->chain.ranking.n));
    return TWR_HAND_OVER(ideal, made);
}

void twr_ideal_free(twr_ideal_t *ideal)
{
    if (ideal == NULL)
        return;
    twr_chain_clear(&ideal->chain);
    twr_orders_clear(&ideal->orders);
    twr_release(ideal);
}

double twr_ideal_bytes(const twr_plan_t *plan, const twr_positions_t *positions, double passing)
{
    return twr_full_chain_bytes(plan, positions, passing) +
           48.0 * (double)twr_power_of_two(plan->base.level);
}

static twr_groebner_t *lay_out(twr_layout_t *layout, const rrbasis_t *basis,
                               twr_groebner_t groebner)
{
    const twr_ranking_t *const ranking = &groebner.ideal->chain.ranking;
    twr_groebner_t *const placed = twr_reserve(layout, 1, sizeof groebner);
    if (groebner.count > 0)
        groebner.of_row = twr_reserve(layout, ranking->n, sizeof(twr_fq_vector_t *));
    for (size_t i = 0; i < ranking->n && groebner.count > 0; i++) {
        const size_t row = ranking->queue[i];
        const size_t terms =
            i < groebner.count ? twr_terms_of_order(basis, ranking->orders[row]) : 0;
        twr_fq_vector_t *const vector =
            twr_reserve_vector(layout, &basis->field, terms * ranking->n);
        if (placed != NULL)
            groebner.of_row[row] = i < groebner.count ? vector : NULL;
    }
    if (placed != NULL)
        *placed = groebner;
    return placed;
}

static towerrr_status_t expand(const twr_groebner_t *groebner, const twr_evaluator_t *evaluator,
                               size_t held)
{
    const rrbasis_t *const basis = evaluator->basis;
    const twr_chain_t *const chain = &groebner->ideal->chain;
    const size_t n = chain->ranking.n;
    twr_word_space_t space;
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    const twr_word_shape_t shape =
        twr_word_shape(evaluator, groebner->terms, twr_min(groebner->count, 16));
    twr_lay_out_word_space(&space, &layout, basis->tower, basis->level, shape);
    const double length = (double)evaluator->positions.length;
    const size_t threads =
        twr_tower_threads(basis->tower, (double)groebner->count * length * length);
    TWR_TRY(twr_check_memory((double)held + (double)layout.used +
                                 twr_team_bytes(threads, TWR_FQ_PRODUCT_SCRATCH),
                             basis->tower->memory_limit, "interpolation"));
    TWR_TRY(twr_back_layout(&layout, TWR_CHECKED, "interpolation"));
    twr_lay_out_word_space(&space, &layout, basis->tower, basis->level, shape);
    twr_worker_t *worker = NULL;
    TWR_TRY(twr_tower_start_team(&worker, basis->tower, threads, TWR_FQ_PRODUCT_SCRATCH));
    twr_progress_begin(worker->progress, "interpolation", (double)groebner->count);
    for (size_t first = 0; first < groebner->count && !twr_stopped(worker); first += shape.words) {
        twr_use_words(&space.pass, twr_min(shape.words, groebner->count - first));
        twr_final_rows(worker, evaluator, chain, &space, chain->ranking.queue + first,
                       groebner->terms, true);
        for (size_t word = 0; word < space.pass.words; word++) {
            const size_t row = chain->ranking.queue[first + word];
            const twr_fq_vector_t *const own =
                twr_fq_at(&basis->field, space.pass.areas.main, word * n);
            twr_fq_copy_matrix(&basis->field,
                               twr_fq_matrix(&basis->field, groebner->of_row[row], n),
                               twr_fq_matrix(&basis->field, own, space.pass.areas.count),
                               twr_terms_of_order(basis, chain->ranking.orders[row]), n);
        }
        twr_advance(worker, space.pass.words);
    }
    return twr_team_finish(worker, TOWERRR_OK);
}

towerrr_status_t twr_groebner_new(twr_groebner_t **groebner, const twr_evaluator_t *evaluator,
                                  const twr_ideal_t *ideal, int64_t top)
{
    const rrbasis_t *const basis = evaluator->basis;
    const twr_ranking_t *const ranking = &ideal->chain.ranking;
    twr_groebner_t shape = {.ideal = ideal, .top = top, .terms = ideal->chain.terms};
    while (ideal->chain.rounds.count > 0 && shape.count < ranking->n &&
           ranking->orders[ranking->queue[shape.count]] <= top)
        shape.count++;
    if (shape.count > 0)
        shape.terms = twr_max(shape.terms, twr_terms_of_order(basis, top));
    twr_layout_t layout = {0};
    TWR_OWNED twr_groebner_t *made = NULL;
    TWR_LAY_OUT(&layout, made = lay_out(&layout, basis, shape), basis->tower->memory_limit,
                "interpolation");
    if (shape.count > 0)
        TWR_TRY(expand(made, evaluator, layout.used));
    return TWR_HAND_OVER(groebner, made);
}

/* A generator starts with the coefficient 1, like the row that it came from. */
void twr_normal_form(twr_fq_vector_t *coefficients, const twr_groebner_t *groebner,
                     const rrbasis_t *basis, bool transposed)
{
    const twr_field_t *const field = &basis->field;
    const twr_orders_t *const orders = &groebner->ideal->orders;
    const size_t count = groebner->count > 0 ? twr_count_orders(orders, groebner->top) : 0;
    for (size_t i = 0; i < count; i++) {
        const int64_t order = twr_nth_order(orders, transposed ? i : count - 1 - i);
        const size_t m = twr_residue(order, orders->n);
        const size_t entry = twr_entry_of_order(&basis->orders, order);
        const size_t length = twr_terms_of_order(basis, orders->generators[m]) * orders->n;
        const twr_fq_vector_t *const generator = groebner->of_row[orders->rows[m]];
        twr_fq_vector_t *const shifted =
            twr_fq_at(field, coefficients, twr_power_of_x0(orders, order) * orders->n);
        if (transposed)
            twr_fq_set(
                field, coefficients, entry,
                twr_fq_negate(field, field->vectors->dot(field, generator, shifted, length)));
        else
            twr_fq_add_multiple(field, shifted, generator,
                                twr_fq_negate(field, twr_fq_get(field, coefficients, entry)),
                                length);
    }
}
