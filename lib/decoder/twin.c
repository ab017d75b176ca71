#include "decoder/twin.h"

#include "curve/divisor/arithmetic.h"

towerrr_status_t twr_twin_shift(divisor_t **shift, const agcode_t *code)
{
    const int level = code->divisor->value.level;
    const int64_t c = twr_lone_coefficient(code);
    divisor_t groups = twr_zero_divisor(code->tower, level);
    if (c <= 0)
        return divisor_copy(shift, &groups);
    groups.value = code->tower->curve->beside_lone_place(level);
    for (int r = -2; r <= level; r++)
        TWR_AT(&groups.value, r) *= c;
    TWR_AT(&groups.value, TWR_INFINITY) = -c * (int64_t)twr_power_of_two(level);
    TWR_SCOPED_DIVISOR made = NULL;
    TWR_TRY(divisor_copy(&made, &groups));
    TWR_TRY(divisor_set_place_coefficient(made, twr_single_of_group(code->divisor, TWR_LONE)->place,
                                          c));
    return TWR_HAND_OVER(shift, made);
}

static void find_multipliers(twr_fq_vector_t *multipliers, const agcode_t *code, twr_power_t factor)
{
    const twr_field_t *const field = code->evaluator.field;
    const twr_positions_t *const positions = &code->evaluator.positions;
    twr_atlas_t atlas = positions->atlas;
    for (size_t rank = 0; rank < code->length; rank++) {
        const twr_place_t *const place = twr_atlas_find(&atlas, twr_place_of_rank(positions, rank));
        const size_t i = twr_position_of_rank(positions, rank);
        const twr_fq_t lead =
            place->x0 == factor.x0 ? place->scale : twr_fq_subtract(field, place->x0, factor.x0);
        twr_fq_set(field, multipliers, i,
                   twr_fq_multiply(
                       field, twr_fq_power(field, lead, factor.exponent),
                       code->multipliers != NULL ? twr_fq_get(field, code->multipliers, i) : 1));
    }
}

towerrr_status_t twr_new_twin(agcode_t **twin, const agcode_t *code)
{
    if (twr_lone_coefficient(code) <= 0) {
        *twin = twr_code_retain(code);
        return TOWERRR_OK;
    }
    TWR_SCOPED_DIVISOR shift = NULL;
    TWR_SCOPED_DIVISOR divisor = NULL;
    TWR_TRY(twr_twin_shift(&shift, code));
    TWR_TRY(divisor_subtract(&divisor, code->divisor, shift));
    const twr_single_t *const lone = twr_single_of_group(code->divisor, TWR_LONE);
    twr_atlas_t atlas;
    TWR_TRY(twr_atlas_init(&atlas, code->tower, divisor->value.level));
    TWR_TRY(twr_atlas_reach(&atlas, lone->place));
    TWR_OWNED twr_fq_vector_t *const multipliers =
        twr_array(code->length, twr_fq_bytes(code->evaluator.field, 1));
    if (multipliers == NULL)
        return TOWERRR_ERROR_MEMORY;
    find_multipliers(multipliers, code,
                     (twr_power_t){twr_atlas_x0(&atlas, lone->place), -lone->coefficient});
    return twr_code_new(twin, &(twr_code_request_t){divisor, code->evaluator.positions.numbers,
                                                    code->length, .multipliers = multipliers,
                                                    .relative = code, .name = "the decoder",
                                                    .is_derived = true});
}
