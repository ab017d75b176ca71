#include "curve/wild/module.h"

#include "curve/wild/lifting.h"
#include "curve/wild/orders.h"

static twr_wild_module_t *lay_out(twr_layout_t *layout, const tower_t *tower,
                                  const twr_divisor_t *divisor, bool keep)
{
    const twr_field_t *const field = &tower->field;
    const int floors = twr_floor_count(field, divisor->level);
    twr_wild_module_t *const made = twr_reserve(layout, 1, sizeof *made);
    int64_t *const orders = twr_reserve(layout, twr_power_of_two(divisor->level), sizeof *orders);
    twr_step_t *const steps = keep ? twr_reserve(layout, (size_t)floors + 1, sizeof *steps) : NULL;
    for (int index = 0; index <= floors && keep; index++) {
        twr_step_t step;
        twr_describe_step(&step, field, divisor, index);
        twr_lay_out_step(&step, layout, field);
        if (steps != NULL)
            steps[index] = step;
    }
    if (made != NULL)
        *made = (twr_wild_module_t){{tower, *field, *divisor, orders, 0, 0}, floors, steps};
    return made;
}

/* A basis lists the pole orders below the conductor. Only 2 Theta has many, about one for each gap
 * of the ring; and single places can make as many of any divisor. */
twr_memory_t twr_wild_module_bytes(const tower_t *tower, const twr_divisor_t *divisor, bool keep)
{
    const int floors = twr_floor_count(&tower->field, divisor->level);
    const double n = (double)twr_power_of_two(divisor->level);
    const bool lists_many = keep || TWR_AT(divisor, TWR_THETA) == 2;
    twr_layout_t layout = {0};
    (void)lay_out(&layout, tower, divisor, keep);
    const double kept = 8192 + (double)layout.used + 32 * n +
                        (lists_many ? 16 * (double)twr_wild_genus(tower, divisor->level) : 0);
    const bool lifts = keep && floors > 1;
    return (twr_memory_t){
        kept + (lifts ? twr_lifting_bytes(tower, floors) + twr_team_bytes(1, 0) : 0), kept};
}

/* At the floor below the step. */
static int64_t order_of_factor(const twr_step_t *step, twr_x0_factor_t factor)
{
    return (factor.x0 + factor.pi0 * (int64_t)step->lifts.period) * (int64_t)step->below;
}

static int64_t order_of_w(const twr_step_t *step, size_t i)
{
    const size_t order_of_pi = (step->lifts.period + 1) * step->below - 1;
    return step->lifts.count > 0 ? (int64_t)(step->lifts.tops[i] - order_of_pi) : 0;
}

/* The pole orders that the series of the rows had. */
static void find_orders(int64_t *orders, const twr_step_t *step)
{
    for (size_t a = 0; a < step->degree; a++) {
        for (size_t i = 0; i < step->below; i++) {
            int64_t order =
                a == 0 && step->head.count > 0
                    ? order_of_w(step, step->head.inputs[0]) + (int64_t)step->head.tops[i]
                    : order_of_w(step, i);
            order += order_of_factor(step, step->factor) +
                     (a == 0 ? order_of_factor(step, step->head_factor) : 0);
            orders[a * step->below + i] =
                (int64_t)step->degree * order + (int64_t)(step->is_dual ? step->degree - 1 - a : a);
        }
    }
}

towerrr_status_t twr_new_wild_module(twr_module_t **module, const tower_t *tower,
                                     const twr_divisor_t *divisor, bool keep, const char *stage)
{
    twr_layout_t layout = {0};
    twr_wild_module_t *made = NULL;
    TWR_LAY_OUT(&layout, made = lay_out(&layout, tower, divisor, keep), TWR_CHECKED, "the basis");
    twr_module_t *const own = *module = &made->module;
    const size_t n = twr_power_of_two(divisor->level);
    if (made->steps != NULL && made->floors > 1) {
        twr_worker_t *worker = NULL;
        TWR_TRY(twr_tower_start_team(&worker, tower, 1, 0));
        TWR_TRY(twr_team_finish(worker, twr_lift(made->steps, worker, tower, made->floors, stage)));
    }
    if (made->steps != NULL) {
        const twr_step_t *const top = &made->steps[made->floors - 1];
        find_orders(own->orders, top);
        own->value_work = 20000 + (double)top->below * (100 * (double)top->degree +
                                                        2 * (double)(top->width * top->below));
    } else {
        twr_wild_orders(own->orders, &own->field, divisor->level, TWR_AT(divisor, TWR_THETA));
    }
    for (size_t row = 0; row < n; row++)
        own->least_order =
            own->orders[row] < own->least_order ? own->orders[row] : own->least_order;
    return TOWERRR_OK;
}
