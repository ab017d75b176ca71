#include "basis/handle.h"

#include <math.h>

#include "basis/adjust.h"
#include "basis/ascent.h"
#include "divisor/arithmetic.h"
#include "kernel/dispatch.h"

/* With this, every pole order and every number of a function fits in 64 bits with room to spare. */
static const uint64_t FUNCTION_LIMIT = UINT64_C(1) << 62;

static twr_field_t ascent_field(const tower_t *tower)
{
    return twr_prime_field(tower->p, tower->kernel);
}

static towerrr_status_t ascend(rrbasis_t *basis, bool keep, const char *stage)
{
    const twr_descent_t *const descent = &basis->descent;
    const twr_basis_cost_t cost =
        twr_basis_is_serial(basis->tower, descent->level)
            ? (twr_basis_cost_t){.threads = 1}
            : twr_basis_cost(basis->tower, &basis->field, &basis->reduction.paper, keep);
    basis->row_orders = twr_array(descent->rows, sizeof *basis->row_orders);
    if (keep) {
        basis->pivots = twr_array(descent->steps, sizeof *basis->pivots);
        basis->multipliers = twr_array(descent->multipliers, basis->field.width);
    }
    if (basis->row_orders == NULL ||
        (keep && (basis->pivots == NULL || basis->multipliers == NULL)))
        return TOWERRR_ERROR_MEMORY;
    const twr_ascent_result_t result = {basis->row_orders, basis->pivots, basis->multipliers};
    twr_worker_t *worker = NULL;
    TWR_TRY(twr_tower_start_team(&worker, basis->tower, cost.threads,
                                 twr_ascent_scratch(&basis->field, descent->nodes[1].deepest)));
    return twr_team_finish(
        worker, twr_ascend(&result, worker, &basis->field, descent, cost.fork_level, stage));
}

/* FLINT's kernel has no operations over F_q, so its multipliers are packed for another. */
static void move_to_symbol_field(rrbasis_t *basis)
{
    const twr_field_t field = twr_symbol_field(basis->tower);
    for (size_t i = 0; field.width != basis->field.width && i < basis->descent.multipliers; i++) {
        uint64_t limb = 0;
        memcpy(&limb, basis->multipliers + i * sizeof limb, sizeof limb);
        twr_set(&field, basis->multipliers, i, limb);
    }
    basis->field = field;
}

static towerrr_status_t adjust(rrbasis_t *basis)
{
    twr_worker_t *worker = NULL;
    TWR_TRY(twr_tower_start_team(&worker, basis->tower, twr_adjust_cost(basis).threads,
                                 TWR_FQ_PRODUCT_SCRATCH));
    return twr_team_finish(worker, twr_adjust(basis, worker));
}

/* Single places need the steps, whether or not the caller does. */
static towerrr_status_t compute(rrbasis_t **basis, const divisor_t *divisor, bool keep,
                                const char *stage)
{
    TWR_SCOPED_BASIS made = twr_zeroed_array(1, sizeof *made);
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    atomic_init(&made->references, 1);
    made->tower = divisor->tower;
    made->field = ascent_field(divisor->tower);
    keep = keep || divisor->single_count > 0;
    TWR_TRY(divisor_copy(&made->divisor, divisor));
    TWR_TRY(twr_reduce_divisor(&made->reduction, divisor));
    TWR_TRY(twr_descend(&made->descent, &made->reduction.paper));
    TWR_TRY(ascend(made, keep, stage));
    if (keep && made->tower->p <= TOWERRR_MAX_CODE_PRIME)
        move_to_symbol_field(made);
    if (divisor->single_count > 0)
        TWR_TRY(adjust(made));
    TWR_TRY(twr_orders_init(&made->orders, made->row_orders, made->descent.rows));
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

towerrr_status_t twr_outline_basis(rrbasis_t *outline, const divisor_t *divisor)
{
    *outline = (rrbasis_t){.tower = divisor->tower,
                           .field = twr_symbol_field(divisor->tower),
                           .divisor = (divisor_t *)divisor,
                           .descent.level = divisor->value.level};
    return twr_reduce_divisor(&outline->reduction, divisor);
}

towerrr_status_t twr_basis_bytes(double *bytes, const divisor_t *divisor, bool keep)
{
    TWR_SCOPED(twr_outline_clear) rrbasis_t outline = {0};
    TWR_TRY(twr_outline_basis(&outline, divisor));
    const twr_field_t field = ascent_field(divisor->tower);
    const bool has_singles = divisor->single_count > 0;
    const twr_basis_cost_t paper =
        twr_basis_cost(divisor->tower, &field, &outline.reduction.paper, keep || has_singles);
    *bytes = paper.peak_bytes;
    if (has_singles)
        *bytes = (double)(divisor->single_count * (sizeof(twr_single_t) + 2 * sizeof(int64_t))) +
                 fmax(paper.peak_bytes + (double)outline.reduction.layout.used,
                      paper.result_bytes + twr_adjust_cost(&outline).peak_bytes);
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
    twr_reduction_clear(&basis->reduction);
    twr_descent_clear(&basis->descent);
    twr_rounds_clear(&basis->rounds);
    twr_orders_clear(&basis->orders);
    twr_release(basis->pivots);
    twr_release(basis->multipliers);
    twr_release(basis->row_orders);
    divisor_free(basis->divisor);
    twr_release(basis);
}

int rrbasis_level(const rrbasis_t *basis)
{
    return TWR_GET(basis, basis->descent.level);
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
    return rrbasis_dimension(basis) + (uint64_t)(twr_genus(basis->descent.level) - 1 - degree);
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
