#include "curve/divisor/arithmetic.h"

#include "curve/divisor/singles.h"

/* What becomes of two coefficients: a_factor a + b_factor b, or else the larger. */
typedef struct {
    int64_t a_factor, b_factor;
    bool takes_larger;
} rule_t;

static bool fits(twr_int128_t value)
{
    return value >= INT64_MIN && value <= INT64_MAX;
}

static bool follow_rule(int64_t *result, rule_t rule, int64_t a, int64_t b)
{
    const twr_int128_t sum = (twr_int128_t)rule.a_factor * a + (twr_int128_t)rule.b_factor * b;
    *result = rule.takes_larger ? (a > b ? a : b) : (int64_t)sum;
    return fits(sum);
}

/* Copies a divisor, and lists each group in which the other has singles. */
static towerrr_status_t copy_like(divisor_t **copy, const divisor_t *divisor,
                                  const divisor_t *other)
{
    TWR_TRY(twr_check_same_field("divisors", divisor->tower, divisor->value.level, other->tower,
                                 other->value.level));
    TWR_TRY(divisor_copy(copy, divisor));
    for (int r = -2; r <= divisor->value.level; r++) {
        const twr_single_t *const member = twr_single_of_group(other, r);
        if (member != NULL)
            TWR_TRY(twr_spread_group(*copy, member));
    }
    return TOWERRR_OK;
}

/* Two divisors side by side: the same groups are listed in both. */
typedef struct {
    divisor_t *sides[2];
    size_t next[2];
} pair_t;

static void clear_pair(pair_t *pair)
{
    divisor_free(pair->sides[0]);
    divisor_free(pair->sides[1]);
}

static towerrr_status_t pair_up(pair_t *pair, const divisor_t *a, const divisor_t *b)
{
    TWR_TRY(copy_like(&pair->sides[0], a, b));
    return copy_like(&pair->sides[1], b, a);
}

/* Gives the next place that either lists, with both coefficients; NULL at the end. */
static const twr_single_t *next_single(int64_t coefficients[2], pair_t *pair)
{
    const twr_single_t *heads[2];
    const twr_single_t *least = NULL;
    for (size_t i = 0; i < 2; i++) {
        const divisor_t *const side = pair->sides[i];
        heads[i] = pair->next[i] < side->single_count ? &side->singles[pair->next[i]] : NULL;
        if (heads[i] != NULL && (least == NULL || heads[i]->place < least->place))
            least = heads[i];
    }
    for (size_t i = 0; i < 2 && least != NULL; i++) {
        const bool is_here = heads[i] != NULL && heads[i]->place == least->place;
        coefficients[i] = is_here ? heads[i]->coefficient : 0;
        pair->next[i] += is_here;
    }
    return least;
}

static towerrr_status_t combine(divisor_t **result, rule_t rule, const divisor_t *a,
                                const divisor_t *b)
{
    TWR_SCOPED(clear_pair) pair_t pair = {{NULL, NULL}, {0, 0}};
    TWR_TRY(pair_up(&pair, a, b));
    twr_divisor_t value = {.level = a->value.level};
    for (int r = TWR_INFINITY; r <= value.level; r++) {
        if (follow_rule(&TWR_AT(&value, r), rule, TWR_AT(&pair.sides[0]->value, r),
                        TWR_AT(&pair.sides[1]->value, r)))
            continue;
        if (r == TWR_INFINITY)
            return TWR_FAIL(TOWERRR_ERROR_OVERFLOW, "the coefficient of P_inf overflows 64 bits");
        if (a->tower->curve != &twr_tame_curve)
            return TWR_FAIL(TOWERRR_ERROR_OVERFLOW, "the coefficient of Theta overflows 64 bits");
        return TWR_FAIL(TOWERRR_ERROR_OVERFLOW, "the coefficient of D_%d overflows 64 bits", r);
    }
    TWR_SCOPED_DIVISOR made = NULL;
    TWR_TRY(twr_divisor_wrap(&made, a->tower, &value));
    TWR_TRY(twr_reserve_singles(made, pair.sides[0]->single_count + pair.sides[1]->single_count));
    int64_t c[2];
    for (const twr_single_t *single = NULL; (single = next_single(c, &pair)) != NULL;) {
        twr_single_t *const entry = &made->singles[made->single_count++];
        *entry = *single;
        if (!follow_rule(&entry->coefficient, rule, c[0], c[1]))
            return TWR_FAIL(TOWERRR_ERROR_OVERFLOW,
                            "the coefficient of place %" PRIu64 " overflows 64 bits", entry->place);
    }
    twr_tidy_singles(made);
    return TWR_HAND_OVER(result, made);
}

towerrr_status_t divisor_add(divisor_t **sum, const divisor_t *a, const divisor_t *b)
{
    TWR_REQUIRE(sum);
    TWR_REQUIRE(a);
    TWR_REQUIRE(b);
    return combine(sum, (rule_t){1, 1, false}, a, b);
}

towerrr_status_t divisor_subtract(divisor_t **difference, const divisor_t *a, const divisor_t *b)
{
    TWR_REQUIRE(difference);
    TWR_REQUIRE(a);
    TWR_REQUIRE(b);
    return combine(difference, (rule_t){1, -1, false}, a, b);
}

towerrr_status_t divisor_multiply(divisor_t **multiple, const divisor_t *divisor, int64_t factor)
{
    TWR_REQUIRE(multiple);
    TWR_REQUIRE(divisor);
    return combine(multiple, (rule_t){factor, 0, false}, divisor, divisor);
}

towerrr_status_t twr_divisor_supremum(divisor_t **supremum, const divisor_t *a, const divisor_t *b)
{
    return combine(supremum, (rule_t){0, 0, true}, a, b);
}

static twr_int128_t term_of(int64_t coefficient, bool positive)
{
    return positive ? (twr_int128_t)twr_magnitude(coefficient) : coefficient;
}

static twr_int128_t degree_of(const divisor_t *divisor, bool positive)
{
    const twr_divisor_t *const value = &divisor->value;
    twr_int128_t sum = 0;
    for (int r = TWR_INFINITY; r <= value->level; r++)
        sum += term_of(TWR_AT(value, r), positive) *
               divisor->tower->curve->group_degree(divisor->tower, value->level, r);
    for (size_t i = 0; i < divisor->single_count; i++)
        sum += term_of(divisor->singles[i].coefficient, positive);
    return sum;
}

int64_t twr_finite_degree(const divisor_t *divisor)
{
    return (int64_t)(degree_of(divisor, false) - TWR_AT(&divisor->value, TWR_INFINITY));
}

int64_t twr_divisor_weight(const divisor_t *divisor)
{
    const twr_int128_t weight = degree_of(divisor, true);
    return fits(weight) ? (int64_t)weight : INT64_MAX;
}

towerrr_status_t divisor_degree(int64_t *degree, const divisor_t *divisor)
{
    TWR_REQUIRE(degree);
    TWR_REQUIRE(divisor);
    const twr_int128_t sum = degree_of(divisor, false);
    if (!fits(sum))
        return TWR_FAIL(TOWERRR_ERROR_OVERFLOW, "the degree of the divisor overflows 64 bits");
    *degree = (int64_t)sum;
    return TOWERRR_OK;
}

bool twr_same_finite_part(const divisor_t *a, const divisor_t *b)
{
    bool same = a->single_count == b->single_count;
    for (int r = -2; r <= a->value.level && same; r++)
        same = TWR_AT(&a->value, r) == TWR_AT(&b->value, r);
    for (size_t i = 0; i < a->single_count && same; i++)
        same = a->singles[i].place == b->singles[i].place &&
               a->singles[i].coefficient == b->singles[i].coefficient;
    return same;
}

bool twr_is_one_point(const divisor_t *divisor)
{
    return twr_same_finite_part(divisor, &(divisor_t){.value.level = divisor->value.level});
}

towerrr_status_t divisor_compare(divisor_order_t *order, const divisor_t *a, const divisor_t *b)
{
    TWR_REQUIRE(order);
    TWR_REQUIRE(a);
    TWR_REQUIRE(b);
    TWR_SCOPED(clear_pair) pair_t pair = {{NULL, NULL}, {0, 0}};
    TWR_TRY(pair_up(&pair, a, b));
    bool smaller = false;
    bool larger = false;
    int64_t c[2];
    for (int r = TWR_INFINITY; r <= a->value.level || next_single(c, &pair) != NULL; r++) {
        for (size_t i = 0; i < 2 && r <= a->value.level; i++)
            c[i] = TWR_AT(&pair.sides[i]->value, r);
        smaller = smaller || c[0] < c[1];
        larger = larger || c[0] > c[1];
    }
    *order = smaller && larger ? TOWERRR_INCOMPARABLE : (divisor_order_t)(larger - smaller);
    return TOWERRR_OK;
}
