#include "function/infinity.h"

static size_t terms_at_level(const twr_infinity_t *infinity, int level)
{
    return ((infinity->precision - 1) >> (infinity->basis->descent.level - level)) + 1;
}

static void lay_out_tables(twr_infinity_t *infinity)
{
    const twr_field_t *const field = &infinity->basis->field;
    const twr_descent_t *const descent = &infinity->basis->descent;
    infinity->factors = twr_reserve(&infinity->layout, descent->factor_count, sizeof(char *));
    for (size_t f = 0; f < descent->factor_count; f++) {
        char *const series = twr_reserve(
            &infinity->layout, terms_at_level(infinity, descent->factors[f].level), field->width);
        if (infinity->factors != NULL)
            infinity->factors[f] = series;
    }
    infinity->powers = twr_reserve_vector(&infinity->layout, field, terms_at_level(infinity, 0));
}

/* With v the parameter of level k: x_k, 1 + x_k and 1 + x_k^2 without their poles, and x_{k+1}. */
enum { X, ONE_PLUS_X, ONE_PLUS_SQUARE, NEXT, INVERSE, PRODUCT, UNITS };

typedef struct {
    twr_ring_space_t space;
    twr_fq_matrix_t units;
} maker_t;

static void lay_out_maker(maker_t *maker, twr_layout_t *layout, const twr_field_t *field,
                          size_t terms)
{
    const twr_ring_t ring = {field, 1, terms, twr_reserve_vector(layout, field, 1), 1, 1};
    twr_lay_out_ring_space(&maker->space, layout, &ring);
    maker->units = twr_reserve_matrix(layout, field, UNITS, terms);
}

static twr_fq_vector_t *unit(const maker_t *maker, size_t kind)
{
    return twr_fq_row(maker->units, kind);
}

static void add_to_term(const twr_ring_t *ring, twr_fq_vector_t *x, size_t term)
{
    if (term < ring->terms)
        twr_fq_set(ring->field, x, term,
                   twr_fq_add(ring->field, twr_fq_get(ring->field, x, term), 1));
}

/* Every x_k starts with 1/2, and x_{k+1}^2 = (x_k + 1 / x_k) / 2. */
static void start_level(const maker_t *maker, int level, bool is_top)
{
    const twr_ring_t *const ring = &maker->space.ring;
    const twr_field_t *const field = ring->field;
    const twr_fq_t half = twr_fq_invert(field, 2);
    twr_fq_zero(field, unit(maker, X), ring->terms);
    for (size_t i = 0; i < (level > 0 ? ring->terms : 1); i += 2)
        twr_fq_set(field, unit(maker, X), i,
                   level > 0 ? twr_fq_get(field, unit(maker, NEXT), i / 2) : half);
    twr_fq_copy(field, unit(maker, ONE_PLUS_X), unit(maker, X), ring->terms);
    add_to_term(ring, unit(maker, ONE_PLUS_X), 1);
    if (is_top && level > 0)
        return;
    twr_ring_multiply(&maker->space, unit(maker, ONE_PLUS_SQUARE), unit(maker, X), unit(maker, X),
                      ring->terms);
    add_to_term(ring, unit(maker, ONE_PLUS_SQUARE), 2);
    twr_ring_invert(&maker->space, unit(maker, NEXT), unit(maker, X));
    twr_ring_multiply(&maker->space, unit(maker, NEXT), unit(maker, NEXT),
                      unit(maker, ONE_PLUS_SQUARE), ring->terms);
    twr_fq_scale(field, unit(maker, NEXT), unit(maker, NEXT), half, ring->terms);
    twr_ring_square_root(&maker->space, unit(maker, NEXT), unit(maker, NEXT), unit(maker, X));
}

static twr_fq_vector_t *set_to_one(const twr_ring_t *ring, twr_fq_vector_t *x)
{
    twr_fq_zero(ring->field, x, ring->terms);
    twr_fq_set(ring->field, x, 0, 1);
    return x;
}

static void make_factor(char *series, const maker_t *maker, const twr_factor_t *factor,
                        bool inverted)
{
    const twr_ring_t *const ring = &maker->space.ring;
    const int64_t exponents[] = {factor->x0_power, factor->gamma, factor->quadratic_power,
                                 factor->odd};
    twr_fq_vector_t *const product = set_to_one(ring, unit(maker, PRODUCT));
    for (size_t kind = X; kind <= NEXT; kind++) {
        const bool divides = (inverted ? -exponents[kind] : exponents[kind]) < 0;
        if (divides)
            twr_ring_invert(&maker->space, unit(maker, INVERSE), unit(maker, kind));
        twr_ring_multiply_by_power(&maker->space, product, unit(maker, divides ? INVERSE : kind),
                                   twr_magnitude(exponents[kind]));
    }
    for (size_t i = 0; i < ring->terms; i++)
        twr_set(ring->field, series, i, twr_fq_a(twr_fq_get(ring->field, product, i)));
}

/* Without its pole, x_0 - alpha is 1/2 - alpha v. No alpha here is 0. */
static void multiply_by_powers(twr_worker_t *worker, const maker_t *maker, twr_fq_vector_t *x,
                               const twr_powers_t *powers, bool divides)
{
    const twr_field_t *const field = maker->space.ring.field;
    for (size_t i = 0; i < powers->count && !twr_stopped(worker); i++) {
        const twr_power_t power = powers->items[i];
        twr_ring_multiply_by_linear(&maker->space, x, twr_fq_negate(field, power.x0),
                                    twr_fq_invert(field, twr_fq_multiply(field, 2, power.x0)),
                                    divides ? -power.exponent : power.exponent);
        twr_advance(worker, 0);
    }
}

towerrr_status_t twr_infinity_init(twr_infinity_t *infinity, twr_worker_t *worker,
                                   const rrbasis_t *basis, size_t precision, bool inverted,
                                   uint64_t memory_limit)
{
    const twr_field_t *const field = &basis->field;
    const twr_descent_t *const descent = &basis->descent;
    *infinity = (twr_infinity_t){.basis = basis, .precision = precision, .inverted = inverted};
    if (memory_limit != TWR_CHECKED)
        TWR_TRY(twr_check_memory(twr_infinity_bytes(field, descent->level, precision, 1),
                                 memory_limit, "the series"));
    TWR_LAY_OUT(&infinity->layout, lay_out_tables(infinity), TWR_CHECKED, "the series");
    maker_t maker;
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    TWR_LAY_OUT(&layout, lay_out_maker(&maker, &layout, field, precision), TWR_CHECKED,
                "the series");
    maker.space.worker = worker;
    twr_fq_zero(field, (twr_fq_vector_t *)maker.space.ring.x0, 1);
    maker.space.ring.terms = terms_at_level(infinity, 0);
    (void)set_to_one(&maker.space.ring, infinity->powers);
    multiply_by_powers(worker, &maker, infinity->powers, &basis->reduction.product, inverted);
    multiply_by_powers(worker, &maker, infinity->powers, &basis->reduction.raised, !inverted);
    for (int k = 0; k <= descent->level && !twr_stopped(worker); k++) {
        maker.space.ring.terms = terms_at_level(infinity, k);
        start_level(&maker, k, k == descent->level);
        for (size_t f = 0; f < descent->factor_count && !twr_stopped(worker); f++) {
            if (descent->factors[f].level == k)
                make_factor(infinity->factors[f], &maker, &descent->factors[f], inverted);
            twr_advance(worker, 0);
        }
    }
    return twr_progress_status(worker->progress);
}

/* One part of a function on its way between the leaves and the root. */
typedef struct {
    const twr_infinity_t *infinity;
    const twr_leaf_form_t *form;
    twr_worker_t *worker;
    size_t part, precision;
    char *stack; /* a node's children, and behind them those of the child in hand */
    void *scratch;
    twr_planar_t copy;
} walk_t;

static void lay_out_walk(walk_t *walk, twr_layout_t *layout, const twr_field_t *field, int level)
{
    walk->stack = twr_reserve(layout, walk->precision + (size_t)level + 1, field->width);
    walk->scratch = twr_reserve(layout, twr_series_scratch(field, walk->precision), 1);
    walk->copy = twr_reserve_planar(layout, field, walk->precision);
}

/* The factors of level k take 2^(k-j) of the precision, and there are at most 2^(j-k) of them. */
double twr_infinity_bytes(const twr_field_t *field, int level, size_t precision, size_t threads)
{
    precision = twr_min(precision, PTRDIFF_MAX / 256);
    twr_layout_t making = {0};
    twr_layout_t walking = {0};
    maker_t maker;
    lay_out_maker(&maker, &making, field, precision);
    lay_out_walk(&(walk_t){.precision = precision}, &walking, field, level);
    const double factors = (double)twr_min(twr_power_of_two(level + 1), 64 * (size_t)(level + 1));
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
    const twr_descent_t *const descent = &walk->form->basis->descent;
    const int depth = descent->level - level;
    const size_t offset =
        twr_residue(walk->form->order - descent->leaf_orders[twr_first_row(descent, node, level)],
                    twr_power_of_two(depth));
    return (span_t){node, level, offset,
                    offset < walk->precision ? ((walk->precision - 1 - offset) >> depth) + 1 : 0};
}

static void multiply_by_factor(const walk_t *walk, span_t span, char *series)
{
    const rrbasis_t *const basis = walk->form->basis;
    const uint32_t factor = basis->descent.nodes[span.node].factor;
    if (!twr_factor_is_one(&basis->descent.factors[factor]))
        basis->field.kernel->series_product(&basis->field, series, series,
                                            walk->infinity->factors[factor], span.length,
                                            walk->scratch);
    if (span.length > 1024)
        twr_advance(walk->worker, 0);
}

/* Term i of a leaf goes with x_0^(degree - i), which starts with 2^(i - degree). */
static void convert_leaf(const walk_t *walk, span_t span, char *series)
{
    const twr_leaf_form_t *const form = walk->form;
    const twr_field_t *const field = &form->basis->field;
    const size_t row = span.node - form->basis->descent.rows;
    const int64_t degree =
        (form->order - (int64_t)span.offset - form->basis->descent.leaf_orders[row]) >>
        form->basis->descent.level;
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

static void copy_spaced(const twr_field_t *field, char *to, size_t to_step, const char *from,
                        size_t from_step, size_t count)
{
    const twr_field_t local = *field;
    for (size_t i = 0; i < count; i++)
        twr_set(&local, to, i * to_step, twr_get(&local, from, i * from_step));
}

static void visit(const walk_t *walk, span_t span, char *series, char *stack)
{
    const twr_field_t *const field = &walk->form->basis->field;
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

void twr_multiply_by_sparse(const twr_field_t *field, twr_planar_t out, twr_planar_t x,
                            size_t length, const twr_fq_vector_t *sparse, size_t terms, size_t n)
{
    twr_planar_zero(field, out, length);
    for (size_t i = 0; i < terms && i * n < length; i++)
        twr_planar_add_multiple(field, twr_planar_at(field, out, i * n), x,
                                twr_fq_get(field, sparse, i), length - i * n);
}

static void apply_powers(const walk_t *walk, twr_planar_t series)
{
    const rrbasis_t *const basis = walk->form->basis;
    if (basis->reduction.product.count + basis->reduction.raised.count == 0 ||
        twr_stopped(walk->worker))
        return;
    twr_planar_copy(&basis->field, walk->copy, series, walk->precision);
    const size_t n = basis->descent.rows;
    twr_multiply_by_sparse(&basis->field, series, walk->copy, walk->precision,
                           walk->infinity->powers, 1, n);
    for (size_t i = 1; i * n < walk->precision && !twr_stopped(walk->worker); i++) {
        twr_planar_add_multiple(&basis->field, twr_planar_at(&basis->field, series, i * n),
                                walk->copy, twr_fq_get(&basis->field, walk->infinity->powers, i),
                                walk->precision - i * n);
        if (i % 64 == 0)
            twr_advance(walk->worker, 0);
    }
}

/* From the form to the series, or back if the tables are inverted. */
static towerrr_status_t run_walk(twr_planar_t series, twr_worker_t *worker,
                                 const twr_infinity_t *infinity, const twr_leaf_form_t *form)
{
    walk_t walk = {
        .infinity = infinity, .form = form, .worker = worker, .precision = infinity->precision};
    const rrbasis_t *const basis = form->basis;
    const int level = basis->descent.level;
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    TWR_LAY_OUT(&layout, lay_out_walk(&walk, &layout, &basis->field, level), TWR_CHECKED,
                "the series");
    if (walk.infinity->inverted)
        apply_powers(&walk, series);
    for (; walk.part < 2 && series.parts[walk.part] != NULL; walk.part++) {
        if (walk.part < walk.form->part_count)
            visit(&walk, span_of(&walk, 1, level), series.parts[walk.part], walk.stack);
        else
            memset(series.parts[walk.part], 0, walk.precision * basis->field.width);
    }
    if (!walk.infinity->inverted)
        apply_powers(&walk, series);
    return twr_progress_status(walk.worker->progress);
}

/* The low powers of x_0 that cannot reach the precision are dropped, and the rest is divided. */
towerrr_status_t twr_expand_combination(twr_planar_t series, twr_worker_t *worker,
                                        const twr_infinity_t *infinity,
                                        const twr_combination_t *combination)
{
    const twr_field_t *const field = &combination->basis->field;
    const twr_orders_t *const orders = &combination->basis->orders;
    const int64_t below = combination->order - (int64_t)infinity->precision - orders->conductor + 1;
    const size_t dropped = below > 0 ? (size_t)below / orders->n : 0;
    twr_combination_t rest = *combination;
    if (dropped > 0) {
        rest.coefficients = twr_fq_at(field, rest.coefficients, dropped * orders->n);
        rest.terms -= dropped;
        rest.order -= (int64_t)(dropped * orders->n);
    }
    TWR_SCOPED(twr_leaf_form_clear) twr_leaf_form_t form = {0};
    TWR_TRY(twr_write_out(&form, worker, &rest, TWR_CHECKED));
    TWR_TRY(run_walk(series, worker, infinity, &form));
    for (size_t part = 0; part < 2 && dropped > 0 && series.parts[part] != NULL; part++)
        field->kernel->scale(field, series.parts[part], series.parts[part],
                             twr_fq_power(field, 2, -(int64_t)dropped), infinity->precision);
    return TOWERRR_OK;
}

size_t twr_deciding_terms(const rrbasis_t *basis, int64_t order)
{
    return (size_t)(order - twr_order_of_powers(basis) - twr_least_leaf_order(basis)) + 1;
}

towerrr_status_t twr_read_at_infinity(twr_leaf_form_t *form, twr_worker_t *worker,
                                      const twr_infinity_t *infinity, twr_planar_t series)
{
    return run_walk(series, worker, infinity, form);
}
