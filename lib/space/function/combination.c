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
    const twr_field_t field = basis->field;
    const twr_fq_vector_t *const coefficients = combination->coefficients;
    size_t terms = combination->terms;
    while (terms > 0 && twr_fq_is_zero(&field, twr_fq_at(&field, coefficients, (terms - 1) * n), n))
        terms--;
    int64_t order = INT64_MIN;
    for (size_t row = 0; row < n; row++) {
        size_t own = terms;
        while (own > 0 && twr_fq_get(&field, coefficients, (own - 1) * n + row) == 0)
            own--;
        if (own > 0 && basis->row_orders[row] + (int64_t)((own - 1) * n) > order)
            order = basis->row_orders[row] + (int64_t)((own - 1) * n);
    }
    combination->order = order;
    combination->terms = terms;
}
