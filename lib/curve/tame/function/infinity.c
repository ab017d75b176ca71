/*
 * Functions as series at P_inf, and back. There x_0 = u^-n / 2, and a function is given without its
 * pole: term i belongs to the pole order i below its own.
 *
 * A node of level k is a series in u^(2^(j-k)), in which its children's terms alternate. So either
 * way takes one short product for each node.
 */
#include "curve/tame/function/functions.h"
#include "curve/tame/function/leaf_form.h"
#include "curve/tame/series/local.h"

typedef struct {
    const twr_recursion_t *recursion;
    size_t precision;
    bool inverted;           /* for the way back */
    char **factors;          /* each as a series in the parameter of its own level */
    twr_fq_vector_t *powers; /* those of x_0 - alpha, as a series in u^n; NULL if there are none */
} tables_t;

static size_t terms_at_level(const tables_t *infinity, int level)
{
    return ((infinity->precision - 1) >> (infinity->recursion->descent.level - level)) + 1;
}

static tables_t *lay_out_tables(twr_layout_t *layout, tables_t tables, bool has_powers)
{
    const twr_field_t *const field = &tables.recursion->module.field;
    const twr_descent_t *const descent = &tables.recursion->descent;
    tables_t *const placed = twr_reserve(layout, 1, sizeof tables);
    tables.factors = twr_reserve(layout, descent->factor_count, sizeof(char *));
    for (size_t f = 0; f < descent->factor_count; f++) {
        char *const series =
            twr_reserve(layout, terms_at_level(&tables, descent->factors[f].level), field->width);
        if (placed != NULL)
            tables.factors[f] = series;
    }
    tables.powers =
        has_powers ? twr_reserve_vector(layout, field, terms_at_level(&tables, 0)) : NULL;
    if (placed != NULL)
        *placed = tables;
    return placed;
}

static inline void copy_of_width(char *to, size_t to_step, const char *from, size_t from_step,
                                 size_t count, size_t width)
{
    for (size_t i = 0; i < count; i++)
        memcpy(to + i * to_step * width, from + i * from_step * width, width);
}

static inline void copy_spaced(const twr_field_t *field, char *to, size_t to_step, const char *from,
                               size_t from_step, size_t count)
{
    if (field->width == 1)
        copy_of_width(to, to_step, from, from_step, count, 1);
    else
        copy_of_width(to, to_step, from, from_step, count, 2);
}

/* Gives room for one more series. */
static twr_fq_vector_t *lay_out_making(twr_local_t *local, twr_layout_t *layout,
                                       const twr_field_t *field, size_t terms)
{
    twr_lay_out_local(local, layout, &(twr_chart_t){field, 1, terms, TWR_AT_ZERO, 1, 1});
    return twr_reserve_vector(layout, field, terms);
}

/* Without its pole, x_0 - alpha is 1/2 - alpha v. No alpha here is 0. */
static void multiply_by_powers(const twr_series_space_t *space, twr_fq_vector_t *x,
                               const twr_powers_t *powers, bool divides)
{
    const twr_field_t *const field = space->chart.field;
    for (size_t i = 0; i < powers->count && !twr_stopped(space->worker); i++) {
        const twr_power_t power = powers->items[i];
        twr_series_multiply_by_linear(space, x, twr_fq_negate(field, power.x0),
                                      twr_fq_invert(field, twr_fq_multiply(field, 2, power.x0)),
                                      divides ? -power.exponent : power.exponent);
        twr_advance(space->worker, 0);
    }
}

towerrr_status_t twr_new_tame_infinity(void **tables, twr_worker_t *worker,
                                       const twr_module_t *module, const twr_powers_t powers[2],
                                       size_t precision, bool inverted)
{
    const twr_field_t *const field = &module->field;
    const tables_t shape = {twr_recursion_of(module), precision, inverted, NULL, NULL};
    const twr_descent_t *const descent = &shape.recursion->descent;
    twr_layout_t block = {0};
    TWR_OWNED tables_t *infinity = NULL;
    TWR_LAY_OUT(&block,
                infinity = lay_out_tables(&block, shape, powers[0].count + powers[1].count > 0),
                TWR_CHECKED, "the series");
    twr_local_t local = {.top = descent->level};
    twr_fq_vector_t *unit = NULL;
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    TWR_LAY_OUT(&layout, unit = lay_out_making(&local, &layout, field, precision), TWR_CHECKED,
                "the series");
    local.space.worker = worker;
    local.space.chart.terms = terms_at_level(infinity, 0);
    if (infinity->powers != NULL) {
        twr_fq_zero(field, infinity->powers, local.space.chart.terms);
        twr_fq_set(field, infinity->powers, 0, 1);
        multiply_by_powers(&local.space, infinity->powers, &powers[0], inverted);
        multiply_by_powers(&local.space, infinity->powers, &powers[1], !inverted);
    }
    for (int k = 0; k <= descent->level && !twr_stopped(worker); k++) {
        local.space.chart.terms = terms_at_level(infinity, k);
        twr_move_to_level(&local, k);
        for (size_t f = 0; f < descent->factor_count && !twr_stopped(worker); f++) {
            if (descent->factors[f].level != k)
                continue;
            (void)twr_local_factor(unit, &local, &descent->factors[f], inverted);
            copy_spaced(field, infinity->factors[f], 1, twr_bytes_of(unit), 2,
                        local.space.chart.terms);
            twr_advance(worker, 0);
        }
    }
    TWR_TRY(twr_progress_status(worker->progress));
    return TWR_HAND_OVER(tables, infinity);
}

/* One part of a function on its way between the leaves and the root. */
typedef struct {
    const tables_t *infinity;
    const twr_leaf_form_t *form;
    twr_worker_t *worker;
    size_t part, precision;
    char *stack; /* a node's children, and behind them those of the child in hand */
    void *scratch;
    twr_fq_vector_t *copy;
} walk_t;

static void lay_out_walk(walk_t *walk, twr_layout_t *layout, const twr_field_t *field, int level)
{
    walk->stack = twr_reserve(layout, walk->precision + (size_t)level + 1, field->width);
    walk->scratch = twr_reserve(layout, twr_residue_series_scratch(field, walk->precision), 1);
    walk->copy = twr_reserve_vector(layout, field, walk->precision);
}

/* The factors of level k take 2^(k-j) of the precision, and there are at most 2^(j-k) of them. */
double twr_tame_infinity_bytes(const tower_t *tower, int level, size_t precision, size_t threads)
{
    const twr_field_t *const field = &tower->field;
    precision = twr_min(precision, PTRDIFF_MAX / 256);
    twr_layout_t making = {0};
    twr_layout_t walking = {0};
    (void)lay_out_making(&(twr_local_t){0}, &making, field, precision);
    lay_out_walk(&(walk_t){.precision = precision}, &walking, field, level);
    const double factors = 2 * (double)twr_most_factors(level);
    return (double)making.used + (double)threads * (double)walking.used +
           (double)(precision * field->width) * (double)twr_min((size_t)level + 3, 10) +
           factors * (TWR_ALIGNMENT + 16);
}

/* The terms of a node within the precision: they start `offset` below the function's pole order. */
typedef struct {
    size_t node;
    int level;
    size_t offset, length;
} span_t;

static span_t span_of(const walk_t *walk, size_t node, int level)
{
    const twr_descent_t *const descent = &walk->form->recursion->descent;
    const int depth = descent->level - level;
    const size_t offset =
        twr_residue(walk->form->order - descent->leaf_orders[twr_first_row(descent, node, level)],
                    twr_power_of_two(depth));
    return (span_t){node, level, offset,
                    offset < walk->precision ? ((walk->precision - 1 - offset) >> depth) + 1 : 0};
}

static void multiply_by_factor(const walk_t *walk, span_t span, char *series)
{
    const twr_recursion_t *const recursion = walk->form->recursion;
    const uint32_t factor = recursion->descent.nodes[span.node].factor;
    if (!twr_factor_is_one(&recursion->descent.factors[factor]))
        recursion->module.field.kernel->series_product(&recursion->module.field, series, series,
                                                       walk->infinity->factors[factor], span.length,
                                                       walk->scratch);
    if (span.length > 1024)
        twr_advance(walk->worker, 0);
}

/* Term i of a leaf goes with x_0^(degree - i), which starts with 2^(i - degree). */
static void convert_leaf(const walk_t *walk, span_t span, char *series)
{
    const twr_leaf_form_t *const form = walk->form;
    const twr_field_t *const field = &form->recursion->module.field;
    const size_t row = span.node - form->recursion->descent.rows;
    const int64_t degree =
        (form->order - (int64_t)span.offset - form->recursion->descent.leaf_orders[row]) >>
        form->recursion->descent.level;
    const bool reads = walk->infinity->inverted;
    const uint64_t ratio = reads ? 2 : field->p / 2 + 1;
    if (!reads)
        memset(series, 0, span.length * field->width);
    uint64_t power = 1;
    for (int64_t d = 0; d <= degree; d++, power = twr_mod(field, power * ratio)) {
        const size_t i = (size_t)(degree - d);
        char *const coefficients = twr_row(form->parts[walk->part], (size_t)d);
        if (i < span.length && reads)
            twr_set(field, coefficients, row, twr_mod(field, power * twr_get(field, series, i)));
        else if (i < span.length)
            twr_set(field, series, i, twr_mod(field, power * twr_get(field, coefficients, row)));
    }
}

static void visit(const walk_t *walk, span_t span, char *series, char *stack)
{
    const twr_field_t *const field = &walk->form->recursion->module.field;
    const bool reads = walk->infinity->inverted;
    if (span.length == 0 || twr_stopped(walk->worker))
        return;
    if (!reads && !walk->form->occurs[span.node]) {
        memset(series, 0, span.length * field->width);
        return;
    }
    if (reads)
        multiply_by_factor(walk, span, series);
    if (span.level == 0)
        convert_leaf(walk, span, series);
    for (size_t odd = 0; odd < 2 && span.level > 0; odd++) {
        const span_t child = span_of(walk, 2 * span.node + odd, span.level - 1);
        char *const first = series + (child.offset != span.offset) * field->width;
        if (reads)
            copy_spaced(field, stack, 1, first, 2, child.length);
        visit(walk, child, stack, stack + child.length * field->width);
        if (!reads && !twr_stopped(walk->worker))
            copy_spaced(field, first, 2, stack, 1, child.length);
    }
    if (!reads && !twr_stopped(walk->worker))
        multiply_by_factor(walk, span, series);
}

static void apply_powers(const walk_t *walk, twr_fq_vector_t *series)
{
    const twr_recursion_t *const recursion = walk->form->recursion;
    if (walk->infinity->powers != NULL && !twr_stopped(walk->worker))
        twr_multiply_by_sparse(walk->worker, &recursion->module.field, series, walk->copy,
                               walk->precision, walk->infinity->powers, SIZE_MAX,
                               recursion->descent.rows);
}

/* From the form to the series, or back if the tables are inverted. The a and b parts go in turn. */
static towerrr_status_t run_walk(twr_fq_vector_t *series, walk_t walk)
{
    const twr_field_t *const field = &walk.form->recursion->module.field;
    const int level = walk.form->recursion->descent.level;
    const bool reads = walk.infinity->inverted;
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    TWR_LAY_OUT(&layout, lay_out_walk(&walk, &layout, field, level), TWR_CHECKED, "the series");
    if (reads)
        apply_powers(&walk, series);
    else
        twr_fq_zero(field, series, walk.precision);
    for (char *const part = twr_bytes_of(walk.copy); walk.part < walk.form->part_count;
         walk.part++) {
        char *const spaced = twr_bytes_of(series) + walk.part * field->width;
        if (reads)
            copy_spaced(field, part, 1, spaced, 2, walk.precision);
        visit(&walk, span_of(&walk, 1, level), part, walk.stack);
        if (!reads && !twr_stopped(walk.worker))
            copy_spaced(field, spaced, 2, part, 1, walk.precision);
    }
    if (!reads)
        apply_powers(&walk, series);
    return twr_progress_status(walk.worker->progress);
}

towerrr_status_t twr_expand_tame_sum(twr_fq_vector_t *series, twr_worker_t *worker,
                                     const void *tables, const twr_sum_t *sum, size_t precision)
{
    const twr_field_t *const field = &sum->module->field;
    TWR_SCOPED(twr_leaf_form_clear) twr_leaf_form_t form = {0};
    TWR_TRY(twr_write_out(&form, worker, sum, TWR_CHECKED));
    TWR_TRY(run_walk(series, (walk_t){tables, &form, worker, .precision = precision}));
    if (sum->x0_power != 0)
        twr_fq_scale(field, series, series, twr_fq_power(field, 2, -sum->x0_power), precision);
    return TOWERRR_OK;
}

towerrr_status_t twr_read_tame_sum(const twr_sum_t *sum, twr_worker_t *worker, const void *tables,
                                   twr_fq_vector_t *series, size_t precision)
{
    TWR_SCOPED(twr_leaf_form_clear) twr_leaf_form_t form = {0};
    TWR_TRY(twr_leaf_form_init(&form, twr_recursion_of(sum->module), sum->order, 2, TWR_CHECKED));
    TWR_TRY(run_walk(series, (walk_t){tables, &form, worker, .precision = precision}));
    twr_read_back(sum, worker, &form);
    return twr_progress_status(worker->progress);
}

/*
 * The tables are too small to count. To measure the factor again, compare the two finishes of the
 * decoder on words with few errors.
 */
double twr_tame_quotient_work(const tower_t *tower, int level, size_t precision, size_t count)
{
    (void)tower;
    return 2000.0 * (level + 2) * (double)precision * (double)count;
}
