#include "decoder/filling.h"

#include "code/encode.h"

/* The values at the positions, the elimination of one fibre, and the rounds. */
static double filling_bytes(const agcode_t *code, size_t positions)
{
    const size_t n = code->evaluator.transform->rows;
    return 4.0 * (double)code->length + (double)twr_fq_bytes(code->evaluator.field, n + 64) *
                                            (double)(2 * positions + 2 * twr_min(positions, n));
}

towerrr_status_t twr_fill(bool *is_unique, twr_decoding_t *decoding)
{
    const twr_field_t *const field = decoding->field;
    twr_worker_t *const worker = decoding->worker;
    const agcode_t *const dual = decoding->dual;
    const twr_evaluator_t *const checks = &dual->evaluator;
    uint32_t *const list = decoding->codeword; /* which is free until the errors are known */
    const size_t count = twr_list_by_fibre(list, &checks->positions, decoding->marks);
    TWR_TRY(twr_check_stage(decoding, filling_bytes(dual, count)));
    decoding->tally.fillings++;
    twr_progress_begin(worker->progress, "erasures", (double)count);
    TWR_SCOPED(twr_chain_clear) twr_chain_t chain = {0};
    TWR_TRY(
        twr_build_chain(&chain, worker, checks,
                        &(twr_chain_request_t){list, count, twr_check_bound(decoding->code, dual),
                                               SIZE_MAX, NULL}));
    *is_unique = chain.rank == count;
    if (chain.rank == 0)
        return TOWERRR_OK;

    twr_find_moments(worker, checks, &decoding->other_space, decoding->word, chain.terms);
    twr_word_of_moments(decoding->codeword, worker, checks, &chain, &decoding->other_space);
    TWR_TRY(twr_progress_status(worker->progress));
    twr_subtract_from_word(decoding, decoding->codeword);
    twr_fq_to_symbols(field, decoding->codeword, decoding->spare, dual->length);
    int is_codeword = 0;
    twr_analyse(&is_codeword, decoding->message, worker, decoding->code, decoding->groebner,
                &decoding->space, decoding->codeword);
    if (is_codeword)
        twr_compare(decoding);
    return twr_progress_status(worker->progress);
}
