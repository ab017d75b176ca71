#include "curve/binary/places.h"

/* What follows the points of Omega in their block. */
typedef struct {
    twr_fq_t steps[TWR_MOST_BITS / 2]; /* of the chain of a whole floor */
    struct {
        uint16_t root;       /* a t with t^2 + t this symbol, if there is one */
        uint16_t right_side; /* R */
    } of_symbol[];
} tables_t;

static tables_t *tables_of(const twr_split_t *split)
{
    return (tables_t *)(split->points + split->count);
}

twr_fq_t twr_binary_conjugate(const twr_field_t *field, twr_fq_t x)
{
    if (x == 0)
        return 0;
    return twr_binary_power_of_z(
        field, (twr_binary_logarithm(field, x) << twr_floor_levels(field)) % (field->q - 1));
}

void twr_top_chain(twr_subspaces_t *chain, const twr_field_t *field, int level)
{
    const int m = twr_floor_levels(field);
    const int skipped = m - twr_top_levels(field, level);
    twr_fq_t basis[TWR_MOST_BITS / 2] = {0};
    for (int i = 0; i < m; i++)
        basis[i] = twr_binary_power_of_z(field, (size_t)i * (twr_power_of_two(m) + 1));
    twr_span(chain, field, basis, m);
    for (int i = skipped; i < m; i++)
        basis[i - skipped] = twr_subspace_value(chain, field, skipped, basis[i]);
    twr_span(chain, field, basis, m - skipped);
}

towerrr_status_t twr_new_binary_split(twr_split_t **split, const tower_t *tower, bool has_subfield,
                                      twr_fq_t (*right_side)(const twr_field_t *, twr_fq_t))
{
    const twr_field_t *const field = &tower->field;
    const size_t count = tower->curve->point_count(tower);
    twr_split_t *const made =
        twr_zeroed_array(1, sizeof *made + count * sizeof(twr_point_t) + sizeof(tables_t) +
                                2 * sizeof(uint16_t) * field->q);
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    made->field = *field;
    made->count = count;
    tables_t *const tables = tables_of(made);
    twr_subspaces_t chain;
    twr_top_chain(&chain, field, twr_floor_levels(field));
    memcpy(tables->steps, chain.steps, sizeof tables->steps);
    twr_point_t *point = made->points;
    for (twr_fq_t x = 0; x < field->q; x++) {
        tables->of_symbol[twr_binary_multiply(field, x, x ^ 1)].root = (uint16_t)x;
        if (!has_subfield && twr_binary_conjugate(field, x) == x)
            continue;
        tables->of_symbol[x].right_side = (uint16_t)right_side(field, x);
        point++->value = x;
    }
    *split = made;
    return TOWERRR_OK;
}

twr_fq_t twr_coordinate_step(const twr_split_t *split, int level)
{
    return tables_of(split)
        ->steps[twr_floor_levels(&split->field) - twr_top_levels(&split->field, level)];
}

/* x (x + c) = a is t^2 + t = a / c^2, for x = c t. */
twr_fq_t twr_smaller_coordinate(const twr_split_t *split, int level, twr_fq_t below)
{
    const twr_field_t *const field = &split->field;
    const tables_t *const tables = tables_of(split);
    const twr_fq_t c = twr_coordinate_step(split, level);
    const twr_fq_t a =
        twr_top_levels(field, level) == 1 ? tables->of_symbol[below].right_side : below;
    const twr_fq_t ratio =
        twr_binary_multiply(field, a, twr_binary_invert(field, twr_binary_multiply(field, c, c)));
    const twr_fq_t x = twr_binary_multiply(field, c, tables->of_symbol[ratio].root);
    return x < (x ^ c) ? x : x ^ c;
}

void twr_binary_coordinates(twr_fq_t *x, const twr_split_t *split, int level, uint64_t place)
{
    x[0] = split->points[place >> level].value;
    for (int k = 1; k <= level; k++)
        x[k] = twr_smaller_coordinate(split, k, x[k - 1]) ^
               (place >> (level - k) & 1 ? twr_coordinate_step(split, k) : 0);
}

/* Term i of x^(2^s) is a power of term i / 2^s of x, which is known by then. */
void twr_solve_linearised(twr_fq_vector_t *series, const twr_subspaces_t *chain,
                          const twr_chart_t *chart)
{
    const twr_field_t *const field = chart->field;
    const twr_fq_t *const coefficients = chain->coefficients[chain->dimension];
    const twr_fq_t inverse = twr_binary_invert(field, coefficients[0]);
    for (size_t i = 1; i < chart->terms; i++) {
        for (size_t k = 0; k < chart->places; k++) {
            twr_fq_t rest = twr_fq_get(field, series, i * chart->places + k);
            for (int s = 1; s <= chain->dimension && i % twr_power_of_two(s) == 0; s++)
                rest ^= twr_binary_multiply(
                    field, coefficients[s],
                    twr_fq_power(field, twr_fq_get(field, series, (i >> s) * chart->places + k),
                                 INT64_C(1) << s));
            twr_fq_set(field, series, i * chart->places + k,
                       twr_binary_multiply(field, rest, inverse));
        }
    }
}

uint64_t twr_binary_numbered_in_group(const tower_t *tower, int level, int group)
{
    (void)tower;
    (void)level;
    return group == TWR_INFINITY;
}

void twr_find_binary_infinity(twr_atlas_t *atlas, uint64_t number)
{
    atlas->place = (twr_place_t){.number = number,
                                 .group = TWR_INFINITY,
                                 .ramification = INT64_C(1) << atlas->level,
                                 .scale = 1,
                                 .poles = UINT64_MAX};
}

towerrr_status_t twr_binary_group_of_index(int *group, int index, const char *offers)
{
    *group = TWR_INFINITY;
    if (index == TOWERRR_P_INFINITY)
        return TOWERRR_OK;
    return TWR_FAIL(TOWERRR_ERROR_CURVE, "%s; a divisor here is made of %s",
                    index == TOWERRR_THETA
                        ? "Theta belongs to the wild tower"
                        : "the groups D_r, P_1 and P_{-1} belong to the tame tower",
                    offers);
}
