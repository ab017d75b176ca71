#include "space/semigroup/generators.h"

#include "support/memory.h"

/*
 * Every generator is below the conductor plus the multiplicity, and a sum that small has a
 * generator below half of that among its terms. Such generators are few, so trying each is cheap.
 */
static bool is_sum(const twr_generators_t *found, const twr_orders_t *elements, int64_t value)
{
    for (size_t i = 0; i < found->count && 2 * found->values[i] <= value; i++)
        if (twr_is_order(elements, value - found->values[i]))
            return true;
    return false;
}

towerrr_status_t twr_find_generators(twr_generators_t *generators, const twr_orders_t *elements)
{
    const int64_t multiplicity = twr_nth_order(elements, 1);
    *generators = (twr_generators_t){twr_array((size_t)multiplicity, sizeof(int64_t)), 0};
    if (generators->values == NULL)
        return TOWERRR_ERROR_MEMORY;
    for (int64_t value = 1; value <= elements->conductor + multiplicity; value++)
        if (twr_is_order(elements, value) && !is_sum(generators, elements, value))
            generators->values[generators->count++] = value;
    return TOWERRR_OK;
}
