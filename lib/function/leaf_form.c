#include "function/leaf_form.h"

enum { REPORTED_ELEMENTS = 1 << 12 }; /* of a step that is worth a look at the clock */

static uint64_t add(const twr_field_t *field, uint64_t x, uint64_t y)
{
    return x >= field->p - y ? x - (field->p - y) : x + y;
}

static uint64_t subtract(const twr_field_t *field, uint64_t x, uint64_t y)
{
    return y == 0 ? x : add(field, x, field->p - y);
}

int64_t twr_order_of_powers(const rrbasis_t *basis)
{
    return (int64_t)basis->descent.rows * (twr_sum_of_exponents(&basis->reduction.product) -
                                           twr_sum_of_exponents(&basis->reduction.raised));
}

int64_t twr_least_leaf_order(const rrbasis_t *basis)
{
    int64_t least = basis->descent.leaf_orders[0];
    for (size_t row = 1; row < basis->descent.rows; row++)
        least = basis->descent.leaf_orders[row] < least ? basis->descent.leaf_orders[row] : least;
    return least;
}

static void lay_out(twr_leaf_form_t *form)
{
    const twr_field_t *const field = &form->basis->field;
    const size_t n = form->basis->descent.rows;
    for (size_t part = 0; part < form->part_count; part++)
        form->parts[part] =
            twr_matrix(twr_reserve(&form->layout, form->terms, n * field->width), n * field->width);
    form->occurs = twr_reserve(&form->layout, 2 * n, sizeof(bool));
    if (form->basis->rounds.count == 0)
        return;
    const twr_ring_t polynomials = {
        field, 1, form->terms, twr_reserve_vector(&form->layout, field, 1), 1, 1};
    twr_lay_out_movable(&form->movable, &form->layout, &polynomials);
    form->movable.rows = twr_reserve_matrix(&form->layout, field, n, form->terms);
}

/* A step only adds rows of lower pole order, so no term has a higher one than the function. */
static twr_leaf_form_t shape_of(const rrbasis_t *basis, int64_t order, size_t part_count)
{
    order -= twr_order_of_powers(basis);
    return (twr_leaf_form_t){
        .basis = basis,
        .order = order,
        .terms = (size_t)(order - twr_least_leaf_order(basis)) / basis->orders.n + 1,
        .part_count = part_count};
}

double twr_leaf_form_bytes(const rrbasis_t *basis, int64_t order)
{
    twr_leaf_form_t form = shape_of(basis, order, 2);
    lay_out(&form);
    return (double)form.layout.used;
}

towerrr_status_t twr_leaf_form_init(twr_leaf_form_t *form, const rrbasis_t *basis, int64_t order,
                                    size_t part_count, uint64_t memory_limit)
{
    *form = shape_of(basis, order, part_count);
    TWR_LAY_OUT(&form->layout, lay_out(form), memory_limit, "the function");
    memset(form->layout.memory, 0, form->layout.used);
    return TOWERRR_OK;
}

static bool goes_on(twr_worker_t *worker, size_t elements)
{
    if (elements >= REPORTED_ELEMENTS)
        twr_advance(worker, 0);
    return !twr_stopped(worker);
}

/* Rewrites a combination of the rows after the steps as one of the rows before them. */
static size_t undo_steps(twr_worker_t *worker, const twr_field_t *field, twr_matrix_t c,
                         const twr_steps_t *steps, size_t terms)
{
    for (size_t step = steps->steps; step-- > 0 && goes_on(worker, terms * steps->rows);) {
        const char *const multipliers = steps->multipliers + step * steps->rows * field->width;
        const size_t pivot = steps->pivots[step];
        if (twr_get(field, twr_row(c, terms - 1), pivot) != 0)
            terms++;
        for (size_t d = terms; d-- > 0;) {
            const uint64_t others =
                field->kernel->dot(field, multipliers, twr_row(c, d), steps->rows);
            const uint64_t times_t = subtract(field, twr_get(field, twr_row(c, d), pivot),
                                              d > 0 ? twr_get(field, twr_row(c, d - 1), pivot) : 0);
            twr_set(field, twr_row(c, d), pivot, add(field, others, times_t));
        }
    }
    return terms;
}

static size_t count_terms(const twr_field_t *field, twr_matrix_t c, size_t rows, size_t terms)
{
    for (; terms > 0; terms--)
        for (size_t row = 0; row < rows; row++)
            if (twr_get(field, twr_row(c, terms - 1), row) != 0)
                return terms;
    return 0;
}

static void descend(twr_worker_t *worker, const twr_leaf_form_t *form, size_t part, size_t node,
                    int level, size_t terms)
{
    const twr_field_t *const field = &form->basis->field;
    const twr_steps_t steps = twr_node_steps(form->basis, node, level);
    const twr_matrix_t c = twr_submatrix(form->parts[part], 0, steps.first_row * field->width);
    terms = count_terms(field, c, steps.rows, terms);
    form->occurs[node] = form->occurs[node] || terms > 0;
    if (terms == 0 || level == 0)
        return;
    terms = undo_steps(worker, field, c, &steps, terms);
    descend(worker, form, part, 2 * node, level - 1, terms);
    descend(worker, form, part, 2 * node + 1, level - 1, terms);
}

/* The inverse of descend(). The quotients by t are taken as series, so they are cut short. */
static void ascend(twr_worker_t *worker, const twr_leaf_form_t *form, size_t part, size_t node,
                   int level)
{
    const twr_field_t *const field = &form->basis->field;
    if (form->basis->descent.nodes[node].deepest == 0)
        return;
    ascend(worker, form, part, 2 * node, level - 1);
    ascend(worker, form, part, 2 * node + 1, level - 1);
    const twr_steps_t steps = twr_node_steps(form->basis, node, level);
    const twr_matrix_t c = twr_submatrix(form->parts[part], 0, steps.first_row * field->width);
    for (size_t step = 0; step < steps.steps && goes_on(worker, form->terms * steps.rows); step++) {
        const char *const multipliers = steps.multipliers + step * steps.rows * field->width;
        uint64_t quotient = 0;
        for (size_t d = 0; d < form->terms; d++) {
            quotient = subtract(
                field, add(field, quotient, twr_get(field, twr_row(c, d), steps.pivots[step])),
                field->kernel->dot(field, multipliers, twr_row(c, d), steps.rows));
            twr_set(field, twr_row(c, d), steps.pivots[step], quotient);
        }
    }
}

static twr_fq_t get(const twr_leaf_form_t *form, size_t row, size_t d)
{
    const size_t leaf = form->basis->descent.rows + row;
    return (twr_fq_t)(twr_leaf_coefficient(form, 0, leaf, d) |
                      twr_leaf_coefficient(form, 1, leaf, d) << 16);
}

static void set(const twr_leaf_form_t *form, size_t row, size_t d, twr_fq_t x)
{
    for (size_t part = 0; part < form->part_count; part++)
        twr_set(&form->basis->field, twr_row(form->parts[part], d), row,
                part == 0 ? twr_fq_a(x) : twr_fq_b(x));
}

static void scale_by_denominator(twr_worker_t *worker, twr_leaf_form_t *form, bool divides)
{
    const twr_powers_t *const raised = &form->basis->reduction.raised;
    const size_t elements = form->terms * form->basis->descent.rows;
    for (size_t i = 0; i < raised->count; i++)
        for (int64_t k = 0; k < raised->items[i].exponent && goes_on(worker, elements); k++)
            twr_scale_rows(&form->movable, NULL, form->basis->descent.rows, raised->items[i].x0,
                           divides);
}

/* With the denominator multiplied in, every quotient in the rounds is exact. */
static void take_rounds(twr_worker_t *worker, twr_leaf_form_t *form, twr_move_t move)
{
    const rrbasis_t *const basis = form->basis;
    if (basis->rounds.count == 0)
        return;
    for (size_t row = 0; row < basis->descent.rows; row++)
        for (size_t d = 0; d < form->terms; d++)
            twr_fq_set(&basis->field, twr_fq_row(form->movable.rows, row), d, get(form, row, d));
    if (move == TWR_COEFFICIENTS_DOWN)
        scale_by_denominator(worker, form, false);
    twr_apply_rounds(worker, &form->movable, &basis->rounds, move);
    if (move == TWR_COEFFICIENTS_UP)
        scale_by_denominator(worker, form, true);
    for (size_t row = 0; row < basis->descent.rows; row++)
        for (size_t d = 0; d < form->terms; d++)
            set(form, row, d, twr_fq_get(&basis->field, twr_fq_row(form->movable.rows, row), d));
}

towerrr_status_t twr_write_out(twr_leaf_form_t *form, twr_worker_t *worker,
                               const twr_combination_t *combination, uint64_t memory_limit)
{
    const rrbasis_t *const basis = combination->basis;
    const size_t n = basis->descent.rows;
    const bool is_row = combination->coefficients == NULL;
    TWR_TRY(twr_leaf_form_init(form, basis, combination->order,
                               is_row && basis->rounds.count == 0 ? 1 : 2, memory_limit));
    if (is_row)
        set(form, combination->row, 0, 1);
    for (size_t i = 0; !is_row && i < combination->terms * n; i++)
        set(form, i % n, i / n, twr_fq_get(&basis->field, combination->coefficients, i));
    take_rounds(worker, form, TWR_COEFFICIENTS_DOWN);
    TWR_TRY(twr_progress_status(worker->progress));
    for (size_t part = 0; part < form->part_count; part++)
        descend(worker, form, part, 1, basis->descent.level, form->terms);
    return twr_progress_status(worker->progress);
}

void twr_read_back(twr_combination_t *combination, twr_worker_t *worker, twr_leaf_form_t *form)
{
    const rrbasis_t *const basis = form->basis;
    const size_t n = basis->descent.rows;
    const int64_t order = form->order + twr_order_of_powers(basis);
    for (size_t part = 0; part < form->part_count; part++)
        ascend(worker, form, part, 1, basis->descent.level);
    take_rounds(worker, form, TWR_COEFFICIENTS_UP);
    for (size_t i = 0; i < combination->terms * n; i++) {
        const bool is_low = basis->row_orders[i % n] + (int64_t)(i - i % n) <= order;
        twr_fq_set(&basis->field, combination->coefficients, i,
                   is_low ? get(form, i % n, i / n) : 0);
    }
    twr_find_order(combination);
}
