/*
 * Errors at known positions. They have the word's inner products with the parity checks, and a
 * chain of the dual code on those positions turns the inner products into the errors.
 */
#include "code/encode.h"
#include "decoder/finish.h"

typedef struct {
    twr_word_space_t space;
    uint32_t *list;
    twr_fq_vector_t *difference;
} work_t;

static void lay_out(work_t *work, twr_layout_t *layout, const agcode_t *dual)
{
    const twr_evaluator_t *const evaluator = &dual->evaluator;
    twr_lay_out_word_space(&work->space, layout, evaluator->basis->tower, evaluator->basis->level,
                           twr_word_shape(evaluator, evaluator->positions.fibre_count, 1));
    work->list = twr_reserve(layout, dual->length, sizeof *work->list);
    work->difference = twr_reserve_vector(layout, evaluator->field, dual->length);
}

/* The values at the positions, the elimination of one fibre, and the rounds. */
static double filling_bytes(const agcode_t *code, size_t positions)
{
    const size_t n = code->evaluator.transform->rows;
    twr_layout_t layout = {0};
    lay_out(&(work_t){0}, &layout, code);
    return (double)layout.used + 4.0 * (double)code->length +
           (double)twr_fq_bytes(code->evaluator.field, n + 64) *
               (double)(2 * positions + 2 * twr_min(positions, n));
}

towerrr_status_t twr_fill(bool *is_unique, twr_decoding_t *decoding, const bool *marks)
{
    const twr_field_t *const field = decoding->field;
    twr_worker_t *const worker = decoding->worker;
    const agcode_t *dual = NULL;
    TWR_TRY(twr_need_dual(&dual, decoding));
    const twr_evaluator_t *const checks = &dual->evaluator;
    work_t work;
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = twr_stage_layout(decoding);
    TWR_LAY_OUT(&layout, lay_out(&work, &layout, dual), TWR_CHECKED, "decoding this word");
    const size_t count = twr_list_by_fibre(work.list, &checks->positions, marks);
    TWR_TRY(twr_check_stage(decoding, filling_bytes(dual, count)));
    decoding->tally.fillings++;
    twr_progress_begin(worker->progress, "erasures", (double)count);
    TWR_SCOPED(twr_chain_clear) twr_chain_t chain = {0};
    TWR_TRY(twr_build_chain(&chain, worker, checks,
                            &(twr_chain_request_t){work.list, count,
                                                   twr_check_bound(decoding->code, dual), SIZE_MAX,
                                                   NULL}));
    *is_unique = chain.rank == count;
    if (chain.rank == 0)
        return TOWERRR_OK;

    twr_find_moments(worker, checks, &work.space, decoding->word, chain.terms);
    twr_word_of_moments(decoding->codeword, worker, checks, &chain, &work.space);
    TWR_TRY(twr_progress_status(worker->progress));
    twr_subtract_from_word(work.difference, decoding, decoding->codeword);
    twr_fq_to_symbols(field, decoding->codeword, work.difference, dual->length);
    int is_codeword = 0;
    twr_analyse(&is_codeword, decoding->message, worker, decoding->code, decoding->groebner,
                &decoding->space, decoding->codeword);
    if (is_codeword)
        twr_compare(decoding);
    return twr_progress_status(worker->progress);
}
