#include "space/basis/handle.h"

#include <math.h>

#include "curve/divisor/arithmetic.h"
#include "space/basis/adjust.h"

/* With this, every pole order and every number of a function fits in 64 bits with room to spare. */
static const uint64_t FUNCTION_LIMIT = UINT64_C(1) << 62;

static towerrr_status_t adjust(rrbasis_t *basis)
{
    const size_t threads =
        twr_fitting_threads(twr_adjust_threads(&basis->plan), twr_adjust_bytes(&basis->plan).peak);
    twr_worker_t *worker = NULL;
    TWR_TRY(twr_tower_start_team(&worker, basis->tower, threads, TWR_FQ_PRODUCT_SCRATCH));
    return twr_team_finish(worker, twr_adjust(basis, worker));
}

/* Single places need the whole module, whether or not the caller does. */
static towerrr_status_t compute(rrbasis_t **basis, const divisor_t *divisor, bool keep,
                                const char *stage)
{
    TWR_SCOPED_BASIS made = twr_zeroed_array(1, sizeof *made);
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    atomic_init(&made->references, 1);
    made->tower = divisor->tower;
    made->field = divisor->tower->field;
    made->level = divisor->value.level;
    made->n = twr_power_of_two(made->level);
    keep = keep || divisor->single_count > 0;
    TWR_TRY(divisor_copy(&made->divisor, divisor));
    TWR_TRY(twr_plan_basis(&made->plan, made->divisor));
    TWR_TRY(
        made->tower->curve->new_module(&made->module, made->tower, &made->plan.base, keep, stage));
    if ((made->row_orders = twr_array(made->n, sizeof *made->row_orders)) == NULL)
        return TOWERRR_ERROR_MEMORY;
    memcpy(made->row_orders, made->module->orders, made->n * sizeof *made->row_orders);
    if (divisor->single_count > 0)
        TWR_TRY(adjust(made));
    TWR_TRY(twr_orders_init(&made->orders, made->row_orders, made->n));
    return TWR_HAND_OVER(basis, made);
}

towerrr_status_t twr_basis_new(rrbasis_t **basis, const divisor_t *divisor)
{
    return compute(basis, divisor, true, "basis");
}

towerrr_status_t twr_pole_orders(twr_orders_t *orders, const divisor_t *divisor, const char *stage)
{
    TWR_SCOPED_BASIS basis = NULL;
    TWR_TRY(compute(&basis, divisor, false, stage));
    *orders = basis->orders;
    basis->orders = (twr_orders_t){0};
    return TOWERRR_OK;
}

towerrr_status_t twr_basis_bytes(double *bytes, const divisor_t *divisor, bool keep)
{
    TWR_SCOPED(twr_plan_clear) twr_plan_t plan = {0};
    TWR_TRY(twr_plan_basis(&plan, divisor));
    const bool has_singles = divisor->single_count > 0;
    const twr_memory_t module =
        divisor->tower->curve->module_bytes(divisor->tower, &plan.base, keep || has_singles);
    *bytes = module.peak;
    if (has_singles)
        *bytes = (double)(divisor->single_count * (sizeof(twr_single_t) + 2 * sizeof(int64_t))) +
                 fmax(module.peak + (double)plan.layout.used,
                      module.kept + twr_adjust_bytes(&plan).peak);
    return TOWERRR_OK;
}

towerrr_status_t rrbasis_estimate_memory(uint64_t *bytes, const divisor_t *divisor)
{
    TWR_ENTER();
    TWR_REQUIRE(bytes);
    TWR_REQUIRE(divisor);
    TWR_TRY(twr_check_divisor(divisor));
    double needed = 0;
    TWR_TRY(twr_basis_bytes(&needed, divisor, true));
    *bytes = twr_whole_bytes(needed);
    return TOWERRR_OK;
}

towerrr_status_t rrbasis_new(rrbasis_t **basis, const divisor_t *divisor)
{
    TWR_ENTER();
    TWR_REQUIRE(basis);
    TWR_REQUIRE(divisor);
    TWR_TRY(twr_check_divisor(divisor));
    double bytes = 0;
    TWR_TRY(twr_basis_bytes(&bytes, divisor, true));
    TWR_TRY(twr_check_memory(bytes, divisor->tower->memory_limit, "the basis"));
    return twr_basis_new(basis, divisor);
}

rrbasis_t *twr_basis_retain(const rrbasis_t *basis)
{
    rrbasis_t *const shared = (rrbasis_t *)basis;
    atomic_fetch_add(&shared->references, 1);
    return shared;
}

void rrbasis_free(rrbasis_t *basis)
{
    if (basis == NULL || atomic_fetch_sub(&basis->references, 1) != 1)
        return;
    twr_plan_clear(&basis->plan);
    basis->tower->curve->free_module(basis->module);
    twr_rounds_clear(&basis->rounds);
    twr_orders_clear(&basis->orders);
    twr_release(basis->row_orders);
    divisor_free(basis->divisor);
    twr_release(basis);
}

int rrbasis_level(const rrbasis_t *basis)
{
    return TWR_GET(basis, basis->level);
}

towerrr_status_t rrbasis_divisor(divisor_t **divisor, const rrbasis_t *basis)
{
    TWR_REQUIRE(divisor);
    TWR_REQUIRE(basis);
    return divisor_copy(divisor, basis->divisor);
}

uint64_t rrbasis_dimension(const rrbasis_t *basis)
{
    return TWR_GET(basis,
                   twr_count_orders(&basis->orders, TWR_AT(&basis->divisor->value, TWR_INFINITY)));
}

/* By Riemann-Roch. */
static uint64_t speciality(const rrbasis_t *basis)
{
    const int64_t degree =
        twr_finite_degree(basis->divisor) + TWR_AT(&basis->divisor->value, TWR_INFINITY);
    return rrbasis_dimension(basis) +
           (uint64_t)(twr_genus(basis->tower, basis->level) - 1 - degree);
}

uint64_t rrbasis_speciality(const rrbasis_t *basis)
{
    return TWR_GET(basis, speciality(basis));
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
