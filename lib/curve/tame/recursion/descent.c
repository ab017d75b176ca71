#include "curve/tame/recursion/descent.h"

#include <string.h>

typedef struct {
    twr_descent_t *descent;
    size_t factor_capacity;
    uint32_t latest[TOWERRR_MAX_BASIS_LEVEL + 1]; /* the newest factor of each level, plus 1 */
    uint32_t *earlier;                            /* the one before each, plus 1 */
} walk_t;

/* The links share a block with the factors. */
static towerrr_status_t grow_factors(walk_t *walk)
{
    twr_descent_t *const descent = walk->descent;
    const size_t capacity = 2 * walk->factor_capacity + 64;
    twr_factor_t *const factors = twr_array(capacity, sizeof *factors + sizeof *walk->earlier);
    if (factors == NULL)
        return TOWERRR_ERROR_MEMORY;
    uint32_t *const earlier = (uint32_t *)(factors + capacity);
    if (walk->earlier != NULL) {
        memcpy(factors, descent->factors, descent->factor_count * sizeof *factors);
        memcpy(earlier, walk->earlier, descent->factor_count * sizeof *earlier);
    }
    twr_release(descent->factors);
    descent->factors = factors;
    walk->earlier = earlier;
    walk->factor_capacity = capacity;
    return TOWERRR_OK;
}

static towerrr_status_t find_factor(uint32_t *number, walk_t *walk, const twr_factor_t *factor)
{
    twr_descent_t *const descent = walk->descent;
    for (uint32_t link = walk->latest[factor->level]; link != 0; link = walk->earlier[link - 1]) {
        const twr_factor_t *const known = &descent->factors[link - 1];
        if (known->gamma == factor->gamma && known->odd == factor->odd &&
            known->x0_power == factor->x0_power &&
            known->quadratic_power == factor->quadratic_power) {
            *number = link - 1;
            return TOWERRR_OK;
        }
    }
    if (descent->factor_count == walk->factor_capacity)
        TWR_TRY(grow_factors(walk));
    *number = (uint32_t)descent->factor_count++;
    descent->factors[*number] = *factor;
    walk->earlier[*number] = walk->latest[factor->level];
    walk->latest[factor->level] = *number + 1;
    return TOWERRR_OK;
}

/* `divisor` is the node's A, and becomes its B. */
static towerrr_status_t visit(walk_t *walk, size_t index, twr_divisor_t *divisor,
                              int64_t pole_order)
{
    twr_descent_t *const descent = walk->descent;
    twr_node_t *const node = &descent->nodes[index];
    twr_factor_t factor = {.level = divisor->level, .odd = index > 1 && index % 2 == 1};
    int64_t delta = 0;
    (void)twr_make_invariant(divisor, &factor.gamma, &delta);
    if (factor.level == 0) {
        factor.x0_power = -TWR_AT(divisor, -2);
        factor.quadratic_power = -TWR_AT(divisor, -1);
    }
    *node = (twr_node_t){0, (uint32_t)delta, (uint32_t)delta, (uint32_t)descent->steps,
                         descent->multiples};
    TWR_TRY(find_factor(&node->factor, walk, &factor));
    descent->steps += (size_t)delta;
    descent->multiples += (size_t)delta << factor.level;
    pole_order += twr_factor_pole_order(&factor, descent->level);
    if (factor.level == 0) {
        descent->leaf_orders[index - descent->rows] = pole_order;
        return TOWERRR_OK;
    }
    for (size_t child = 2 * index; child < 2 * index + 2; child++) {
        twr_divisor_t summand;
        (void)twr_summand(&summand, divisor, child % 2 == 1);
        TWR_TRY(visit(walk, child, &summand, pole_order));
        node->deepest = (uint32_t)twr_max(node->deepest, descent->nodes[child].deepest);
    }
    return TOWERRR_OK;
}

towerrr_status_t twr_descend(twr_descent_t *descent, const twr_divisor_t *divisor)
{
    const size_t rows = twr_power_of_two(divisor->level);
    *descent = (twr_descent_t){.level = divisor->level,
                               .rows = rows,
                               .nodes = twr_array(2 * rows, sizeof *descent->nodes),
                               .leaf_orders = twr_array(rows, sizeof *descent->leaf_orders)};
    if (descent->nodes == NULL || descent->leaf_orders == NULL)
        return TOWERRR_ERROR_MEMORY;
    walk_t walk = {.descent = descent};
    TWR_TRY(grow_factors(&walk));
    twr_divisor_t root = *divisor;
    return visit(&walk, 1, &root, 0);
}

void twr_descent_clear(twr_descent_t *descent)
{
    twr_release(descent->nodes);
    twr_release(descent->leaf_orders);
    twr_release(descent->factors);
    *descent = (twr_descent_t){0};
}
