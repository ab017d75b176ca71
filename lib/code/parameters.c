/* The parameters of codes, with or without a basis at hand. */
#include "code/bounds.h"
#include "code/handle.h"
#include "code/varshamov.h"
#include "curve/divisor/arithmetic.h"

typedef struct {
    const divisor_t *divisor;
    const agcode_t *code; /* NULL for whole split fibres, whose pole orders are to be computed */
    size_t length;
    bool by_dimension; /* else there is one code, that of the divisor as it is */
    size_t first, count;
    bool is_order_bound_alone; /* without the bounds of Goppa and Varshamov */
} query_t;

static towerrr_status_t fill_table(agcode_parameters_t *table, const query_t *query,
                                   const twr_orders_t *module, const twr_orders_t *ideal,
                                   const twr_orders_t *semigroup)
{
    const tower_t *const tower = query->divisor->tower;
    const int64_t s = TWR_AT(&query->divisor->value, TWR_INFINITY);
    const size_t first =
        query->by_dimension ? query->first : twr_dimension_of_bound(module, ideal, s);
    TWR_TRY(twr_order_bounds(table, module, ideal, semigroup, first, query->count));
    if (query->is_order_bound_alone)
        return TOWERRR_OK;
    if (!query->by_dimension)
        table[0].s = s;
    const int64_t degree = twr_finite_degree(query->divisor);
    for (size_t i = 0; i < query->count; i++)
        table[i].goppa_bound = table[i].length - degree - table[i].s;
    return twr_varshamov_bounds(table, query->count, tower->field.q, tower->memory_limit);
}

static towerrr_status_t check_memory(const query_t *query, const divisor_t *zero)
{
    double module = 0;
    double semigroup = 0;
    if (query->code == NULL)
        TWR_TRY(twr_basis_bytes(&module, query->divisor, false));
    if (!twr_is_one_point(query->divisor))
        TWR_TRY(twr_basis_bytes(&semigroup, zero, false));
    return twr_check_memory(module + semigroup +
                                twr_order_bounds_bytes(zero->tower, zero->value.level) +
                                (double)query->count * sizeof(agcode_parameters_t),
                            zero->tower->memory_limit, "finding the parameters");
}

/* The ideal of whole split fibres is the module times a polynomial in x_0. */
static towerrr_status_t find_orders(twr_orders_t *module, twr_orders_t *ideal, const query_t *query)
{
    TWR_TRY(twr_pole_orders(module, query->divisor, "pole orders"));
    const size_t n = module->n;
    TWR_OWNED int64_t *const shifted = twr_array(n, sizeof *shifted);
    if (shifted == NULL)
        return TOWERRR_ERROR_MEMORY;
    for (size_t m = 0; m < n; m++)
        shifted[m] = module->generators[m] + (int64_t)query->length;
    return twr_orders_init(ideal, shifted, n);
}

static towerrr_status_t answer(agcode_parameters_t *out, const query_t *query)
{
    const divisor_t zero = twr_zero_divisor(query->divisor->tower, query->divisor->value.level);
    const bool one_point = twr_is_one_point(query->divisor);
    TWR_TRY(check_memory(query, &zero));
    TWR_SCOPED(twr_orders_clear) twr_orders_t own_module = {0};
    TWR_SCOPED(twr_orders_clear) twr_orders_t own_ideal = {0};
    TWR_SCOPED(twr_orders_clear) twr_orders_t own_semigroup = {0};
    const twr_ideal_t *ideal = NULL;
    TWR_TRY(query->code != NULL ? twr_code_ideal(&ideal, query->code)
                                : find_orders(&own_module, &own_ideal, query));
    if (!one_point)
        TWR_TRY(twr_pole_orders(&own_semigroup, &zero, "semigroup"));
    const twr_orders_t *const module =
        query->code != NULL ? &query->code->evaluator.basis->orders : &own_module;
    TWR_OWNED agcode_parameters_t *const table = twr_array(query->count, sizeof *table);
    if (table == NULL)
        return TOWERRR_ERROR_MEMORY;
    TWR_TRY(fill_table(table, query, module, ideal != NULL ? &ideal->orders : &own_ideal,
                       one_point ? module : &own_semigroup));
    memcpy(out, table, query->count * sizeof *table);
    return TOWERRR_OK;
}

towerrr_status_t twr_parameters_on_fibres(agcode_parameters_t *parameters, const divisor_t *divisor,
                                          size_t length, size_t dimension)
{
    return answer(parameters, &(query_t){divisor, NULL, length, true, dimension, 1, true});
}

towerrr_status_t agcode_parameters(agcode_parameters_t *parameters, const agcode_t *code)
{
    TWR_ENTER();
    TWR_REQUIRE(parameters);
    TWR_REQUIRE(code);
    return answer(parameters, &(query_t){code->divisor, code, code->length, .count = 1});
}

towerrr_status_t twr_code_distance(size_t *distance, const agcode_t *code)
{
    agcode_parameters_t parameters;
    TWR_TRY(answer(&parameters, &(query_t){code->divisor, code, code->length, false, 0, 1, true}));
    *distance = (size_t)parameters.order_bound;
    return TOWERRR_OK;
}

towerrr_status_t agcode_parameters_of_divisor(agcode_parameters_t *parameters,
                                              const divisor_t *divisor)
{
    TWR_ENTER();
    TWR_REQUIRE(parameters);
    TWR_REQUIRE(divisor);
    query_t query = {.divisor = divisor, .count = 1};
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
    const divisor_t rest = twr_with_infinity(divisor, 0);
    query_t query = {&rest, NULL, 0, true, first, count, false};
    TWR_TRY(twr_check_code(&query.length, &rest));
    TWR_TRY(twr_check_dimensions(first, count, query.length));
    return count > 0 ? answer(table, &query) : TOWERRR_OK;
}

towerrr_status_t agcode_parameters_of_family(agcode_parameters_t *table, const agcode_t *code,
                                             size_t first, size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE_ARRAY(table, count);
    TWR_REQUIRE(code);
    TWR_TRY(twr_check_dimensions(first, count, code->length));
    const query_t query = {code->divisor, code, code->length, true, first, count, false};
    return count > 0 ? answer(table, &query) : TOWERRR_OK;
}
