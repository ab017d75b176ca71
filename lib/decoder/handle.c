#include "code/bounds.h"
#include "code/dual.h"
#include "curve/divisor/arithmetic.h"
#include "decoder/costs.h"
#include "decoder/syndromes.h"

/* The dual code and the ring. They share the code's tables for Omega. */
static towerrr_status_t companion_bytes(double *bytes, const agcode_t *code)
{
    const divisor_t zero = twr_zero_divisor(code->tower, code->divisor->value.level);
    TWR_SCOPED_DIVISOR dual = NULL;
    TWR_TRY(agcode_dual_divisor(&dual, code));
    twr_code_request_t request = {.divisor = dual,
                                  .places = code->evaluator.positions.numbers,
                                  .length = code->length,
                                  .multipliers = code->evaluator.x0,
                                  .is_dual = true};
    const double shared = code->tower->curve->omega_bytes(code->tower);
    *bytes = shared;
    if (twr_has_cheap_dual(code))
        TWR_TRY(twr_code_bytes(bytes, &request));
    double ring = 0;
    request.divisor = &zero;
    if (!twr_is_own_ring(code))
        TWR_TRY(twr_code_bytes(&ring, &request));
    *bytes += ring - (ring > 0 ? 2 : 1) * shared;
    return TOWERRR_OK;
}

/* The order bound is not known yet, but it is at most the Singleton bound. */
towerrr_status_t agdecoder_estimate_memory(uint64_t *bytes, const agcode_t *code)
{
    TWR_ENTER();
    TWR_REQUIRE(bytes);
    TWR_REQUIRE(code);
    const size_t threads = code->tower->threads;
    const size_t distance = code->length - code->dimension + 1;
    agdecoder_t decoder = {.code = (agcode_t *)code};
    TWR_TRY(twr_code_ideal(&decoder.ideal, code));
    decoder.distance = distance;
    decoder.votes = code->tower->curve->voting->cost(code, distance, 0);
    double companions = 0;
    TWR_TRY(companion_bytes(&companions, code));
    size_t rows = (distance + 1) / 2;
    while (rows > 1 && twr_matrix_work(code, rows - rows / 16 - 1) > decoder.votes.work)
        rows -= rows / 16 + 1;
    const double matrix = twr_matrix_bytes(&decoder, rows, threads);
    const double votes = decoder.votes.table_bytes + decoder.votes.word_bytes;
    *bytes = twr_whole_bytes(
        companions + twr_order_bounds_bytes(code->divisor->tower, code->divisor->value.level) +
        twr_decoding_bytes(&decoder, threads) + twr_division_bytes(&decoder) + matrix + votes);
    return TOWERRR_OK;
}

static towerrr_status_t find_distance(size_t *distance, const agcode_t *code,
                                      const twr_orders_t *ideal)
{
    const divisor_t zero = twr_zero_divisor(code->tower, code->divisor->value.level);
    const twr_orders_t *const module = &code->evaluator.basis->orders;
    const bool one_point = twr_is_one_point(code->divisor);
    double bytes = 0;
    if (!one_point)
        TWR_TRY(twr_basis_bytes(&bytes, &zero, false));
    TWR_TRY(twr_check_memory(bytes + twr_order_bounds_bytes(zero.tower, zero.value.level),
                             code->tower->memory_limit, "the decoder"));
    TWR_SCOPED(twr_orders_clear) twr_orders_t semigroup = {0};
    if (!one_point)
        TWR_TRY(twr_pole_orders(&semigroup, &zero, "semigroup"));
    agcode_parameters_t parameters;
    TWR_TRY(twr_order_bounds(&parameters, module, ideal, one_point ? module : &semigroup,
                             code->dimension, 1));
    *distance = (size_t)parameters.order_bound;
    return TOWERRR_OK;
}

towerrr_status_t agdecoder_new(agdecoder_t **decoder, const agcode_t *code)
{
    TWR_ENTER();
    TWR_REQUIRE(decoder);
    TWR_REQUIRE(code);
    const twr_ideal_t *ideal = NULL;
    size_t distance = 0;
    TWR_TRY(twr_code_ideal(&ideal, code));
    TWR_TRY(find_distance(&distance, code, &ideal->orders));
    agdecoder_t *const made = twr_zeroed_array(1, sizeof *made);
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    made->code = twr_code_retain(code);
    made->ideal = ideal;
    made->distance = distance;
    made->votes = code->tower->curve->voting->cost(code, distance, 0);
    *decoder = made;
    return TOWERRR_OK;
}

void agdecoder_free(agdecoder_t *decoder)
{
    if (decoder == NULL)
        return;
    decoder->code->tower->curve->voting->free_tables(atomic_load(&decoder->voting));
    twr_division_free(atomic_load(&decoder->division));
    twr_release(atomic_load(&decoder->generators));
    agcode_free(atomic_load(&decoder->ring));
    agcode_free(decoder->code);
    twr_release(decoder);
}

size_t agdecoder_radius(const agdecoder_t *decoder)
{
    return TWR_GET(decoder, (decoder->distance - 1) / 2);
}
