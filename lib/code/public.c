/* The public ways to make a code from a divisor, and to ask what it is made of. */
#include <stdio.h>

#include "code/handle.h"

static towerrr_status_t on_split_places(twr_code_request_t *request, const divisor_t *divisor,
                                        const size_t *dimension)
{
    const divisor_t rest = dimension != NULL ? twr_with_infinity(divisor, 0) : *divisor;
    *request = (twr_code_request_t){.divisor = divisor, .dimension = dimension};
    return twr_check_code(&request->length, &rest);
}

towerrr_status_t agcode_new(agcode_t **code, const divisor_t *divisor)
{
    TWR_ENTER();
    TWR_REQUIRE(code);
    TWR_REQUIRE(divisor);
    twr_code_request_t request;
    TWR_TRY(on_split_places(&request, divisor, NULL));
    return twr_code_new(code, &request);
}

towerrr_status_t agcode_new_of_dimension(agcode_t **code, const divisor_t *divisor,
                                         size_t dimension)
{
    TWR_ENTER();
    TWR_REQUIRE(code);
    TWR_REQUIRE(divisor);
    twr_code_request_t request;
    TWR_TRY(on_split_places(&request, divisor, &dimension));
    return twr_code_new(code, &request);
}

towerrr_status_t agcode_new_at(agcode_t **code, const divisor_t *divisor, const uint64_t *places,
                               size_t length)
{
    TWR_ENTER();
    TWR_REQUIRE(code);
    TWR_REQUIRE(divisor);
    return twr_code_new(
        code, &(twr_code_request_t){.divisor = divisor, .places = places, .length = length});
}

towerrr_status_t agcode_new_of_dimension_at(agcode_t **code, const divisor_t *divisor,
                                            const uint64_t *places, size_t length, size_t dimension)
{
    TWR_ENTER();
    TWR_REQUIRE(code);
    TWR_REQUIRE(divisor);
    return twr_code_new(
        code, &(twr_code_request_t){
                  .divisor = divisor, .places = places, .length = length, .dimension = &dimension});
}

towerrr_status_t tower_level_for_length(int *level, const tower_t *tower, size_t length)
{
    TWR_ENTER();
    TWR_REQUIRE(level);
    TWR_REQUIRE(tower);
    TWR_TRY(twr_check_has_symbols(tower));

    const int top = twr_last_code_level(tower);

    int lowest = top + 1;
    if (length <= TOWERRR_MAX_CODE_LENGTH)
        TWR_TRY(twr_lowest_level(&lowest, tower, length, top));
    if (lowest <= top) {
        *level = lowest;
        return TOWERRR_OK;
    }
    return TWR_FAIL(
        TOWERRR_ERROR_LIMIT,
        "no level has a code of length %zu: for " TWR_FIELD_FORMAT
        " the limit is level %d, with %" PRIu64 " split places%s",
        length, TWR_FIELD_NAME(tower), top, twr_split_count(tower, top),
        twr_tower_at(tower, top)->curve == &twr_hermitian_curve ? "; the wild tower goes on" : "");
}

towerrr_status_t agcode_new_of_length(agcode_t **code, const tower_t *tower, size_t length,
                                      size_t dimension)
{
    TWR_ENTER();
    TWR_REQUIRE(code);
    TWR_REQUIRE(tower);
    int level = 0;
    TWR_TRY(tower_level_for_length(&level, tower, length));
    const divisor_t zero = twr_zero_divisor(tower, level);
    return agcode_new_of_dimension_at(code, &zero, NULL, length, dimension);
}

towerrr_status_t agcode_estimate_memory_at(uint64_t *bytes, const divisor_t *divisor,
                                           const uint64_t *places, size_t length)
{
    TWR_ENTER();
    TWR_REQUIRE(bytes);
    TWR_REQUIRE(divisor);
    double needed = 0;
    TWR_TRY(twr_code_bytes(
        &needed, &(twr_code_request_t){.divisor = divisor, .places = places, .length = length}));
    *bytes = twr_whole_bytes(needed);
    return TOWERRR_OK;
}

towerrr_status_t agcode_estimate_memory(uint64_t *bytes, const divisor_t *divisor)
{
    TWR_REQUIRE(bytes);
    TWR_REQUIRE(divisor);
    size_t length = 0;
    TWR_TRY(twr_check_code(&length, divisor));
    return agcode_estimate_memory_at(bytes, divisor, NULL, length);
}

uint64_t agcode_characteristic(const agcode_t *code)
{
    return TWR_GET(code, code->tower->p);
}

uint64_t agcode_field_size(const agcode_t *code)
{
    return TWR_GET(code, code->tower->field.q);
}

const char *agcode_curve(const agcode_t *code)
{
    return TWR_GET(code, code->tower->curve->name);
}

size_t agcode_length(const agcode_t *code)
{
    return TWR_GET(code, code->length);
}

size_t agcode_dimension(const agcode_t *code)
{
    return TWR_GET(code, code->dimension);
}

towerrr_status_t agcode_divisor(divisor_t **divisor, const agcode_t *code)
{
    TWR_REQUIRE(divisor);
    TWR_REQUIRE(code);
    return divisor_copy(divisor, code->divisor);
}

towerrr_status_t agcode_places(uint64_t *places, const agcode_t *code)
{
    TWR_REQUIRE(code);
    TWR_REQUIRE_ARRAY(places, code->length);
    for (size_t i = 0; i < code->length; i++)
        places[i] = twr_place_at(&code->evaluator.positions, i);
    return TOWERRR_OK;
}

towerrr_status_t agcode_multipliers(uint32_t *multipliers, const agcode_t *code)
{
    TWR_REQUIRE(code);
    TWR_REQUIRE_ARRAY(multipliers, code->length);
    const twr_field_t *const field = code->evaluator.field;
    for (size_t i = 0; i < code->length; i++)
        multipliers[i] = code->multipliers != NULL
                             ? twr_fq_symbol(field, twr_fq_get(field, code->multipliers, i))
                             : 1;
    return TOWERRR_OK;
}

towerrr_status_t agcode_row_pole_order(int64_t *pole_order, const agcode_t *code, size_t row)
{
    TWR_REQUIRE(pole_order);
    TWR_REQUIRE(code);
    TWR_TRY(twr_check_range(row, 1, code->dimension, "rows"));
    *pole_order = twr_row_order(code, row);
    return TOWERRR_OK;
}

towerrr_status_t agcode_check_polynomial(const agcode_t *code, uint64_t p,
                                         const uint64_t *coefficients, size_t length)
{
    TWR_REQUIRE(code);
    TWR_REQUIRE_ARRAY(coefficients, length);
    const int degree = code->tower->field.degree;
    uint64_t own[17];
    TWR_TRY(tower_field_polynomial(own, code->tower));
    if (p == code->tower->p && length == (size_t)degree + 1 &&
        memcmp(coefficients, own, length * sizeof *own) == 0)
        return TOWERRR_OK;
    char terms[128] = "";
    for (int i = degree - 1; i > 0; i--) {
        const size_t used = strlen(terms);
        if (own[i] != 0 && code->tower->p > 2)
            (void)snprintf(terms + used, sizeof terms - used, "+%" PRIu64 "*z", own[i]);
        else if (own[i] != 0)
            (void)snprintf(terms + used, sizeof terms - used, i > 1 ? "+z^%d" : "+z", i);
    }
    return TWR_FAIL(TOWERRR_ERROR_MISMATCH,
                    "the field is not the code's, which is F_%" PRIu64 "[z]/(z^%d%s+%" PRIu64 ")",
                    code->tower->p, degree, terms, own[0]);
}

towerrr_status_t agcode_check_field(const agcode_t *code, uint64_t p, const uint64_t modulus[2])
{
    TWR_REQUIRE(code);
    TWR_REQUIRE(modulus);
    return agcode_check_polynomial(code, p, (const uint64_t[]){modulus[0], modulus[1], 1}, 3);
}
