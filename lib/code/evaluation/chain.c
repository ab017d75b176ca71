/*
 * A segment is a stretch of the request that lies in one fibre. Segments go in chunks, whose values
 * are first taken through the rounds so far.
 */
#include "code/evaluation/chain.h"

#include <math.h>

#include "space/basis/sheet.h"
#include "space/basis/values.h"

typedef struct {
    twr_chain_t *chain;
    twr_worker_t *worker;
    const twr_evaluator_t *evaluator;
    const twr_chain_request_t *request;
    const uint32_t *fibre_of;
    bool *visited;   /* by fibre */
    uint32_t *later; /* the slots of the links with rounds, until the whole ones are known */
    double kept;     /* bytes */
} builder_t;

static const twr_fibre_t *fibre_at(const builder_t *builder, size_t index)
{
    return &builder->evaluator->positions
                .fibres[builder->fibre_of[builder->request->positions[index]]];
}

static size_t segment_end(const builder_t *builder, size_t first)
{
    size_t end = first + 1;
    while (end < builder->request->count && fibre_at(builder, end) == fibre_at(builder, first))
        end++;
    return end;
}

/* The rows that may still become pivots. */
static size_t count_candidates(const builder_t *builder)
{
    const twr_ranking_t *const ranking = &builder->chain->ranking;
    const int64_t share = (int64_t)(builder->chain->whole * ranking->n);
    size_t low = 0;
    for (size_t high = ranking->n; low < high;) {
        const size_t middle = (low + high) / 2;
        if (ranking->orders[ranking->queue[middle]] + share <= builder->request->bound)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void note_pivot(builder_t *builder, size_t index)
{
    builder->chain->rank++;
    if (builder->request->is_pivot != NULL)
        builder->request->is_pivot[builder->request->positions[index]] = true;
}

static bool take_if_whole(builder_t *builder, size_t first, size_t end)
{
    twr_chain_t *const chain = builder->chain;
    if (end - first < chain->ranking.n || count_candidates(builder) < chain->ranking.n)
        return false;
    chain->slots[chain->whole++] = (uint32_t)fibre_at(builder, first)->slot;
    for (size_t i = first; i < end; i++)
        note_pivot(builder, i);
    return true;
}

typedef struct {
    size_t first, end, widest;
    uint64_t *places;
    twr_fq_vector_t *x0;
    twr_movable_t values;
    twr_elimination_t elimination;
} chunk_t;

static void lay_out_chunk(chunk_t *chunk, twr_layout_t *layout, const twr_field_t *field, size_t n)
{
    const size_t count = chunk->end - chunk->first;
    chunk->places = twr_reserve(layout, count, sizeof *chunk->places);
    chunk->x0 = twr_reserve_vector(layout, field, count);
    twr_lay_out_movable(&chunk->values, layout, &(twr_chart_t){field, count, 1, chunk->x0, 1, 1});
    chunk->values.rows = twr_reserve_matrix(layout, field, n, count);
    chunk->elimination = (twr_elimination_t){.field = field, .rows = n, .columns = chunk->widest};
    twr_lay_out_elimination(&chunk->elimination, layout);
}

/* Takes the round of the segment that the chunk's values start with. */
static towerrr_status_t take_segment(builder_t *builder, chunk_t *chunk, size_t first, size_t end)
{
    twr_chain_t *const chain = builder->chain;
    twr_elimination_t *const elimination = &chunk->elimination;
    const twr_fibre_t *const fibre = fibre_at(builder, first);
    elimination->columns = end - first;
    elimination->candidates = count_candidates(builder);
    for (size_t i = 0; i < chain->ranking.n; i++)
        twr_fq_copy(elimination->field, twr_fq_row(elimination->matrix, i),
                    twr_fq_row(chunk->values.rows, chain->ranking.queue[i]), end - first);
    TWR_TRY(twr_take_round(&chain->rounds, builder->worker, elimination, &chain->ranking, fibre->x0,
                           false));
    twr_round_t *const round = chain->rounds.items[chain->rounds.count - 1];
    if (round->rank == 0) {
        twr_release(round);
        chain->rounds.count--;
        return TOWERRR_OK;
    }
    for (size_t k = 0; k < round->rank; k++)
        note_pivot(builder, first + elimination->pivot_columns[k]);
    bool *const visited = &builder->visited[fibre - builder->evaluator->positions.fibres];
    chain->revisits = chain->revisits || *visited;
    *visited = true;
    if (!chain->revisits)
        builder->later[chain->rounds.count - 1] = (uint32_t)fibre->slot;
    builder->kept += twr_rounds_bytes(elimination->field, round->others, 1, (double)round->rank);
    return TOWERRR_OK;
}

static void drop_columns(twr_movable_t *values, size_t count)
{
    twr_chart_t *const chart = &values->linear.chart;
    values->rows = twr_fq_submatrix(chart->field, values->rows, 0, count);
    chart->x0 = twr_fq_at(chart->field, chart->x0, count);
    chart->places -= count;
}

static towerrr_status_t run_chunk(builder_t *builder, chunk_t chunk)
{
    const twr_evaluator_t *const evaluator = builder->evaluator;
    const rrbasis_t *const basis = evaluator->basis;
    const twr_rounds_t *const rounds = &builder->chain->rounds;
    const size_t n = builder->chain->ranking.n;
    const size_t count = chunk.end - chunk.first;
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    TWR_LAY_OUT(&layout, lay_out_chunk(&chunk, &layout, evaluator->field, n),
                basis->tower->memory_limit, "interpolation");
    for (size_t i = 0; i < count; i++) {
        chunk.places[i] =
            twr_place_at(&evaluator->positions, builder->request->positions[chunk.first + i]);
        twr_fq_set(evaluator->field, chunk.x0, i, fibre_at(builder, chunk.first + i)->x0);
    }
    const twr_atlas_t *const atlas = &evaluator->positions.atlas;
    TWR_TRY(twr_check_memory(
        builder->kept + (double)layout.used +
            twr_team_bytes(builder->worker->team_size, TWR_FQ_PRODUCT_SCRATCH) +
            (double)twr_fq_bytes(evaluator->field, n) * (double)twr_min(count, n / 4 + 64) +
            twr_row_values_bytes(&basis->plan, atlas, chunk.places, count,
                                 builder->worker->team_size),
        basis->tower->memory_limit, "interpolation"));
    TWR_TRY(twr_row_values(chunk.values.rows, builder->worker, basis, atlas, chunk.places, count));
    twr_apply_rounds(builder->worker, &chunk.values, rounds, TWR_ROWS_UP);
    for (size_t first = chunk.first, end = 0;
         first < chunk.end && builder->chain->rank < builder->request->enough; first = end) {
        const size_t known = rounds->count;
        end = segment_end(builder, first);
        TWR_TRY(twr_progress_status(builder->worker->progress));
        if (!take_if_whole(builder, first, end))
            TWR_TRY(take_segment(builder, &chunk, first, end));
        drop_columns(&chunk.values, end - first);
        if (rounds->count > known && end < chunk.end)
            twr_apply_round(builder->worker, &chunk.values, rounds->items[known], TWR_ROWS_UP);
        twr_advance(builder->worker, end - first);
    }
    return TOWERRR_OK;
}

static towerrr_status_t run_chunks(builder_t *builder)
{
    const size_t count = builder->request->count;
    const size_t most = twr_sheet_places(builder->evaluator->basis->level, 1);
    for (size_t first = 0; first < count && builder->chain->rank < builder->request->enough;) {
        chunk_t chunk = {.first = first, .end = segment_end(builder, first)};
        if (!take_if_whole(builder, first, chunk.end)) {
            chunk.widest = chunk.end - first;
            for (size_t end = 0;
                 chunk.end < count && (end = segment_end(builder, chunk.end)) - first <= most;
                 chunk.end = end)
                chunk.widest = twr_max(chunk.widest, end - chunk.end);
            TWR_TRY(run_chunk(builder, chunk));
        }
        first = chunk.end;
    }
    return twr_progress_status(builder->worker->progress);
}

static void lay_out_chain(twr_chain_t *chain, const twr_field_t *field, size_t n, size_t fibres)
{
    chain->slots = twr_reserve(&chain->layout, fibres, sizeof *chain->slots);
    chain->x0 = twr_reserve_vector(&chain->layout, field, fibres);
    twr_lay_out_ranking(&chain->ranking, &chain->layout, n);
}

/* A row that served last had an order n below its present one. */
static void finish_chain(const builder_t *builder)
{
    twr_chain_t *const chain = builder->chain;
    const twr_evaluator_t *const evaluator = builder->evaluator;
    const int64_t n = (int64_t)chain->ranking.n;
    for (size_t row = 0; row < chain->ranking.n; row++) {
        const int64_t order = chain->ranking.orders[row] += (int64_t)chain->whole * n;
        if (order > evaluator->basis->row_orders[row])
            chain->terms = twr_max(chain->terms, twr_terms_of_order(evaluator->basis, order - n));
    }
    chain->count = chain->revisits ? 0 : chain->whole + chain->rounds.count;
    chain->terms = twr_min(chain->terms, chain->count);
    for (size_t i = 0; i < chain->count; i++) {
        if (i >= chain->whole)
            chain->slots[i] = builder->later[i - chain->whole];
        twr_fq_set(evaluator->field, chain->x0, i,
                   twr_fq_get(evaluator->field, evaluator->x0, chain->slots[i]));
    }
}

towerrr_status_t twr_build_chain(twr_chain_t *chain, twr_worker_t *worker,
                                 const twr_evaluator_t *evaluator,
                                 const twr_chain_request_t *request)
{
    const size_t fibres = evaluator->positions.fibre_count;
    TWR_LAY_OUT(&chain->layout,
                lay_out_chain(chain, evaluator->field, evaluator->transform->rows, fibres),
                TWR_CHECKED, "interpolation");
    twr_start_ranking(&chain->ranking, evaluator->basis->row_orders);
    TWR_OWNED uint32_t *const fibre_of = twr_fibres_of_positions(&evaluator->positions);
    TWR_OWNED uint32_t *const later = twr_array(fibres, sizeof *later);
    TWR_OWNED bool *const visited = twr_zeroed_array(fibres, sizeof *visited);
    if (fibre_of == NULL || later == NULL || visited == NULL)
        return TOWERRR_ERROR_MEMORY;
    builder_t builder = {chain, worker, evaluator, request, fibre_of, visited, later, 0};
    TWR_TRY(run_chunks(&builder));
    finish_chain(&builder);
    return TOWERRR_OK;
}

towerrr_status_t twr_chain_init(twr_chain_t *chain, const twr_evaluator_t *evaluator,
                                const twr_chain_request_t *request)
{
    const tower_t *const tower = evaluator->basis->tower;
    const bool is_free = request->bound == INT64_MAX &&
                         request->count == evaluator->positions.length &&
                         evaluator->positions.whole_count == evaluator->positions.fibre_count;
    const double n = (double)evaluator->transform->rows;
    size_t threads = twr_tower_threads(tower, is_free ? 0 : n * n * (double)request->count);
    if (threads > 1)
        threads = twr_fitting_threads(
            threads, twr_full_chain_bytes(evaluator->plan, &evaluator->positions, 0));
    twr_worker_t *worker = NULL;
    TWR_TRY(twr_tower_start_team(&worker, tower, threads, is_free ? 0 : TWR_FQ_PRODUCT_SCRATCH));
    if (!is_free)
        twr_progress_begin(worker->progress, "interpolation", (double)request->count);
    return twr_team_finish(worker, twr_build_chain(chain, worker, evaluator, request));
}

void twr_chain_clear(twr_chain_t *chain)
{
    twr_rounds_clear(&chain->rounds);
    twr_layout_clear(&chain->layout);
    *chain = (twr_chain_t){0};
}

size_t twr_list_by_fibre(uint32_t *list, const twr_positions_t *positions, const bool *chosen)
{
    const size_t n = twr_power_of_two(positions->atlas.level);
    size_t count = 0;
    for (int wants_whole = 1; wants_whole >= 0; wants_whole--) {
        for (const twr_fibre_t *fibre = positions->fibres;
             fibre < positions->fibres + positions->fibre_count; fibre++) {
            size_t size = chosen == NULL ? fibre->count : 0;
            for (size_t i = 0; i < fibre->count && chosen != NULL; i++)
                size += chosen[twr_position_of_rank(positions, fibre->first + i)];
            for (size_t i = 0; i < fibre->count && size > 0 && (size == n) == wants_whole; i++) {
                const size_t position = twr_position_of_rank(positions, fibre->first + i);
                if (chosen == NULL || chosen[position])
                    list[count++] = (uint32_t)position;
            }
        }
    }
    return count;
}

double twr_full_chain_bytes(const twr_plan_t *plan, const twr_positions_t *positions,
                            double passing)
{
    const int level = plan->base.level;
    const size_t n = twr_power_of_two(level);
    twr_chain_t chain = {0};
    lay_out_chain(&chain, &plan->divisor->tower->field, n, positions->fibre_count);
    double bytes =
        (double)chain.layout.used + 8.0 * (double)(positions->length + positions->fibre_count);
    chunk_t chunk = {0};
    for (size_t f = 0; f < positions->fibre_count; f++) {
        const size_t count = positions->fibres[f].count;
        if (count == n)
            continue;
        bytes += twr_rounds_bytes(&plan->divisor->tower->field, n - count, 1, (double)count) +
                 4.0 * (double)count;
        chunk.widest = twr_max(chunk.widest, count);
        chunk.end += count;
    }
    if (chunk.end == 0)
        return bytes + passing;
    const size_t most = twr_sheet_places(level, 1);
    const size_t threads = plan->divisor->tower->threads;
    chunk.end = twr_max(chunk.widest, twr_min(chunk.end, most));
    twr_layout_t layout = {0};
    lay_out_chunk(&chunk, &layout, &plan->divisor->tower->field, n);
    const twr_sheet_cost_t sheet = twr_sheet_cost(plan, TWR_ORDINARY, twr_min(chunk.end, most), 1);
    return bytes + (double)layout.used +
           fmax(passing, twr_team_bytes(threads, TWR_FQ_PRODUCT_SCRATCH) +
                             (double)twr_min(threads, twr_divide_up(chunk.end, most)) *
                                 (sheet.kept + sheet.passing));
}
