/* Sums, multiples, degrees and the partial order. */
#include "divisor/handle.h"
#include "support/integers.h"

static bool fits(twr_int128_t value)
{
    return value >= INT64_MIN && value <= INT64_MAX;
}

static towerrr_status_t check_same_field(const divisor_t *a, const divisor_t *b)
{
    if (a->tower->p != b->tower->p)
        return TWR_FAIL(TOWERRR_ERROR_MISMATCH,
                        "the divisors belong to different towers, with p = %" PRIu64
                        " and p = %" PRIu64,
                        a->tower->p, b->tower->p);
    if (a->value.level != b->value.level)
        return TWR_FAIL(TOWERRR_ERROR_MISMATCH, "the divisors have different levels, %d and %d",
                        a->value.level, b->value.level);
    return TOWERRR_OK;
}

/* Makes factor a + sign b. */
static towerrr_status_t combine(divisor_t **result, int64_t factor, const divisor_t *a, int sign,
                                const divisor_t *b)
{
    TWR_TRY(check_same_field(a, b));
    twr_divisor_t value = {.level = a->value.level};
    for (int r = TWR_INFINITY; r <= value.level; r++) {
        const twr_int128_t c =
            (twr_int128_t)factor * TWR_AT(&a->value, r) + (twr_int128_t)sign * TWR_AT(&b->value, r);
        if (!fits(c) && r == TWR_INFINITY)
            return TWR_FAIL(TOWERRR_ERROR_OVERFLOW, "the coefficient of P_inf overflows 64 bits");
        if (!fits(c))
            return TWR_FAIL(TOWERRR_ERROR_OVERFLOW, "the coefficient of D_%d overflows 64 bits", r);
        TWR_AT(&value, r) = (int64_t)c;
    }
    return twr_divisor_wrap(result, a->tower, &value);
}

towerrr_status_t divisor_add(divisor_t **sum, const divisor_t *a, const divisor_t *b)
{
    TWR_REQUIRE(sum);
    TWR_REQUIRE(a);
    TWR_REQUIRE(b);
    return combine(sum, 1, a, 1, b);
}

towerrr_status_t divisor_subtract(divisor_t **difference, const divisor_t *a, const divisor_t *b)
{
    TWR_REQUIRE(difference);
    TWR_REQUIRE(a);
    TWR_REQUIRE(b);
    return combine(difference, 1, a, -1, b);
}

towerrr_status_t divisor_multiply(divisor_t **multiple, const divisor_t *divisor, int64_t factor)
{
    TWR_REQUIRE(multiple);
    TWR_REQUIRE(divisor);
    return combine(multiple, factor, divisor, 0, divisor);
}

towerrr_status_t twr_divisor_degree(int64_t *degree, const twr_divisor_t *divisor)
{
    twr_int128_t sum = 0;
    for (int r = TWR_INFINITY; r <= divisor->level; r++)
        sum += (twr_int128_t)TWR_AT(divisor, r) * twr_group_degree(divisor->level, r);
    if (!fits(sum))
        return TWR_FAIL(TOWERRR_ERROR_OVERFLOW, "the degree of the divisor overflows 64 bits");
    *degree = (int64_t)sum;
    return TOWERRR_OK;
}

towerrr_status_t divisor_degree(int64_t *degree, const divisor_t *divisor)
{
    TWR_REQUIRE(degree);
    TWR_REQUIRE(divisor);
    return twr_divisor_degree(degree, &divisor->value);
}

bool twr_is_one_point(const twr_divisor_t *divisor)
{
    for (int r = -2; r <= divisor->level; r++)
        if (TWR_AT(divisor, r) != 0)
            return false;
    return true;
}

towerrr_status_t divisor_compare(divisor_order_t *order, const divisor_t *a, const divisor_t *b)
{
    TWR_REQUIRE(order);
    TWR_REQUIRE(a);
    TWR_REQUIRE(b);
    TWR_TRY(check_same_field(a, b));
    bool smaller = false;
    bool larger = false;
    for (int r = TWR_INFINITY; r <= a->value.level; r++) {
        smaller = smaller || TWR_AT(&a->value, r) < TWR_AT(&b->value, r);
        larger = larger || TWR_AT(&a->value, r) > TWR_AT(&b->value, r);
    }
    *order = smaller && larger ? TOWERRR_INCOMPARABLE : (divisor_order_t)(larger - smaller);
    return TOWERRR_OK;
}
