/* The minimal generators: the positive elements that are no sum of two. */
#include <string.h>

#include "semigroup/handle.h"
#include "support/memory.h"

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

towerrr_status_t twr_find_generators(semigroup_t *semigroup)
{
    const int64_t multiplicity = semigroup_multiplicity(semigroup);
    semigroup->generators = twr_array((size_t)multiplicity, sizeof *semigroup->generators);
    if (semigroup->generators == NULL)
        return TOWERRR_ERROR_MEMORY;
    for (int64_t value = 1; value <= semigroup->elements.conductor + multiplicity; value++)
        if (twr_is_order(&semigroup->elements, value) && !is_sum(semigroup, value))
            semigroup->generators[semigroup->generator_count++] = value;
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
