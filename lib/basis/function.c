#include "basis/function.h"

#include "support/memory.h"

static uint64_t add(const twr_field_t *field, uint64_t x, uint64_t y)
{
    return x >= field->p - y ? x - (field->p - y) : x + y;
}

/* A step only adds rows of lower pole order, so no term has a higher one than the function. */
static size_t most_terms(const rrbasis_t *basis, int64_t generator_order)
{
    TWR_ASSUME(basis->descent.rows > 0);
    int64_t least = generator_order;
    for (size_t row = 0; row < basis->descent.rows; row++)
        least = basis->descent.leaf_orders[row] < least ? basis->descent.leaf_orders[row] : least;
    return (size_t)(generator_order - least) / basis->descent.rows + 1;
}

/* Rewrites a combination of the rows after the steps as one of the rows before them. */
static size_t undo_steps(const twr_function_t *function, const twr_steps_t *steps, size_t terms)
{
    const twr_field_t *const field = &function->basis->field;
    const twr_matrix_t c =
        twr_submatrix(function->coefficients, 0, steps->first_row * field->width);
    for (size_t step = steps->steps; step-- > 0;) {
        const char *const multipliers = steps->multipliers + step * steps->rows * field->width;
        const size_t pivot = steps->pivots[step];
        if (twr_get(field, twr_row(c, terms - 1), pivot) != 0)
            terms++;
        for (size_t d = terms; d-- > 0;) {
            const uint64_t others =
                field->kernel->dot(field, multipliers, twr_row(c, d), steps->rows);
            const uint64_t times_t = d > 0 ? twr_get(field, twr_row(c, d - 1), pivot) : 0;
            twr_set(field, twr_row(c, d), pivot, add(field, others, times_t));
        }
    }
    return terms;
}

static bool has_term(const twr_function_t *function, const twr_steps_t *steps, size_t d)
{
    const twr_field_t *const field = &function->basis->field;
    for (size_t row = 0; row < steps->rows; row++)
        if (twr_get(field, twr_row(function->coefficients, d), steps->first_row + row) != 0)
            return true;
    return false;
}

static void expand(const twr_function_t *function, size_t node, int level, size_t terms)
{
    const twr_steps_t steps = twr_node_steps(function->basis, node, level);
    while (terms > 0 && !has_term(function, &steps, terms - 1))
        terms--;
    function->occurs[node] = terms > 0;
    if (terms == 0 || level == 0)
        return;
    terms = undo_steps(function, &steps, terms);
    expand(function, 2 * node, level - 1, terms);
    expand(function, 2 * node + 1, level - 1, terms);
}

towerrr_status_t twr_function_init(twr_function_t *function, const rrbasis_t *basis,
                                   uint64_t number)
{
    int64_t order = 0;
    TWR_TRY(rrbasis_pole_order(&order, basis, number));
    const size_t rows = basis->descent.rows;
    const size_t m = twr_residue(order, rows);
    const size_t terms = most_terms(basis, basis->orders.generators[m]);
    const size_t stride = rows * basis->field.width;
    *function = (twr_function_t){basis, (int64_t)twr_power_of_x0(&basis->orders, order), terms,
                                 twr_matrix(twr_zeroed_array(terms, stride), stride),
                                 twr_zeroed_array(2 * rows, sizeof(bool))};
    if (function->coefficients.data == NULL || function->occurs == NULL) {
        twr_function_clear(function);
        return TOWERRR_ERROR_MEMORY;
    }
    twr_set(&basis->field, function->coefficients.data, basis->orders.rows[m], 1);
    expand(function, 1, basis->descent.level, 1);
    return TOWERRR_OK;
}

void twr_function_clear(twr_function_t *function)
{
    twr_release(function->coefficients.data);
    twr_release(function->occurs);
}
