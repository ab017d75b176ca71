/*
 * A step takes coefficients down in three stages: its matrices give a polynomial in x whose
 * coefficients are sums of Theta's rows below; the steps below evaluate each of those; and the
 * floor evaluates the polynomials. Rows go up by the transposes. The two inverse moves are these
 * same two for the dual basis.
 */
#include "curve/wild/transform.h"

#include "curve/wild/twiddles.h"

typedef struct {
    twr_worker_t *worker;
    const twr_wild_twiddles_t *twiddles;
    const twr_field_t *field;
    const twr_pass_t *pass;
    bool up;
    twr_matrix_t variants, sums; /* their rows are whole vectors */
    twr_fq_vector_t *wide;       /* a block for each exponent */
} job_t;

static void lay_out(job_t *job, twr_layout_t *layout, const twr_step_t *top, size_t columns)
{
    const size_t bytes = twr_fq_bytes(job->field, columns);
    const size_t stride = twr_round_up(bytes, TWR_MAX_LANES);
    const size_t n = top->floor > 1 ? top->below : 0;
    job->variants =
        twr_matrix(twr_reserve(layout, twr_variants(top->lifts.period) * n, stride), stride);
    job->sums = twr_matrix(twr_reserve(layout, top->width * n, stride), stride);
    job->wide = top->spacing > 1 ? twr_reserve(layout, top->width * n, bytes) : job->pass->scratch;
}

size_t twr_wild_pass_bytes(const twr_field_t *field, int level, size_t columns)
{
    twr_step_t top;
    twr_describe_step(&top, field, &(twr_divisor_t){.level = level}, twr_floor_count(field, level));
    twr_layout_t layout = {0};
    lay_out(&(job_t){.field = field, .pass = &(twr_pass_t){0}}, &layout, &top, columns);
    return layout.used;
}

static twr_fq_vector_t *row_at(const job_t *job, const twr_fq_vector_t *rows, size_t row)
{
    return twr_fq_at(job->field, rows, row * job->pass->columns);
}

/* Multiplies rows by those of a table, which has a column for each point. */
static void scale_rows(const job_t *job, twr_fq_vector_t *out, const twr_fq_vector_t *in,
                       const twr_fq_vector_t *table, size_t count)
{
    const twr_range_t range = job->pass->range;
    const size_t used = range.end - range.first;
    const size_t points = job->twiddles->points;
    const size_t together = used == points ? count : 1;
    for (size_t row = 0; row < count; row += together)
        twr_binary_set_products(job->field, row_at(job, out, row), row_at(job, in, row),
                                twr_fq_at(job->field, table, row * points + range.first),
                                together * used, job->pass->words);
}

static inline void multiply_by_power(const job_t *job, void *out, const void *in,
                                     ptrdiff_t exponent)
{
    const twr_range_t range = job->pass->range;
    twr_binary_set_products(
        job->field, out, in,
        twr_fq_at(job->field, job->twiddles->powers,
                  (size_t)(exponent - job->twiddles->least_power) * job->twiddles->points +
                      range.first),
        range.end - range.first, job->pass->words);
}

/* Some blocks of n' rows, on the side of the coefficients or on that of the floor below. */
typedef struct {
    twr_fq_vector_t *rows;
    size_t count;
    bool is_below;
} side_t;

static size_t power_of_y(const twr_step_t *step, const side_t *side, size_t block)
{
    return side->is_below ? block * step->spacing : step->exponents[block];
}

static ptrdiff_t power_of_x0(const twr_step_t *step, const twr_selection_t *selection,
                             const side_t *side, size_t block, size_t row)
{
    const ptrdiff_t weight =
        (ptrdiff_t)(selection->weights[side->is_below][row] + power_of_y(step, side, block));
    return side->is_below ? -weight : weight;
}

static void find_variants(const job_t *job, const twr_step_t *step,
                          const twr_selection_t *selection, const side_t *side, size_t block)
{
    const size_t n = step->below;
    for (size_t w = 0; w < selection->words; w++) {
        for (uint64_t rest = selection->used[job->up][w]; rest != 0; rest &= rest - 1) {
            const size_t variant = 64 * w + (size_t)__builtin_ctzll(rest);
            const size_t i = variant & (n - 1);
            const ptrdiff_t k = (ptrdiff_t)(variant >> __builtin_ctzll(n)) - 1;
            multiply_by_power(
                job, twr_row(job->variants, variant), row_at(job, side->rows, block * n + i),
                power_of_x0(step, selection, side, block, i) + k * (ptrdiff_t)step->lifts.period);
        }
    }
}

/* Adds to each of n sums the variants that its row of bits selects. */
static void add_selected(const job_t *job, twr_matrix_t sums, const uint64_t *bits, size_t n,
                         size_t words)
{
    enum { ENOUGH = 64 };
    const twr_matrix_t variants = job->variants;
    const char *selected[ENOUGH + 64];
    for (size_t i = 0; i < n; i++) {
        for (size_t w = 0, count = 0; w < words; w++) {
            for (uint64_t rest = bits[i * words + w]; rest != 0; rest &= rest - 1)
                selected[count++] = twr_row(variants, 64 * w + (size_t)__builtin_ctzll(rest));
            if (count >= (w + 1 < words ? ENOUGH : 1)) {
                twr_binary_add_all(job->field, twr_row(sums, i), selected, count,
                                   (size_t)sums.stride);
                count = 0;
            }
        }
    }
}

/* Block e of the coefficients reaches block b below, through matrix e - b, if b lies within e. The
 * two sides may be the same rows. */
static void apply_matrices(const job_t *job, const twr_step_t *step,
                           const twr_selection_t *selection, side_t coefficients, side_t below)
{
    const size_t n = step->below;
    const side_t *const in = job->up ? &below : &coefficients;
    const side_t *const out = job->up ? &coefficients : &below;
    TWR_ASSUME(job->sums.data != NULL);
    memset(job->sums.data, 0, out->count * n * (size_t)job->sums.stride);
    for (size_t from = 0; from < in->count && !twr_stopped(job->worker); from++) {
        find_variants(job, step, selection, in, from);
        for (size_t to = 0; to < out->count; to++) {
            const size_t e = step->exponents[job->up ? to : from];
            const size_t b = (job->up ? from : to) * step->spacing;
            if ((b & ~e) == 0)
                add_selected(job, twr_submatrix(job->sums, to * n, 0),
                             selection->bits[job->up] +
                                 step->number_of_exponent[e - b] * n * selection->words,
                             n, selection->words);
        }
    }
    for (size_t to = 0; to < out->count; to++)
        for (size_t i = 0; i < n; i++)
            multiply_by_power(job, row_at(job, out->rows, to * n + i),
                              twr_row(job->sums, to * n + i),
                              power_of_x0(step, selection, out, to, i));
}

/* Its factor commutes with its matrix, so both ways are alike. */
static void run_head(const job_t *job, const twr_step_tables_t *stage, twr_fq_vector_t *rows)
{
    if (stage->step->head.count > 0)
        apply_matrices(job, stage->step, &stage->head, (side_t){rows, 1, false},
                       (side_t){rows, 1, true});
    for (size_t i = 0; i < stage->step->below && stage->head_scales != NULL; i++)
        scale_rows(job, row_at(job, rows, i), row_at(job, rows, i), stage->head_scales, 1);
}

/* From the rows to the other blocks on the way `up` says, or back; unless they are the rows. */
static void mix(const job_t *job, const twr_step_t *step, const twr_mixer_t *mixer,
                twr_fq_vector_t *to, const twr_fq_vector_t *from)
{
    if (to != from)
        twr_mix(job->field, to, from, mixer, job->up, step->below * job->pass->columns);
}

static void run_lifts(const job_t *job, const twr_step_tables_t *stage, twr_fq_vector_t *rows)
{
    const twr_step_t *const step = stage->step;
    twr_fq_vector_t *const wide = step->polynomials.entries != NULL ? job->wide : rows;
    twr_fq_vector_t *const narrow = step->back.entries != NULL ? job->pass->scratch : rows;
    if (job->up)
        mix(job, step, &step->back, narrow, rows);
    else
        mix(job, step, &step->polynomials, wide, rows);
    if (step->floor > 1)
        apply_matrices(job, step, &stage->lifts, (side_t){wide, step->width, false},
                       (side_t){narrow, step->degree, true});
    else if (wide != narrow)
        twr_fq_copy(job->field, job->up ? wide : narrow, job->up ? narrow : wide,
                    step->degree * job->pass->columns);
    if (job->up)
        mix(job, step, &step->polynomials, rows, wide);
    else
        mix(job, step, &step->back, rows, narrow);
}

static void run_floor(const job_t *job, const twr_step_tables_t *stage, twr_fq_vector_t *rows)
{
    twr_pass_t pass = *job->pass;
    pass.move = job->up ? TWR_ROWS_UP : TWR_COEFFICIENTS_DOWN;
    pass.data = twr_fq_matrix(job->field, rows, pass.columns);
    twr_run_floor(job->worker, job->field, stage->floor, &pass);
}

static void run_stage(const job_t *job, const twr_step_tables_t *stage, twr_fq_vector_t *rows)
{
    const twr_step_t *const step = stage->step;
    if (job->up) {
        run_floor(job, stage, rows);
    } else {
        run_head(job, stage, rows);
        run_lifts(job, stage, rows);
    }
    for (size_t b = 0; b < step->degree && !twr_stopped(job->worker); b++) {
        twr_fq_vector_t *const block = row_at(job, rows, b * step->below);
        if (step->floor > 1 && !job->up)
            run_stage(job, &job->twiddles->stages[step->floor - 2], block);
        if (stage->scales != NULL)
            scale_rows(job, block, block, stage->scales, step->below);
        if (step->floor > 1 && job->up)
            run_stage(job, &job->twiddles->stages[step->floor - 2], block);
    }
    if (job->up) {
        run_lifts(job, stage, rows);
        run_head(job, stage, rows);
    } else {
        run_floor(job, stage, rows);
    }
}

void twr_run_wild_pass(twr_worker_t *worker, const twr_pass_t *pass)
{
    const twr_wild_twiddles_t *const twiddles = (const twr_wild_twiddles_t *)pass->twiddles;
    const twr_wild_module_t *const module = twiddles->module;
    const twr_step_tables_t *const top =
        &twiddles->stages[module->floors - 1 + twr_move_divides(pass->move)];
    job_t job = {.worker = worker,
                 .twiddles = twiddles,
                 .field = &module->module.field,
                 .pass = pass,
                 .up = twr_moves_up(pass->move)};
    lay_out(&job, &(twr_layout_t){.memory = pass->own}, top->step, pass->columns);
    run_stage(&job, top, twr_fq_row(pass->data, 0));
}
