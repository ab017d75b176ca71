/*
 * The steps of the decoder: Koetter's form of Berlekamp-Massey, with the votes of Lee, Bras-Amoros
 * and O'Sullivan. Step m clears term m of every live remainder with the auxiliary of its class. If
 * that auxiliary has the higher order, the live row is raised to it and leaves a copy in its place.
 *
 * The decisions of a block of steps need only the next few terms of each row. They are made on
 * windows of that size, and the long vectors follow at the end of the block.
 */
#include "code/bounds.h"
#include "curve/tame/voting/votes.h"

/* A row's window is a stretch of its remainder, and then one of its locator. */
enum { WINDOW = TWR_MAX_TERMS };

typedef struct {
    twr_votes_t *votes;
    size_t start, length; /* the steps of the block */
    bool voting;          /* whether the sent function can have terms here */

    twr_fq_matrix_t live;   /* remainders from term `start` on */
    twr_fq_matrix_t frozen; /* remainders from their leads on; and one spare row */
    size_t term_count;
    twr_update_t terms[TWR_MAX_TERMS]; /* what the block took off the received word */
} block_t;

size_t twr_window_bytes(const twr_field_t *field, size_t n)
{
    return (2 * n + 1) * twr_padded_stride(2 * twr_fq_bytes(field, WINDOW));
}

static void open_window(const block_t *block, twr_fq_vector_t *window, const twr_fq_vector_t *row,
                        size_t first)
{
    const twr_field_t *const field = block->votes->field;
    memcpy(window, twr_fq_at(field, row, first), twr_fq_bytes(field, block->length));
    if (block->voting)
        memcpy(twr_fq_at(field, window, WINDOW), twr_locator(&block->votes->rows, row),
               twr_fq_bytes(field, block->length));
}

/* The order of term `step` of a live row's remainder. */
static int64_t order_at_step(const twr_votes_t *votes, size_t row)
{
    return votes->rows.live[row].order + votes->tables->sizes.top - (int64_t)votes->step;
}

/*
 * Each locator proposes the term that would spare it a change, with a vote for each error that the
 * change would show. Within the radius the true term has more than half of the votes.
 */
static twr_fq_t vote(const block_t *block)
{
    twr_votes_t *const votes = block->votes;
    const size_t n = votes->rows.n;
    twr_fq_t leader = 0;
    int64_t margin = 0;
    int64_t cast = 0;
    for (size_t i = 0; i < n; i++) {
        const int64_t order = order_at_step(votes, i);
        const int64_t weight = votes->auxiliaries[twr_residue(order, n)].order - order;
        if (weight <= 0)
            continue;
        const twr_fq_t proposal =
            twr_fq_get(votes->field, twr_fq_row(block->live, i), votes->step - block->start);
        cast += weight;
        margin += proposal == leader ? weight : -weight;
        if (margin < 0) {
            leader = proposal;
            margin = -margin;
        }
    }
    votes->guess.votes++;
    votes->guess.contested_votes += margin != cast;
    return leader;
}

/* The sent function's term at this step. Where the code has no row, the earlier terms force it. */
static twr_fq_t settle_term(const block_t *block)
{
    const twr_votes_t *const votes = block->votes;
    const twr_table_t *const module = &votes->tables->module;
    const twr_orders_t *const ideal = votes->tables->ideal.orders;
    const int64_t order = votes->tables->sizes.top - (int64_t)votes->step;
    const twr_fq_t forced = twr_fq_get(votes->field, votes->settled.terms, votes->step);
    if (!twr_is_row_order(module->orders, ideal, order))
        return forced;
    const twr_fq_t term = vote(block);
    const twr_fq_t change = twr_fq_subtract(votes->field, term, forced);
    twr_add_function(&votes->settled, module, order, change);
    votes->message[votes->tables->code->dimension - votes->guess.votes] =
        twr_fq_symbol(votes->field, twr_basis_coefficient(module, order, change));
    return term;
}

/* Takes a term off the received word, in every window. */
static void remove_term(block_t *block, twr_fq_t term)
{
    const twr_votes_t *const votes = block->votes;
    const twr_field_t *const field = votes->field;
    const size_t done = votes->step - block->start;
    const size_t rest = block->length - done;
    const twr_scalar_t c = twr_scalar(field, twr_fq_negate(field, term));
    block->terms[block->term_count++] = (twr_update_t){NULL, (uint32_t)votes->step, true, c};
    for (size_t i = 0; i < votes->rows.n; i++) {
        twr_fq_vector_t *const live = twr_fq_row(block->live, i);
        twr_fq_vector_t *const frozen = twr_fq_row(block->frozen, i);
        const size_t age = votes->step - votes->auxiliaries[i].lead;
        field->vectors->add_multiple(field, twr_fq_at(field, live, done),
                                     twr_fq_at(field, live, WINDOW), c, rest);
        if (votes->auxiliaries[i].has_locator && age < rest)
            field->vectors->add_multiple(field, twr_fq_at(field, frozen, age),
                                         twr_fq_at(field, frozen, WINDOW), c, rest - age);
    }
}

static void clear_term(const block_t *block, size_t i, twr_fq_t term)
{
    twr_votes_t *const votes = block->votes;
    const twr_field_t *const field = votes->field;
    twr_rows_t *const rows = &votes->rows;
    twr_live_row_t *const row = &rows->live[i];
    const size_t done = votes->step - block->start;
    const size_t rest = block->length - done;
    const int64_t order = order_at_step(votes, i);
    const size_t residue = twr_residue(order, rows->n);
    const twr_auxiliary_t auxiliary = votes->auxiliaries[residue];
    twr_fq_vector_t *const live = twr_fq_row(block->live, i);
    const twr_fq_vector_t *frozen = twr_fq_row(block->frozen, residue);

    if (auxiliary.order > order) {
        frozen =
            memcpy(twr_fq_row(block->frozen, rows->n), frozen, 2 * twr_fq_bytes(field, WINDOW));
        memcpy(twr_fq_row(block->frozen, residue), twr_fq_at(field, live, done),
               twr_fq_bytes(field, rest));
        memcpy(twr_fq_at(field, twr_fq_row(block->frozen, residue), WINDOW),
               twr_fq_at(field, live, WINDOW), twr_fq_bytes(field, WINDOW));
        votes->auxiliaries[residue] =
            (twr_auxiliary_t){twr_freeze_row(rows, row, votes->step), votes->step, order,
                              twr_fq_negate(field, twr_fq_invert(field, term)), true};
        twr_retire_row(rows, auxiliary.data);
        votes->errors_shown += (size_t)(auxiliary.order - order) / rows->n;
        row->order += auxiliary.order - order;
    }
    const size_t age = votes->step - auxiliary.lead;
    const twr_scalar_t c = twr_scalar(field, twr_fq_multiply(field, term, auxiliary.clearing));
    row->updates[row->pending++] =
        (twr_update_t){auxiliary.data, (uint32_t)age, auxiliary.has_locator, c};
    field->vectors->add_multiple(field, twr_fq_at(field, live, done), frozen, c, rest);
    if (block->voting && auxiliary.has_locator && age < rest)
        field->vectors->add_multiple(field, twr_fq_at(field, live, WINDOW + age),
                                     twr_fq_at(field, frozen, WINDOW), c, rest - age);
}

/* Takes the block's terms off one long remainder: a live one, or from n on a frozen one. */
static void remove_terms(void *context, twr_worker_t *worker, size_t index)
{
    const block_t *const block = context;
    const twr_votes_t *const votes = block->votes;
    const twr_rows_t *const rows = &votes->rows;
    const twr_auxiliary_t *const auxiliary =
        index < rows->n ? NULL : &votes->auxiliaries[index - rows->n];
    if (auxiliary != NULL && !auxiliary->has_locator)
        return;
    twr_fq_vector_t *const row = auxiliary != NULL ? auxiliary->data : rows->live[index].data;
    const size_t first = auxiliary != NULL ? auxiliary->lead : votes->step;
    twr_update_t updates[TWR_MAX_TERMS];
    for (size_t i = 0; i < block->term_count; i++) {
        updates[i] = block->terms[i];
        updates[i].source = row;
    }
    twr_apply_updates(votes->field, row, twr_max(first, block->start),
                      first + rows->remainder_length - votes->step, updates, block->term_count,
                      rows->locator_offset);
    twr_advance(worker, 0);
}

void twr_take_steps(twr_votes_t *votes, size_t end)
{
    const twr_field_t *const field = votes->field;
    twr_rows_t *const rows = &votes->rows;
    const twr_fq_matrix_t live = {
        twr_matrix(votes->windows, twr_padded_stride(2 * twr_fq_bytes(field, WINDOW)))};
    block_t block = {.votes = votes,
                     .start = votes->step,
                     .length = twr_min(TWR_MAX_TERMS, end - votes->step),
                     .voting = votes->step >= votes->tables->sizes.known_steps,
                     .live = live,
                     .frozen = twr_fq_submatrix(field, live, rows->n, 0)};
    for (size_t i = 0; i < rows->n; i++) {
        open_window(&block, twr_fq_row(block.live, i), rows->live[i].data, block.start);
        open_window(&block, twr_fq_row(block.frozen, i), votes->auxiliaries[i].data,
                    votes->auxiliaries[i].lead);
    }
    /* One step may freeze every live row. */
    for (; votes->step < block.start + block.length && rows->unused_count >= rows->n;
         votes->step++) {
        const twr_fq_t sent = block.voting ? settle_term(&block) : 0;
        if (sent != 0)
            remove_term(&block, sent);
        for (size_t i = 0; i < rows->n; i++) {
            const twr_fq_t term =
                twr_fq_get(field, twr_fq_row(block.live, i), votes->step - block.start);
            if (term != 0)
                clear_term(&block, i, term);
        }
    }
    twr_flush_rows(votes->worker, rows, votes->step);
    if (block.term_count > 0)
        twr_parallel_for(votes->worker, 2 * rows->n, remove_terms, &block);
}
