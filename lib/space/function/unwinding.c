#include "space/function/unwinding.h"

#include <math.h>

static int64_t order_of_powers(const rrbasis_t *basis)
{
    return (int64_t)basis->n *
           (twr_sum_of_exponents(&basis->plan.product) - twr_sum_of_exponents(&basis->plan.raised));
}

twr_sum_t twr_sum_of(const twr_combination_t *combination)
{
    return (twr_sum_t){combination->basis->module,
                       combination->x0_power,
                       combination->order - order_of_powers(combination->basis),
                       combination->row,
                       combination->terms,
                       combination->coefficients};
}

size_t twr_deciding_terms(const rrbasis_t *basis, int64_t order)
{
    return (size_t)(order - order_of_powers(basis) - basis->module->least_order) + 1;
}

static size_t terms_of_sum(const rrbasis_t *basis, int64_t order)
{
    return twr_divide_up(twr_deciding_terms(basis, order), basis->n);
}

/* They are divided as series, and each division by x_0 itself loses the last term. */
static void lay_out_polynomials(twr_movable_t *movable, twr_layout_t *layout,
                                const rrbasis_t *basis, size_t terms)
{
    terms += (size_t)twr_exponent_at(&basis->plan.raised, 0);
    twr_lay_out_movable(movable, layout,
                        &(twr_chart_t){&basis->field, 1, terms, TWR_AT_ZERO, 1, 1});
    movable->rows = twr_reserve_matrix(layout, &basis->field, basis->n, terms);
}

double twr_unwinding_bytes(const rrbasis_t *basis, int64_t order)
{
    const size_t terms = terms_of_sum(basis, order);
    twr_layout_t layout = {0};
    lay_out_polynomials(&(twr_movable_t){0}, &layout, basis, basis->rounds.count > 0 ? terms : 0);
    return (double)terms * (double)twr_fq_bytes(&basis->field, basis->n) +
           fmax((double)layout.used,
                TWR_OPTIONAL(basis->tower->curve->sum_bytes, basis->tower, basis->level, terms));
}

towerrr_status_t twr_unwound_init(twr_unwound_t *unwound, const rrbasis_t *basis, int64_t order)
{
    twr_sum_t *const sum = &unwound->sum;
    *sum = twr_sum_of(
        &(twr_combination_t){.basis = basis, .order = order, .terms = terms_of_sum(basis, order)});
    TWR_LAY_OUT(&unwound->layout,
                sum->coefficients = twr_reserve(&unwound->layout, sum->terms,
                                                twr_fq_bytes(&basis->field, basis->n)),
                TWR_CHECKED, "the function");
    twr_fq_zero(&basis->field, sum->coefficients, sum->terms * basis->n);
    return TOWERRR_OK;
}

static void scale_by_denominator(twr_worker_t *worker, twr_movable_t *rows, const rrbasis_t *basis,
                                 bool divides)
{
    const twr_powers_t *const raised = &basis->plan.raised;
    for (size_t i = 0; i < raised->count; i++) {
        for (int64_t k = 0; k < raised->items[i].exponent && !twr_stopped(worker); k++) {
            twr_scale_rows(rows, NULL, basis->n, raised->items[i].x0, divides);
            twr_advance(worker, 0);
        }
    }
}

/* With the denominator multiplied in, every quotient in the rounds is exact. */
static towerrr_status_t take_rounds(twr_worker_t *worker, const rrbasis_t *basis,
                                    const twr_sum_t *sum, twr_move_t move)
{
    const twr_field_t *const field = &basis->field;
    const twr_fq_matrix_t by_power = twr_fq_matrix(field, sum->coefficients, basis->n);
    twr_movable_t polynomials;
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    TWR_LAY_OUT(&layout, lay_out_polynomials(&polynomials, &layout, basis, sum->terms), TWR_CHECKED,
                "the function");
    twr_fq_zero_matrix(field, polynomials.rows, basis->n, polynomials.linear.chart.terms);
    twr_fq_transpose(field, polynomials.rows, by_power, sum->terms, basis->n);
    if (move == TWR_COEFFICIENTS_DOWN)
        scale_by_denominator(worker, &polynomials, basis, false);
    twr_apply_rounds(worker, &polynomials, &basis->rounds, move);
    if (move == TWR_COEFFICIENTS_UP)
        scale_by_denominator(worker, &polynomials, basis, true);
    twr_fq_transpose(field, by_power, polynomials.rows, basis->n, sum->terms);
    return twr_progress_status(worker->progress);
}

towerrr_status_t twr_unwind(twr_unwound_t *unwound, twr_worker_t *worker,
                            const twr_combination_t *combination)
{
    const rrbasis_t *const basis = combination->basis;
    twr_sum_t *const sum = &unwound->sum;
    if (basis->rounds.count == 0) {
        *sum = twr_sum_of(combination);
        return TOWERRR_OK;
    }
    TWR_TRY(twr_unwound_init(unwound, basis, combination->order));
    sum->x0_power = combination->x0_power;
    if (combination->coefficients == NULL)
        twr_fq_set(&basis->field, sum->coefficients, combination->row, 1);
    else
        twr_fq_copy(&basis->field, sum->coefficients, combination->coefficients,
                    combination->terms * basis->n);
    return take_rounds(worker, basis, sum, TWR_COEFFICIENTS_DOWN);
}

towerrr_status_t twr_rewind(twr_combination_t *combination, twr_worker_t *worker,
                            const twr_sum_t *sum)
{
    const rrbasis_t *const basis = combination->basis;
    const int64_t order = sum->order + order_of_powers(basis);
    if (basis->rounds.count > 0)
        TWR_TRY(take_rounds(worker, basis, sum, TWR_COEFFICIENTS_UP));
    for (size_t i = 0; i < combination->terms * basis->n; i++) {
        const size_t row = twr_residue((int64_t)i, basis->n);
        const bool is_low = basis->row_orders[row] + (int64_t)(i - row) <= order;
        twr_fq_set(&basis->field, combination->coefficients, i,
                   is_low ? twr_fq_get(&basis->field, sum->coefficients, i) : 0);
    }
    twr_find_order(combination);
    return TOWERRR_OK;
}
