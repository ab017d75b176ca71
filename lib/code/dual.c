#include "code/dual.h"

towerrr_status_t agcode_dual_divisor(divisor_t **divisor, const agcode_t *code)
{
    TWR_ENTER();
    TWR_REQUIRE(divisor);
    TWR_REQUIRE(code);
    const twr_positions_t *const positions = &code->evaluator.positions;
    twr_atlas_t atlas = positions->atlas;
    const size_t in_whole = positions->whole_count << atlas.level;
    TWR_OWNED uint64_t *const others = twr_array(code->length - in_whole, sizeof *others);
    if (others == NULL)
        return TOWERRR_ERROR_MEMORY;
    size_t count = 0;
    for (const twr_fibre_t *fibre = positions->fibres;
         fibre < positions->fibres + positions->fibre_count; fibre++)
        for (size_t i = 0; i < fibre->count && !twr_is_whole_split(positions, fibre); i++)
            others[count++] = twr_place_of_rank(positions, fibre->first + i);
    divisor_t shifted = {.tower = code->divisor->tower,
                         .value = code->tower->curve->different(code->tower, atlas.level)};
    TWR_AT(&shifted.value, TWR_INFINITY) += (int64_t)in_whole - (INT64_C(2) << atlas.level);
    TWR_SCOPED_DIVISOR places = NULL;
    TWR_SCOPED_DIVISOR sum = NULL;
    TWR_TRY(twr_sum_of_places(&places, &atlas, others, count));
    TWR_TRY(divisor_add(&sum, &shifted, places));
    return divisor_subtract(divisor, sum, code->divisor);
}

/* For each slot, h there, or its derivative where it vanishes. `factor` has the same length. */
static void find_denominators(twr_fq_vector_t *product, twr_fq_vector_t *factor,
                              const twr_evaluator_t *evaluator)
{
    const twr_field_t *const field = evaluator->field;
    const twr_positions_t *const positions = &evaluator->positions;
    const size_t points = evaluator->transform->points;
    const size_t known = positions->whole_count == points ? points : 0;
    const size_t rest = positions->slots - known;
    twr_fq_vector_t *const unknown = twr_fq_at(field, product, known);
    twr_fq_copy(field, product, evaluator->transform->omega->derivatives, known);
    twr_fq_fill(field, unknown, 1, rest);
    twr_linear_t linear = {.chart = {field, rest, 1, twr_fq_at(field, evaluator->x0, known), 1, 1},
                           .factors = factor};
    for (size_t f = 0; f < positions->split_count && rest > 0; f++) {
        if (!twr_is_whole_split(positions, &positions->fibres[f]))
            continue;
        twr_aim(&linear, 1, positions->fibres[f].x0, false);
        if (known == 0)
            twr_fq_set(field, factor, positions->fibres[f].slot, 1);
        field->vectors->multiply(field, unknown, unknown, factor, rest);
    }
}

/* The vector is allocated. */
static towerrr_status_t find_multipliers(twr_fq_vector_t **multipliers, const agcode_t *code)
{
    const twr_field_t *const field = code->evaluator.field;
    const twr_positions_t *const positions = &code->evaluator.positions;
    TWR_OWNED twr_fq_vector_t *const of_slots =
        twr_array(2 * positions->slots, twr_fq_bytes(field, 1));
    TWR_OWNED twr_fq_vector_t *made = twr_array(code->length, twr_fq_bytes(field, 1));
    if (of_slots == NULL || made == NULL)
        return TOWERRR_ERROR_MEMORY;
    find_denominators(of_slots, twr_fq_at(field, of_slots, positions->slots), &code->evaluator);
    field->methods->invert_each(field, of_slots, of_slots, positions->slots);
    for (const twr_run_t *run = code->evaluator.runs;
         run < code->evaluator.runs + code->evaluator.run_count; run++)
        twr_fq_fill(field, twr_fq_at(field, made, run->position),
                    twr_fq_get(field, of_slots, run->slot), run->count);
    twr_atlas_t atlas = positions->atlas;
    const size_t first_special =
        atlas.count > 0 ? twr_rank_of_place(positions, atlas.first_special) : code->length;
    for (size_t rank = first_special; rank < code->length; rank++) {
        const twr_place_t *const special =
            twr_atlas_find(&atlas, twr_place_of_rank(positions, rank));
        const size_t position = twr_position_of_rank(positions, rank);
        twr_fq_set(field, made, position,
                   twr_fq_multiply(field, twr_fq_get(field, made, position), special->derivative));
    }
    for (size_t i = 0; i < code->length && code->multipliers != NULL; i++)
        twr_fq_set(field, made, i,
                   twr_fq_multiply(field, twr_fq_get(field, made, i),
                                   twr_fq_invert(field, twr_fq_get(field, code->multipliers, i))));
    return TWR_HAND_OVER(multipliers, made);
}

towerrr_status_t agcode_dual_multipliers(uint32_t *multipliers, const agcode_t *code)
{
    TWR_ENTER();
    TWR_REQUIRE(code);
    TWR_REQUIRE_ARRAY(multipliers, code->length);
    TWR_OWNED twr_fq_vector_t *vector = NULL;
    TWR_TRY(find_multipliers(&vector, code));
    twr_fq_to_symbols(code->evaluator.field, multipliers, vector, code->length);
    return TOWERRR_OK;
}

static towerrr_status_t new_dual(agcode_t **dual, const agcode_t *code)
{
    TWR_SCOPED_DIVISOR divisor = NULL;
    TWR_OWNED twr_fq_vector_t *multipliers = NULL;
    TWR_TRY(agcode_dual_divisor(&divisor, code));
    TWR_TRY(find_multipliers(&multipliers, code));
    return twr_code_new(dual, &(twr_code_request_t){.divisor = divisor,
                                                    .places = code->evaluator.positions.numbers,
                                                    .length = code->length,
                                                    .multipliers = multipliers,
                                                    .relative = code,
                                                    .name = "the dual code",
                                                    .is_derived = true});
}

towerrr_status_t twr_code_dual(const agcode_t **dual, const agcode_t *code)
{
    agcode_t *made = NULL;
    TWR_MAKE_ONCE(&((agcode_t *)code)->dual, made, new_dual(&made, code), agcode_free);
    *dual = made;
    return TOWERRR_OK;
}

towerrr_status_t agcode_dual(agcode_t **dual, const agcode_t *code)
{
    TWR_ENTER();
    TWR_REQUIRE(dual);
    TWR_REQUIRE(code);
    TWR_SCOPED_DIVISOR divisor = NULL;
    TWR_TRY(agcode_dual_divisor(&divisor, code));
    TWR_TRY(twr_check_divisor(divisor)); /* or it could not be made again from what it tells */
    const agcode_t *kept = NULL;
    TWR_TRY(twr_code_dual(&kept, code));
    *dual = twr_code_retain(kept);
    return TOWERRR_OK;
}
