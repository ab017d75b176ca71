#include "curve/tame/function/leaf_form.h"

/* To measure again, run the benchmark's `cancel`. */
enum { REPORTED_ELEMENTS = 1 << 12 }; /* of a step that is worth a look at the clock */

static uint64_t add(const twr_field_t *field, uint64_t x, uint64_t y)
{
    return x >= field->p - y ? x - (field->p - y) : x + y;
}

static uint64_t subtract(const twr_field_t *field, uint64_t x, uint64_t y)
{
    return y == 0 ? x : add(field, x, field->p - y);
}

static void lay_out(twr_leaf_form_t *form)
{
    const twr_field_t *const field = &form->recursion->module.field;
    const size_t n = form->recursion->descent.rows;
    for (size_t part = 0; part < form->part_count; part++)
        form->parts[part] =
            twr_matrix(twr_reserve(&form->layout, form->terms, n * field->width), n * field->width);
    form->occurs = twr_reserve(&form->layout, 2 * n, sizeof(bool));
}

double twr_leaf_form_bytes(const tower_t *tower, int level, size_t terms)
{
    return ((double)twr_fq_bytes(&tower->field, terms) + 2) * (double)twr_power_of_two(level) +
           3 * TWR_ALIGNMENT;
}

towerrr_status_t twr_leaf_form_init(twr_leaf_form_t *form, const twr_recursion_t *recursion,
                                    int64_t order, size_t part_count, uint64_t memory_limit)
{
    /* A step only adds rows of lower pole order, so no term has a higher one than the sum. */
    *form = (twr_leaf_form_t){
        .recursion = recursion,
        .order = order,
        .terms = (size_t)(order - recursion->module.least_order) / recursion->descent.rows + 1,
        .part_count = part_count};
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

/* Rewrites a sum of the rows after the steps as one of the rows before them. */
static size_t undo_steps(twr_worker_t *worker, const twr_field_t *field, twr_matrix_t c,
                         const twr_steps_t *steps, size_t terms)
{
    for (size_t step = steps->steps; step-- > 0 && goes_on(worker, terms * steps->rows);) {
        const char *const multiples = steps->multiples + step * steps->rows * field->width;
        const size_t pivot = steps->pivots[step];
        if (twr_get(field, twr_row(c, terms - 1), pivot) != 0)
            terms++;
        for (size_t d = terms; d-- > 0;) {
            const uint64_t others =
                field->kernel->dot(field, multiples, twr_row(c, d), steps->rows);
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
    const twr_field_t *const field = &form->recursion->module.field;
    const twr_steps_t steps = twr_node_steps(form->recursion, node, level);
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
    const twr_field_t *const field = &form->recursion->module.field;
    if (form->recursion->descent.nodes[node].deepest == 0)
        return;
    ascend(worker, form, part, 2 * node, level - 1);
    ascend(worker, form, part, 2 * node + 1, level - 1);
    const twr_steps_t steps = twr_node_steps(form->recursion, node, level);
    const twr_matrix_t c = twr_submatrix(form->parts[part], 0, steps.first_row * field->width);
    for (size_t step = 0; step < steps.steps && goes_on(worker, form->terms * steps.rows); step++) {
        const char *const multiples = steps.multiples + step * steps.rows * field->width;
        uint64_t quotient = 0;
        for (size_t d = 0; d < form->terms; d++) {
            quotient = subtract(
                field, add(field, quotient, twr_get(field, twr_row(c, d), steps.pivots[step])),
                field->kernel->dot(field, multiples, twr_row(c, d), steps.rows));
            twr_set(field, twr_row(c, d), steps.pivots[step], quotient);
        }
    }
}

static twr_fq_t get(const twr_leaf_form_t *form, size_t row, size_t d)
{
    const size_t leaf = form->recursion->descent.rows + row;
    return (twr_fq_t)(twr_leaf_coefficient(form, 0, leaf, d) |
                      twr_leaf_coefficient(form, 1, leaf, d)
                          << 8 * form->recursion->module.field.width);
}

static void set(const twr_leaf_form_t *form, size_t row, size_t d, twr_fq_t x)
{
    const twr_field_t *const field = &form->recursion->module.field;
    for (size_t part = 0; part < form->part_count; part++)
        twr_set(field, twr_row(form->parts[part], d), row,
                part == 0 ? twr_fq_a(field, x) : twr_fq_b(field, x));
}

towerrr_status_t twr_write_out(twr_leaf_form_t *form, twr_worker_t *worker, const twr_sum_t *sum,
                               uint64_t memory_limit)
{
    const twr_recursion_t *const recursion = twr_recursion_of(sum->module);
    const size_t n = recursion->descent.rows;
    const bool is_row = sum->coefficients == NULL;
    TWR_TRY(twr_leaf_form_init(form, recursion, sum->order, is_row ? 1 : 2, memory_limit));
    if (is_row)
        set(form, sum->row, 0, 1);
    for (size_t i = 0; !is_row && i < sum->terms * n; i++)
        set(form, i % n, i / n, twr_fq_get(&recursion->module.field, sum->coefficients, i));
    for (size_t part = 0; part < form->part_count; part++)
        descend(worker, form, part, 1, recursion->descent.level, form->terms);
    return twr_progress_status(worker->progress);
}

void twr_read_back(const twr_sum_t *sum, twr_worker_t *worker, const twr_leaf_form_t *form)
{
    const twr_recursion_t *const recursion = form->recursion;
    const size_t n = recursion->descent.rows;
    for (size_t part = 0; part < form->part_count; part++)
        ascend(worker, form, part, 1, recursion->descent.level);
    for (size_t i = 0; i < sum->terms * n; i++)
        twr_fq_set(&recursion->module.field, sum->coefficients, i,
                   i / n < form->terms ? get(form, i % n, i / n) : 0);
}
