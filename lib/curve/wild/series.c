/*
 * At P_inf a series lacks its pole, so a term of a sum is moved down by the difference of the pole
 * orders. No sum here cancels its first term. At a split place all those orders count as 0.
 */
#include "curve/wild/series.h"

#include "curve/binary/infinity.h"
#include "curve/wild/module.h"

typedef struct {
    const twr_series_space_t *space;
    const twr_field_t *field;
    size_t length;               /* of a series */
    size_t pole;                 /* the pole order of x_0 */
    twr_fq_matrix_t coordinates; /* y_t for each floor below the top, and then x */
    twr_fq_matrix_t factors;     /* 1 + y_t^(l-1) */
    twr_fq_matrix_t lower[2];    /* the rows of the floors below, in turn */
    twr_fq_matrix_t phi;         /* between floors, by exponent and row */
    twr_fq_matrix_t terms;       /* the inputs of a matrix times one power of x_0 */
    bool *has_term;
    twr_fq_vector_t *scale, *spare;
} job_t;

static void lay_out(job_t *job, twr_layout_t *layout, const twr_chart_t *chart, int level)
{
    const twr_field_t *const field = job->field = chart->field;
    const size_t length = job->length = twr_chart_length(chart);
    const int floors = twr_floor_count(field, level);
    twr_step_t top;
    twr_describe_step(&top, field, &(twr_divisor_t){.level = level}, floors);
    job->coordinates = twr_reserve_matrix(layout, field, (size_t)floors + 1, length);
    job->factors = twr_reserve_matrix(layout, field, (size_t)floors, length);
    job->lower[0] = twr_reserve_matrix(layout, field, top.below, length);
    job->lower[1] = twr_reserve_matrix(layout, field, top.below / (top.lifts.period + 1), length);
    job->phi =
        twr_reserve_matrix(layout, field, top.spacing > 1 ? top.width * top.below : 0, length);
    job->terms = twr_reserve_matrix(layout, field, top.below, length);
    job->has_term = twr_reserve(layout, top.below, sizeof *job->has_term);
    job->scale = twr_reserve_vector(layout, field, length);
    job->spare = twr_reserve_vector(layout, field, length);
}

static bool has_stopped(const job_t *job)
{
    return twr_stopped(job->space->worker);
}

static void multiply(const job_t *job, twr_fq_vector_t *out, const twr_fq_vector_t *x,
                     const twr_fq_vector_t *y)
{
    twr_series_multiply(job->space, out, x, y, job->space->chart.terms);
}

/* sum += c u^shift x. */
static void add_shifted(const job_t *job, twr_fq_vector_t *sum, const twr_fq_vector_t *x,
                        twr_fq_t c, size_t shift)
{
    if (shift >= job->length || c == 0)
        return;
    sum = twr_fq_at(job->field, sum, shift);
    if (c == 1)
        job->field->vectors->add(job->field, sum, sum, x, false, job->length - shift);
    else
        twr_fq_add_multiple(job->field, sum, x, c, job->length - shift);
}

static void set_to_one(const job_t *job, twr_fq_vector_t *x)
{
    twr_fq_zero(job->field, x, job->length);
    twr_fq_fill(job->field, x, 1, job->space->chart.places);
}

/* Sets `scale` to a factor over the first so many 1 + y_t^(l-1). */
static void find_scale(const job_t *job, twr_x0_factor_t factor, int count)
{
    const twr_fq_vector_t *const bases[] = {twr_fq_row(job->coordinates, 0),
                                            twr_fq_row(job->factors, 0)};
    const int exponents[] = {factor.x0, factor.pi0};
    set_to_one(job, job->scale);
    for (int t = 0; t < count; t++)
        multiply(job, job->scale, job->scale, twr_fq_row(job->factors, (size_t)t));
    for (size_t i = 0; i < 2; i++)
        if (exponents[i] < 0)
            multiply(job, job->scale, job->scale, bases[i]);
    twr_series_invert(job->space, job->scale, job->scale);
    for (size_t i = 0; i < 2; i++)
        if (exponents[i] > 0)
            multiply(job, job->scale, job->scale, bases[i]);
}

/* The n' rows of the lifts with this power of x. */
static twr_fq_matrix_t block_of(const job_t *job, const twr_step_t *step, twr_fq_matrix_t rows,
                                size_t a)
{
    return twr_fq_submatrix(job->field, rows,
                            (step->is_dual ? step->degree - 1 - a : a) * step->below, 0);
}

/* Adds the terms with x_0^e of one matrix, where `scale` has that power. Few of them occur. */
static void add_terms(const job_t *job, twr_fq_matrix_t sums, const twr_bit_matrices_t *matrices,
                      size_t d, twr_fq_matrix_t inputs, size_t e)
{
    const size_t n = matrices->n;
    const size_t unit = job->pole / n;
    for (size_t i = 0; i < n && !has_stopped(job); i++) {
        twr_cursor_t terms = twr_terms_between(matrices, d, i, e * n, (e + 1) * n);
        for (size_t term = 0; twr_next_term(&term, &terms);) {
            const size_t j = matrices->inputs[term - e * n];
            if (!job->has_term[j])
                multiply(job, twr_fq_row(job->terms, j), twr_fq_row(inputs, j), job->scale);
            job->has_term[j] = true;
            add_shifted(job, twr_fq_row(sums, i), twr_fq_row(job->terms, j), 1,
                        (matrices->tops[i] - term) * unit);
        }
        if (i % 64 == 63)
            twr_advance(job->space->worker, 0);
    }
}

static void start_power(const job_t *job, size_t n, size_t e)
{
    memset(job->has_term, false, n * sizeof *job->has_term);
    if (e > 0)
        multiply(job, job->scale, job->scale, twr_fq_row(job->coordinates, 0));
}

/* Leaves in the block of each a the term without x of the lifts of w_i x^a. */
static void find_constant_terms(const job_t *job, const twr_step_t *step, twr_fq_matrix_t rows,
                                twr_fq_matrix_t theta)
{
    const size_t n = step->below;
    const bool mixes = step->spacing > 1;
    twr_fq_zero_matrix(job->field, job->phi, mixes ? step->width * n : 0, job->length);
    for (size_t e = 0; e < twr_matrix_powers(&step->lifts) && !has_stopped(job); e++) {
        start_power(job, n, e);
        for (size_t k = 0; k < step->width; k++)
            add_terms(job,
                      mixes ? twr_fq_submatrix(job->field, job->phi, k * n, 0)
                            : block_of(job, step, rows, k),
                      &step->lifts, step->exponents[k], theta, e);
    }
    for (size_t a = 0; a < step->degree && mixes; a++)
        for (size_t k = 0; k < step->width && !has_stopped(job); k++)
            for (size_t i = 0; i < n; i++)
                add_shifted(job, twr_fq_row(block_of(job, step, rows, a), i),
                            twr_fq_row(job->phi, k * n + i),
                            step->powers.entries[a * step->width + k], 0);
}

/* Multiplies by x^b one bit of b at a time. The top coordinate at P_inf is 1 / u. */
static void finish_lifts(const job_t *job, const twr_step_t *step, twr_fq_matrix_t rows,
                         bool is_top)
{
    const size_t order = job->pole / step->below / step->degree;
    const bool is_monomial = is_top && order > 0;
    twr_fq_vector_t *const power = job->scale;
    twr_fq_copy(job->field, power, twr_fq_row(job->coordinates, (size_t)step->floor), job->length);
    for (size_t bit = 1; bit < step->degree; bit *= 2) {
        if (bit > 1 && !is_monomial)
            multiply(job, power, power, power);
        for (size_t a = bit; a < (step->floor > 1 ? step->degree : 2 * bit); a = (a + 1) | bit) {
            for (size_t i = 0; i < step->below && !has_stopped(job); i++) {
                twr_fq_vector_t *const row = twr_fq_row(block_of(job, step, rows, a), i);
                const twr_fq_vector_t *const lower =
                    twr_fq_row(block_of(job, step, rows, a - bit), i);
                if (is_monomial)
                    twr_fq_copy(job->field, job->spare, lower, job->length);
                else
                    multiply(job, job->spare, lower, power);
                add_shifted(job, job->spare, row, 1, bit * order);
                twr_fq_copy(job->field, row, job->spare, job->length);
            }
            twr_advance(job->space->worker, 0);
        }
    }
}

/* From the lifts of w_i x^a to those of w_i p_a. Only the top step can be dual. */
static void turn_dual(const job_t *job, const twr_step_t *step, twr_fq_matrix_t rows)
{
    twr_subspaces_t chain;
    twr_top_chain(&chain, job->field, step->level);
    const twr_fq_t *const w = chain.coefficients[chain.dimension];
    for (size_t a = step->degree; a-- > 0;) {
        for (size_t i = 0; i < step->below; i++) {
            twr_fq_vector_t *const row = twr_fq_row(block_of(job, step, rows, a), i);
            for (int s = 0; s < chain.dimension; s++) {
                const size_t fall = step->degree - twr_power_of_two(s);
                if (fall <= a)
                    add_shifted(job, row, twr_fq_row(block_of(job, step, rows, a - fall), i), w[s],
                                job->pole > 0 ? fall : 0);
            }
            twr_fq_scale(job->field, row, row, twr_binary_invert(job->field, w[0]), job->length);
        }
    }
}

static void apply_head(const job_t *job, const twr_step_t *step, twr_fq_matrix_t rows)
{
    const size_t n = step->below;
    find_scale(job, step->head_factor, 0);
    if (step->head.count == 0) {
        multiply(job, twr_fq_row(rows, 0), twr_fq_row(rows, 0), job->scale);
        return;
    }
    twr_fq_copy_matrix(job->field, job->lower[0], rows, n, job->length);
    twr_fq_zero_matrix(job->field, rows, n, job->length);
    for (size_t e = 0; e < twr_matrix_powers(&step->head) && !has_stopped(job); e++) {
        start_power(job, n, e);
        add_terms(job, rows, &step->head, 0, job->lower[0], e);
    }
}

static void expand(const job_t *job, twr_fq_matrix_t rows, const twr_wild_module_t *module,
                   bool dual)
{
    for (int floor = 1; floor <= module->floors && !has_stopped(job); floor++) {
        const int above = module->floors - floor;
        const twr_step_t *const step = &module->steps[floor - 1 + (above == 0 && dual)];
        const twr_fq_matrix_t made = above == 0 ? rows : job->lower[(above - 1) % 2];
        twr_fq_zero_matrix(job->field, made, step->degree * step->below, job->length);
        find_scale(job, step->factor, floor > 1 ? floor : 0);
        if (floor > 1)
            find_constant_terms(job, step, made, job->lower[above % 2]);
        else
            twr_fq_copy(job->field, twr_fq_row(block_of(job, step, made, 0), 0), job->scale,
                        job->length);
        finish_lifts(job, step, made, above == 0);
        if (step->is_dual)
            turn_dual(job, step, made);
        if (!twr_is_one(step->factor))
            apply_head(job, step, made);
    }
}

/* Sets 1 + y_t^(l-1), given the pole order of y_t. */
static twr_fq_vector_t *find_factor(const job_t *job, int t, size_t order)
{
    const size_t period = twr_power_of_two(twr_floor_levels(job->field)) - 1;
    twr_fq_vector_t *const factor = twr_fq_row(job->factors, (size_t)t);
    set_to_one(job, factor);
    set_to_one(job, job->spare);
    twr_series_multiply_by_power(job->space, factor, twr_fq_row(job->coordinates, (size_t)t),
                                 period);
    add_shifted(job, factor, job->spare, 1, period * order);
    return factor;
}

/* The right side of the next floor's equation is y + y / (1 + y^(l-1)). */
static void find_finite_coordinates(const job_t *job, const twr_wild_module_t *module,
                                    const twr_place_t *places)
{
    const twr_chart_t *const chart = &job->space->chart;
    twr_fq_vector_t *const x0 = twr_fq_row(job->coordinates, 0);
    twr_fq_zero(job->field, x0, job->length);
    twr_fq_copy(job->field, x0, chart->x0, chart->places);
    if (chart->terms > 1)
        twr_fq_fill(job->field, twr_fq_at(job->field, x0, chart->places), 1, chart->places);
    for (int t = 0; t < module->floors && !has_stopped(job); t++) {
        const twr_fq_vector_t *const y = twr_fq_row(job->coordinates, (size_t)t);
        twr_fq_vector_t *const next = twr_fq_row(job->coordinates, (size_t)t + 1);
        const int level = module->steps[t].level;
        twr_series_invert(job->space, next, find_factor(job, t, 0));
        multiply(job, next, next, y);
        add_shifted(job, next, y, 1, 0);
        for (size_t k = 0; k < chart->places; k++)
            twr_fq_set(job->field, next, k, places[k].leads[level]);
        twr_subspaces_t chain;
        twr_top_chain(&chain, job->field, level);
        twr_solve_linearised(next, &chain, chart);
    }
}

static void lay_out_finite(job_t *job, twr_series_space_t *space, twr_layout_t *layout,
                           const twr_chart_t *chart, int level)
{
    twr_lay_out_series_space(space, layout, chart);
    lay_out(job, layout, chart, level);
}

double twr_wild_row_series_bytes(const tower_t *tower, const twr_divisor_t *divisor, int group,
                                 const twr_chart_t *chart)
{
    (void)tower;
    (void)group;
    twr_layout_t layout = {0};
    lay_out_finite(&(job_t){0}, &(twr_series_space_t){0}, &layout, chart, divisor->level);
    return (double)layout.used;
}

towerrr_status_t twr_expand_wild_rows(const twr_row_series_t *series, twr_worker_t *worker,
                                      const twr_module_t *module)
{
    const int level = module->divisor.level;
    twr_chart_t chart = series->chart;
    const size_t zeros = twr_min((size_t)-series->lowest, chart.terms);
    twr_fq_zero_matrix(chart.field, series->rows, twr_power_of_two(level), zeros * chart.places);
    if ((chart.terms -= zeros) == 0)
        return TOWERRR_OK;
    twr_series_space_t space;
    job_t job = {.space = &space};
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    TWR_LAY_OUT(&layout, lay_out_finite(&job, &space, &layout, &chart, level), TWR_CHECKED,
                "the series");
    space.worker = worker;
    find_finite_coordinates(&job, twr_wild_module(module), series->places);
    expand(&job, twr_fq_submatrix(chart.field, series->rows, 0, zeros * chart.places),
           twr_wild_module(module), series->dual);
    return twr_progress_status(worker->progress);
}

/*
 * With v = 1 / y_t, the equation of the floor above is v + v^l = 1 / T, where T is W(x) at the top
 * and Tr(y_(t+1)) below it. All coefficients lie in F_l, so v^l has those of v.
 */
static void find_infinite_coordinates(const job_t *job, const twr_wild_module_t *module)
{
    const twr_field_t *const field = job->field;
    const twr_step_t *const top = &module->steps[module->floors];
    const size_t l = top->lifts.period + 1;
    twr_subspaces_t chain;
    twr_top_chain(&chain, field, top->level);
    twr_fq_vector_t *const x = twr_fq_row(job->coordinates, (size_t)module->floors);
    twr_fq_vector_t *const v = job->scale;
    set_to_one(job, x);
    twr_fq_zero(field, v, job->length);
    for (int s = 0; s <= chain.dimension; s++)
        add_shifted(job, v, x, chain.coefficients[chain.dimension][s],
                    top->degree - twr_power_of_two(s));
    size_t order = top->degree;
    for (int t = module->floors - 1; t >= 0 && !has_stopped(job); t--, order *= l) {
        twr_fq_vector_t *const y = twr_fq_row(job->coordinates, (size_t)t);
        twr_series_invert(job->space, v, v);
        for (size_t i = 0, at = (l - 1) * order; at < job->length && top->level > 0; i++, at += l)
            twr_fq_set(field, v, at, twr_fq_get(field, v, at) ^ twr_fq_get(field, v, i));
        twr_series_invert(job->space, y, v);
        multiply(job, v, y, find_factor(job, t, order));
    }
}

static towerrr_status_t expand_at_infinity(twr_fq_vector_t *x0, twr_fq_matrix_t rows,
                                           twr_series_space_t *space, const twr_module_t *module)
{
    const int level = module->divisor.level;
    job_t job = {.space = space, .pole = twr_power_of_two(level)};
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    TWR_LAY_OUT(&layout, lay_out(&job, &layout, &space->chart, level), TWR_CHECKED, "the series");
    find_infinite_coordinates(&job, twr_wild_module(module));
    expand(&job, rows, twr_wild_module(module), false);
    twr_fq_copy(job.field, x0, twr_fq_row(job.coordinates, 0), job.length);
    return TOWERRR_OK;
}

towerrr_status_t twr_new_wild_infinity(void **tables, twr_worker_t *worker,
                                       const twr_module_t *module, const twr_powers_t powers[2],
                                       size_t precision, bool inverted)
{
    return twr_new_binary_infinity(tables, worker, module, powers, precision, inverted,
                                   expand_at_infinity);
}

double twr_wild_infinity_bytes(const tower_t *tower, int level, size_t precision, size_t threads)
{
    const twr_chart_t chart = {&tower->field, 1, twr_min(precision, PTRDIFF_MAX / 256), NULL, 1, 1};
    twr_layout_t layout = {0};
    lay_out(&(job_t){0}, &layout, &chart, level);
    return (double)layout.used + twr_binary_infinity_bytes(tower, level, precision, threads);
}
