#include "code/bounds.h"

#include "semigroup/convolution.h"
#include "support/memory.h"
#include "tower/ramification.h"

size_t twr_dimension_of_bound(const twr_orders_t *module, size_t length, int64_t s)
{
    return twr_count_orders(module, s) - twr_count_orders(module, s - (int64_t)length);
}

int64_t twr_bound_of_dimension(const twr_orders_t *module, size_t length, size_t dimension)
{
    int64_t low = twr_nth_order(module, 0) - 1;
    for (int64_t high = module->conductor + (int64_t)length; low < high;) {
        const int64_t middle = low + (high - low) / 2;
        if (twr_dimension_of_bound(module, length, middle) < dimension)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* A hole is a number above the module's least order that is no order. */
typedef struct {
    const twr_orders_t *module, *semigroup;
    int64_t least;
    int64_t reach;      /* above every gap, and every hole less `least` */
    const ulong *pairs; /* entry x - least + reach - 1 counts the pairs with hole - gap = x */
} votes_t;

/* The number of h in H for which x + h is no order. For x = m - N, those have m + h in J. */
static int64_t count_votes(const votes_t *votes, int64_t x)
{
    const twr_orders_t *const module = votes->module;
    const int64_t from = x > votes->least ? x : votes->least;
    const int64_t orders_from =
        (int64_t)(module->sporadic_count - twr_count_orders(module, from - 1));
    const int64_t entry = x - votes->least + votes->reach - 1;
    return (int64_t)twr_count_orders(votes->semigroup, votes->least - x - 1) +
           (module->conductor - from - orders_from) -
           (entry >= 0 ? (int64_t)votes->pairs[entry] : 0);
}

static agcode_parameters_t entry_of(size_t length, size_t dimension, int64_t s, int64_t bound)
{
    return (agcode_parameters_t){.length = (int64_t)length,
                                 .dimension = (int64_t)dimension,
                                 .s = s,
                                 .order_bound = bound,
                                 .decoding_radius = (bound - 1) / 2};
}

static void fill_table(agcode_parameters_t *table, const votes_t *votes, size_t length,
                       size_t first, size_t count)
{
    const twr_orders_t *const module = votes->module;
    int64_t bound = (int64_t)length + 1;
    if (first == 0)
        table[0] = entry_of(length, 0, votes->least - 1, bound);
    /* Until gaps meet holes the count only falls, so earlier rows cannot give the least. */
    const size_t plain =
        twr_dimension_of_bound(module, length, votes->least - votes->reach + (int64_t)length);
    size_t dimension = twr_max(twr_min(first, plain), 1);
    for (int64_t s = twr_bound_of_dimension(module, length, dimension); dimension < first + count;
         s++) {
        if (!twr_is_row_order(module, length, s))
            continue;
        const int64_t cast = count_votes(votes, s - (int64_t)length);
        bound = cast < bound ? cast : bound;
        if (dimension >= first)
            table[dimension - first] = entry_of(length, dimension, s, bound);
        dimension++;
    }
}

towerrr_status_t twr_order_bounds(agcode_parameters_t *table, const twr_orders_t *module,
                                  const twr_orders_t *semigroup, size_t length, size_t first,
                                  size_t count)
{
    const int64_t least = twr_nth_order(module, 0);
    const size_t reach =
        twr_max((size_t)semigroup->conductor, (size_t)(module->conductor - least)) + 1;
    ulong *const holes = twr_array(4 * reach, sizeof *holes);
    if (holes == NULL)
        return TOWERRR_ERROR_MEMORY;
    ulong *const reversed_gaps = holes + reach;
    ulong *const pairs = holes + 2 * reach;
    for (size_t i = 0; i < reach; i++) {
        holes[i] = !twr_is_order(module, least + (int64_t)i);
        reversed_gaps[reach - 1 - i] = !twr_is_order(semigroup, (int64_t)i);
    }
    twr_convolve(pairs, holes, reversed_gaps, reach);
    fill_table(table, &(votes_t){module, semigroup, least, (int64_t)reach, pairs}, length, first,
               count);
    twr_release(holes);
    return TOWERRR_OK;
}

double twr_order_bounds_bytes(int level)
{
    return twr_convolution_bytes(2 * (size_t)twr_genus(level) + 1);
}
