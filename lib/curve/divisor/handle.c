#include "curve/divisor/handle.h"

#include <string.h>

towerrr_status_t twr_divisor_wrap(divisor_t **divisor, const tower_t *tower,
                                  const twr_divisor_t *value)
{
    divisor_t *const made = twr_array(1, sizeof *made);
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    *made = (divisor_t){.tower = twr_tower_retain(tower), .value = *value};
    *divisor = made;
    return TOWERRR_OK;
}

towerrr_status_t twr_divisor_wrap_two(divisor_t **first, divisor_t **second, const tower_t *tower,
                                      const twr_divisor_t values[2])
{
    divisor_t *made = NULL;
    if (first != NULL)
        TWR_TRY(twr_divisor_wrap(&made, tower, &values[0]));
    if (second != NULL && twr_divisor_wrap(second, tower, &values[1]) != TOWERRR_OK) {
        divisor_free(made);
        return TOWERRR_ERROR_MEMORY;
    }
    if (first != NULL)
        *first = made;
    return TOWERRR_OK;
}

towerrr_status_t twr_reserve_singles(divisor_t *divisor, size_t count)
{
    if (count <= divisor->capacity)
        return TOWERRR_OK;
    const size_t capacity = twr_max(count, 2 * divisor->capacity);
    twr_single_t *const singles = twr_array(capacity, sizeof *singles);
    if (singles == NULL)
        return TOWERRR_ERROR_MEMORY;
    if (divisor->single_count > 0)
        memcpy(singles, divisor->singles, divisor->single_count * sizeof *singles);
    twr_release(divisor->singles);
    divisor->singles = singles;
    divisor->capacity = capacity;
    return TOWERRR_OK;
}

/* The special places stand at the end. */
const twr_single_t *twr_single_of_group(const divisor_t *divisor, int group)
{
    for (size_t i = divisor->single_count; i-- > 0 && divisor->singles[i].group != TWR_ORDINARY;)
        if (divisor->singles[i].group == group)
            return &divisor->singles[i];
    return NULL;
}

towerrr_status_t divisor_new(divisor_t **divisor, const tower_t *tower, int level, int64_t s)
{
    TWR_REQUIRE(divisor);
    TWR_REQUIRE(tower);
    TWR_TRY(twr_enter_level(&tower, level));
    twr_divisor_t value = {.level = level};
    TWR_AT(&value, TWR_INFINITY) = s;
    return twr_divisor_wrap(divisor, tower, &value);
}

towerrr_status_t divisor_copy(divisor_t **copy, const divisor_t *divisor)
{
    TWR_REQUIRE(copy);
    TWR_REQUIRE(divisor);
    TWR_SCOPED_DIVISOR made = NULL;
    TWR_TRY(twr_divisor_wrap(&made, divisor->tower, &divisor->value));
    TWR_TRY(twr_reserve_singles(made, divisor->single_count));
    for (; made->single_count < divisor->single_count; made->single_count++)
        made->singles[made->single_count] = divisor->singles[made->single_count];
    return TWR_HAND_OVER(copy, made);
}

void divisor_free(divisor_t *divisor)
{
    if (divisor == NULL)
        return;
    twr_tower_release(divisor->tower);
    twr_release(divisor->singles);
    twr_release(divisor);
}

uint64_t divisor_characteristic(const divisor_t *divisor)
{
    return TWR_GET(divisor, divisor->tower->p);
}

uint64_t divisor_field_size(const divisor_t *divisor)
{
    return TWR_GET(divisor, tower_field_size(divisor->tower));
}

const char *divisor_curve(const divisor_t *divisor)
{
    return TWR_GET(divisor, divisor->tower->curve->name);
}

int divisor_level(const divisor_t *divisor)
{
    return TWR_GET(divisor, divisor->value.level);
}

towerrr_status_t divisor_coefficient(int64_t *coefficient, const divisor_t *divisor, int index)
{
    TWR_REQUIRE(coefficient);
    TWR_REQUIRE(divisor);
    int r = 0;
    TWR_TRY(divisor->tower->curve->group_of_index(&r, index, divisor->value.level));
    if (twr_single_of_group(divisor, r) != NULL)
        return TWR_FAIL(TOWERRR_ERROR_ARGUMENT,
                        "the places of D_%d have different coefficients; ask for one by its number",
                        r);
    *coefficient = TWR_AT(&divisor->value, r);
    return TOWERRR_OK;
}

towerrr_status_t divisor_set_coefficient(divisor_t *divisor, int index, int64_t coefficient)
{
    TWR_REQUIRE(divisor);
    int r = 0;
    TWR_TRY(divisor->tower->curve->group_of_index(&r, index, divisor->value.level));
    TWR_AT(&divisor->value, r) = coefficient;
    size_t kept = 0;
    for (size_t i = 0; i < divisor->single_count; i++)
        if (divisor->singles[i].group != r)
            divisor->singles[kept++] = divisor->singles[i];
    divisor->single_count = kept;
    return TOWERRR_OK;
}

static void begin_term(twr_text_t *text, int64_t c)
{
    if (text->length > 0)
        twr_text_append(text, " %c ", c < 0 ? '-' : '+');
    else if (c < 0)
        twr_text_append(text, "-");
    if (twr_magnitude(c) != 1)
        twr_text_append(text, "%" PRIu64 "*", twr_magnitude(c));
}

towerrr_status_t divisor_to_string(char **string, const divisor_t *divisor)
{
    TWR_REQUIRE(string);
    TWR_REQUIRE(divisor);
    twr_text_t text = {0};
    for (int r = TWR_INFINITY; r <= divisor->value.level; r++) {
        if (TWR_AT(&divisor->value, r) == 0)
            continue;
        begin_term(&text, TWR_AT(&divisor->value, r));
        if (r == TWR_INFINITY)
            twr_text_append(&text, "Pinf");
        else
            divisor->tower->curve->write_group(&text, r);
    }
    for (size_t i = 0; i < divisor->single_count; i++) {
        begin_term(&text, divisor->singles[i].coefficient);
        twr_text_append(&text, "P%" PRIu64, divisor->singles[i].place);
    }
    if (text.length == 0)
        twr_text_append(&text, "0");
    return twr_text_finish(string, &text);
}

/* Makes the different less `poles` times the pole divisor of x_0. */
static towerrr_status_t new_shifted_different(divisor_t **divisor, const tower_t *tower, int level,
                                              int64_t poles)
{
    TWR_TRY(twr_enter_level(&tower, level));
    TWR_ASSUME(level >= 0);
    twr_divisor_t value = tower->curve->different(tower, level);
    TWR_AT(&value, TWR_INFINITY) -= poles << level;
    return twr_divisor_wrap(divisor, tower, &value);
}

towerrr_status_t divisor_new_different(divisor_t **divisor, const tower_t *tower, int level)
{
    TWR_REQUIRE(divisor);
    TWR_REQUIRE(tower);
    return new_shifted_different(divisor, tower, level, 0);
}

towerrr_status_t divisor_new_canonical(divisor_t **divisor, const tower_t *tower, int level)
{
    TWR_REQUIRE(divisor);
    TWR_REQUIRE(tower);
    return new_shifted_different(divisor, tower, level, 2);
}
