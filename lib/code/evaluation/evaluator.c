#include "code/evaluation/evaluator.h"

#include "space/basis/values.h"

/* See twr_run_pass() for the rounds that the transform can take. `next` walks along the targets. */
static bool is_dense(const twr_evaluator_t *evaluator, const twr_fibre_t *fibre, size_t *next)
{
    const twr_positions_t *const positions = &evaluator->positions;
    const twr_plan_t *const plan = evaluator->plan;
    const int level = positions->atlas.level;
    bool dense = fibre->slot >= positions->atlas.split->count ||
                 twr_exponent_at(&plan->raised, fibre->x0) > 0;
    for (; *next < plan->lower.count; ++*next) {
        const twr_target_t *const target = &plan->lower.items[*next];
        if (dense || target->place >> level > fibre->slot)
            break;
        const size_t rank = twr_rank_of_place(positions, target->place);
        dense = target->place >> level == fibre->slot &&
                (target->depth > 1 ||
                 (rank < positions->length && twr_place_of_rank(positions, rank) == target->place));
    }
    return dense;
}

static void add_runs(twr_evaluator_t *evaluator, const twr_fibre_t *fibre, bool dense)
{
    const twr_positions_t *const positions = &evaluator->positions;
    const size_t n = twr_power_of_two(positions->atlas.level);
    twr_run_t run = {0};
    for (size_t i = 0; i < fibre->count;) {
        const size_t position = twr_position_of_rank(positions, fibre->first + i);
        const size_t index = dense ? i : twr_place_at(positions, position) % n;
        const size_t count = positions->numbers == NULL ? fibre->count : 1;
        if (i == 0 || position != run.position + run.count || index != run.index + run.count) {
            run = (twr_run_t){(uint32_t)position, 0, (uint32_t)fibre->slot, (uint32_t)index};
            evaluator->run_count++;
        }
        run.count += (uint32_t)count;
        if (evaluator->runs != NULL)
            evaluator->runs[evaluator->run_count - 1] = run;
        i += count;
    }
}

/* Counts the runs and the dense fibres, and lists them if there are lists. */
static void sort_out_fibres(twr_evaluator_t *evaluator)
{
    const twr_positions_t *const positions = &evaluator->positions;
    evaluator->run_count = evaluator->dense_count = evaluator->dense_columns = 0;
    evaluator->fast = (twr_range_t){SIZE_MAX, 0};
    for (size_t f = 0, next = 0; f < positions->fibre_count; f++) {
        const twr_fibre_t *const fibre = &positions->fibres[f];
        const bool dense = is_dense(evaluator, fibre, &next);
        add_runs(evaluator, fibre, dense);
        if (!dense) {
            evaluator->fast =
                (twr_range_t){twr_min(evaluator->fast.first, fibre->slot), fibre->slot + 1};
            continue;
        }
        if (evaluator->dense != NULL)
            evaluator->dense[evaluator->dense_count] =
                (twr_dense_t){fibre, evaluator->dense_columns};
        evaluator->dense_count++;
        evaluator->dense_columns += fibre->count;
    }
}

static void lay_out(twr_evaluator_t *evaluator, bool has_multipliers)
{
    twr_layout_t *const layout = &evaluator->layout;
    const twr_field_t *const field = evaluator->field;
    const twr_positions_t *const positions = &evaluator->positions;
    evaluator->x0 = twr_reserve_vector(layout, field, positions->slots);
    evaluator->runs = twr_reserve(layout, evaluator->run_count, sizeof *evaluator->runs);
    evaluator->dense = twr_reserve(layout, evaluator->dense_count, sizeof *evaluator->dense);
    evaluator->values = twr_reserve_matrix(layout, field, twr_power_of_two(positions->atlas.level),
                                           evaluator->dense_columns);
    if (!has_multipliers && evaluator->plan->product.count == 0)
        return;
    evaluator->scales = twr_reserve_vector(layout, field, positions->length);
    evaluator->inverse_scales = twr_reserve_vector(layout, field, positions->length);
}

/* The places of the dense fibres, for twr_release(); NULL if memory is short. */
static uint64_t *dense_places(const twr_evaluator_t *evaluator)
{
    const twr_positions_t *const positions = &evaluator->positions;
    uint64_t *const places = twr_array(evaluator->dense_columns, sizeof *places);
    for (size_t f = 0, next = 0, count = 0; f < positions->fibre_count && places != NULL; f++) {
        const twr_fibre_t *const fibre = &positions->fibres[f];
        const size_t end = is_dense(evaluator, fibre, &next) ? fibre->count : 0;
        for (size_t i = 0; i < end; i++)
            places[count++] = twr_place_of_rank(positions, fibre->first + i);
    }
    return places;
}

static void find_scales(const twr_evaluator_t *evaluator, const twr_fq_vector_t *multipliers)
{
    const twr_field_t *const field = evaluator->field;
    const twr_positions_t *const positions = &evaluator->positions;
    twr_atlas_t atlas = positions->atlas;
    for (const twr_fibre_t *fibre = positions->fibres;
         fibre < positions->fibres + positions->fibre_count; fibre++) {
        twr_fq_t lead = twr_product_lead(evaluator->basis, fibre->x0, 1);
        for (size_t rank = fibre->first; rank < fibre->first + fibre->count; rank++) {
            if (atlas.count > 0 && twr_place_of_rank(positions, rank) >= atlas.first_special)
                lead = twr_product_lead(
                    evaluator->basis, fibre->x0,
                    twr_atlas_find(&atlas, twr_place_of_rank(positions, rank))->scale);
            twr_fq_set(field, evaluator->scales, twr_position_of_rank(positions, rank), lead);
        }
    }
    if (multipliers != NULL)
        field->vectors->multiply(field, evaluator->scales, evaluator->scales, multipliers,
                                 positions->length);
    field->methods->invert_each(field, evaluator->inverse_scales, evaluator->scales,
                                positions->length);
}

towerrr_status_t twr_evaluator_init(twr_evaluator_t *evaluator, const twr_fq_vector_t *multipliers)
{
    const twr_positions_t *const positions = &evaluator->positions;
    const rrbasis_t *const basis = evaluator->basis = evaluator->transform->basis;
    evaluator->field = &basis->field;
    evaluator->plan = &basis->plan;
    sort_out_fibres(evaluator);
    TWR_LAY_OUT(&evaluator->layout, lay_out(evaluator, multipliers != NULL), TWR_CHECKED,
                "the code");
    sort_out_fibres(evaluator);
    for (size_t i = 0; i < evaluator->transform->points; i++)
        twr_fq_set(evaluator->field, evaluator->x0, i, positions->atlas.split->points[i].value);
    for (size_t f = positions->split_count; f < positions->fibre_count; f++)
        twr_fq_set(evaluator->field, evaluator->x0, positions->fibres[f].slot,
                   positions->fibres[f].x0);
    if (evaluator->scales != NULL)
        find_scales(evaluator, multipliers);
    if (evaluator->dense_count == 0)
        return TOWERRR_OK;
    TWR_OWNED uint64_t *const places = dense_places(evaluator);
    if (places == NULL)
        return TOWERRR_ERROR_MEMORY;
    const size_t columns = evaluator->dense_columns;
    const size_t threads = twr_tower_threads(basis->tower, twr_row_values_work(basis, columns));
    const double bytes =
        twr_row_values_bytes(&basis->plan, &positions->atlas, places, columns, threads);
    twr_worker_t *worker = NULL;
    TWR_TRY(twr_tower_start_team(&worker, basis->tower, twr_fitting_threads(threads, bytes),
                                 TWR_FQ_PRODUCT_SCRATCH));
    twr_progress_begin(worker->progress, "values", 1);
    return twr_team_finish(worker, twr_row_values(evaluator->values, worker, basis,
                                                  &positions->atlas, places, columns));
}

void twr_evaluator_clear(twr_evaluator_t *evaluator)
{
    twr_release(atomic_load(&evaluator->units));
    twr_layout_clear(&evaluator->layout);
    twr_positions_clear(&evaluator->positions);
    twr_transform_free(evaluator->transform);
}

towerrr_status_t twr_evaluator_cost(twr_evaluator_cost_t *cost, const twr_plan_t *plan,
                                    const twr_positions_t *positions, bool has_multipliers)
{
    twr_evaluator_t evaluator = {
        .plan = plan, .field = &plan->divisor->tower->field, .positions = *positions};
    sort_out_fibres(&evaluator);
    lay_out(&evaluator, has_multipliers);
    const size_t columns = evaluator.dense_columns;
    *cost = (twr_evaluator_cost_t){(double)evaluator.layout.used, columns, 0};
    if (columns == 0)
        return TOWERRR_OK;
    TWR_OWNED uint64_t *const places = dense_places(&evaluator);
    if (places == NULL)
        return TOWERRR_ERROR_MEMORY;
    const size_t threads = plan->divisor->tower->threads;
    cost->passing = (double)(columns * sizeof *places) +
                    twr_row_values_bytes(plan, &positions->atlas, places, columns, threads) +
                    twr_team_bytes(threads, TWR_FQ_PRODUCT_SCRATCH);
    return TOWERRR_OK;
}

static void invert_fibre(twr_fq_matrix_t units, twr_worker_t *worker, twr_fq_matrix_t values,
                         twr_elimination_t *elimination)
{
    const twr_field_t *const field = elimination->field;
    twr_fq_copy_matrix(field, elimination->matrix, values, elimination->rows, elimination->columns);
    twr_eliminate(worker, elimination);
    for (size_t i = 0; i < elimination->rank && !twr_stopped(worker); i++)
        for (size_t k = 0; k < elimination->rank; k++)
            twr_fq_set(
                field, twr_fq_row(units, elimination->pivot_rows[k]), elimination->pivot_columns[i],
                twr_fq_get(field, twr_fq_row(elimination->matrix, elimination->pivot_rows[i]),
                           elimination->pivot_columns[k]));
    twr_advance(worker, elimination->columns);
}

static towerrr_status_t find_units(char **memory, const twr_evaluator_t *evaluator)
{
    const twr_field_t *const field = evaluator->field;
    const tower_t *const tower = evaluator->basis->tower;
    const size_t n = evaluator->transform->rows;
    const size_t stride = (size_t)evaluator->values.bytes.stride;
    twr_elimination_t elimination = {.field = field, .rows = n, .candidates = n, .inverts = true};
    for (size_t i = 0; i < evaluator->dense_count; i++)
        elimination.columns = twr_max(elimination.columns, evaluator->dense[i].fibre->count);
    const double side = (double)elimination.columns;
    const size_t threads = twr_tower_threads(tower, 4 * (double)n * side * side);
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    twr_lay_out_elimination(&elimination, &layout);
    TWR_TRY(twr_check_memory((double)layout.used + (double)(n * stride) +
                                 twr_team_bytes(threads, TWR_FQ_PRODUCT_SCRATCH),
                             tower->memory_limit, "interpolation"));
    TWR_TRY(twr_back_layout(&layout, TWR_CHECKED, "interpolation"));
    twr_lay_out_elimination(&elimination, &layout);
    TWR_OWNED char *made = twr_zeroed_array(n, stride);
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    const twr_fq_matrix_t units = {twr_matrix(made, stride)};
    twr_worker_t *worker = NULL;
    TWR_TRY(twr_tower_start_team(&worker, tower, threads, TWR_FQ_PRODUCT_SCRATCH));
    twr_progress_begin(worker->progress, "interpolation", (double)evaluator->dense_columns);
    for (size_t i = 0; i < evaluator->dense_count && !twr_stopped(worker); i++) {
        const size_t column = evaluator->dense[i].column;
        elimination.columns = evaluator->dense[i].fibre->count;
        invert_fibre(twr_fq_submatrix(field, units, 0, column), worker,
                     twr_fq_submatrix(field, evaluator->values, 0, column), &elimination);
    }
    TWR_TRY(twr_team_finish(worker, TOWERRR_OK));
    return TWR_HAND_OVER(memory, made);
}

towerrr_status_t twr_prepare_inverse(const twr_evaluator_t *evaluator)
{
    char *made = NULL;
    if (evaluator->dense_count > 0)
        TWR_MAKE_ONCE(&((twr_evaluator_t *)evaluator)->units, made, find_units(&made, evaluator),
                      twr_release);
    return TOWERRR_OK;
}
