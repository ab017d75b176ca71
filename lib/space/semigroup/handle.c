#include "space/semigroup/handle.h"

#include <string.h>

#include "space/basis/handle.h"
#include "space/semigroup/any_place.h"

/*
 * Every generator is below the conductor plus the multiplicity, and a sum that small has a
 * generator below half of that among its terms. Such generators are few, so trying each is cheap.
 */
static bool is_sum(const semigroup_t *semigroup, int64_t value)
{
    for (size_t i = 0; i < semigroup->generator_count && 2 * semigroup->generators[i] <= value; i++)
        if (twr_is_order(&semigroup->elements, value - semigroup->generators[i]))
            return true;
    return false;
}

static towerrr_status_t find_generators(semigroup_t *semigroup)
{
    const int64_t multiplicity = semigroup_multiplicity(semigroup);
    if ((semigroup->generators = twr_array((size_t)multiplicity, sizeof(int64_t))) == NULL)
        return TOWERRR_ERROR_MEMORY;
    for (int64_t value = 1; value <= semigroup->elements.conductor + multiplicity; value++)
        if (twr_is_order(&semigroup->elements, value) && !is_sum(semigroup, value))
            semigroup->generators[semigroup->generator_count++] = value;
    return TOWERRR_OK;
}

/* Finds the place too. P_inf needs no atlas, and so serves any field. */
static towerrr_status_t estimate(double *bytes, twr_place_t *place, const tower_t *tower, int level,
                                 uint64_t number)
{
    if (level >= 0 && level <= TOWERRR_MAX_BASIS_LEVEL)
        TWR_TRY(twr_enter_level(&tower, level));
    const divisor_t zero = twr_zero_divisor(tower, level);
    place->group = TWR_INFINITY;
    if (number != TOWERRR_LAST_PLACE)
        TWR_TRY(twr_look_up_place(place, tower, level, number));
    return place->group == TWR_INFINITY ? twr_basis_bytes(bytes, &zero, false)
                                        : twr_elements_at_bytes(bytes, tower, level, place);
}

towerrr_status_t semigroup_estimate_memory_at(uint64_t *bytes, const tower_t *tower, int level,
                                              uint64_t place)
{
    TWR_ENTER();
    TWR_REQUIRE(bytes);
    TWR_REQUIRE(tower);
    double needed = 0;
    twr_place_t found;
    TWR_TRY(estimate(&needed, &found, tower, level, place));
    *bytes = twr_whole_bytes(needed);
    return TOWERRR_OK;
}

static void clear_semigroup(semigroup_t **semigroup)
{
    semigroup_free(*semigroup);
}

towerrr_status_t semigroup_new_at(semigroup_t **semigroup, const tower_t *tower, int level,
                                  uint64_t place)
{
    TWR_ENTER();
    TWR_REQUIRE(semigroup);
    TWR_REQUIRE(tower);
    double bytes = 0;
    twr_place_t found;
    TWR_TRY(estimate(&bytes, &found, tower, level, place));
    tower = twr_tower_at(tower, level);
    TWR_TRY(twr_check_memory(bytes, tower->memory_limit, "the semigroup"));
    TWR_SCOPED(clear_semigroup) semigroup_t *made = twr_array(1, sizeof *made);
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    *made = (semigroup_t){.tower = twr_tower_retain(tower), .level = level};
    const divisor_t zero = twr_zero_divisor(tower, level);
    TWR_TRY(found.group == TWR_INFINITY ? twr_pole_orders(&made->elements, &zero, "semigroup")
                                        : twr_elements_at(&made->elements, tower, level, &found));
    TWR_TRY(find_generators(made));
    return TWR_HAND_OVER(semigroup, made);
}

towerrr_status_t semigroup_estimate_memory(uint64_t *bytes, const tower_t *tower, int level)
{
    TWR_REQUIRE(bytes);
    TWR_REQUIRE(tower);
    return semigroup_estimate_memory_at(bytes, tower, level, TOWERRR_LAST_PLACE);
}

towerrr_status_t semigroup_new(semigroup_t **semigroup, const tower_t *tower, int level)
{
    TWR_REQUIRE(semigroup);
    TWR_REQUIRE(tower);
    return semigroup_new_at(semigroup, tower, level, TOWERRR_LAST_PLACE);
}

void semigroup_free(semigroup_t *semigroup)
{
    if (semigroup == NULL)
        return;
    twr_orders_clear(&semigroup->elements);
    twr_release(semigroup->generators);
    twr_tower_release(semigroup->tower);
    twr_release(semigroup);
}

int semigroup_level(const semigroup_t *semigroup)
{
    return TWR_GET(semigroup, semigroup->level);
}

int semigroup_contains(const semigroup_t *semigroup, int64_t value)
{
    return TWR_GET(semigroup, twr_is_order(&semigroup->elements, value));
}

int64_t semigroup_multiplicity(const semigroup_t *semigroup)
{
    return TWR_GET(semigroup, twr_nth_order(&semigroup->elements, 1));
}

int64_t semigroup_conductor(const semigroup_t *semigroup)
{
    return TWR_GET(semigroup, semigroup->elements.conductor);
}

size_t semigroup_gap_count(const semigroup_t *semigroup)
{
    return TWR_GET(semigroup,
                   (size_t)semigroup->elements.conductor - semigroup->elements.sporadic_count);
}

towerrr_status_t semigroup_gaps(int64_t *gaps, const semigroup_t *semigroup)
{
    TWR_REQUIRE(semigroup);
    if (semigroup->elements.conductor == 0)
        return TOWERRR_OK;
    TWR_REQUIRE(gaps);
    for (int64_t value = 1; value < semigroup->elements.conductor; value++)
        if (!twr_is_order(&semigroup->elements, value))
            *gaps++ = value;
    return TOWERRR_OK;
}

/* Counts the intervals, and writes them if there is somewhere to. */
static size_t list_intervals(semigroup_interval_t *intervals, const twr_orders_t *elements)
{
    size_t count = 0;
    for (size_t i = 0; i <= elements->sporadic_count; i++) {
        const int64_t value = elements->sporadic[i];
        const bool begins = i == 0 || elements->sporadic[i - 1] != value - 1;
        count += begins;
        if (intervals != NULL && begins)
            intervals[count - 1].first = value;
        if (intervals != NULL)
            intervals[count - 1].last = value == elements->conductor ? INT64_MAX : value;
    }
    return count;
}

size_t semigroup_interval_count(const semigroup_t *semigroup)
{
    return TWR_GET(semigroup, list_intervals(NULL, &semigroup->elements));
}

towerrr_status_t semigroup_intervals(semigroup_interval_t *intervals, const semigroup_t *semigroup)
{
    TWR_REQUIRE(intervals);
    TWR_REQUIRE(semigroup);
    (void)list_intervals(intervals, &semigroup->elements);
    return TOWERRR_OK;
}

towerrr_status_t semigroup_apery_set(int64_t *apery, const semigroup_t *semigroup, int64_t modulus)
{
    TWR_REQUIRE(apery);
    TWR_REQUIRE(semigroup);
    if (modulus <= 0 || !twr_is_order(&semigroup->elements, modulus))
        return TWR_FAIL(
            TOWERRR_ERROR_ARGUMENT,
            "%" PRId64 " has no Apery set: it is not a positive element of the semigroup", modulus);
    for (int64_t m = 0; m < modulus; m++)
        for (apery[m] = m; !twr_is_order(&semigroup->elements, apery[m]);)
            apery[m] += modulus;
    return TOWERRR_OK;
}

size_t semigroup_generator_count(const semigroup_t *semigroup)
{
    return TWR_GET(semigroup, semigroup->generator_count);
}

towerrr_status_t semigroup_generators(int64_t *generators, const semigroup_t *semigroup)
{
    TWR_REQUIRE(generators);
    TWR_REQUIRE(semigroup);
    memcpy(generators, semigroup->generators, semigroup->generator_count * sizeof *generators);
    return TOWERRR_OK;
}
