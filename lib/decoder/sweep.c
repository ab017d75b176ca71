#include "decoder/sweep.h"

#include "code/batch.h"

/* To tune these, change one and run the benchmarks `decoder` and `patterns`. */
enum { FEW_WORDS = 16, MOST_WORDS = 64, MANY_POINTS = 256, MOST_AREA_BYTES = 1 << 24 };

static const double MOST_KEPT_BYTES = 1 << 29;

static size_t value_stride(const agcode_t *code)
{
    return twr_padded_stride(twr_fq_bytes(code->evaluator.field, code->length));
}

/* Functions go through a transform together. Where points are many, a few are better off alone. */
static size_t words_for(const twr_sweep_t *sweep)
{
    const twr_evaluator_t *const ring = &sweep->decoding->ring->evaluator;
    const size_t area = twr_fq_bytes(ring->field, ring->positions.slots * ring->transform->rows);
    const size_t count = sweep->end - sweep->first;
    const size_t most =
        twr_min(twr_min(twr_divide_up(count, sweep->threads), MOST_AREA_BYTES / area), MOST_WORDS);
    return most == 0 || (most < FEW_WORDS && ring->transform->points > MANY_POINTS)
               ? 1
               : twr_even_share(count, most, 1);
}

static void lay_out(twr_sharing_t *sharing, twr_layout_t *layout, const twr_sweep_t *sweep)
{
    *sharing = (twr_sharing_t){
        sweep->first, sweep->end, sweep->threads,
        twr_companion_shape(sweep->decoding, twr_max(sweep->terms, sweep->check_terms),
                            words_for(sweep)),
        .room = sweep->values.bytes.data != NULL ? 0 : value_stride(sweep->decoding->code)};
    twr_lay_out_sharing(sharing, layout, sweep->source->evaluator.basis);
}

double twr_sweep_bytes(const twr_sweep_t *sweep)
{
    twr_layout_t layout = {0};
    lay_out(&(twr_sharing_t){0}, &layout, sweep);
    return (double)layout.used;
}

towerrr_status_t twr_fit_sweep(twr_sweep_t *sweep, double beside)
{
    sweep->threads = sweep->decoding->worker->team_size;
    while (sweep->threads > 1 && !twr_stage_fits(sweep->decoding, beside + twr_sweep_bytes(sweep)))
        sweep->threads /= 2;
    return twr_check_stage(sweep->decoding, beside + twr_sweep_bytes(sweep));
}

static void find_products(const twr_sweep_t *sweep, const twr_swept_t *swept)
{
    const twr_checks_t *const checks = &sweep->decoding->checks[swept->checks];
    const twr_evaluator_t *const dual = &checks->dual->evaluator;
    twr_load_products(dual, swept->space, swept->values, checks->weights);
    twr_values_to_fibres(swept->worker, dual, swept->space, TWR_ROWS_UP);
    twr_sum_fibres(swept->worker, dual, swept->space, sweep->check_terms);
}

static void sweep_some(void *context, twr_worker_t *worker, twr_share_t *share, size_t first)
{
    const twr_sweep_t *const sweep = context;
    const twr_evaluator_t *const source = &sweep->source->evaluator;
    twr_swept_t swept = {
        worker, first, &share->space, {twr_matrix(share->room, value_stride(sweep->source))}, 0};
    if (sweep->values.bytes.data != NULL)
        swept.values = twr_fq_submatrix(source->field, sweep->values, first, 0);
    if (sweep->write != NULL) {
        twr_clear_terms(source, swept.space, sweep->terms);
        sweep->write(sweep, &swept);
        twr_find_values(swept.values, worker, source, swept.space, sweep->terms);
    }
    for (;
         sweep->read != NULL && swept.checks < sweep->decoding->check_count && !twr_stopped(worker);
         swept.checks++) {
        find_products(sweep, &swept);
        sweep->read(sweep, &swept);
    }
    twr_advance(worker, swept.space->pass.words);
}

towerrr_status_t twr_run_sweep(const twr_sweep_t *sweep)
{
    const twr_decoding_t *const decoding = sweep->decoding;
    twr_sharing_t sharing;
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = twr_stage_layout(decoding);
    TWR_LAY_OUT(&layout, lay_out(&sharing, &layout, sweep), TWR_CHECKED, "the syndromes");
    sharing.task = sweep_some;
    sharing.context = (void *)sweep;
    twr_share_words(decoding->worker, &sharing);
    return twr_progress_status(decoding->worker->progress);
}

double twr_kept_value_bytes(const agcode_t *code)
{
    const double bytes = (double)code->evaluator.transform->rows * (double)value_stride(code);
    return bytes <= MOST_KEPT_BYTES ? bytes : 0;
}

static void write_generators(const twr_sweep_t *sweep, const twr_swept_t *swept)
{
    const uint32_t *const rows = sweep->generators->queue + swept->first;
    if (sweep->chain != NULL)
        twr_final_rows(swept->worker, &sweep->source->evaluator, sweep->chain, swept->space, rows,
                       sweep->terms, true);
    for (size_t word = 0; word < swept->space->pass.words && sweep->chain == NULL; word++)
        twr_fq_set(sweep->decoding->field, twr_swept_slot(sweep, swept, word, 0), rows[word], 1);
}

/* Takes a sweep of some generators, and makes it one of all that only finds their values. */
static towerrr_status_t find_values(char **values, twr_sweep_t sweep)
{
    const agcode_t *const ring = sweep.decoding->ring;
    TWR_OWNED char *made = twr_array(ring->evaluator.basis->n, value_stride(ring));
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    sweep.end = ring->evaluator.basis->n;
    sweep.values.bytes = twr_matrix(made, value_stride(ring));
    sweep.read = NULL;
    twr_progress_begin(sweep.decoding->worker->progress, "values", (double)sweep.end);
    TWR_TRY(twr_run_sweep(&sweep));
    return TWR_HAND_OVER(values, made);
}

/* The values are kept if most of them are needed, and there is ample room. */
towerrr_status_t twr_sweep_generators(twr_sweep_t *sweep, const twr_ranking_t *generators,
                                      int64_t bound, double beside)
{
    const twr_decoding_t *const decoding = sweep->decoding;
    const rrbasis_t *const ring = decoding->ring->evaluator.basis;
    while (sweep->end < ring->n && generators->orders[generators->queue[sweep->end]] <= bound)
        sweep->end++;
    if (sweep->end == 0)
        return TOWERRR_OK;
    sweep->generators = generators;
    sweep->terms =
        sweep->chain != NULL
            ? twr_terms_of_order(ring, generators->orders[generators->queue[sweep->end - 1]])
            : 1;
    sweep->write = write_generators;
    TWR_TRY(twr_fit_sweep(sweep, beside));
    if (sweep->chain != NULL)
        return TOWERRR_OK;
    const double kept = twr_kept_value_bytes(decoding->code);
    char *values = atomic_load(&decoding->decoder->generators);
    if (values == NULL && (2 * sweep->end < ring->n || kept == 0 ||
                           !twr_stage_fits(decoding, 2 * (beside + kept + twr_sweep_bytes(sweep)))))
        return TOWERRR_OK;
    TWR_MAKE_ONCE(&decoding->decoder->generators, values, find_values(&values, *sweep),
                  twr_release);
    sweep->values.bytes = twr_matrix(values, value_stride(decoding->code));
    sweep->write = NULL;
    return TOWERRR_OK;
}
