#include "curve/binary/subspaces.h"

enum { LEAST_SHARED_ELEMENTS = 1 << 18 }; /* some tens of microseconds, to repay a hand-over */

twr_fq_t twr_subspace_value(const twr_subspaces_t *chain, const twr_field_t *field, int t,
                            twr_fq_t x)
{
    for (int s = 0; s < t; s++)
        x = twr_binary_multiply(field, x, x ^ chain->steps[s]);
    return x;
}

void twr_span(twr_subspaces_t *chain, const twr_field_t *field, const twr_fq_t *basis,
              int dimension)
{
    *chain = (twr_subspaces_t){.dimension = dimension, .coefficients = {{1}}};
    for (int t = 0; t < dimension; t++) {
        chain->steps[t] = twr_subspace_value(chain, field, t, basis[t]);
        for (int s = 0; s <= t; s++) {
            const twr_fq_t c = chain->coefficients[t][s];
            chain->coefficients[t + 1][s] ^= twr_binary_multiply(field, c, chain->steps[t]);
            chain->coefficients[t + 1][s + 1] = twr_binary_multiply(field, c, c);
        }
    }
}

/* 2^dimension rows from `first` on. */
typedef struct {
    const twr_additive_t *job;
    size_t first, terms;
    int dimension;
} block_t;

/* Each step below adds some rows to others. That undoes itself, and the transpose swaps the two. */
typedef struct {
    twr_fq_vector_t *to, *from;
} step_t;

static twr_fq_vector_t *row_of(const block_t *block, size_t row)
{
    return twr_fq_at(block->job->field, block->job->rows,
                     (block->first + row) * block->job->length);
}

static step_t step_between(const block_t *block, size_t to, size_t from)
{
    const bool swaps = twr_moves_rows(block->job->move);
    return (step_t){row_of(block, swaps ? from : to), row_of(block, swaps ? to : from)};
}

/* By W_t, whose lower terms reach only half its degree: so the quotient comes in two parts. */
static void divide(const block_t *block, int t)
{
    const twr_additive_t *const job = block->job;
    const size_t quarter = twr_power_of_two(t) / 2;
    for (size_t turn = 0; turn < 2; turn++) {
        const size_t part = twr_moves_up(job->move) ? turn * quarter : (1 - turn) * quarter;
        for (int s = 0; s < t; s++) {
            const step_t step = step_between(block, part + twr_power_of_two(s), part + 2 * quarter);
            const twr_fq_t c = job->chain->coefficients[t][s];
            if (c != 0)
                twr_fq_add_multiple(job->field, step.to, step.from, c, quarter * job->length);
        }
    }
}

static void scale_quotient(const block_t *block, int t)
{
    const twr_additive_t *const job = block->job;
    const twr_fq_t c = job->chain->steps[t];
    twr_fq_vector_t *const quotient = row_of(block, twr_power_of_two(t));
    if (c != 1)
        twr_fq_scale(job->field, quotient, quotient,
                     twr_move_divides(job->move) ? twr_binary_invert(job->field, c) : c,
                     job->length << t);
}

static void reach_first_half(const block_t *block, int t)
{
    const step_t step = step_between(block, 0, twr_power_of_two(t));
    block->job->twiddle(block->job, step.to, step.from, t, block->first);
}

static void reach_second_half(const block_t *block, int t)
{
    const twr_field_t *const field = block->job->field;
    const step_t step = step_between(block, twr_power_of_two(t), 0);
    field->vectors->add(field, step.to, step.to, step.from, false, block->job->length << t);
}

static void run_block(twr_worker_t *worker, block_t block);

static void run_half(void *context, twr_worker_t *worker, size_t index)
{
    block_t half = *(const block_t *)context;
    half.first += index << --half.dimension;
    run_block(worker, half);
}

static void run_block(twr_worker_t *worker, block_t block)
{
    const twr_additive_t *const job = block.job;
    const int t = block.dimension - 1;
    const size_t half = twr_power_of_two(t);
    if (!twr_moves_up(job->move) && block.terms <= half) {
        twr_fq_copy(job->field, row_of(&block, half), row_of(&block, 0), block.terms * job->length);
    } else if (!twr_moves_up(job->move)) {
        if (block.terms < 2 * half)
            twr_fq_zero(job->field, row_of(&block, block.terms),
                        (2 * half - block.terms) * job->length);
        divide(&block, t);
        scale_quotient(&block, t);
        reach_first_half(&block, t);
        reach_second_half(&block, t);
    }
    if (t > 0 && job->length << t >= LEAST_SHARED_ELEMENTS) {
        twr_fork_join(worker, 2, run_half, &block);
    } else if (t > 0) {
        run_half(&block, worker, 0);
        run_half(&block, worker, 1);
    }
    if (twr_moves_up(job->move)) {
        reach_second_half(&block, t);
        reach_first_half(&block, t);
        scale_quotient(&block, t);
        divide(&block, t);
    }
}

void twr_additive_transform(twr_worker_t *worker, const twr_additive_t *job, size_t terms)
{
    if (job->move != TWR_COEFFICIENTS_DOWN)
        terms = SIZE_MAX;
    if (terms == 0)
        twr_fq_zero(job->field, job->rows, job->length << job->chain->dimension);
    else if (job->chain->dimension > 0)
        run_block(worker, (block_t){job, 0, terms, job->chain->dimension});
}
