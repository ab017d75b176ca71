#include "decoder/generators.h"

static const double MOST_KEPT_BYTES = 1 << 29;

static size_t kept_stride(const agcode_t *code)
{
    return twr_padded_stride(twr_fq_bytes(code->evaluator.field, code->length));
}

double twr_kept_value_bytes(const agcode_t *code)
{
    const double bytes = (double)code->evaluator.transform->rows * (double)kept_stride(code);
    return bytes <= MOST_KEPT_BYTES ? bytes : 0;
}

static void write_generator(const void *source, const twr_swept_t *swept)
{
    const int64_t *const generators = source;
    const twr_orders_t *const orders = &swept->ring->basis->orders;
    twr_fq_set(swept->ring->field, twr_swept_slot(swept->ring->field, swept, orders->n, 0),
               orders->rows[twr_residue(generators[swept->index], orders->n)], 1);
}

static towerrr_status_t choose_generators(int64_t **list, twr_sweep_t *sweep, int64_t bound)
{
    const twr_orders_t *const orders = &sweep->ring->evaluator.basis->orders;
    if ((*list = twr_array(orders->n, sizeof **list)) == NULL)
        return TOWERRR_ERROR_MEMORY;
    for (size_t i = 0; sweep->end < orders->n && twr_nth_order(orders, i) <= bound; i++) {
        const int64_t order = twr_nth_order(orders, i);
        if (orders->generators[twr_residue(order, orders->n)] == order)
            (*list)[sweep->end++] = order;
    }
    sweep->ring_terms = 1;
    sweep->write = write_generator;
    sweep->source = *list;
    return TOWERRR_OK;
}

static towerrr_status_t find_values(char **values, twr_decoding_t *decoding)
{
    twr_sweep_t sweep = {.decoding = decoding};
    TWR_OWNED int64_t *list = NULL;
    TWR_TRY(twr_need_ring(&sweep.ring, decoding));
    TWR_TRY(twr_need_dual(&sweep.dual, decoding));
    TWR_TRY(choose_generators(&list, &sweep, INT64_MAX));
    TWR_TRY(twr_fit_sweep(&sweep, twr_kept_value_bytes(decoding->code)));
    TWR_OWNED char *made = twr_array(sweep.end, kept_stride(decoding->code));
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    sweep.values.bytes = twr_matrix(made, kept_stride(decoding->code));
    twr_progress_begin(decoding->worker->progress, "values", (double)sweep.end);
    TWR_TRY(twr_run_sweep(&sweep));
    return TWR_HAND_OVER(values, made);
}

static towerrr_status_t make_values(twr_decoding_t *decoding, agdecoder_t *decoder)
{
    char *made = NULL;
    TWR_MAKE_ONCE(&decoder->generators, made, find_values(&made, decoding), twr_release);
    return TOWERRR_OK;
}

/* The values are kept if most of them are needed, and there is ample room. */
towerrr_status_t twr_sweep_generators(int64_t **orders, twr_sweep_t *sweep,
                                      twr_decoding_t *decoding, int64_t bound, double beside)
{
    TWR_TRY(choose_generators(orders, sweep, bound));
    TWR_TRY(twr_fit_sweep(sweep, beside));
    const double kept = twr_kept_value_bytes(decoding->code);
    if (!twr_has_part(decoding, TWR_GENERATORS) &&
        (2 * sweep->end < decoding->decoder->code->evaluator.basis->n || kept == 0 ||
         !twr_stage_fits(decoding, 2 * (beside + kept + twr_sweep_bytes(sweep)))))
        return TOWERRR_OK;
    TWR_TRY(twr_need_part(decoding, TWR_GENERATORS, make_values));
    sweep->values.bytes =
        twr_matrix(atomic_load(&decoding->decoder->generators), kept_stride(decoding->code));
    sweep->write = NULL;
    return TOWERRR_OK;
}
