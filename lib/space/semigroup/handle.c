#include "space/semigroup/handle.h"

#include <string.h>

#include "space/basis/handle.h"
#include "space/semigroup/any_place.h"

/* `place` is NULL for P_inf. */
static towerrr_status_t estimate(uint64_t *bytes, const tower_t *tower, int level,
                                 const twr_place_t *place)
{
    if (level >= 0 && level <= TOWERRR_MAX_BASIS_LEVEL)
        TWR_TRY(twr_enter_level(&tower, level));
    const divisor_t zero = twr_zero_divisor(tower, level);
    double needed = 0;
    TWR_TRY(place != NULL ? twr_elements_at_bytes(&needed, tower, level, place)
                          : twr_basis_bytes(&needed, &zero, false));
    *bytes = twr_whole_bytes(needed);
    return TOWERRR_OK;
}

static towerrr_status_t new_semigroup(semigroup_t **semigroup, const tower_t *tower, int level,
                                      const twr_place_t *place)
{
    uint64_t bytes = 0;
    tower = twr_tower_at(tower, level);
    TWR_TRY(estimate(&bytes, tower, level, place));
    TWR_TRY(twr_check_memory((double)bytes, tower->memory_limit, "the semigroup"));
    semigroup_t *const made = twr_zeroed_array(1, sizeof *made);
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    made->tower = twr_tower_retain(tower);
    made->level = level;
    const divisor_t zero = twr_zero_divisor(tower, level);
    towerrr_status_t status = place != NULL ? twr_elements_at(&made->elements, tower, level, place)
                                            : twr_pole_orders(&made->elements, &zero, "semigroup");
    if (status == TOWERRR_OK)
        status = twr_find_generators(&made->generators, &made->elements);
    if (status == TOWERRR_OK)
        *semigroup = made;
    else
        semigroup_free(made);
    return status;
}

towerrr_status_t semigroup_estimate_memory_at(uint64_t *bytes, const tower_t *tower, int level,
                                              uint64_t place)
{
    TWR_ENTER();
    TWR_REQUIRE(bytes);
    TWR_REQUIRE(tower);
    twr_place_t found = {.group = TWR_INFINITY};
    if (place != TOWERRR_LAST_PLACE)
        TWR_TRY(twr_look_up_place(&found, tower, level, place));
    return estimate(bytes, tower, level, found.group != TWR_INFINITY ? &found : NULL);
}

towerrr_status_t semigroup_new_at(semigroup_t **semigroup, const tower_t *tower, int level,
                                  uint64_t place)
{
    TWR_ENTER();
    TWR_REQUIRE(semigroup);
    TWR_REQUIRE(tower);
    twr_place_t found = {.group = TWR_INFINITY};
    if (place != TOWERRR_LAST_PLACE)
        TWR_TRY(twr_look_up_place(&found, tower, level, place));
    return new_semigroup(semigroup, tower, level, found.group != TWR_INFINITY ? &found : NULL);
}

towerrr_status_t semigroup_estimate_memory(uint64_t *bytes, const tower_t *tower, int level)
{
    TWR_ENTER();
    TWR_REQUIRE(bytes);
    TWR_REQUIRE(tower);
    return estimate(bytes, tower, level, NULL);
}

towerrr_status_t semigroup_new(semigroup_t **semigroup, const tower_t *tower, int level)
{
    TWR_ENTER();
    TWR_REQUIRE(semigroup);
    TWR_REQUIRE(tower);
    return new_semigroup(semigroup, tower, level, NULL);
}

void semigroup_free(semigroup_t *semigroup)
{
    if (semigroup == NULL)
        return;
    twr_orders_clear(&semigroup->elements);
    twr_release(semigroup->generators.values);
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
    return TWR_GET(semigroup, semigroup->generators.count);
}

towerrr_status_t semigroup_generators(int64_t *generators, const semigroup_t *semigroup)
{
    TWR_REQUIRE(generators);
    TWR_REQUIRE(semigroup);
    memcpy(generators, semigroup->generators.values,
           semigroup->generators.count * sizeof *generators);
    return TOWERRR_OK;
}
