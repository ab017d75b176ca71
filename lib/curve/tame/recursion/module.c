#include "curve/tame/recursion/module.h"

#include "curve/tame/recursion/ascent.h"
#include "curve/tame/recursion/estimate.h"
#include "field/odd/field.h"

static towerrr_status_t ascend(twr_recursion_t *recursion, bool keep, const char *stage)
{
    twr_module_t *const module = &recursion->module;
    const twr_descent_t *const descent = &recursion->descent;
    const twr_recursion_cost_t cost =
        twr_recursion_is_serial(module->tower, descent->level)
            ? (twr_recursion_cost_t){.threads = 1}
            : twr_recursion_cost(module->tower, &module->field, &module->divisor, keep);
    module->orders = twr_array(descent->rows, sizeof *module->orders);
    if (keep) {
        recursion->pivots = twr_array(descent->steps, sizeof *recursion->pivots);
        recursion->multiples = twr_array(descent->multiples, module->field.width);
    }
    if (module->orders == NULL ||
        (keep && (recursion->pivots == NULL || recursion->multiples == NULL)))
        return TOWERRR_ERROR_MEMORY;
    const twr_ascent_result_t result = {module->orders, recursion->pivots, recursion->multiples};
    twr_worker_t *worker = NULL;
    TWR_TRY(twr_tower_start_team(&worker, module->tower,
                                 twr_fitting_threads(cost.threads, cost.peak_bytes),
                                 twr_ascent_scratch(&module->field, descent->nodes[1].deepest)));
    return twr_team_finish(
        worker, twr_ascend(&result, worker, &module->field, descent, cost.fork_level, stage));
}

/* FLINT's kernel has no operations over F_q, so its multiples are packed for another. */
static void move_to_symbol_field(twr_recursion_t *recursion)
{
    const twr_field_t field = recursion->module.tower->field;
    for (size_t i = 0;
         field.width != recursion->module.field.width && i < recursion->descent.multiples; i++) {
        uint64_t limb = 0;
        memcpy(&limb, recursion->multiples + i * sizeof limb, sizeof limb);
        twr_set(&field, recursion->multiples, i, limb);
    }
    recursion->module.field = field;
}

towerrr_status_t twr_new_recursion(twr_module_t **module, const tower_t *tower,
                                   const twr_divisor_t *divisor, bool keep, const char *stage)
{
    twr_recursion_t *const made = twr_zeroed_array(1, sizeof *made);
    if ((*module = (twr_module_t *)made) == NULL)
        return TOWERRR_ERROR_MEMORY;
    const twr_descent_t *const descent = &made->descent;
    made->module =
        (twr_module_t){tower, twr_prime_field(&tower->field), *divisor, NULL, INT64_MAX, 0};
    TWR_TRY(twr_descend(&made->descent, divisor));
    TWR_TRY(ascend(made, keep, stage));
    if (keep)
        move_to_symbol_field(made);
    for (size_t row = 0; row < descent->rows; row++)
        if (descent->leaf_orders[row] < made->module.least_order)
            made->module.least_order = descent->leaf_orders[row];
    /* To measure the factors again, compare the benchmark's `positions` with its `products`. */
    made->module.value_work = 2 * (double)descent->multiples + 200 * (double)descent->rows;
    return TOWERRR_OK;
}

void twr_free_recursion(twr_module_t *module)
{
    twr_recursion_t *const recursion = (twr_recursion_t *)module;
    if (recursion == NULL)
        return;
    twr_descent_clear(&recursion->descent);
    twr_release(recursion->pivots);
    twr_release(recursion->multiples);
    twr_release(module->orders);
    twr_release(recursion);
}
