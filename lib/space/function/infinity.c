#include "space/function/infinity.h"

towerrr_status_t twr_infinity_init(twr_infinity_t *infinity, twr_worker_t *worker,
                                   const rrbasis_t *basis, size_t precision, bool inverted)
{
    *infinity = (twr_infinity_t){basis, precision, NULL};
    return basis->tower->curve->new_infinity(
        &infinity->tables, worker, basis->module,
        (twr_powers_t[]){basis->plan.product, basis->plan.raised}, precision, inverted);
}

/* The low powers of x_0 that cannot reach the precision are dropped. */
towerrr_status_t twr_expand_combination(twr_fq_vector_t *series, twr_worker_t *worker,
                                        const twr_infinity_t *infinity,
                                        const twr_combination_t *combination, size_t precision)
{
    const rrbasis_t *const basis = combination->basis;
    const int64_t below = combination->order - (int64_t)precision - basis->orders.conductor + 1;
    const size_t dropped = below > 0 ? (size_t)below / basis->n : 0;
    twr_combination_t rest = *combination;
    if (dropped > 0) {
        rest.coefficients = twr_fq_at(&basis->field, rest.coefficients, dropped * basis->n);
        rest.terms -= dropped;
        rest.order -= (int64_t)(dropped * basis->n);
        rest.x0_power += (int64_t)dropped;
    }
    TWR_SCOPED(twr_unwound_clear) twr_unwound_t unwound = {0};
    TWR_TRY(twr_unwind(&unwound, worker, &rest));
    return basis->tower->curve->expand_at_infinity(series, worker, infinity->tables, &unwound.sum,
                                                   precision);
}

towerrr_status_t twr_series_at_infinity(twr_fq_vector_t *series, twr_worker_t *worker,
                                        const twr_combination_t *combination, size_t precision)
{
    TWR_SCOPED(twr_infinity_clear) twr_infinity_t infinity = {0};
    TWR_TRY(twr_infinity_init(&infinity, worker, combination->basis, precision, false));
    return twr_expand_combination(series, worker, &infinity, combination, precision);
}

towerrr_status_t twr_read_at_infinity(twr_combination_t *combination, twr_worker_t *worker,
                                      const twr_infinity_t *infinity, twr_fq_vector_t *series)
{
    const rrbasis_t *const basis = combination->basis;
    TWR_SCOPED(twr_unwound_clear) twr_unwound_t unwound = {0};
    TWR_TRY(twr_unwound_init(&unwound, basis, combination->order));
    TWR_TRY(basis->tower->curve->read_at_infinity(&unwound.sum, worker, infinity->tables, series,
                                                  infinity->precision));
    return twr_rewind(combination, worker, &unwound.sum);
}

double twr_series_at_infinity_bytes(const rrbasis_t *basis, int64_t order, size_t precision)
{
    return basis->tower->curve->infinity_bytes(basis->tower, basis->level, precision, 1) +
           twr_unwinding_bytes(basis, order);
}
