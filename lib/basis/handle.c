#include "basis/handle.h"

#include "basis/ascent.h"
#include "basis/estimate.h"
#include "kernel/dispatch.h"
#include "support/memory.h"

/* With this, every pole order and every number of a function fits in 64 bits with room to spare. */
static const uint64_t FUNCTION_LIMIT = UINT64_C(1) << 62;

static towerrr_status_t ascend(const twr_ascent_result_t *result, const rrbasis_t *basis,
                               const tower_t *tower, const twr_basis_cost_t *cost,
                               const char *stage)
{
    twr_worker_t *worker = NULL;
    TWR_TRY(
        twr_tower_start_team(&worker, tower, cost->threads,
                             twr_ascent_scratch(&basis->field, basis->descent.nodes[1].deepest)));
    return twr_team_finish(worker, twr_ascend(result, worker, &basis->field, &basis->descent,
                                              cost->fork_level, stage));
}

/* Fills in a basis that has its field and divisor. On failure too, it is to be cleared. */
static towerrr_status_t compute(rrbasis_t *basis, const tower_t *tower, bool keep,
                                const char *stage)
{
    const twr_basis_cost_t cost = twr_basis_cost(tower, &basis->field, &basis->divisor, keep);
    TWR_TRY(twr_descend(&basis->descent, &basis->divisor));
    if (keep) {
        basis->pivots = twr_array(basis->descent.steps, sizeof *basis->pivots);
        basis->multipliers = twr_array(basis->descent.multipliers, basis->field.width);
        if (basis->pivots == NULL || basis->multipliers == NULL)
            return TOWERRR_ERROR_MEMORY;
    }
    const twr_ascent_result_t result = {twr_array(basis->descent.rows, sizeof(int64_t)),
                                        basis->pivots, basis->multipliers};
    if (result.pole_orders == NULL)
        return TOWERRR_ERROR_MEMORY;
    towerrr_status_t status = ascend(&result, basis, tower, &cost, stage);
    if (status == TOWERRR_OK)
        status = twr_orders_init(&basis->orders, result.pole_orders, basis->descent.rows);
    twr_release(result.pole_orders);
    return status;
}

towerrr_status_t twr_basis_new(rrbasis_t **basis, const tower_t *tower, const twr_field_t *field,
                               const twr_divisor_t *divisor)
{
    rrbasis_t *const made = twr_array(1, sizeof *made);
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    *made = (rrbasis_t){.tower = twr_tower_retain(tower), .field = *field, .divisor = *divisor};
    const towerrr_status_t status = compute(made, tower, true, "basis");
    if (status == TOWERRR_OK)
        *basis = made;
    else
        rrbasis_free(made);
    return status;
}

towerrr_status_t twr_pole_orders(twr_orders_t *orders, const tower_t *tower,
                                 const twr_divisor_t *divisor, const char *stage)
{
    rrbasis_t basis = {.field = twr_prime_field(tower->p, tower->kernel), .divisor = *divisor};
    const towerrr_status_t status = compute(&basis, tower, false, stage);
    twr_descent_clear(&basis.descent);
    if (status == TOWERRR_OK)
        *orders = basis.orders;
    else
        twr_orders_clear(&basis.orders);
    return status;
}

double twr_pole_orders_bytes(const tower_t *tower, const twr_divisor_t *divisor)
{
    const twr_field_t field = twr_prime_field(tower->p, tower->kernel);
    return twr_basis_cost(tower, &field, divisor, false).peak_bytes;
}

towerrr_status_t rrbasis_estimate_memory(uint64_t *bytes, const divisor_t *divisor)
{
    TWR_ENTER();
    TWR_REQUIRE(bytes);
    TWR_REQUIRE(divisor);
    TWR_TRY(twr_check_descent(&divisor->value));
    const twr_field_t field = twr_prime_field(divisor->tower->p, divisor->tower->kernel);
    *bytes =
        twr_whole_bytes(twr_basis_cost(divisor->tower, &field, &divisor->value, true).peak_bytes);
    return TOWERRR_OK;
}

towerrr_status_t rrbasis_new(rrbasis_t **basis, const divisor_t *divisor)
{
    TWR_ENTER();
    TWR_REQUIRE(basis);
    TWR_REQUIRE(divisor);
    const tower_t *const tower = divisor->tower;
    uint64_t bytes = 0;
    TWR_TRY(rrbasis_estimate_memory(&bytes, divisor));
    TWR_TRY(twr_check_memory((double)bytes, tower->memory_limit, "the basis"));
    const twr_field_t field = twr_prime_field(tower->p, tower->kernel);
    return twr_basis_new(basis, tower, &field, &divisor->value);
}

void rrbasis_free(rrbasis_t *basis)
{
    if (basis == NULL)
        return;
    twr_descent_clear(&basis->descent);
    twr_orders_clear(&basis->orders);
    twr_release(basis->pivots);
    twr_release(basis->multipliers);
    twr_tower_release(basis->tower);
    twr_release(basis);
}

int rrbasis_level(const rrbasis_t *basis)
{
    return TWR_GET(basis, basis->divisor.level);
}

towerrr_status_t rrbasis_divisor(divisor_t **divisor, const rrbasis_t *basis)
{
    TWR_REQUIRE(divisor);
    TWR_REQUIRE(basis);
    return twr_divisor_wrap(divisor, basis->tower, &basis->divisor);
}

uint64_t rrbasis_dimension(const rrbasis_t *basis)
{
    return TWR_GET(basis, twr_count_orders(&basis->orders, TWR_AT(&basis->divisor, TWR_INFINITY)));
}

uint64_t rrbasis_dimension_at(const rrbasis_t *basis, int64_t s)
{
    return TWR_GET(basis, twr_count_orders(&basis->orders, s));
}

towerrr_status_t rrbasis_pole_order(int64_t *pole_order, const rrbasis_t *basis, uint64_t function)
{
    TWR_REQUIRE(pole_order);
    TWR_REQUIRE(basis);
    if (function >= FUNCTION_LIMIT)
        return TWR_FAIL(TOWERRR_ERROR_OVERFLOW,
                        "function number %" PRIu64 " is too large: its pole order could overflow",
                        function);
    *pole_order = twr_nth_order(&basis->orders, function);
    return TOWERRR_OK;
}

towerrr_status_t rrbasis_module_generator(uint64_t *function, const rrbasis_t *basis, uint64_t m)
{
    TWR_REQUIRE(function);
    TWR_REQUIRE(basis);
    TWR_TRY(twr_check_range(m, 1, basis->orders.n, "module generators"));
    *function = twr_count_orders(&basis->orders, basis->orders.generators[m]) - 1;
    return TOWERRR_OK;
}
