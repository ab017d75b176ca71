#include "code/bounds.h"

#include "curve/tower.h"
#include "space/semigroup/convolution.h"

size_t twr_dimension_of_bound(const twr_orders_t *module, const twr_orders_t *ideal, int64_t s)
{
    return twr_count_orders(module, s) - twr_count_orders(ideal, s);
}

/* Without any position, the least order of the module stands for that of the first row. */
int64_t twr_bound_of_dimension(const twr_orders_t *module, const twr_orders_t *ideal,
                               size_t dimension)
{
    int64_t low = twr_nth_order(module, 0);
    if (twr_dimension_of_bound(module, ideal, ideal->conductor) == 0)
        return low - 1;
    for (int64_t high = ideal->conductor; low < high;) {
        const int64_t middle = low + (high - low) / 2;
        if (twr_dimension_of_bound(module, ideal, middle) < twr_max(dimension, 1))
            low = middle + 1;
        else
            high = middle;
    }
    return dimension > 0 ? low : low - 1;
}

/* A hole is a number above the ideal's least order that is none of its orders. */
typedef struct {
    const twr_orders_t *module, *ideal, *semigroup;
    int64_t least;
    int64_t reach;      /* above every gap, and every hole less `least` */
    const ulong *pairs; /* entry m - least + reach - 1 counts the pairs with hole - gap = m */
} votes_t;

/* For m in J, the number of h in H with m + h in J. Those are the m + h outside the ideal. */
static int64_t count_votes(const votes_t *votes, int64_t m)
{
    const twr_orders_t *const ideal = votes->ideal;
    const int64_t from = m > votes->least ? m : votes->least;
    const int64_t orders_from =
        (int64_t)(ideal->sporadic_count - twr_count_orders(ideal, from - 1));
    const int64_t entry = m - votes->least + votes->reach - 1;
    return (int64_t)twr_count_orders(votes->semigroup, votes->least - m - 1) +
           (ideal->conductor - from - orders_from) -
           (entry >= 0 && votes->pairs != NULL ? (int64_t)votes->pairs[entry] : 0);
}

static agcode_parameters_t entry_of(size_t length, size_t dimension, int64_t s, int64_t bound)
{
    return (agcode_parameters_t){.length = (int64_t)length,
                                 .dimension = (int64_t)dimension,
                                 .s = s,
                                 .order_bound = bound,
                                 .decoding_radius = (bound - 1) / 2};
}

/* Until gaps meet holes the count only falls, so earlier rows cannot give the least. */
static size_t plain_rows(const votes_t *votes)
{
    return twr_dimension_of_bound(votes->module, votes->ideal, votes->least - votes->reach);
}

static void fill_table(agcode_parameters_t *table, const votes_t *votes, size_t first, size_t count)
{
    const twr_orders_t *const module = votes->module;
    const twr_orders_t *const ideal = votes->ideal;
    const size_t length = twr_dimension_of_bound(module, ideal, ideal->conductor);
    int64_t bound = (int64_t)length + 1;
    if (first == 0)
        table[0] = entry_of(length, 0, twr_bound_of_dimension(module, ideal, 0), bound);
    size_t dimension = twr_max(twr_min(first, plain_rows(votes)), 1);
    for (int64_t s = twr_bound_of_dimension(module, ideal, dimension); dimension < first + count;
         s++) {
        if (!twr_is_row_order(module, ideal, s))
            continue;
        const int64_t cast = count_votes(votes, s);
        bound = cast < bound ? cast : bound;
        if (dimension >= first)
            table[dimension - first] = entry_of(length, dimension, s, bound);
        dimension++;
    }
}

towerrr_status_t twr_order_bounds(agcode_parameters_t *table, const twr_orders_t *module,
                                  const twr_orders_t *ideal, const twr_orders_t *semigroup,
                                  size_t first, size_t count)
{
    const int64_t least = twr_nth_order(ideal, 0);
    const size_t reach =
        twr_max((size_t)semigroup->conductor, (size_t)(ideal->conductor - least)) + 1;
    votes_t votes = {module, ideal, semigroup, least, (int64_t)reach, NULL};
    if (first + count <= plain_rows(&votes) + 1) {
        fill_table(table, &votes, first, count);
        return TOWERRR_OK;
    }
    TWR_OWNED ulong *const holes = twr_array(4 * reach, sizeof *holes);
    if (holes == NULL)
        return TOWERRR_ERROR_MEMORY;
    ulong *const reversed_gaps = holes + reach;
    ulong *const pairs = holes + 2 * reach;
    for (size_t i = 0; i < reach; i++) {
        holes[i] = !twr_is_order(ideal, least + (int64_t)i);
        reversed_gaps[reach - 1 - i] = !twr_is_order(semigroup, (int64_t)i);
    }
    twr_convolve(pairs, holes, reversed_gaps, reach);
    votes.pairs = pairs;
    fill_table(table, &votes, first, count);
    return TOWERRR_OK;
}

double twr_order_bounds_bytes(const tower_t *tower, int level)
{
    return twr_convolution_bytes(2 * (size_t)twr_genus(tower, level) + 1);
}
