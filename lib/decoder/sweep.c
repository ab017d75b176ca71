#include "decoder/sweep.h"

enum { MOST_WORDS = 64, MOST_AREA_BYTES = 1 << 24, MOST_LANES = 16 };

void twr_find_values(twr_fq_matrix_t values, twr_worker_t *worker, const twr_evaluator_t *evaluator,
                     twr_word_space_t *space, size_t terms)
{
    const twr_field_t *const field = evaluator->field;
    twr_terms_to_fibres(worker, evaluator, space, terms);
    twr_fibres_to_values(worker, evaluator, space, TWR_COEFFICIENTS_DOWN,
                         twr_all_points(evaluator));
    for (size_t word = 0; word < space->pass.words; word++)
        for (const twr_run_t *run = evaluator->runs; run < evaluator->runs + evaluator->run_count;
             run++)
            twr_fq_copy(field, twr_fq_entry(field, values, word, run->position),
                        twr_run_values(evaluator, space, run, word), run->count);
}

typedef struct {
    twr_word_space_t space;
    twr_fq_matrix_t values;
} lane_t;

typedef struct {
    const twr_sweep_t *sweep;
    size_t words, lane_count;
    lane_t lanes[MOST_LANES];
    twr_fq_vector_t *weights; /* the word, times the dual's multipliers */
    atomic_size_t next;
} run_t;

static void lay_out(run_t *run, twr_layout_t *layout)
{
    const twr_sweep_t *const sweep = run->sweep;
    const size_t threads = sweep->lanes;
    const twr_evaluator_t *const ring = &sweep->ring->evaluator;
    const size_t count = sweep->end - sweep->first;
    const size_t area = twr_fq_bytes(ring->field, ring->positions.slots * ring->transform->rows);
    const size_t most = twr_min(twr_divide_up(count, threads), MOST_AREA_BYTES / area);
    run->words = twr_even_share(count, twr_max(twr_min(most, MOST_WORDS), 1), 1);
    run->lane_count = twr_min(twr_min(threads, MOST_LANES), twr_divide_up(count, run->words));
    const twr_word_shape_t shape = {
        ring->positions.slots, twr_max(ring->dense_columns, sweep->dual->evaluator.dense_columns),
        twr_max(sweep->ring_terms, sweep->check_terms), run->words};
    for (lane_t *lane = run->lanes; lane < run->lanes + run->lane_count; lane++) {
        twr_lay_out_word_space(&lane->space, layout, ring->basis->tower, ring->basis->level, shape);
        lane->values = twr_reserve_matrix(
            layout, ring->field, sweep->values.bytes.data ? 0 : run->words, ring->positions.length);
    }
    run->weights = twr_reserve_vector(layout, ring->field, ring->positions.length);
}

double twr_sweep_bytes(const twr_sweep_t *sweep)
{
    run_t run = {.sweep = sweep};
    twr_layout_t layout = {0};
    lay_out(&run, &layout);
    return (double)layout.used;
}

towerrr_status_t twr_fit_sweep(twr_sweep_t *sweep, double beside)
{
    sweep->lanes = sweep->decoding->worker->team_size;
    while (sweep->lanes > 1 && !twr_stage_fits(sweep->decoding, beside + twr_sweep_bytes(sweep)))
        sweep->lanes /= 2;
    return twr_check_stage(sweep->decoding, beside + twr_sweep_bytes(sweep));
}

static void find_products(const run_t *run, twr_worker_t *worker, twr_word_space_t *space,
                          twr_fq_matrix_t values)
{
    const twr_evaluator_t *const checks = &run->sweep->dual->evaluator;
    const twr_field_t *const field = checks->field;
    if (!twr_covers_omega(&checks->positions))
        twr_fq_zero(field, space->pass.areas.main,
                    checks->positions.slots * space->pass.areas.count);
    for (size_t word = 0; word < space->pass.words; word++)
        for (const twr_run_t *at = checks->runs; at < checks->runs + checks->run_count; at++)
            field->vectors->multiply(field, twr_run_values(checks, space, at, word),
                                     twr_fq_entry(field, values, word, at->position),
                                     twr_fq_at(field, run->weights, at->position), at->count);
    twr_values_to_fibres(worker, checks, space, TWR_ROWS_UP);
    twr_sum_fibres(worker, checks, space, run->sweep->check_terms);
}

static void visit(const twr_sweep_t *sweep, bool writes, const lane_t *lane, twr_fq_matrix_t values,
                  size_t first)
{
    for (size_t word = 0; word < lane->space.pass.words; word++)
        (writes ? sweep->write
                : sweep->read)(writes ? sweep->source : sweep->context,
                               &(twr_swept_t){&sweep->ring->evaluator, first + word, word,
                                              &lane->space, twr_fq_row(values, word)});
}

static void run_lane(void *context, twr_worker_t *worker, size_t index)
{
    run_t *const run = context;
    const twr_sweep_t *const sweep = run->sweep;
    const twr_evaluator_t *const ring = &sweep->ring->evaluator;
    lane_t *const lane = &run->lanes[index];
    for (size_t first = 0;
         !twr_stopped(worker) && (first = atomic_fetch_add(&run->next, run->words)) < sweep->end;) {
        const twr_fq_matrix_t values = sweep->values.bytes.data != NULL
                                           ? twr_fq_submatrix(ring->field, sweep->values, first, 0)
                                           : lane->values;
        twr_use_words(&lane->space.pass, twr_min(run->words, sweep->end - first));
        if (sweep->write != NULL) {
            twr_clear_terms(ring, &lane->space, sweep->ring_terms);
            visit(sweep, true, lane, values, first);
            twr_find_values(values, worker, ring, &lane->space, sweep->ring_terms);
        }
        if (sweep->read != NULL) {
            find_products(run, worker, &lane->space, values);
            visit(sweep, false, lane, values, first);
        }
        twr_advance(worker, lane->space.pass.words);
    }
}

towerrr_status_t twr_run_sweep(const twr_sweep_t *sweep)
{
    const twr_decoding_t *const decoding = sweep->decoding;
    const twr_field_t *const field = decoding->field;
    run_t run = {.sweep = sweep, .next = sweep->first};
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = twr_stage_layout(decoding);
    TWR_LAY_OUT(&layout, lay_out(&run, &layout), TWR_CHECKED, "the syndromes");
    const twr_fq_vector_t *const scales = sweep->dual->evaluator.scales;
    if (scales != NULL)
        field->vectors->multiply(field, run.weights, decoding->received, scales,
                                 sweep->dual->length);
    else
        twr_fq_copy(field, run.weights, decoding->received, sweep->dual->length);
    twr_fork_join(decoding->worker, run.lane_count, run_lane, &run);
    return twr_progress_status(decoding->worker->progress);
}
