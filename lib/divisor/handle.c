#include "divisor/handle.h"

#include "support/integers.h"
#include "support/memory.h"
#include "support/text.h"

towerrr_status_t twr_divisor_wrap(divisor_t **divisor, const tower_t *tower,
                                  const twr_divisor_t *value)
{
    divisor_t *const made = twr_array(1, sizeof *made);
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    *made = (divisor_t){twr_tower_retain(tower), *value};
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

towerrr_status_t divisor_new(divisor_t **divisor, const tower_t *tower, int level, int64_t s)
{
    TWR_REQUIRE(divisor);
    TWR_REQUIRE(tower);
    TWR_TRY(twr_check_level(level, TOWERRR_MAX_LEVEL, "the tower"));
    twr_divisor_t value = {.level = level};
    TWR_AT(&value, TWR_INFINITY) = s;
    return twr_divisor_wrap(divisor, tower, &value);
}

towerrr_status_t divisor_copy(divisor_t **copy, const divisor_t *divisor)
{
    TWR_REQUIRE(copy);
    TWR_REQUIRE(divisor);
    return twr_divisor_wrap(copy, divisor->tower, &divisor->value);
}

void divisor_free(divisor_t *divisor)
{
    if (divisor != NULL)
        twr_tower_release(divisor->tower);
    twr_release(divisor);
}

uint64_t divisor_characteristic(const divisor_t *divisor)
{
    return TWR_GET(divisor, divisor->tower->p);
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
    TWR_TRY(twr_group_of_index(&r, index, divisor->value.level));
    *coefficient = TWR_AT(&divisor->value, r);
    return TOWERRR_OK;
}

towerrr_status_t divisor_set_coefficient(divisor_t *divisor, int index, int64_t coefficient)
{
    TWR_REQUIRE(divisor);
    int r = 0;
    TWR_TRY(twr_group_of_index(&r, index, divisor->value.level));
    TWR_AT(&divisor->value, r) = coefficient;
    return TOWERRR_OK;
}

towerrr_status_t divisor_to_string(char **string, const divisor_t *divisor)
{
    TWR_REQUIRE(string);
    TWR_REQUIRE(divisor);
    twr_text_t text = {0};
    for (int r = TWR_INFINITY; r <= divisor->value.level; r++) {
        const int64_t c = TWR_AT(&divisor->value, r);
        if (c == 0)
            continue;
        if (text.length > 0)
            twr_text_append(&text, " %c ", c < 0 ? '-' : '+');
        else if (c < 0)
            twr_text_append(&text, "-");
        if (twr_magnitude(c) != 1)
            twr_text_append(&text, "%" PRIu64 "*", twr_magnitude(c));
        if (r == TWR_INFINITY)
            twr_text_append(&text, "Pinf");
        else
            twr_text_append(&text, "D[%d]", r);
    }
    if (text.length == 0)
        twr_text_append(&text, "0");
    return twr_text_finish(string, &text);
}
