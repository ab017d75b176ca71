/* Punctured, shortened, scaled and product codes, and whether one code lies in another. */
#include "code/handle.h"
#include "curve/divisor/arithmetic.h"

/* Bounds on memory: a stretch of rows takes 16 MiB at most. */
enum { TESTED_SYMBOLS = 1 << 22, TESTED_ROWS_PER_THREAD = 64 };

typedef struct {
    bool *is_dropped;
    uint64_t *places; /* those kept; then those dropped, by rising number */
    twr_fq_vector_t *multipliers;
} remainder_t;

static void lay_out_remainder(remainder_t *rest, twr_layout_t *layout, const agcode_t *code)
{
    rest->is_dropped = twr_reserve(layout, code->length, sizeof(bool));
    rest->places = twr_reserve(layout, code->length, sizeof *rest->places);
    rest->multipliers = twr_reserve_vector(layout, code->evaluator.field, code->length);
}

static towerrr_status_t drop_positions(agcode_t **derived, const agcode_t *code,
                                       const size_t *dropped, size_t count, bool shortens)
{
    const twr_field_t *const field = code->evaluator.field;
    const twr_positions_t *const positions = &code->evaluator.positions;
    remainder_t rest;
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    TWR_LAY_OUT(&layout, lay_out_remainder(&rest, &layout, code), code->tower->memory_limit,
                "the list of positions");
    memset(rest.is_dropped, false, code->length);
    TWR_TRY(twr_mark_positions(rest.is_dropped, code->length, dropped, count));
    const size_t length = code->length - count;
    for (size_t i = 0, kept = 0, gone = length; i < code->length; i++) {
        if (rest.is_dropped[twr_position_of_rank(positions, i)])
            rest.places[gone++] = twr_place_of_rank(positions, i);
        if (rest.is_dropped[i])
            continue;
        if (code->multipliers != NULL)
            twr_fq_set(field, rest.multipliers, kept, twr_fq_get(field, code->multipliers, i));
        rest.places[kept++] = twr_place_at(positions, i);
    }
    twr_atlas_t atlas = positions->atlas;
    TWR_SCOPED_DIVISOR zeros = NULL;
    TWR_SCOPED_DIVISOR divisor = NULL;
    TWR_TRY(twr_sum_of_places(&zeros, &atlas, rest.places + length, shortens ? count : 0));
    TWR_TRY(divisor_subtract(&divisor, code->divisor, zeros));
    return twr_code_new(
        derived,
        &(twr_code_request_t){.divisor = divisor,
                              .places = rest.places,
                              .length = length,
                              .multipliers = code->multipliers != NULL ? rest.multipliers : NULL,
                              .relative = code});
}

towerrr_status_t agcode_puncture(agcode_t **punctured, const agcode_t *code,
                                 const size_t *positions, size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE(punctured);
    TWR_REQUIRE(code);
    TWR_REQUIRE_ARRAY(positions, count);
    return drop_positions(punctured, code, positions, count, false);
}

towerrr_status_t agcode_shorten(agcode_t **shortened, const agcode_t *code, const size_t *positions,
                                size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE(shortened);
    TWR_REQUIRE(code);
    TWR_REQUIRE_ARRAY(positions, count);
    return drop_positions(shortened, code, positions, count, true);
}

static towerrr_status_t new_beside(agcode_t **made, const agcode_t *code, const divisor_t *divisor,
                                   const twr_fq_vector_t *multipliers)
{
    return twr_code_new(made, &(twr_code_request_t){.divisor = divisor,
                                                    .places = code->evaluator.positions.numbers,
                                                    .length = code->length,
                                                    .multipliers = multipliers,
                                                    .relative = code});
}

towerrr_status_t agcode_with_multipliers(agcode_t **scaled, const agcode_t *code,
                                         const uint32_t *multipliers, size_t length)
{
    TWR_ENTER();
    TWR_REQUIRE(scaled);
    TWR_REQUIRE(code);
    if (length != code->length)
        return TWR_FAIL(TOWERRR_ERROR_ARGUMENT, "this code takes %zu multipliers, not %zu",
                        code->length, length);
    TWR_TRY(twr_check_symbols(code->tower, "list of multipliers", multipliers, length));
    for (size_t i = 0; i < length; i++)
        if (multipliers[i] == 0)
            return TWR_FAIL(TOWERRR_ERROR_ARGUMENT, "the multiplier of position %zu is 0", i);
    const twr_field_t *const field = code->evaluator.field;
    TWR_OWNED twr_fq_vector_t *const vector = twr_array(length, twr_fq_bytes(field, 1));
    if (vector == NULL)
        return TOWERRR_ERROR_MEMORY;
    field->vectors->from_symbols(field, vector, multipliers, length);
    return new_beside(scaled, code, code->divisor, vector);
}

static towerrr_status_t check_same_positions(const agcode_t *a, const agcode_t *b)
{
    TWR_TRY(twr_check_same_field("codes", a->tower, a->divisor->value.level, b->tower,
                                 b->divisor->value.level));
    if (a->length != b->length)
        return TWR_FAIL(TOWERRR_ERROR_MISMATCH,
                        "the codes are on different positions: their lengths are %zu and %zu",
                        a->length, b->length);
    for (size_t i = 0; i < a->length; i++) {
        const uint64_t places[2] = {twr_place_at(&a->evaluator.positions, i),
                                    twr_place_at(&b->evaluator.positions, i)};
        if (places[0] != places[1])
            return TWR_FAIL(TOWERRR_ERROR_MISMATCH,
                            "the codes are on different positions: position %zu is place %" PRIu64
                            " in one and place %" PRIu64 " in the other",
                            i, places[0], places[1]);
    }
    return TOWERRR_OK;
}

towerrr_status_t agcode_product(agcode_t **product, const agcode_t *a, const agcode_t *b)
{
    TWR_ENTER();
    TWR_REQUIRE(product);
    TWR_REQUIRE(a);
    TWR_REQUIRE(b);
    TWR_TRY(check_same_positions(a, b));
    TWR_SCOPED_DIVISOR sum = NULL;
    TWR_TRY(divisor_add(&sum, a->divisor, b->divisor));
    if (a->multipliers == NULL || b->multipliers == NULL)
        return new_beside(product, a, sum,
                          a->multipliers != NULL ? a->multipliers : b->multipliers);
    const twr_field_t *const field = a->evaluator.field;
    TWR_OWNED twr_fq_vector_t *const multipliers = twr_array(a->length, twr_fq_bytes(field, 1));
    if (multipliers == NULL)
        return TOWERRR_ERROR_MEMORY;
    field->vectors->multiply(field, multipliers, a->multipliers, b->multipliers, a->length);
    return new_beside(product, a, sum, multipliers);
}

static bool have_same_multipliers(const agcode_t *a, const agcode_t *b)
{
    if (a->multipliers == NULL || b->multipliers == NULL)
        return a->multipliers == b->multipliers;
    return memcmp(a->multipliers, b->multipliers, twr_fq_bytes(a->evaluator.field, a->length)) == 0;
}

/* From the last row down, and a few at first, since a row that is outside shows soonest there. */
static towerrr_status_t test_rows(int *answer, twr_worker_t *worker, const agcode_t *inner,
                                  const agcode_t *outer)
{
    const size_t most = twr_min(
        twr_min(TESTED_SYMBOLS / inner->length + 1, TESTED_ROWS_PER_THREAD * outer->tower->threads),
        inner->dimension);
    TWR_TRY(twr_check_memory(4.0 * (double)(most * inner->length), inner->tower->memory_limit,
                             "comparing the codes"));
    TWR_OWNED uint32_t *const rows = twr_array(most * inner->length, sizeof *rows);
    TWR_OWNED int *const answers = twr_array(most, sizeof *answers);
    if (rows == NULL || answers == NULL)
        return TOWERRR_ERROR_MEMORY;
    twr_progress_begin(worker->progress, "comparing codes", (double)inner->dimension);
    for (size_t end = inner->dimension, count = 1; end > 0 && *answer; end -= count) {
        count = twr_min(twr_min(2 * count, most), end);
        TWR_TRY(twr_progress_status(worker->progress));
        TWR_TRY(agcode_generator_rows(rows, inner, end - count, count));
        TWR_TRY(agcode_is_codeword_batch(answers, outer, rows, inner->length, count));
        for (size_t i = 0; i < count; i++)
            *answer = *answer && answers[i];
        twr_advance(worker, count);
    }
    return TOWERRR_OK;
}

towerrr_status_t agcode_is_subcode(int *answer, const agcode_t *inner, const agcode_t *outer)
{
    TWR_ENTER();
    TWR_REQUIRE(answer);
    TWR_REQUIRE(inner);
    TWR_REQUIRE(outer);
    TWR_TRY(check_same_positions(inner, outer));
    int holds = inner->dimension <= outer->dimension;
    const bool is_nested =
        twr_same_finite_part(inner->divisor, outer->divisor) && have_same_multipliers(inner, outer);
    if (holds && !is_nested && inner->dimension > 0 && outer->dimension < outer->length) {
        twr_worker_t *worker = NULL;
        TWR_TRY(twr_tower_start_team(&worker, inner->tower, 1, 0));
        TWR_TRY(twr_team_finish(worker, test_rows(&holds, worker, inner, outer)));
    }
    *answer = holds;
    return TOWERRR_OK;
}
