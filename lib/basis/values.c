/* The values of one function at split places. */
#include "basis/function.h"
#include "support/memory.h"
#include "tower/split.h"

typedef struct {
    const twr_function_t *function;
    const twr_field_t *field;
    twr_fq_t t;
    twr_fq_t *factors; /* their values at the place */
} place_t;

static twr_fq_t node_value(const place_t *place, size_t node)
{
    const twr_function_t *const function = place->function;
    const twr_descent_t *const descent = &function->basis->descent;
    const twr_field_t *const field = place->field;
    twr_fq_t sum = 0;
    if (!function->occurs[node])
        return 0;
    if (node < descent->rows)
        sum = twr_fq_add(field, node_value(place, 2 * node), node_value(place, 2 * node + 1));
    else
        for (size_t d = function->terms; d-- > 0;)
            sum = twr_fq_add(field, twr_fq_multiply(field, sum, place->t),
                             (twr_fq_t)twr_function_coefficient(function, node, d));
    return twr_fq_multiply(field, sum, place->factors[descent->nodes[node].factor]);
}

static twr_fq_t value_at(place_t *place, const twr_split_t *split, uint64_t number)
{
    const twr_descent_t *const descent = &place->function->basis->descent;
    twr_fq_t x[TOWERRR_MAX_BASIS_LEVEL + 2] = {0};
    twr_place_coordinates(x, split, descent->level, number);
    place->t = twr_fq_subtract(place->field, 1, x[0]);
    for (size_t i = 0; i < descent->factor_count; i++) {
        const twr_factor_t *const factor = &descent->factors[i];
        place->factors[i] =
            twr_factor_value(place->field, factor, x[factor->level], x[factor->level + 1]);
    }
    return twr_fq_multiply(place->field, node_value(place, 1),
                           twr_fq_power(place->field, x[0], place->function->x0_power));
}

towerrr_status_t rrbasis_values(uint32_t *values, const rrbasis_t *basis, uint64_t function,
                                uint64_t first, size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE_ARRAY(values, count);
    TWR_REQUIRE(basis);
    const twr_split_t *split = NULL;
    TWR_TRY(twr_tower_split(&split, basis->tower));
    TWR_TRY(twr_check_places(split, basis->descent.level, first, count));
    twr_function_t expanded;
    TWR_TRY(twr_function_init(&expanded, basis, function));
    place_t place = {&expanded, &split->field, 0,
                     twr_array(basis->descent.factor_count, sizeof(twr_fq_t))};
    const towerrr_status_t status = place.factors != NULL ? TOWERRR_OK : TOWERRR_ERROR_MEMORY;
    for (size_t i = 0; i < count && status == TOWERRR_OK; i++)
        values[i] = twr_fq_symbol(place.field, value_at(&place, split, first + i));
    twr_release(place.factors);
    twr_function_clear(&expanded);
    return status;
}
