/*
 * Targets go in chunks of whole fibres. A chunk's sheets are expanded through the rounds so far,
 * and then follow its own. Round k of a fibre reads term k at each target whose depth is above k.
 */
#include "space/basis/adjust.h"

#include <math.h>

#include "space/basis/sheet.h"

typedef struct {
    const twr_target_t *targets;
    size_t count;
    size_t terms;  /* of the one sheet for them all; 0 if each has its own */
    size_t widest; /* the most targets in one fibre */
} chunk_t;

static size_t fibre_size(const twr_target_t *first, const twr_target_t *end)
{
    size_t size = 1;
    while (first + size < end && first[size].x0 == first->x0)
        size++;
    return size;
}

static chunk_t next_chunk(const twr_targets_t *targets, size_t first, int level)
{
    const twr_target_t *const end = targets->items + targets->count;
    chunk_t chunk = {targets->items + first, 0, 0, 0};
    while (first + chunk.count < targets->count) {
        const twr_target_t *const fibre = chunk.targets + chunk.count;
        const size_t size = fibre_size(fibre, end);
        size_t terms = chunk.terms;
        for (size_t i = 0; i < size; i++)
            terms = twr_max(terms, fibre[i].terms);
        const bool shares = fibre->group == TWR_ORDINARY && terms <= TWR_MOST_SHARED_TERMS;
        if (chunk.count > 0 && (!shares || chunk.count + size > twr_sheet_places(level, terms)))
            break;
        chunk = (chunk_t){chunk.targets, chunk.count + size, shares ? terms : 0,
                          twr_max(chunk.widest, size)};
        if (!shares)
            break;
    }
    return chunk;
}

typedef struct {
    rrbasis_t *basis;
    twr_worker_t *worker;
    const twr_ranking_t *ranking;
    bool raises;
    chunk_t chunk;
    twr_place_t *places;
    twr_sheet_t *sheets;
    size_t sheet_count; /* those that are to be cleared */
    twr_elimination_t elimination;
    twr_layout_t layout;
} job_t;

static void lay_out_job(job_t *job, const twr_field_t *field, size_t n)
{
    job->places = twr_reserve(&job->layout, job->chunk.count, sizeof *job->places);
    job->sheets =
        twr_reserve(&job->layout, job->chunk.terms > 0 ? 1 : job->chunk.count, sizeof *job->sheets);
    job->elimination = (twr_elimination_t){
        .field = field, .rows = n, .columns = job->chunk.widest, .candidates = n};
    twr_lay_out_elimination(&job->elimination, &job->layout);
}

static void clear_job(job_t *job)
{
    for (size_t i = 0; i < job->sheet_count; i++)
        twr_sheet_clear(&job->sheets[i]);
    twr_layout_clear(&job->layout);
}

static towerrr_status_t expand_sheets(job_t *job, twr_atlas_t *atlas)
{
    const chunk_t *const chunk = &job->chunk;
    for (size_t i = 0; i < chunk->count; i++)
        job->places[i] = *twr_atlas_find(atlas, chunk->targets[i].place);
    while (job->sheet_count < (chunk->terms > 0 ? 1 : chunk->count)) {
        const size_t i = job->sheet_count++;
        const int group = job->places[i].group;
        job->sheets[i] = (twr_sheet_t){
            .places = job->places + i,
            .count = chunk->terms > 0 ? chunk->count : 1,
            .lowest = twr_is_group(group) ? -TWR_AT(&job->basis->plan.base, group) : 0,
            .terms = chunk->terms > 0 ? chunk->terms : chunk->targets[i].terms,
            .dual = job->raises};
        TWR_TRY(twr_expand_sheet(&job->sheets[i], job->worker, job->basis));
    }
    return TOWERRR_OK;
}

/* Copies term k at the deep enough targets of a fibre into the elimination. */
static void gather_terms(job_t *job, size_t first, size_t end, size_t k)
{
    const twr_field_t *const field = &job->basis->field;
    const chunk_t *const chunk = &job->chunk;
    const bool shared = chunk->terms > 0;
    job->elimination.columns = 0;
    for (size_t start = first, stop = 0; start < end; start = stop) {
        stop = start + 1;
        if (chunk->targets[start].depth <= k)
            continue;
        while (shared && stop < end && chunk->targets[stop].depth > k)
            stop++;
        const twr_fq_matrix_t terms =
            twr_fq_submatrix(field, job->sheets[shared ? 0 : start].movable.rows, 0,
                             shared ? k * chunk->count + start : k);
        for (size_t i = 0; i < job->ranking->n; i++)
            twr_fq_copy(
                field, twr_fq_entry(field, job->elimination.matrix, i, job->elimination.columns),
                twr_fq_row(terms, twr_ranked_row(job->ranking, i, job->raises)), stop - start);
        job->elimination.columns += stop - start;
    }
}

static towerrr_status_t run_fibre(job_t *job, size_t first, size_t end)
{
    twr_rounds_t *const rounds = &job->basis->rounds;
    size_t deepest = 0;
    for (size_t i = first; i < end; i++)
        deepest = twr_max(deepest, job->chunk.targets[i].depth);
    for (size_t k = 0; k < deepest; k++) {
        gather_terms(job, first, end, k);
        TWR_TRY(twr_take_round(rounds, job->worker, &job->elimination, job->ranking,
                               job->chunk.targets[first].x0, job->raises));
        for (size_t i = 0; i < job->sheet_count && (k + 1 < deepest || end < job->chunk.count); i++)
            twr_apply_round(job->worker, &job->sheets[i].movable, rounds->items[rounds->count - 1],
                            job->raises ? TWR_COEFFICIENTS_UP : TWR_ROWS_UP);
        twr_advance(job->worker, job->elimination.columns);
    }
    return twr_progress_status(job->worker->progress);
}

static towerrr_status_t run_chunk(job_t start, twr_atlas_t *atlas)
{
    TWR_SCOPED(clear_job) job_t job = start;
    const twr_target_t *const targets = job.chunk.targets;
    TWR_LAY_OUT(&job.layout, lay_out_job(&job, &job.basis->field, job.ranking->n), TWR_CHECKED,
                "the single places");
    TWR_TRY(expand_sheets(&job, atlas));
    for (size_t first = 0, end = 0; first < job.chunk.count; first = end) {
        end = first + fibre_size(targets + first, targets + job.chunk.count);
        TWR_TRY(run_fibre(&job, first, end));
    }
    return TOWERRR_OK;
}

static double sum_of_depths(const twr_plan_t *plan)
{
    double sum = 0;
    for (size_t i = 0; i < plan->lower.count; i++)
        sum += (double)plan->lower.items[i].depth;
    for (size_t i = 0; i < plan->raise.count; i++)
        sum += (double)plan->raise.items[i].depth;
    return sum;
}

towerrr_status_t twr_adjust(rrbasis_t *basis, twr_worker_t *worker)
{
    const twr_plan_t *const plan = &basis->plan;
    const int level = basis->level;
    const size_t n = basis->n;
    twr_atlas_t atlas;
    TWR_TRY(twr_atlas_init(&atlas, basis->tower, level));
    TWR_TRY(
        twr_atlas_reach(&atlas, basis->divisor->singles[basis->divisor->single_count - 1].place));
    twr_ranking_t ranking;
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    TWR_LAY_OUT(&layout, twr_lay_out_ranking(&ranking, &layout, n), TWR_CHECKED, "the ranking");
    twr_start_ranking(&ranking, basis->row_orders);
    twr_progress_begin(worker->progress, "single places", sum_of_depths(plan));
    for (size_t raises = 0; raises < 2; raises++) {
        const twr_targets_t *const targets = raises ? &plan->raise : &plan->lower;
        job_t job = {.basis = basis, .worker = worker, .ranking = &ranking, .raises = raises};
        for (size_t first = 0; first < targets->count; first += job.chunk.count) {
            job.chunk = next_chunk(targets, first, level);
            TWR_TRY(run_chunk(job, &atlas));
        }
    }
    const int64_t shift = (int64_t)n * twr_sum_of_exponents(&plan->product);
    for (size_t row = 0; row < n; row++)
        basis->row_orders[row] = ranking.orders[row] + shift;
    return TOWERRR_OK;
}

static double chunk_bytes(const twr_plan_t *plan, chunk_t chunk)
{
    job_t job = {.chunk = chunk};
    lay_out_job(&job, &plan->divisor->tower->field, twr_power_of_two(plan->base.level));
    double kept = (double)job.layout.used;
    double passing = 0;
    for (size_t i = 0; i < (chunk.terms > 0 ? 1 : chunk.count); i++) {
        const twr_sheet_cost_t cost =
            twr_sheet_cost(plan, chunk.targets[i].group, chunk.terms > 0 ? chunk.count : 1,
                           chunk.terms > 0 ? chunk.terms : chunk.targets[i].terms);
        kept += cost.kept;
        passing = fmax(passing, cost.passing);
    }
    return kept + passing;
}

size_t twr_adjust_threads(const twr_plan_t *plan)
{
    const double ranks = sum_of_depths(plan);
    const double n = (double)twr_power_of_two(plan->base.level);
    return twr_tower_threads(plan->divisor->tower, 4 * ranks * n * (ranks + n));
}

twr_memory_t twr_adjust_bytes(const twr_plan_t *plan)
{
    const int level = plan->base.level;
    const size_t n = twr_power_of_two(level);
    double rounds = 0;
    double passing = 0;
    for (size_t raises = 0; raises < 2; raises++) {
        const twr_targets_t *const targets = raises ? &plan->raise : &plan->lower;
        for (size_t first = 0, deepest = 0; first < targets->count; first++) {
            const twr_target_t *const target = &targets->items[first];
            deepest = first > 0 && target[-1].x0 == target->x0 ? deepest : 0;
            rounds += (double)(twr_max(deepest, target->depth) - deepest);
            deepest = twr_max(deepest, target->depth);
        }
        for (size_t first = 0; first < targets->count;) {
            const chunk_t chunk = next_chunk(targets, first, level);
            passing = fmax(passing, chunk_bytes(plan, chunk));
            first += chunk.count;
        }
    }
    const double kept =
        (double)plan->layout.used +
        twr_rounds_bytes(&plan->divisor->tower->field, n, rounds, sum_of_depths(plan));
    return (twr_memory_t){kept + passing + 16.0 * (double)n +
                              twr_team_bytes(twr_adjust_threads(plan), TWR_FQ_PRODUCT_SCRATCH),
                          kept};
}
