/* The parameters of codes, with or without a basis at hand. */
#include <string.h>

#include "code/bounds.h"
#include "code/handle.h"
#include "code/varshamov.h"
#include "support/memory.h"

typedef struct {
    const tower_t *tower;
    const twr_divisor_t *divisor;
    size_t length;
    const twr_orders_t *module; /* NULL if still to be computed */
    bool by_dimension;          /* else there is one code, that of the divisor as it is */
    size_t first, count;
} query_t;

static towerrr_status_t fill_table(agcode_parameters_t *table, const query_t *query,
                                   const twr_orders_t *module, const twr_orders_t *semigroup)
{
    const int64_t s = TWR_AT(query->divisor, TWR_INFINITY);
    const size_t first =
        query->by_dimension ? query->first : twr_dimension_of_bound(module, query->length, s);
    int64_t degree = 0;
    TWR_TRY(twr_divisor_degree(&degree, query->divisor));
    TWR_TRY(twr_order_bounds(table, module, semigroup, query->length, first, query->count));
    if (!query->by_dimension)
        table[0].s = s;
    for (size_t i = 0; i < query->count; i++)
        table[i].goppa_bound = table[i].length - (degree - s + table[i].s);
    return twr_varshamov_bounds(table, query->count, query->tower->p * query->tower->p,
                                query->tower->memory_limit);
}

static double query_bytes(const query_t *query, const twr_divisor_t *zero)
{
    const bool one_point = twr_is_one_point(query->divisor);
    return (query->module == NULL ? twr_pole_orders_bytes(query->tower, query->divisor) : 0) +
           (one_point ? 0 : twr_pole_orders_bytes(query->tower, zero)) +
           twr_order_bounds_bytes(zero->level) + (double)query->count * sizeof(agcode_parameters_t);
}

static towerrr_status_t answer(agcode_parameters_t *out, const query_t *query)
{
    const twr_divisor_t zero = {.level = query->divisor->level};
    const bool one_point = twr_is_one_point(query->divisor);
    TWR_TRY(twr_check_memory(query_bytes(query, &zero), query->tower->memory_limit,
                             "finding the parameters"));
    twr_orders_t own_module = {0};
    twr_orders_t semigroup = {0};
    const twr_orders_t *const module = query->module != NULL ? query->module : &own_module;
    agcode_parameters_t *const table = twr_array(query->count, sizeof *table);
    towerrr_status_t status = table != NULL ? TOWERRR_OK : TOWERRR_ERROR_MEMORY;
    if (status == TOWERRR_OK && query->module == NULL)
        status = twr_pole_orders(&own_module, query->tower, query->divisor, "pole orders");
    if (status == TOWERRR_OK && !one_point)
        status = twr_pole_orders(&semigroup, query->tower, &zero, "semigroup");
    if (status == TOWERRR_OK)
        status = fill_table(table, query, module, one_point ? module : &semigroup);
    if (status == TOWERRR_OK)
        memcpy(out, table, query->count * sizeof *table);
    twr_orders_clear(&own_module);
    twr_orders_clear(&semigroup);
    twr_release(table);
    return status;
}

towerrr_status_t agcode_parameters(agcode_parameters_t *parameters, const agcode_t *code)
{
    TWR_ENTER();
    TWR_REQUIRE(parameters);
    TWR_REQUIRE(code);
    return answer(parameters, &(query_t){code->tower, &code->divisor, code->length,
                                         &code->transform->basis->orders, false, 0, 1});
}

towerrr_status_t agcode_parameters_of_divisor(agcode_parameters_t *parameters,
                                              const divisor_t *divisor)
{
    TWR_ENTER();
    TWR_REQUIRE(parameters);
    TWR_REQUIRE(divisor);
    query_t query = {.tower = divisor->tower, .divisor = &divisor->value, .count = 1};
    TWR_TRY(twr_check_code(&query.length, divisor));
    return answer(parameters, &query);
}

towerrr_status_t agcode_parameters_of_dimensions(agcode_parameters_t *table,
                                                 const divisor_t *divisor, size_t first,
                                                 size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE_ARRAY(table, count);
    TWR_REQUIRE(divisor);
    const divisor_t rest = twr_without_infinity(divisor);
    query_t query = {rest.tower, &rest.value, 0, NULL, true, first, count};
    TWR_TRY(twr_check_code(&query.length, &rest));
    TWR_TRY(twr_check_dimensions(first, count, query.length));
    return count > 0 ? answer(table, &query) : TOWERRR_OK;
}
