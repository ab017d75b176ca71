#include "space/basis/orders.h"

#include "support/memory.h"

towerrr_status_t twr_orders_init(twr_orders_t *orders, const int64_t *of_rows, size_t n)
{
    *orders = (twr_orders_t){.n = n,
                             .generators = twr_array(n, sizeof *orders->generators),
                             .rows = twr_array(n, sizeof *orders->rows)};
    if (orders->generators == NULL || orders->rows == NULL)
        return TOWERRR_ERROR_MEMORY;
    int64_t least = of_rows[0];
    int64_t greatest = of_rows[0];
    for (size_t row = 0; row < n; row++) {
        orders->generators[twr_residue(of_rows[row], n)] = of_rows[row];
        orders->rows[twr_residue(of_rows[row], n)] = (uint32_t)row;
        least = of_rows[row] < least ? of_rows[row] : least;
        greatest = of_rows[row] > greatest ? of_rows[row] : greatest;
    }
    orders->conductor = greatest - (int64_t)n + 1;
    for (int64_t value = least; value < orders->conductor; value++)
        orders->sporadic_count += twr_is_order(orders, value);
    orders->sporadic = twr_array(orders->sporadic_count + 1, sizeof *orders->sporadic);
    if (orders->sporadic == NULL)
        return TOWERRR_ERROR_MEMORY;
    size_t count = 0;
    for (int64_t value = least; value <= orders->conductor; value++)
        if (twr_is_order(orders, value))
            orders->sporadic[count++] = value;
    return TOWERRR_OK;
}

void twr_orders_clear(twr_orders_t *orders)
{
    twr_release(orders->generators);
    twr_release(orders->rows);
    twr_release(orders->sporadic);
    *orders = (twr_orders_t){0};
}

uint64_t twr_count_orders(const twr_orders_t *orders, int64_t bound)
{
    if (bound >= orders->conductor)
        return orders->sporadic_count + ((uint64_t)bound - (uint64_t)orders->conductor) + 1;
    size_t low = 0;
    for (size_t high = orders->sporadic_count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (orders->sporadic[middle] <= bound)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}
