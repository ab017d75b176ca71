#include "code/evaluation/stages.h"

/* To measure again, run the benchmark's `positions`. */
enum { POWER_ROWS = 64, POWER_COLUMNS = 1024 };

/* Omega has a fast way, but only for polynomials of a degree below its size. */
static size_t first_plain_slot(size_t points, size_t terms)
{
    return terms <= points ? points : 0;
}

void twr_lay_out_word_space(twr_word_space_t *space, twr_layout_t *layout, const tower_t *tower,
                            int level, twr_word_shape_t shape)
{
    const twr_field_t *const field = &tower->field;
    const size_t plain =
        shape.slots - first_plain_slot(tower->curve->point_count(tower), shape.terms);
    twr_lay_out_workspace(&space->pass, layout, tower, level, twr_max(shape.slots, shape.terms),
                          shape.words);
    space->ones = twr_reserve_vector(layout, field, shape.slots);
    space->dense = twr_reserve_matrix(layout, field, shape.words, shape.dense_columns);
    space->powers =
        twr_reserve_matrix(layout, field, POWER_ROWS + 1, twr_min(plain, POWER_COLUMNS));
}

size_t twr_stage_scratch(const twr_evaluator_t *evaluator, size_t terms, bool interpolates)
{
    const bool needs_products = interpolates || evaluator->dense_count > 0 ||
                                evaluator->basis->rounds.count > 0 ||
                                terms > evaluator->transform->points;
    return twr_max(TWR_OPTIONAL(evaluator->transform->curve->pass_scratch, evaluator->field,
                                evaluator->basis->level),
                   needs_products ? TWR_FQ_PRODUCT_SCRATCH : 0);
}

void twr_clear_terms(const twr_evaluator_t *evaluator, const twr_word_space_t *space, size_t terms)
{
    twr_fq_zero(evaluator->field, space->pass.areas.main, terms * space->pass.areas.count);
}

/* The result has the same slots as the main area, and lasts until the scratch is next used. */
static const twr_fq_vector_t *multiply_by_powers(twr_worker_t *worker,
                                                 const twr_evaluator_t *evaluator,
                                                 const twr_word_space_t *space, size_t first,
                                                 size_t terms, bool sums)
{
    const twr_field_t *const field = evaluator->field;
    const twr_slots_t *const areas = &space->pass.areas;
    const twr_fq_matrix_t in = twr_fq_matrix(field, areas->main, areas->count);
    const twr_fq_matrix_t out = twr_fq_matrix(field, areas->scratch[0], areas->count);
    for (size_t slot = first; slot < evaluator->positions.slots; slot += POWER_COLUMNS) {
        const size_t slots = twr_min(POWER_COLUMNS, evaluator->positions.slots - slot);
        const twr_fq_matrix_t across = twr_fq_matrix(field, areas->scratch[1], slots);
        twr_fq_zero_matrix(field, across, sums ? 0 : areas->count, slots);
        twr_fq_fill(field, twr_fq_row(space->powers, POWER_ROWS), 1, slots);
        for (size_t l = 0; l < terms && !twr_stopped(worker); l += POWER_ROWS) {
            const size_t count = twr_min(POWER_ROWS, terms - l);
            twr_fq_copy(field, twr_fq_row(space->powers, 0), twr_fq_row(space->powers, POWER_ROWS),
                        slots);
            for (size_t i = 0; i < count; i++)
                field->vectors->multiply(field, twr_fq_row(space->powers, i + 1),
                                         twr_fq_row(space->powers, i),
                                         twr_fq_at(field, evaluator->x0, slot), slots);
            const twr_fq_product_t sum = {.c = twr_fq_submatrix(field, out, l, 0),
                                          .a = space->powers,
                                          .b = twr_fq_submatrix(field, in, slot, 0),
                                          .rows = count,
                                          .columns = areas->count,
                                          .depth = slots,
                                          .mode = slot == first ? TWR_SET : TWR_ADD};
            const twr_fq_product_t values = {.c = across,
                                             .a = twr_fq_submatrix(field, in, l, 0),
                                             .a_transposed = true,
                                             .b = space->powers,
                                             .rows = areas->count,
                                             .columns = slots,
                                             .depth = count,
                                             .mode = TWR_ADD};
            twr_fq_product(worker, field, sums ? &sum : &values);
        }
        if (!sums)
            twr_fq_transpose(field, twr_fq_submatrix(field, out, slot, 0), across, areas->count,
                             slots);
    }
    return areas->scratch[0];
}

void twr_terms_to_fibres(twr_worker_t *worker, const twr_evaluator_t *evaluator,
                         twr_word_space_t *space, size_t terms)
{
    const twr_field_t *const field = evaluator->field;
    const twr_slots_t *const areas = &space->pass.areas;
    const size_t first = first_plain_slot(evaluator->transform->points, terms);
    const twr_fq_vector_t *const values =
        multiply_by_powers(worker, evaluator, space, first, terms, false);
    twr_fq_copy(field, twr_slot(field, &space->pass, first),
                twr_fq_at(field, values, first * areas->count),
                (evaluator->positions.slots - first) * areas->count);
    if (first > 0 && evaluator->positions.split_count > 0)
        evaluator->transform->curve->move_on_omega(worker, evaluator->transform->omega, areas,
                                                   TWR_COEFFICIENTS_DOWN, terms);
}

void twr_sum_fibres(twr_worker_t *worker, const twr_evaluator_t *evaluator, twr_word_space_t *space,
                    size_t terms)
{
    const twr_field_t *const field = evaluator->field;
    const twr_slots_t *const areas = &space->pass.areas;
    const size_t first = first_plain_slot(evaluator->transform->points, terms);
    if (first > 0)
        evaluator->transform->curve->move_on_omega(worker, evaluator->transform->omega, areas,
                                                   TWR_ROWS_UP, terms);
    if (first == evaluator->positions.slots)
        return;
    const twr_fq_vector_t *const sums =
        multiply_by_powers(worker, evaluator, space, first, terms, true);
    if (first == 0)
        twr_fq_zero(field, areas->main, terms * areas->count);
    twr_fq_add_multiple(field, areas->main, sums, 1, terms * areas->count);
}

/* Between the slots of the dense fibres and `dense`, by a product or by a plain copy. */
static void move_dense(twr_worker_t *worker, const twr_evaluator_t *evaluator,
                       const twr_word_space_t *space, twr_move_t move, bool multiplies)
{
    const twr_field_t *const field = evaluator->field;
    const size_t n = evaluator->transform->rows;
    const bool up = twr_moves_up(move);
    twr_fq_matrix_t matrix = evaluator->values;
    if (twr_move_divides(move))
        matrix.bytes.data = atomic_load(&evaluator->units);
    for (const twr_dense_t *dense = evaluator->dense;
         dense < evaluator->dense + evaluator->dense_count; dense++) {
        const size_t count = dense->fibre->count;
        const twr_fq_matrix_t slot =
            twr_fq_matrix(field, twr_slot(field, &space->pass, dense->fibre->slot), n);
        const twr_fq_matrix_t values = twr_fq_submatrix(field, space->dense, 0, dense->column);
        if (!multiplies) {
            twr_fq_copy_matrix(field, up ? values : slot, up ? slot : values, space->pass.words,
                               count);
            continue;
        }
        twr_fq_product(worker, field,
                       &(twr_fq_product_t){.c = up ? slot : values,
                                           .a = up ? values : slot,
                                           .b = twr_fq_submatrix(field, matrix, 0, dense->column),
                                           .b_transposed = up,
                                           .rows = space->pass.words,
                                           .columns = up ? n : count,
                                           .depth = up ? count : n});
    }
}

static twr_range_t overlap(twr_range_t a, twr_range_t b)
{
    return (twr_range_t){twr_max(a.first, b.first), twr_min(a.end, b.end)};
}

void twr_fibres_to_values(twr_worker_t *worker, const twr_evaluator_t *evaluator,
                          twr_word_space_t *space, twr_move_t move, twr_range_t range)
{
    move_dense(worker, evaluator, space, move, true);
    twr_run_pass(worker, evaluator->transform, &space->pass, move, overlap(range, evaluator->fast),
                 evaluator->x0);
    move_dense(worker, evaluator, space, move, false);
}

/* Points that are 0 at either end stay so. */
void twr_values_to_fibres(twr_worker_t *worker, const twr_evaluator_t *evaluator,
                          twr_word_space_t *space, twr_move_t move)
{
    const twr_field_t *const field = evaluator->field;
    const size_t count = space->pass.areas.count;
    twr_range_t range = evaluator->fast;
    while (range.first < range.end &&
           twr_fq_is_zero(field, twr_slot(field, &space->pass, range.first), count))
        range.first++;
    while (range.first < range.end &&
           twr_fq_is_zero(field, twr_slot(field, &space->pass, range.end - 1), count))
        range.end--;
    move_dense(worker, evaluator, space, move, false);
    twr_run_pass(worker, evaluator->transform, &space->pass, move, range, evaluator->x0);
    move_dense(worker, evaluator, space, move, true);
}

static bool is_left_out(const twr_evaluator_t *evaluator, const twr_run_t *run, twr_range_t range)
{
    return run->slot < evaluator->transform->points &&
           (run->slot < range.first || run->slot >= range.end);
}

/* The run at `*next`, with those that go on from it if the slots lie end to end. */
static inline twr_run_t take_runs(const twr_evaluator_t *evaluator, const twr_view_t *view,
                                  size_t *next, twr_range_t range)
{
    const size_t n = evaluator->transform->rows;
    twr_run_t joined = evaluator->runs[(*next)++];
    for (; *next < evaluator->run_count && view->slot_stride == n; ++*next) {
        const twr_run_t *const run = &evaluator->runs[*next];
        if (run->position != joined.position + joined.count ||
            run->slot * n + run->index != joined.slot * n + joined.index + joined.count ||
            is_left_out(evaluator, run, range) != is_left_out(evaluator, &joined, range))
            break;
        joined.count += run->count;
    }
    return joined;
}

static void scale_view(const twr_evaluator_t *evaluator, const twr_view_t *view, size_t words,
                       twr_move_t move)
{
    const twr_field_t *const field = evaluator->field;
    const twr_fq_vector_t *const scales =
        twr_move_divides(move) ? evaluator->inverse_scales : evaluator->scales;
    for (size_t next = 0; next < evaluator->run_count && scales != NULL;) {
        const twr_run_t run = take_runs(evaluator, view, &next, twr_all_points(evaluator));
        for (size_t word = 0; word < words; word++) {
            twr_fq_vector_t *const values = twr_run_values(field, view, &run, word);
            field->vectors->multiply(field, values, values, twr_fq_at(field, scales, run.position),
                                     run.count);
        }
    }
}

void twr_scale_values(const twr_evaluator_t *evaluator, const twr_word_space_t *space,
                      twr_move_t move)
{
    const twr_view_t view = twr_main_view(&space->pass, evaluator->positions.slots);
    scale_view(evaluator, &view, space->pass.words, move);
}

/* An empty view, in which what is no position is 0. */
static twr_view_t view_to_load(const twr_evaluator_t *evaluator, const twr_word_space_t *space)
{
    const twr_view_t view =
        twr_open_view(evaluator->field, &space->pass, evaluator->positions.slots, false);
    if (!twr_covers_omega(&evaluator->positions))
        twr_clear_view(evaluator->field, &space->pass, &view);
    return view;
}

void twr_load_words(const twr_evaluator_t *evaluator, const twr_word_space_t *space,
                    const uint32_t *words, twr_move_t move)
{
    const twr_field_t *const field = evaluator->field;
    const twr_view_t view = view_to_load(evaluator, space);
    for (size_t next = 0; next < evaluator->run_count;) {
        const twr_run_t run = take_runs(evaluator, &view, &next, twr_all_points(evaluator));
        for (size_t word = 0; word < space->pass.words; word++)
            field->vectors->from_symbols(field, twr_run_values(field, &view, &run, word),
                                         words + word * evaluator->positions.length + run.position,
                                         run.count);
    }
    scale_view(evaluator, &view, space->pass.words, move);
    twr_close_view(field, &space->pass, &view);
}

void twr_load_products(const twr_evaluator_t *evaluator, const twr_word_space_t *space,
                       twr_fq_matrix_t values, const twr_fq_vector_t *weights)
{
    const twr_field_t *const field = evaluator->field;
    const twr_view_t view = view_to_load(evaluator, space);
    for (size_t next = 0; next < evaluator->run_count;) {
        const twr_run_t run = take_runs(evaluator, &view, &next, twr_all_points(evaluator));
        for (size_t word = 0; word < space->pass.words; word++)
            field->vectors->multiply(field, twr_run_values(field, &view, &run, word),
                                     twr_fq_entry(field, values, word, run.position),
                                     twr_fq_at(field, weights, run.position), run.count);
    }
    twr_close_view(field, &space->pass, &view);
}

void twr_store_words(uint32_t *words, const twr_evaluator_t *evaluator,
                     const twr_word_space_t *space, twr_move_t move, twr_range_t range)
{
    const twr_field_t *const field = evaluator->field;
    const twr_scalar_t one = twr_scalar(field, 1);
    const twr_view_t view = twr_open_view(field, &space->pass, evaluator->positions.slots, true);
    scale_view(evaluator, &view, space->pass.words, move);
    for (size_t next = 0; next < evaluator->run_count;) {
        const twr_run_t run = take_runs(evaluator, &view, &next, range);
        for (size_t word = 0; word < space->pass.words && !is_left_out(evaluator, &run, range);
             word++)
            field->vectors->scale_to_symbols(
                field, words + word * evaluator->positions.length + run.position,
                twr_run_values(field, &view, &run, word), one, run.count);
    }
}

void twr_write_words(uint32_t *words, twr_worker_t *worker, const twr_evaluator_t *evaluator,
                     twr_word_space_t *space, size_t terms, twr_range_t range)
{
    twr_terms_to_fibres(worker, evaluator, space, terms);
    twr_fibres_to_values(worker, evaluator, space, TWR_COEFFICIENTS_DOWN, range);
    twr_store_words(words, evaluator, space, TWR_COEFFICIENTS_DOWN, range);
}

void twr_find_values(twr_fq_matrix_t values, twr_worker_t *worker, const twr_evaluator_t *evaluator,
                     twr_word_space_t *space, size_t terms)
{
    const twr_field_t *const field = evaluator->field;
    twr_terms_to_fibres(worker, evaluator, space, terms);
    twr_fibres_to_values(worker, evaluator, space, TWR_COEFFICIENTS_DOWN,
                         twr_all_points(evaluator));
    const twr_view_t view = twr_open_view(field, &space->pass, evaluator->positions.slots, true);
    for (size_t next = 0; next < evaluator->run_count;) {
        const twr_run_t run = take_runs(evaluator, &view, &next, twr_all_points(evaluator));
        for (size_t word = 0; word < space->pass.words; word++)
            twr_fq_copy(field, twr_fq_entry(field, values, word, run.position),
                        twr_run_values(field, &view, &run, word), run.count);
    }
}

void twr_find_moments(twr_worker_t *worker, const twr_evaluator_t *evaluator,
                      twr_word_space_t *space, const uint32_t *words, size_t terms)
{
    twr_load_words(evaluator, space, words, TWR_ROWS_UP);
    twr_values_to_fibres(worker, evaluator, space, TWR_ROWS_UP);
    twr_sum_fibres(worker, evaluator, space, terms);
}
