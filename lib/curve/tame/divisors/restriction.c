#include "curve/tame/divisors/restriction.h"

#include "curve/divisor/singles.h"

static bool narrow(int64_t *narrowed, twr_int128_t value)
{
    *narrowed = (int64_t)value;
    return *narrowed == value;
}

bool twr_make_invariant(twr_divisor_t *divisor, int64_t *gamma, int64_t *delta)
{
    const int k = divisor->level;
    const twr_int128_t wanted = -(twr_int128_t)TWR_AT(divisor, k);
    bool fits = narrow(gamma, wanted >> k);
    *delta = (int64_t)(wanted & ((INT64_C(1) << k) - 1));
    TWR_AT(divisor, k) = 0;
    for (int r = TWR_INFINITY; r < k && fits; r++)
        fits = narrow(&TWR_AT(divisor, r),
                      TWR_AT(divisor, r) + (twr_int128_t)*gamma * twr_one_plus_x_valuation(k, r));
    return fits;
}

bool twr_summand(twr_divisor_t *summand, const twr_divisor_t *b, bool odd)
{
    const int k = b->level;
    bool fits = true;
    for (int r = TWR_INFINITY; r < k && fits; r++) {
        const twr_int128_t c = (twr_int128_t)TWR_AT(b, r) + (odd ? twr_x_valuation(k, r) : 0);
        fits = narrow(&TWR_AT(summand, r), twr_ramifies(k, r) ? c >> 1 : c);
    }
    summand->level = k - 1;
    return fits;
}

static towerrr_status_t overflow_below(int level)
{
    return TWR_FAIL(TOWERRR_ERROR_OVERFLOW,
                    "a coefficient overflows 64 bits in the descent at level %d", level);
}

/* Where x_j is not ramified, its two signs go with neighbouring places. P_1 goes with P_{-1}. */
static bool is_invariant(const divisor_t *divisor)
{
    const int level = divisor->value.level;
    const twr_single_t *const one = twr_single_of_group(divisor, TWR_LONE);
    bool fixed =
        level > 0 && TWR_AT(&divisor->value, level) == (one != NULL ? one->coefficient : 0);
    for (size_t i = 0; i < divisor->single_count && fixed; i++) {
        const twr_single_t *const single = &divisor->singles[i];
        if (single == one || (single->group != TWR_ORDINARY && twr_ramifies(level, single->group)))
            continue;
        const uint64_t parity = single->group == TWR_ORDINARY ? single->place : single->rank;
        const twr_place_t other = {.number = single->place + 1 - parity % 2 * 2,
                                   .group = single->group};
        fixed = twr_coefficient_at(divisor, &other) == single->coefficient;
    }
    return fixed;
}

int divisor_is_invariant(const divisor_t *divisor)
{
    return TWR_GET(divisor, twr_check_tame(divisor->tower, "the map x_j -> -x_j") == TOWERRR_OK &&
                                is_invariant(divisor));
}

static towerrr_status_t checked_summand(twr_divisor_t *summand, const twr_divisor_t *b, bool odd)
{
    if (b->level == 0)
        return TWR_FAIL(TOWERRR_ERROR_ARGUMENT, "a divisor of level 0 has no level below it");
    if (TWR_AT(b, b->level) != 0)
        return TWR_FAIL(TOWERRR_ERROR_ARGUMENT,
                        "the divisor is not invariant: its coefficient at P_{-1} = D_%d is %" PRId64
                        ", not 0",
                        b->level, TWR_AT(b, b->level));
    return twr_summand(summand, b, odd) ? TOWERRR_OK : overflow_below(b->level);
}

towerrr_status_t divisor_restrict(divisor_t **restriction, const divisor_t *divisor)
{
    TWR_REQUIRE(restriction);
    TWR_REQUIRE(divisor);
    TWR_TRY(twr_check_paper_form(divisor, "restriction"));
    twr_divisor_t value = {0};
    TWR_TRY(checked_summand(&value, &divisor->value, false));
    return twr_divisor_wrap(restriction, divisor->tower, &value);
}

towerrr_status_t divisor_decompose(divisor_t **even, divisor_t **odd, const divisor_t *divisor)
{
    TWR_REQUIRE(even);
    TWR_REQUIRE(odd);
    TWR_REQUIRE(divisor);
    TWR_TRY(twr_check_paper_form(divisor, "decomposition"));
    twr_divisor_t values[2] = {{0}, {0}};
    TWR_TRY(checked_summand(&values[0], &divisor->value, false));
    TWR_TRY(checked_summand(&values[1], &divisor->value, true));
    return twr_divisor_wrap_two(even, odd, divisor->tower, values);
}

towerrr_status_t divisor_descent(divisor_t **a, divisor_t **b, int64_t *gamma, int64_t *delta,
                                 const divisor_t *divisor, int level, uint64_t node)
{
    TWR_REQUIRE(divisor);
    TWR_TRY(twr_check_paper_form(divisor, "the descent"));
    const int top = divisor->value.level;
    if (level < 0 || level > top)
        return TWR_FAIL(TOWERRR_ERROR_ARGUMENT, "the descent from level %d has no level %d", top,
                        level);
    TWR_TRY(twr_check_range(node, 1, twr_power_of_two(top - level), "nodes of this level"));
    twr_divisor_t values[2] = {divisor->value, divisor->value};
    int64_t numbers[2] = {0, 0};
    for (int k = top;; k--) {
        values[1] = values[0];
        if (!twr_make_invariant(&values[1], &numbers[0], &numbers[1]))
            return overflow_below(k);
        if (k == level)
            break;
        TWR_TRY(checked_summand(&values[0], &values[1], node >> (k - 1 - level) & 1));
    }
    TWR_TRY(twr_divisor_wrap_two(a, b, divisor->tower, values));
    if (gamma != NULL)
        *gamma = numbers[0];
    if (delta != NULL)
        *delta = numbers[1];
    return TOWERRR_OK;
}
