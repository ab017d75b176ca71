#include "curve/binary/omega.h"

#include "curve/binary/places.h"
#include "curve/places.h"

/* One block. The basis is the powers of z, so the values come in the order of the symbols. */
typedef struct {
    twr_omega_t omega;
    twr_subspaces_t chain;
    uint16_t *twiddles; /* that of a block is at the first row of its second half */
} tables_t;

static tables_t *lay_out(twr_layout_t *layout, const twr_field_t *field)
{
    tables_t *const tables = twr_reserve(layout, 1, sizeof *tables);
    uint16_t *const twiddles = twr_reserve(layout, field->q, sizeof *twiddles);
    twr_fq_vector_t *const derivatives = twr_reserve_vector(layout, field, field->q);
    if (tables != NULL)
        *tables = (tables_t){.omega = {1, *field, NULL, derivatives, false}, .twiddles = twiddles};
    return tables;
}

static twr_fq_t trace(const twr_field_t *field, twr_fq_t x)
{
    return twr_binary_conjugate(field, x) ^ x;
}

/* Without F_l the product is Tr^(l-1) + 1, whose derivative is 1 / Tr on Omega. */
towerrr_status_t twr_new_binary_omega(twr_omega_t **omega, const tower_t *tower)
{
    const twr_field_t *const field = &tower->field;
    const twr_split_t *split = NULL;
    TWR_TRY(twr_tower_split(&split, tower));
    twr_layout_t layout = {0};
    tables_t *made = NULL;
    TWR_LAY_OUT(&layout, made = lay_out(&layout, field), TWR_CHECKED, "the transform");
    made->omega.split = split;
    twr_fq_t basis[TWR_MOST_BITS];
    for (int t = 0; t < field->degree; t++)
        basis[t] = (twr_fq_t)1 << t;
    twr_span(&made->chain, field, basis, field->degree);
    for (twr_fq_t middle = 1; middle < field->q; middle++) {
        const int t = __builtin_ctz(middle);
        made->twiddles[middle] = (uint16_t)twr_binary_multiply(
            field, twr_subspace_value(&made->chain, field, t, middle & (middle - 1)),
            twr_binary_invert(field, made->chain.steps[t]));
    }
    for (size_t i = 0; i < split->count; i++)
        twr_fq_set(field, made->omega.derivatives, i,
                   split->count == field->q
                       ? 1
                       : twr_binary_invert(field, trace(field, split->points[i].value)));
    *omega = &made->omega;
    return TOWERRR_OK;
}

void twr_free_binary_omega(twr_omega_t *omega)
{
    twr_release(omega);
}

/* With the split set. */
double twr_binary_omega_bytes(const tower_t *tower)
{
    twr_layout_t layout = {0};
    (void)lay_out(&layout, &tower->field);
    return (double)layout.used + (double)tower->field.q * (sizeof(twr_point_t) + 4) + 512;
}

size_t twr_binary_omega_scratch(const twr_field_t *field, size_t count)
{
    return twr_fq_bytes(field, field->q * count);
}

static void twiddle(const twr_additive_t *job, twr_fq_vector_t *sum, const twr_fq_vector_t *x,
                    int t, size_t first)
{
    const tables_t *const tables = job->context;
    if (first > 0)
        job->field->vectors->add_multiple(
            job->field, sum, x,
            twr_binary_scalar(job->field->element_bytes,
                              tables->twiddles[first + twr_power_of_two(t)]),
            job->length << t);
}

/* Spreads the values over F_q, with 0 on F_l. To interpolate f, they become those of Tr f. */
static void spread(const twr_additive_t *job, const twr_split_t *split, const twr_slots_t *f)
{
    const twr_field_t *const field = job->field;
    for (size_t x = 0, i = 0; x < field->q; x++) {
        twr_fq_vector_t *const row = twr_fq_at(field, job->rows, x * f->count);
        if (i == split->count || split->points[i].value != x)
            twr_fq_zero(field, row, f->count);
        else if (job->move == TWR_ROWS_UP)
            twr_fq_copy(field, row, twr_fq_at(field, f->main, i++ * f->count), f->count);
        else
            twr_fq_scale(field, row, twr_fq_at(field, f->main, i++ * f->count),
                         trace(field, (twr_fq_t)x), f->count);
    }
}

/* Divides by x^l + x, l - 1 terms at a time, and leaves the quotient from row l on. */
static void divide_by_trace(const twr_additive_t *job, size_t l)
{
    const twr_field_t *const field = job->field;
    for (size_t first = field->q - (l - 1); first >= l; first -= l - 1) {
        twr_fq_vector_t *const lower = twr_fq_at(field, job->rows, (first - (l - 1)) * job->length);
        field->vectors->add(field, lower, lower, twr_fq_at(field, job->rows, first * job->length),
                            false, (l - 1) * job->length);
    }
}

void twr_move_on_binary_omega(twr_worker_t *worker, const twr_omega_t *omega, const twr_slots_t *f,
                              twr_move_t move, size_t terms)
{
    const tables_t *const tables = (const tables_t *)omega;
    const twr_field_t *const field = &omega->field;
    const twr_split_t *const split = omega->split;
    const size_t left_out = field->q - split->count;
    const twr_additive_t job = {
        field,    &tables->chain, move,  left_out > 0 ? f->scratch[1] : f->main,
        f->count, twiddle,        tables};
    if (left_out == 0) {
        twr_additive_transform(worker, &job, terms);
    } else if (move == TWR_COEFFICIENTS_DOWN) {
        twr_fq_copy(field, job.rows, f->main, terms * f->count);
        twr_additive_transform(worker, &job, terms);
        for (size_t i = 0; i < split->count; i++)
            twr_fq_copy(field, twr_fq_at(field, f->main, i * f->count),
                        twr_fq_at(field, job.rows, split->points[i].value * f->count), f->count);
    } else {
        spread(&job, split, f);
        twr_additive_transform(worker, &job, terms);
        if (move == TWR_COEFFICIENTS_UP)
            divide_by_trace(&job, left_out);
        twr_fq_copy(field, f->main,
                    twr_fq_at(field, job.rows, move == TWR_ROWS_UP ? 0 : left_out * f->count),
                    split->count * f->count);
    }
}
