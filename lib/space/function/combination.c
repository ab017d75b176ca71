#include "space/function/combination.h"

towerrr_status_t twr_numbered_function(twr_combination_t *combination, const rrbasis_t *basis,
                                       uint64_t number)
{
    int64_t order = 0;
    TWR_TRY(rrbasis_pole_order(&order, basis, number));
    const size_t m = twr_residue(order, basis->orders.n);
    *combination = (twr_combination_t){.basis = basis,
                                       .x0_power = (int64_t)twr_power_of_x0(&basis->orders, order),
                                       .order = basis->orders.generators[m],
                                       .row = basis->orders.rows[m],
                                       .terms = 1};
    return TOWERRR_OK;
}

void twr_find_order(twr_combination_t *combination)
{
    const rrbasis_t *const basis = combination->basis;
    const size_t n = basis->orders.n;
    size_t terms = 0;
    combination->order = INT64_MIN;
    for (size_t i = 0; i < combination->terms * n; i++) {
        if (twr_fq_get(&basis->field, combination->coefficients, i) == 0)
            continue;
        const int64_t order = basis->row_orders[i % n] + (int64_t)(i - i % n);
        combination->order = order > combination->order ? order : combination->order;
        terms = i / n + 1;
    }
    combination->terms = terms;
}
