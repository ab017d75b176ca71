/* The divisors of x_k and of 1 + x_k. */
#include "curve/divisor/handle.h"
#include "curve/tame/places/ramification.h"

static towerrr_status_t new_principal(divisor_t **divisor, const tower_t *tower, int level, int k,
                                      int plus_one)
{
    TWR_TRY(twr_check_variable(tower, k, level));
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
