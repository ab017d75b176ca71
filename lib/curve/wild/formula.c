/*
 * The coefficients of a sum, polynomials in x_0, go down through the steps. That leaves a
 * polynomial in the coordinates, over a product of x_0 and some 1 + y_t^(l-1).
 */
#include "curve/wild/formula.h"

#include "curve/binary/monomials.h"
#include "curve/wild/module.h"

typedef struct {
    twr_worker_t *worker;
    const twr_wild_module_t *module;
    const twr_field_t *field;
    size_t length; /* of a polynomial */
    twr_fq_vector_t *rows, *sums, *wide;
} job_t;

static void lay_out(job_t *job, twr_layout_t *layout, const twr_step_t *top)
{
    const size_t bytes = twr_fq_bytes(job->field, job->length);
    job->rows = twr_reserve(layout, top->degree * top->below, bytes);
    job->sums = twr_reserve(layout, top->degree * top->below, bytes);
    job->wide = twr_reserve(layout, top->width * top->below, bytes);
}

static twr_fq_vector_t *row_at(const job_t *job, const twr_fq_vector_t *rows, size_t row)
{
    return twr_fq_at(job->field, rows, row * job->length);
}

/* sum += x_0^e x. */
static void add_shifted(const job_t *job, twr_fq_vector_t *sum, const twr_fq_vector_t *x, size_t e)
{
    sum = twr_fq_at(job->field, sum, e);
    job->field->vectors->add(job->field, sum, sum, x, false, job->length - e);
}

static void add_product(const job_t *job, twr_fq_vector_t *sums, const twr_fq_vector_t *rows,
                        const twr_bit_matrices_t *matrices, size_t d)
{
    for (size_t i = 0; i < matrices->n && !twr_stopped(job->worker); i++) {
        if (twr_fq_is_zero(job->field, row_at(job, rows, i), job->length))
            continue;
        twr_cursor_t terms = twr_terms_of_row(matrices, d, i);
        for (size_t term = 0; twr_next_term(&term, &terms);)
            add_shifted(job, row_at(job, sums, matrices->inputs[term % matrices->n]),
                        row_at(job, rows, i), term / matrices->n);
        if (i % 64 == 0)
            twr_advance(job->worker, 0);
    }
}

/* Multiplies so many rows by the part of a factor whose exponents have this sign. */
static void multiply_rows(const job_t *job, twr_fq_vector_t *rows, size_t count,
                          twr_x0_factor_t factor, int sign)
{
    const size_t shift = factor.x0 == sign;
    for (size_t i = 0; i < count; i++) {
        twr_fq_vector_t *const row = row_at(job, rows, i);
        twr_fq_copy(job->field, job->sums, row, job->length);
        twr_fq_zero(job->field, row, job->length);
        add_shifted(job, row, job->sums, shift);
        if (factor.pi0 == sign)
            add_shifted(job, row, job->sums, shift + job->module->steps->lifts.period);
    }
}

/* The denominator of the head's factor becomes that of all rows. */
static void apply_head(const job_t *job, const twr_step_t *step)
{
    const size_t n = step->below;
    if (step->head.count > 0) {
        twr_fq_zero(job->field, job->sums, n * job->length);
        add_product(job, job->sums, job->rows, &step->head, 0);
        twr_fq_copy(job->field, job->rows, job->sums, n * job->length);
    }
    multiply_rows(job, job->rows, n, step->head_factor, 1);
    multiply_rows(job, row_at(job, job->rows, n), (step->degree - 1) * n, step->head_factor, -1);
}

static void descend(const job_t *job, const twr_step_t *step, twr_fq_vector_t *rows)
{
    const size_t n = step->below;
    const size_t block = n * job->length;
    const twr_fq_vector_t *const wide = step->polynomials.entries != NULL ? job->wide : rows;
    if (wide != rows)
        twr_mix(job->field, job->wide, rows, &step->polynomials, false, block);
    if (step->floor == 1) {
        twr_fq_copy(job->field, rows, wide, step->degree * block);
        return;
    }
    twr_fq_zero(job->field, job->sums, step->degree * block);
    for (size_t k = 0; k < step->width; k++)
        for (size_t b = 0; b < step->degree; b++)
            if ((b * step->spacing & ~(size_t)step->exponents[k]) == 0)
                add_product(job, row_at(job, job->sums, b * n), row_at(job, wide, k * n),
                            &step->lifts, step->exponents[k] - b * step->spacing);
    if (step->back.entries != NULL)
        twr_mix(job->field, rows, job->sums, &step->back, false, block);
    else
        twr_fq_copy(job->field, rows, job->sums, step->degree * block);
    for (size_t b = 0; b < step->degree && !twr_stopped(job->worker); b++)
        descend(job, &job->module->steps[step->floor - 2], row_at(job, rows, b * n));
}

static void write_denominator(twr_text_t *text, const twr_field_t *field, const twr_step_t *top)
{
    if (top->factor.x0 < 0 || top->head_factor.x0 < 0)
        twr_text_append(text, "/x0");
    for (int t = 0; t < top->floor; t++) {
        const int exponent =
            t > 0 ? top->floor - t : top->floor - 1 - top->factor.pi0 + (top->head_factor.pi0 < 0);
        if (exponent == 0)
            continue;
        twr_text_append(text, "/(1+x%d", t * twr_floor_levels(field));
        if (top->lifts.period > 1)
            twr_text_append(text, "^%zu", top->lifts.period);
        twr_text_append(text, ")");
        if (exponent > 1)
            twr_text_append(text, "^%d", exponent);
    }
}

/* Row 0 of the divisors 0 and Theta is 1, which is also the first monomial. */
static bool is_polynomial_in_x0(const twr_sum_t *sum, size_t n)
{
    const twr_field_t *const field = &sum->module->field;
    bool is = TWR_AT(&sum->module->divisor, TWR_THETA) < 2 &&
              (sum->coefficients != NULL || sum->row == 0);
    for (size_t e = 0; e < sum->terms && sum->coefficients != NULL; e++)
        is = is && twr_fq_is_zero(field, twr_fq_at(field, sum->coefficients, e * n + 1), n - 1);
    return is;
}

towerrr_status_t twr_write_wild_formula(twr_text_t *text, twr_worker_t *worker,
                                        const twr_sum_t *sum)
{
    const twr_wild_module_t *const module = twr_wild_module(sum->module);
    const twr_field_t *const field = &sum->module->field;
    const twr_step_t *const top = &module->steps[module->floors - 1];
    const size_t n = top->degree * top->below;
    if (is_polynomial_in_x0(sum, n))
        return twr_write_monomials(text, worker, sum);
    const size_t terms = sum->coefficients != NULL ? sum->terms : 1;
    job_t job = {.worker = worker, .module = module, .field = field};
    job.length = terms + (size_t)module->floors * twr_matrix_powers(&top->lifts);
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    TWR_LAY_OUT(&layout, lay_out(&job, &layout, top), sum->module->tower->memory_limit,
                "the formula");
    const twr_fq_matrix_t rows = twr_fq_matrix(field, job.rows, job.length);
    twr_fq_zero(field, job.rows, n * job.length);
    if (sum->coefficients != NULL)
        twr_fq_transpose(field, rows, twr_fq_matrix(field, sum->coefficients, n), terms, n);
    else
        twr_fq_set(field, twr_fq_row(rows, sum->row), 0, 1);
    apply_head(&job, top);
    descend(&job, top, job.rows);
    TWR_TRY(twr_progress_status(worker->progress));
    twr_fq_transpose(field, twr_fq_matrix(field, job.sums, n), rows, n, job.length);
    TWR_TRY(twr_write_monomials(text, worker,
                                &(twr_sum_t){.module = sum->module,
                                             .x0_power = sum->x0_power,
                                             .terms = job.length,
                                             .coefficients = job.sums}));
    write_denominator(text, field, top);
    return TOWERRR_OK;
}
