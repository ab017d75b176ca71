/* Feng-Rao distances. */
#include "space/semigroup/convolution.h"
#include "space/semigroup/handle.h"

/*
 * An element h is a sum in h + 1 ways, less those with a gap on the left, less those with a gap on
 * the right, plus those with two gaps. From twice the conductor on, that is h + 1 - 2g.
 */
static void fill_distances(ulong *distances, ulong *is_gap, const twr_orders_t *elements)
{
    const size_t conductor = (size_t)elements->conductor;
    const size_t genus = conductor - elements->sporadic_count;
    for (size_t i = 0; i < conductor; i++)
        is_gap[i] = !twr_is_order(elements, (int64_t)i);
    twr_convolve(distances, is_gap, is_gap, conductor);
    distances[2 * conductor - 1] = 0;
    size_t gaps_so_far = genus;
    ulong least = 2 * conductor + 1 - 2 * genus;
    for (size_t h = 2 * conductor; h-- > 0;) {
        if (h < conductor && is_gap[h])
            gaps_so_far--;
        else
            least = twr_min(least, h + 1 + distances[h] - 2 * gaps_so_far);
        distances[h] = least;
    }
}

towerrr_status_t semigroup_feng_rao_distances(int64_t *distances, const semigroup_t *semigroup,
                                              int64_t first, size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE_ARRAY(distances, count);
    TWR_REQUIRE(semigroup);
    if (first < 0)
        return TWR_FAIL(TOWERRR_ERROR_ARGUMENT,
                        "%" PRId64 " is negative: it has no Feng-Rao distance", first);
    if (count > (uint64_t)(INT64_MAX - first))
        return TWR_FAIL(TOWERRR_ERROR_OVERFLOW, "the Feng-Rao distances overflow 64 bits");
    const size_t conductor = (size_t)semigroup->elements.conductor;
    const size_t irregular = (size_t)first < 2 * conductor ? 2 * conductor : 0;
    TWR_OWNED ulong *table = NULL;
    if (irregular > 0) {
        TWR_TRY(twr_check_memory(twr_convolution_bytes(conductor), semigroup->tower->memory_limit,
                                 "the table of Feng-Rao distances"));
        table = twr_array(3 * conductor, sizeof *table);
        if (table == NULL)
            return TOWERRR_ERROR_MEMORY;
        fill_distances(table, table + irregular, &semigroup->elements);
    }
    const size_t genus = semigroup_gap_count(semigroup);
    for (size_t i = 0, m = (size_t)first; i < count; i++, m++)
        distances[i] = (int64_t)(m < irregular ? table[m] : m + 1 - 2 * genus);
    return TOWERRR_OK;
}
