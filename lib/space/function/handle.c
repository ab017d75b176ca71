#include "space/function/handle.h"

static rrfunction_t *lay_out(twr_layout_t *layout, const rrbasis_t *basis, size_t terms)
{
    rrfunction_t *const function = twr_reserve(layout, 1, sizeof *function);
    twr_fq_vector_t *const coefficients =
        twr_reserve(layout, terms, twr_fq_bytes(&basis->field, basis->orders.n));
    if (function != NULL)
        function->combination =
            (twr_combination_t){.basis = basis, .terms = terms, .coefficients = coefficients};
    return function;
}

towerrr_status_t twr_function_new(rrfunction_t **function, const rrbasis_t *basis, size_t terms)
{
    twr_layout_t layout = {0};
    rrfunction_t *made = NULL;
    TWR_LAY_OUT(&layout, made = lay_out(&layout, basis, terms), basis->tower->memory_limit,
                "the function");
    twr_fq_zero(&basis->field, made->combination.coefficients, terms * basis->orders.n);
    (void)twr_basis_retain(basis);
    *function = made;
    return TOWERRR_OK;
}

void rrfunction_free(rrfunction_t *function)
{
    if (function != NULL)
        rrbasis_free((rrbasis_t *)function->combination.basis);
    twr_release(function);
}

towerrr_status_t twr_start_function_team(twr_worker_t **worker, const rrbasis_t *basis, double work,
                                         const char *stage)
{
    TWR_TRY(twr_tower_start_team(worker, basis->tower, twr_tower_threads(basis->tower, work),
                                 TWR_FQ_PRODUCT_SCRATCH));
    twr_progress_begin((*worker)->progress, stage, work);
    return TOWERRR_OK;
}

/* The coordinates end with that of function number `last`; all before them are 0. */
static towerrr_status_t new_function(rrfunction_t **function, const rrbasis_t *basis,
                                     const uint32_t *coordinates, size_t length, uint64_t last)
{
    TWR_TRY(twr_check_has_symbols(basis->tower));
    int64_t order = 0;
    TWR_TRY(rrbasis_pole_order(&order, basis, last));
    TWR_TRY(twr_check_symbols(basis->tower, "list of coordinates", coordinates, length));
    TWR_TRY(twr_function_new(function, basis, twr_terms_of_order(basis, order)));
    twr_combination_t *const combination = &(*function)->combination;
    for (size_t i = 0; i < length; i++)
        twr_fq_set(&basis->field, combination->coefficients,
                   twr_entry_of_order(&basis->orders,
                                      twr_nth_order(&basis->orders, last + 1 - length + i)),
                   twr_fq_of_symbol(&basis->field, coordinates[i]));
    twr_find_order(combination);
    return TOWERRR_OK;
}

towerrr_status_t rrfunction_new(rrfunction_t **function, const rrbasis_t *basis,
                                const uint32_t *coordinates, size_t length)
{
    TWR_ENTER();
    TWR_REQUIRE(function);
    TWR_REQUIRE(basis);
    TWR_REQUIRE_ARRAY(coordinates, length);
    return new_function(function, basis, coordinates, length, length > 0 ? length - 1 : 0);
}

towerrr_status_t rrbasis_function(rrfunction_t **function, const rrbasis_t *basis, uint64_t number)
{
    TWR_ENTER();
    TWR_REQUIRE(function);
    TWR_REQUIRE(basis);
    return new_function(function, basis, &(const uint32_t){1}, 1, number);
}

towerrr_status_t rrfunction_scale(rrfunction_t **multiple, const rrfunction_t *function,
                                  uint32_t factor)
{
    TWR_ENTER();
    TWR_REQUIRE(multiple);
    TWR_REQUIRE(function);
    const twr_combination_t *const from = &function->combination;
    const rrbasis_t *const basis = from->basis;
    TWR_TRY(twr_check_symbols(basis->tower, "factor", &factor, 1));
    TWR_TRY(twr_function_new(multiple, basis, from->terms));
    twr_combination_t *const to = &(*multiple)->combination;
    twr_fq_scale(&basis->field, to->coefficients, from->coefficients,
                 twr_fq_of_symbol(&basis->field, factor), from->terms * basis->orders.n);
    twr_find_order(to);
    return TOWERRR_OK;
}
