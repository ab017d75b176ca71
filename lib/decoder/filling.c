#include "decoder/filling.h"

#include "code/encode.h"

/* The values at the positions, the elimination of one fibre, and the rounds. */
double twr_filling_bytes(const agcode_t *code, size_t positions)
{
    const size_t n = code->evaluator.transform->rows;
    return 4.0 * (double)code->length + (double)twr_fq_bytes(code->evaluator.field, n + 64) *
                                            (double)(2 * positions + 2 * twr_min(positions, n));
}

towerrr_status_t twr_chain_of_marks(twr_chain_t *chain, size_t *count, twr_decoding_t *decoding,
                                    const agcode_t *code, int64_t bound)
{
    uint32_t *const list = decoding->codeword; /* which is free until the errors are known */
    const twr_chain_request_t request = {
        list, twr_list_by_fibre(list, &code->evaluator.positions, decoding->marks), bound, SIZE_MAX,
        NULL};
    if (count != NULL)
        *count = request.count;
    TWR_TRY(twr_check_stage(decoding, twr_filling_bytes(code, request.count)));
    twr_progress_begin(decoding->worker->progress, "erasures", (double)request.count);
    return twr_build_chain(chain, decoding->worker, &code->evaluator, &request);
}

towerrr_status_t twr_fill_with_bound(bool *is_unique, twr_decoding_t *decoding,
                                     const uint32_t *words, int64_t bound)
{
    const agcode_t *const code = decoding->code;
    const twr_evaluator_t *const checks = &decoding->dual->evaluator;
    twr_worker_t *const worker = decoding->worker;
    TWR_SCOPED(twr_chain_clear) twr_chain_t chain = {0};
    size_t count = 0;
    decoding->tally.fillings++;
    TWR_TRY(twr_chain_of_marks(&chain, &count, decoding, decoding->dual, bound));
    *is_unique = chain.rank == count;
    int is_codeword = chain.rank > 0;
    for (size_t i = 0; i < decoding->count && is_codeword; i++) {
        uint32_t *const codeword = decoding->codeword + i * code->length;
        twr_find_moments(worker, checks, &decoding->other_space, words + i * code->length,
                         chain.terms);
        twr_word_of_moments(codeword, worker, checks, &chain, &decoding->other_space);
        TWR_TRY(twr_progress_status(worker->progress));
        twr_subtract_from_word(decoding, i, codeword);
        twr_fq_to_symbols(decoding->field, codeword, decoding->spare, code->length);
        twr_analyse(&is_codeword, decoding->message + i * code->dimension, worker, code,
                    decoding->groebner, &decoding->space, codeword);
    }
    if (is_codeword)
        twr_compare(decoding);
    return twr_progress_status(worker->progress);
}
