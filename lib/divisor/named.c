/* The divisors of x_k, of 1 + x_k and of dx_0, and the different. */
#include "divisor/handle.h"
#include "support/integers.h"

static towerrr_status_t new_principal(divisor_t **divisor, const tower_t *tower, int level, int k,
                                      int plus_one)
{
    TWR_TRY(twr_check_variable(k, level));
    twr_divisor_t value = {.level = level};
    for (int r = TWR_INFINITY; r <= level; r++)
        TWR_AT(&value, r) = twr_lifted_valuation(level, r, k, plus_one);
    return twr_divisor_wrap(divisor, tower, &value);
}

towerrr_status_t divisor_new_x(divisor_t **divisor, const tower_t *tower, int level, int k)
{
    TWR_REQUIRE(divisor);
    TWR_REQUIRE(tower);
    return new_principal(divisor, tower, level, k, 0);
}

towerrr_status_t divisor_new_one_plus_x(divisor_t **divisor, const tower_t *tower, int level, int k)
{
    TWR_REQUIRE(divisor);
    TWR_REQUIRE(tower);
    return new_principal(divisor, tower, level, k, 1);
}

/* All ramification is tame. */
twr_divisor_t twr_different(int level)
{
    twr_divisor_t different = {.level = level};
    for (int r = TWR_INFINITY; r <= level; r++)
        TWR_AT(&different, r) = twr_ramification_index(level, r) - 1;
    return different;
}

/* Makes the different less `poles` times the pole divisor of x_0. */
static towerrr_status_t new_shifted_different(divisor_t **divisor, const tower_t *tower, int level,
                                              int64_t poles)
{
    TWR_TRY(twr_check_level(level, TOWERRR_MAX_LEVEL, "the tower"));
    TWR_ASSUME(level >= 0);
    twr_divisor_t value = twr_different(level);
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
