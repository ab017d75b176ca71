#include "space/basis/plan.h"

#include <stdlib.h>

#include "curve/divisor/arithmetic.h"

/*
 * No step of the tame tower's descent raises a divisor's weight by more than 2^level, and a pole
 * order sums 25 such weights, so this much is safe. It leaves room for the dual of every code: a
 * code made by its dimension may have twice the caller's limit, and its dual a little more.
 */
static const int64_t SAFE_WEIGHT = 3 * TOWERRR_MAX_DIVISOR_WEIGHT;

static int compare_powers(const void *a, const void *b)
{
    const twr_fq_t x = ((const twr_power_t *)a)->x0;
    const twr_fq_t y = ((const twr_power_t *)b)->x0;
    return (x > y) - (x < y);
}

int64_t twr_exponent_at(const twr_powers_t *powers, twr_fq_t x0)
{
    const twr_power_t key = {x0, 0};
    const twr_power_t *const power =
        powers->count > 0 ? bsearch(&key, powers->items, powers->count, sizeof key, compare_powers)
                          : NULL;
    return power != NULL ? power->exponent : 0;
}

int64_t twr_sum_of_exponents(const twr_powers_t *powers)
{
    int64_t sum = 0;
    for (size_t i = 0; i < powers->count; i++)
        sum += powers->items[i].exponent;
    return sum;
}

/* The lists are only counted while they have no items. */
typedef struct {
    twr_plan_t *plan;
    const divisor_t *divisor;
    twr_atlas_t atlas;
    int64_t *sorted; /* room for the coefficients of a fibre that is half full */
} survey_t;

static void add_power(twr_powers_t *powers, twr_fq_t x0, int64_t exponent)
{
    if (exponent != 0 && powers->items != NULL)
        powers->items[powers->count] = (twr_power_t){x0, exponent};
    powers->count += exponent != 0;
}

static void add_target(twr_targets_t *targets, twr_target_t target)
{
    if (targets->items != NULL)
        targets->items[targets->count] = target;
    targets->count++;
}

static int compare_integers(const void *a, const void *b)
{
    return (*(const int64_t *)a > *(const int64_t *)b) -
           (*(const int64_t *)a < *(const int64_t *)b);
}

static int64_t median_of_fibre(const survey_t *survey, const twr_single_t *singles, size_t count)
{
    const size_t n = twr_power_of_two(survey->atlas.level);
    if (singles->place >= survey->atlas.split_count || 2 * count <= n)
        return 0;
    int64_t *const sorted = survey->sorted;
    for (size_t i = 0; i < n; i++)
        sorted[i] = i < count ? singles[i].coefficient : 0;
    qsort(sorted, n, sizeof *sorted, compare_integers);
    return sorted[(n - 1) / 2] > 0 ? sorted[(n - 1) / 2] : sorted[n / 2] < 0 ? sorted[n / 2] : 0;
}

/* Lists the places of a fibre on one side of the median, and returns the greatest distance. */
static size_t list_side(survey_t *survey, const twr_single_t *singles, size_t count, int64_t median,
                        int sign, size_t extra_terms)
{
    const int level = survey->atlas.level;
    const twr_fq_t x0 = twr_atlas_x0(&survey->atlas, singles->place);
    twr_targets_t *const targets = sign < 0 ? &survey->plan->lower : &survey->plan->raise;
    size_t deepest = 0;
    for (size_t i = 0, next = 0; i < (median != 0 ? twr_power_of_two(level) : count); i++) {
        const uint64_t place =
            median != 0 ? (singles->place >> level << level) + i : singles[i].place;
        const bool listed = next < count && singles[next].place == place;
        const int64_t depth = sign * ((listed ? singles[next++].coefficient : 0) - median);
        if (depth <= 0)
            continue;
        add_target(targets, (twr_target_t){place, (size_t)depth, (size_t)depth + extra_terms, x0,
                                           TWR_ORDINARY});
        deepest = twr_max(deepest, (size_t)depth);
    }
    return deepest;
}

/* A round that lowers divides the dual basis, which then loses a term in that fibre. */
static void reduce_fibres(survey_t *survey)
{
    const twr_single_t *const singles = survey->divisor->singles;
    const size_t total = survey->divisor->single_count;
    for (size_t first = 0, end = 0; first < total && singles[first].group == TWR_ORDINARY;
         first = end) {
        const twr_fq_t x0 = twr_atlas_x0(&survey->atlas, singles[first].place);
        for (end = first + 1;
             end < total && twr_atlas_x0(&survey->atlas, singles[end].place) == x0;)
            end++;
        const int64_t median = median_of_fibre(survey, singles + first, end - first);
        const size_t lowered = list_side(survey, singles + first, end - first, median, -1, 0);
        const size_t raised = list_side(survey, singles + first, end - first, median, 1, lowered);
        add_power(&survey->plan->product, x0, -median);
        add_power(&survey->plan->raised, x0, (int64_t)raised);
    }
}

static void lower_special(survey_t *survey, uint64_t place, int64_t depth)
{
    const twr_place_t *const special = twr_atlas_find(&survey->atlas, place);
    if (depth > 0)
        add_target(&survey->plan->lower, (twr_target_t){place, (size_t)depth, (size_t)depth,
                                                        special->x0, special->group});
}

static void reduce_group(survey_t *survey, const twr_single_t *member)
{
    const uint64_t first = member->place - member->rank;
    const uint64_t end =
        first + twr_numbered_in_group(survey->atlas.tower, survey->atlas.level, member->group);
    twr_place_t special = {.group = member->group};
    int64_t greatest = member->coefficient;
    for (special.number = first; special.number < end; special.number++)
        if (twr_coefficient_at(survey->divisor, &special) > greatest)
            greatest = twr_coefficient_at(survey->divisor, &special);
    TWR_AT(&survey->plan->base, member->group) = greatest;
    for (special.number = first; special.number < end; special.number++)
        lower_special(survey, special.number,
                      greatest - twr_coefficient_at(survey->divisor, &special));
}

static towerrr_status_t refuse_weight(void)
{
    return TWR_FAIL(TOWERRR_ERROR_LIMIT,
                    "the coefficients are too large: pole orders could overflow unless the degree, "
                    "with each of them made positive, is at most 2^%d",
                    __builtin_ctzll(TOWERRR_MAX_DIVISOR_WEIGHT));
}

static towerrr_status_t check_weight(const divisor_t *divisor, int64_t limit)
{
    TWR_TRY(twr_check_level(divisor->value.level, TOWERRR_MAX_BASIS_LEVEL,
                            "bases, semigroups and codes"));
    const twr_curve_t *const curve = divisor->tower->curve;
    if (curve->check_module != NULL)
        TWR_TRY(curve->check_module(&divisor->value));
    return twr_divisor_weight(divisor) > limit ? refuse_weight() : TOWERRR_OK;
}

towerrr_status_t twr_check_divisor(const divisor_t *divisor)
{
    return check_weight(divisor, TOWERRR_MAX_DIVISOR_WEIGHT);
}

static towerrr_status_t reduce_special(survey_t *survey)
{
    const int level = survey->atlas.level;
    for (int r = -2; r <= level; r++)
        if (twr_single_of_group(survey->divisor, r) != NULL)
            reduce_group(survey, twr_single_of_group(survey->divisor, r));
    const twr_single_t *const lone = twr_single_of_group(survey->divisor, TWR_LONE);
    if (lone == NULL)
        return TOWERRR_OK;
    lower_special(survey, lone->place, -lone->coefficient);
    if (lone->coefficient < 0)
        return TOWERRR_OK;
    TWR_ASSUME(level >= 0);
    if (lone->coefficient > TOWERRR_MAX_DIVISOR_WEIGHT >> level)
        return refuse_weight();
    add_power(&survey->plan->product, twr_atlas_x0(&survey->atlas, lone->place),
              -lone->coefficient);
    const twr_divisor_t zeros = survey->atlas.tower->curve->beside_lone_place(level);
    for (int r = -2; r <= level; r++)
        TWR_AT(&survey->plan->base, r) -= lone->coefficient * TWR_AT(&zeros, r);
    return TOWERRR_OK;
}

static towerrr_status_t run_survey(survey_t *survey)
{
    twr_plan_t *const plan = survey->plan;
    plan->base = survey->divisor->value;
    plan->product.count = plan->raised.count = 0;
    plan->lower.count = plan->raise.count = 0;
    reduce_fibres(survey);
    return reduce_special(survey);
}

static void lay_out(twr_plan_t *plan)
{
    twr_powers_t *const powers[] = {&plan->product, &plan->raised};
    twr_targets_t *const targets[] = {&plan->lower, &plan->raise};
    for (size_t i = 0; i < 2; i++) {
        powers[i]->items = twr_reserve(&plan->layout, powers[i]->count, sizeof(twr_power_t));
        targets[i]->items = twr_reserve(&plan->layout, targets[i]->count, sizeof(twr_target_t));
    }
}

towerrr_status_t twr_plan_basis(twr_plan_t *plan, const divisor_t *divisor)
{
    *plan = (twr_plan_t){.divisor = divisor, .base = divisor->value};
    TWR_TRY(check_weight(divisor, SAFE_WEIGHT));
    if (divisor->single_count == 0)
        return TOWERRR_OK;
    TWR_OWNED int64_t *const sorted = twr_array(2 * divisor->single_count, sizeof *sorted);
    if (sorted == NULL)
        return TOWERRR_ERROR_MEMORY;
    survey_t survey = {.plan = plan, .divisor = divisor, .sorted = sorted};
    TWR_TRY(twr_atlas_init(&survey.atlas, divisor->tower, divisor->value.level));
    TWR_TRY(twr_atlas_reach(&survey.atlas, divisor->singles[divisor->single_count - 1].place));
    TWR_TRY(run_survey(&survey));
    TWR_LAY_OUT(&plan->layout, lay_out(plan), TWR_CHECKED, "the divisor");
    TWR_TRY(run_survey(&survey));
    qsort(plan->product.items, plan->product.count, sizeof(twr_power_t), compare_powers);
    qsort(plan->raised.items, plan->raised.count, sizeof(twr_power_t), compare_powers);
    return check_weight(&(divisor_t){.tower = divisor->tower, .value = plan->base}, SAFE_WEIGHT);
}
