#include "code/solver.h"

towerrr_status_t twr_mark_positions(bool *marks, size_t length, const size_t *positions,
                                    size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (positions[i] >= length)
            return TWR_FAIL(TOWERRR_ERROR_ARGUMENT, "there is no position %zu: the length is %zu",
                            positions[i], length);
        if (marks[positions[i]])
            return TWR_FAIL(TOWERRR_ERROR_ARGUMENT, "position %zu is repeated", positions[i]);
        marks[positions[i]] = true;
    }
    return TOWERRR_OK;
}

static twr_range_t range_of_rest(const twr_evaluator_t *evaluator, const twr_chain_t *chain,
                                 bool *is_whole)
{
    memset(is_whole, false, evaluator->positions.slots);
    for (size_t link = 0; link < chain->whole; link++)
        is_whole[chain->slots[link]] = true;
    twr_range_t range = twr_all_points(evaluator);
    while (range.first < range.end && is_whole[range.first])
        range.first++;
    while (range.first < range.end && is_whole[range.end - 1])
        range.end--;
    return range;
}

typedef struct {
    bool *is_fixed, *is_pivot, *is_whole;
    uint32_t *list;
} marks_t;

static void lay_out_marks(marks_t *marks, twr_layout_t *layout, const twr_positions_t *positions)
{
    marks->is_fixed = twr_reserve(layout, positions->length, sizeof(bool));
    marks->is_pivot = twr_reserve(layout, positions->length, sizeof(bool));
    marks->is_whole = twr_reserve(layout, positions->slots, sizeof(bool));
    marks->list = twr_reserve(layout, positions->length, sizeof *marks->list);
}

static void lay_out_solver(twr_solver_t *solver)
{
    solver->fixed = twr_reserve(&solver->layout, solver->fixed_count, sizeof *solver->fixed);
    solver->free = twr_reserve(&solver->layout, solver->free_count, sizeof *solver->free);
}

/* If the order of the positions comes back to a fibre, the set found is taken again by fibre. */
static towerrr_status_t find_chain(twr_chain_t *chain, const twr_solver_request_t *request,
                                   const marks_t *marks)
{
    const twr_positions_t *const positions = &request->evaluator->positions;
    twr_chain_request_t order = {marks->list,
                                 twr_list_by_fibre(marks->list, positions, marks->is_fixed),
                                 request->top, request->dimension, marks->is_pivot};
    for (size_t i = 0; i < positions->length; i++)
        if (!marks->is_fixed[i])
            marks->list[order.count++] = (uint32_t)i;
    TWR_TRY(twr_chain_init(chain, request->evaluator, &order));
    if (!chain->revisits)
        return TOWERRR_OK;
    twr_chain_clear(chain);
    order.count = twr_list_by_fibre(marks->list, positions, marks->is_pivot);
    return twr_chain_init(chain, request->evaluator, &order);
}

static towerrr_status_t fill_solver(twr_solver_t *solver, const twr_solver_request_t *request)
{
    const twr_evaluator_t *const evaluator = request->evaluator;
    const size_t length = evaluator->positions.length;
    marks_t marks;
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    lay_out_marks(&marks, &layout, &evaluator->positions);
    TWR_TRY(twr_check_memory(3 * (double)layout.used + twr_team_bytes(1, TWR_FQ_PRODUCT_SCRATCH),
                             evaluator->basis->tower->memory_limit,
                             request->fixed_count > 0 ? "interpolation" : "the echelon form"));
    TWR_TRY(twr_back_layout(&layout, TWR_CHECKED, "interpolation"));
    lay_out_marks(&marks, &layout, &evaluator->positions);
    memset(layout.memory, 0, layout.used);
    TWR_TRY(twr_mark_positions(marks.is_fixed, length, request->fixed, request->fixed_count));
    TWR_TRY(find_chain(&solver->chain, request, &marks));
    TWR_TRY(twr_prepare_inverse(evaluator));
    solver->range = range_of_rest(evaluator, &solver->chain, marks.is_whole);
    solver->fixed_count = request->fixed_count;
    for (size_t i = 0; i < length; i++)
        if (marks.is_pivot[i] && !marks.is_fixed[i])
            marks.list[solver->free_count++] = (uint32_t)i;
    solver->may_fail = solver->fixed_count + solver->free_count > request->dimension;
    TWR_LAY_OUT(&solver->layout, lay_out_solver(solver), TWR_CHECKED, "interpolation");
    memcpy(solver->free, marks.list, solver->free_count * sizeof *solver->free);
    for (size_t i = 0; i < solver->fixed_count; i++)
        solver->fixed[i] = (uint32_t)request->fixed[i];
    return TOWERRR_OK;
}

static void clear_solver(twr_solver_t **solver)
{
    twr_solver_free(*solver);
}

towerrr_status_t twr_solver_new(twr_solver_t **solver, const twr_solver_request_t *request)
{
    TWR_SCOPED(clear_solver) twr_solver_t *made = twr_zeroed_array(1, sizeof *made);
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    TWR_TRY(fill_solver(made, request));
    return TWR_HAND_OVER(solver, made);
}

void twr_solver_free(twr_solver_t *solver)
{
    if (solver == NULL)
        return;
    twr_chain_clear(&solver->chain);
    twr_layout_clear(&solver->layout);
    twr_release(solver);
}

void twr_complete_words(uint32_t *words, twr_worker_t *worker, const twr_evaluator_t *evaluator,
                        const twr_solver_t *solver, twr_word_space_t *space)
{
    twr_interpolate_words(worker, evaluator, &solver->chain, space, words);
    twr_write_words(words, worker, evaluator, space, solver->chain.terms, solver->range);
}
