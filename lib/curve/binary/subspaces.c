#include "curve/binary/subspaces.h"

enum {
    CACHED_ELEMENTS = 1 << 14,
    LEAST_SHARED_ELEMENTS = 1 << 18 /* some tens of microseconds, to repay a hand-over */
};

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

/* 2^dimension rows from `first` on, of which those from `terms` on count as 0. */
typedef struct {
    const twr_additive_t *job;
    size_t first, terms;
    int dimension;
} block_t;

/* Each step below adds some rows to others. That undoes itself, and the transpose swaps the two. */
typedef struct {
    twr_fq_vector_t *to, *from;
} step_t;

static inline twr_fq_vector_t *row_of(const twr_additive_t *job, size_t row)
{
    return twr_fq_at(job->field, job->rows, row * job->length);
}

static inline step_t step_between(const twr_additive_t *job, size_t to, size_t from)
{
    const bool swaps = twr_moves_rows(job->move);
    return (step_t){row_of(job, swaps ? from : to), row_of(job, swaps ? to : from)};
}

/* By W_t, whose lower terms reach only half its degree: so the quotient comes in two parts. */
static inline void divide(const twr_additive_t *job, size_t first, int t, size_t terms)
{
    const twr_field_t *const field = job->field;
    const size_t quarter = twr_power_of_two(t) / 2;
    for (size_t turn = 0; turn < 2; turn++) {
        const size_t part = first + (twr_moves_up(job->move) ? turn : 1 - turn) * quarter;
        const size_t from = part + 2 * quarter;
        for (int s = 0; s < t && from < terms; s++) {
            const step_t step = step_between(job, part + twr_power_of_two(s), from);
            const twr_fq_t c = job->chain->coefficients[t][s];
            if (c != 0)
                field->vectors->add_multiple(field, step.to, step.from,
                                             twr_binary_scalar(field->element_bytes, c),
                                             twr_min(quarter, terms - from) * job->length);
        }
    }
}

/* Row r then goes with the product of the W_t / steps[t], for the bits t of r. */
static void scale_rows(const block_t *block, size_t end)
{
    const twr_additive_t *const job = block->job;
    const twr_field_t *const field = job->field;
    const size_t order = field->q - 1;
    twr_terms_t term;
    term.count = 1;
    for (size_t row = block->first; row < end; row++) {
        size_t logarithm = 0;
        for (size_t bits = row; bits != 0; bits &= bits - 1) {
            logarithm += twr_binary_logarithm(field, job->chain->steps[__builtin_ctzll(bits)]);
            logarithm -= logarithm >= order ? order : 0;
        }
        term.vectors[0] = row_of(job, row);
        term.scalars[0] = twr_binary_scalar(field->element_bytes,
                                            twr_binary_power_of_z(field, twr_move_divides(job->move)
                                                                             ? order - logarithm
                                                                             : logarithm));
        if (logarithm != 0)
            field->vectors->combine(field, row_of(job, row), false, &term, job->length);
    }
}

static inline void join_halves(const twr_additive_t *job, size_t first, int t, bool twiddles)
{
    const size_t middle = first + twr_power_of_two(t);
    const step_t step =
        twiddles ? step_between(job, first, middle) : step_between(job, middle, first);
    if (twiddles)
        job->twiddle(job, step.to, step.from, t, first);
    else
        job->field->vectors->add(job->field, step.to, step.to, step.from, false, job->length << t);
}

/* Both stages work on a block and then on its halves, or going up in the other order. */
typedef struct {
    block_t block;
    bool converts; /* to products of the W_t; the other stage evaluates those */
} stage_t;

/* On all the parts of a block that have 2^(t+1) rows. */
static void run_layer(const stage_t *stage, int t)
{
    const block_t *const block = &stage->block;
    const twr_additive_t *const job = block->job;
    const size_t half = twr_power_of_two(t);
    const size_t end = block->first + twr_power_of_two(block->dimension);
    if (stage->converts) {
        for (size_t first = block->first; first < end && t > 0; first += 2 * half)
            divide(job, first, t, block->first + block->terms);
    } else if (block->terms <= half) {
        for (size_t first = block->first; first < end; first += 2 * half)
            twr_fq_copy(job->field, row_of(job, first + half), row_of(job, first),
                        block->terms * job->length);
    } else {
        for (size_t first = block->first; first < end && block->terms < 2 * half; first += 2 * half)
            twr_fq_zero(job->field, row_of(job, first + block->terms),
                        (2 * half - block->terms) * job->length);
        for (int turn = 0; turn < 2; turn++)
            for (size_t first = block->first; first < end; first += 2 * half)
                join_halves(job, first, t, turn == twr_moves_up(job->move));
    }
}

static void run_stage(twr_worker_t *worker, const stage_t *stage);

static void run_half(void *context, twr_worker_t *worker, size_t index)
{
    stage_t half = *(const stage_t *)context;
    const size_t start = index << --half.block.dimension;
    half.block.first += start;
    if (half.converts && half.block.terms <= start)
        return;
    half.block.terms -= half.converts ? start : 0;
    run_stage(worker, &half);
}

/* A block that fits in the cache goes layer by layer, so that no step waits for the one before. */
static void run_stage(twr_worker_t *worker, const stage_t *stage)
{
    const block_t *const block = &stage->block;
    const bool up = twr_moves_up(block->job->move);
    TWR_ASSUME(block->dimension > 0 && block->dimension <= TWR_MOST_BITS);
    const int top = block->dimension - 1;
    const size_t elements = block->job->length << block->dimension;
    const bool is_whole = elements <= CACHED_ELEMENTS || top == 0;
    const int last = is_whole ? 0 : top;
    for (int t = top; t >= last && !up; t--)
        run_layer(stage, t);
    if (is_whole && stage->converts) {
        scale_rows(block, block->first + twr_min(block->terms, twr_power_of_two(block->dimension)));
    } else if (!is_whole && elements >= 2 * (size_t)LEAST_SHARED_ELEMENTS) {
        twr_fork_join(worker, 2, run_half, (void *)stage);
    } else if (!is_whole) {
        run_half((void *)stage, worker, 0);
        run_half((void *)stage, worker, 1);
    }
    for (int t = last; t <= top && up; t++)
        run_layer(stage, t);
}

void twr_additive_transform(twr_worker_t *worker, const twr_additive_t *job, size_t terms)
{
    const size_t rows = twr_power_of_two(job->chain->dimension);
    const block_t block = {job, 0, job->move == TWR_COEFFICIENTS_DOWN ? twr_min(terms, rows) : rows,
                           job->chain->dimension};
    if (block.terms == 0)
        twr_fq_zero(job->field, job->rows, job->length * rows);
    for (int turn = 0; turn < 2 && block.terms > 0 && rows > 1; turn++)
        run_stage(worker, &(stage_t){block, turn == twr_moves_up(job->move)});
}
