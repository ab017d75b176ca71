/* What the stages share: the late parts of a decoder, and the memory that is allowed. */
#include "code/dual.h"
#include "decoder/decoding.h"

towerrr_status_t twr_need_part(twr_decoding_t *decoding, twr_part_t part,
                               towerrr_status_t (*make)(twr_decoding_t *, agdecoder_t *))
{
    if (twr_has_part(decoding, part))
        return TOWERRR_OK;
    if (decoding->is_lane)
        return TOWERRR_ERROR_MEMORY;
    agdecoder_t *const shared = (agdecoder_t *)decoding->decoder;
    TWR_TRY(make(decoding, shared));
    atomic_fetch_or(&shared->ready, part);
    return TOWERRR_OK;
}

static towerrr_status_t make_dual(twr_decoding_t *decoding, agdecoder_t *decoder)
{
    (void)decoding;
    const agcode_t *dual = NULL;
    TWR_TRY(twr_code_dual(&dual, decoder->code));
    return twr_prepare_inverse(&dual->evaluator);
}

towerrr_status_t twr_need_dual(const agcode_t **dual, twr_decoding_t *decoding)
{
    TWR_TRY(twr_need_part(decoding, TWR_DUAL, make_dual));
    return twr_code_dual(dual, decoding->code);
}

static towerrr_status_t new_ring(agcode_t **ring, const agcode_t *code)
{
    const divisor_t zero = twr_zero_divisor(code->tower, code->divisor->value.level);
    if (!twr_is_own_ring(code))
        return twr_code_new(ring, &(twr_code_request_t){.divisor = &zero,
                                                        .places = code->evaluator.positions.numbers,
                                                        .length = code->length,
                                                        .relative = code,
                                                        .name = "the decoder"});
    *ring = twr_code_retain(code);
    return TOWERRR_OK;
}

static towerrr_status_t make_ring(twr_decoding_t *decoding, agdecoder_t *decoder)
{
    agcode_t *made = NULL;
    TWR_MAKE_ONCE(&decoder->ring, made, new_ring(&made, decoding->code), agcode_free);
    return TOWERRR_OK;
}

towerrr_status_t twr_need_ring(const agcode_t **ring, twr_decoding_t *decoding)
{
    TWR_TRY(twr_need_part(decoding, TWR_RING, make_ring));
    *ring = atomic_load(&decoding->decoder->ring);
    return TOWERRR_OK;
}

/* The system is not asked again about a stage that is tiny. */
static double with_held(const twr_decoding_t *decoding, double bytes)
{
    const bool is_free =
        twr_allowed_memory(bytes, decoding->code->tower->memory_limit) == UINT64_MAX;
    return is_free ? bytes : decoding->held + bytes;
}

bool twr_stage_fits(const twr_decoding_t *decoding, double bytes)
{
    bytes = with_held(decoding, bytes);
    return bytes <= (double)twr_allowed_memory(bytes, decoding->code->tower->memory_limit);
}

towerrr_status_t twr_check_stage(const twr_decoding_t *decoding, double bytes)
{
    return twr_check_memory(with_held(decoding, bytes), decoding->code->tower->memory_limit,
                            "decoding this word");
}
