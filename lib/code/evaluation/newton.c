/*
 * The table has a row for each row of the basis, and for each link a column for each word. It
 * starts with coefficients that give the right symbols in the link's fibre. A link moves its own
 * onto its pivots, takes that function off the later columns, and rewrites those in the next basis.
 * These are divided differences, and Horner's rule then gives the polynomials. Whole fibres treat
 * all rows alike, so where slots are longer than the table's rows they are done on the slots.
 */
#include "code/evaluation/newton.h"

enum { HORNER_LINKS = 12 }; /* the whole links in one step of Horner's rule */

typedef struct {
    twr_worker_t *worker;
    const twr_field_t *field;
    const twr_chain_t *chain;
    twr_workspace_t *space;
    size_t n, words;
    twr_fq_matrix_t table, polynomials; /* each has one of the scratch areas */
} newton_t;

static newton_t start(twr_worker_t *worker, const twr_evaluator_t *evaluator,
                      const twr_chain_t *chain, twr_word_space_t *space, size_t terms)
{
    const twr_field_t *const field = evaluator->field;
    const size_t words = space->pass.words;
    return (newton_t){worker,
                      field,
                      chain,
                      &space->pass,
                      evaluator->transform->rows,
                      words,
                      twr_fq_matrix(field, space->pass.areas.scratch[0], chain->count * words),
                      twr_fq_matrix(field, space->pass.areas.scratch[1], terms * words)};
}

/* A whole fibre has no round. */
static const twr_round_t *round_of(const newton_t *newton, size_t link)
{
    const twr_chain_t *const chain = newton->chain;
    return link >= chain->whole ? chain->rounds.items[link - chain->whole] : NULL;
}

static size_t rank_of(const newton_t *newton, size_t link)
{
    return round_of(newton, link) != NULL ? round_of(newton, link)->rank : newton->n;
}

static size_t pivot_of(const newton_t *newton, size_t link, size_t i)
{
    return round_of(newton, link) != NULL ? round_of(newton, link)->rows[i] : i;
}

static twr_fq_matrix_t columns_of(const newton_t *newton, size_t link)
{
    return twr_fq_submatrix(newton->field, newton->table, 0, link * newton->words);
}

static void exchange_with_slots(const newton_t *newton, bool fills_table)
{
    const twr_field_t *const field = newton->field;
    for (size_t link = 0; link < newton->chain->count; link++) {
        const twr_fq_matrix_t slot = twr_fq_matrix(
            field, twr_slot(field, newton->space, newton->chain->slots[link]), newton->n);
        if (fills_table)
            twr_fq_transpose(field, columns_of(newton, link), slot, newton->words, newton->n);
        else
            twr_fq_transpose(field, slot, columns_of(newton, link), newton->n, newton->words);
    }
    twr_repeat_for_words(field, newton->space->x0, newton->chain->x0, newton->chain->count,
                         newton->words);
}

/* Sets the workspace's linear map to the quotient by x_0 - alpha on the columns after a link. */
static size_t aim_at_later(const newton_t *newton, size_t link)
{
    const twr_field_t *const field = newton->field;
    const size_t later = (newton->chain->count - link - 1) * newton->words;
    twr_linear_t *const linear = &newton->space->movable.linear;
    linear->chart = (twr_chart_t){
        field, later, 1, twr_fq_at(field, newton->space->x0, (link + 1) * newton->words), 1, 1};
    if (later > 0)
        twr_aim(linear, 1, twr_fq_get(field, newton->chain->x0, link), true);
    return later;
}

static void mix(const newton_t *newton, size_t link, twr_move_t move)
{
    if (round_of(newton, link) != NULL)
        twr_mix_rows(newton->worker, newton->field, columns_of(newton, link),
                     (newton->chain->count - link) * newton->words, round_of(newton, link), move);
}

static void divide_differences(const newton_t *newton)
{
    const twr_field_t *const field = newton->field;
    const twr_movable_t *const movable = &newton->space->movable;
    for (size_t link = 0; link < newton->chain->count && !twr_stopped(newton->worker); link++) {
        mix(newton, link, TWR_COEFFICIENTS_UP);
        const size_t later = aim_at_later(newton, link);
        for (size_t i = 0; i < rank_of(newton, link) && later > 0; i++) {
            twr_fq_vector_t *const own =
                twr_fq_row(columns_of(newton, link), pivot_of(newton, link, i));
            twr_fq_vector_t *const rest = twr_fq_at(field, own, newton->words);
            twr_fq_copy(field, movable->spare, own, newton->words);
            twr_fq_repeat(field, movable->spare, newton->words, later);
            field->vectors->add(field, movable->spare, rest, movable->spare, true, later);
            twr_apply_linear(&movable->linear, rest, movable->spare);
        }
    }
}

static void transpose_differences(const newton_t *newton, twr_fq_vector_t *ones)
{
    const twr_field_t *const field = newton->field;
    const twr_movable_t *const movable = &newton->space->movable;
    twr_fq_fill(field, ones, 1, newton->chain->count);
    for (size_t link = newton->chain->count; link-- > 0 && !twr_stopped(newton->worker);) {
        const size_t later = aim_at_later(newton, link);
        for (size_t i = 0; i < rank_of(newton, link) && later > 0; i++) {
            twr_fq_vector_t *const own =
                twr_fq_row(columns_of(newton, link), pivot_of(newton, link, i));
            twr_fq_vector_t *const rest = twr_fq_at(field, own, 1);
            twr_apply_linear(&movable->linear, movable->spare, rest);
            twr_fq_copy(field, rest, movable->spare, later);
            twr_fq_set(field, own, 0,
                       twr_fq_subtract(field, twr_fq_get(field, own, 0),
                                       field->vectors->dot(field, rest, ones, later)));
        }
        mix(newton, link, TWR_ROWS_DOWN);
    }
}

/* The words of a polynomial lie side by side, so x_0 is a shift by their number. */
static void move_polynomials(const newton_t *newton, size_t link, size_t terms, twr_move_t move)
{
    twr_movable_t *const movable = &newton->space->movable;
    const ptrdiff_t shift = (ptrdiff_t)newton->words;
    movable->rows = newton->polynomials;
    movable->linear.chart = (twr_chart_t){newton->field, 1, terms * newton->words,
                                          TWR_AT_ZERO,   1, twr_moves_up(move) ? -shift : shift};
    if (round_of(newton, link) != NULL)
        twr_apply_round(newton->worker, movable, round_of(newton, link), move);
    else
        twr_scale_rows(movable, NULL, newton->n, twr_fq_get(newton->field, newton->chain->x0, link),
                       false);
}

static void write_terms(const newton_t *newton, size_t terms)
{
    twr_fq_transpose(newton->field,
                     twr_fq_matrix(newton->field, newton->space->areas.main, newton->n),
                     newton->polynomials, newton->n, terms * newton->words);
}

static void interpolate_in_table(const newton_t *newton)
{
    const twr_field_t *const field = newton->field;
    const twr_chain_t *const chain = newton->chain;
    exchange_with_slots(newton, true);
    divide_differences(newton);
    twr_fq_zero(field, twr_fq_row(newton->polynomials, 0),
                chain->terms * newton->space->areas.count);
    for (size_t link = chain->count; link-- > 0 && !twr_stopped(newton->worker);) {
        if (link + 1 < chain->count)
            move_polynomials(newton, link, twr_min(chain->count - link, chain->terms),
                             TWR_COEFFICIENTS_DOWN);
        for (size_t i = 0; i < rank_of(newton, link); i++) {
            twr_fq_vector_t *const constant =
                twr_fq_row(newton->polynomials, pivot_of(newton, link, i));
            field->vectors->add(field, constant, constant,
                                twr_fq_row(columns_of(newton, link), pivot_of(newton, link, i)),
                                false, newton->words);
        }
    }
}

/* A slot's differences with all whole links before it, as one combination. */
static void divide_whole_differences(const twr_field_t *field, const twr_chain_t *chain,
                                     const twr_workspace_t *space, size_t later)
{
    twr_fq_vector_t *const slot = twr_slot(field, space, chain->slots[later]);
    const twr_fq_t x0 = twr_fq_get(field, chain->x0, later);
    const size_t end = twr_min(later, chain->whole);
    const twr_fq_t minus_one = twr_fq_negate(field, 1);
    twr_linear_t quotients = {.chart = {field, end, 1, chain->x0, 1, 1},
                              .factors = space->movable.linear.factors};
    twr_aim(&quotients, minus_one, x0, true);
    twr_terms_t terms;
    for (size_t first = 0; first < end; first += terms.count - 1) {
        const size_t count = twr_min(end - first, TWR_MAX_TERMS - 1);
        twr_fq_t factor = minus_one;
        for (size_t i = count; i-- > 0;) {
            factor =
                twr_fq_multiply(field, factor, twr_fq_get(field, quotients.factors, first + i));
            terms.vectors[i] = twr_slot(field, space, chain->slots[first + i]);
            terms.scalars[i] = twr_scalar(field, factor);
        }
        terms.vectors[count] = slot;
        terms.scalars[count] = twr_scalar(field, twr_fq_negate(field, factor));
        terms.count = count + 1;
        field->vectors->combine(field, slot, false, &terms, space->areas.count);
    }
}

/* The polynomial in the rows from `end` on is multiplied by the x_0 - alpha of the links from
 * `first` to before `end`, all at once, and added to that in the rows between. */
static void multiply_by_links(const twr_field_t *field, const twr_chain_t *chain,
                              twr_fq_matrix_t terms, size_t length, size_t first, size_t end)
{
    const size_t degree = end - first;
    twr_fq_t product[HORNER_LINKS + 1] = {1}; /* by falling power */
    for (size_t i = 0; i < degree; i++)
        for (size_t k = i + 1; k > 0; k--)
            product[k] = twr_fq_subtract(
                field, product[k],
                twr_fq_multiply(field, product[k - 1], twr_fq_get(field, chain->x0, first + i)));
    twr_scalar_t scalars[HORNER_LINKS + 1];
    for (size_t k = 1; k <= degree; k++)
        scalars[k] = twr_scalar(field, product[k]);
    twr_terms_t sum;
    for (size_t l = first; l + 1 < chain->terms && end < chain->terms; l++) {
        sum.count = 0;
        for (size_t row = twr_max(l + 1, end); row <= l + degree && row < chain->terms; row++) {
            sum.vectors[sum.count] = twr_fq_row(terms, row);
            sum.scalars[sum.count++] = scalars[row - l];
        }
        field->vectors->combine(field, twr_fq_row(terms, l), true, &sum, length);
    }
}

/* `terms` has the polynomials of the other links, times x_0 to the number of whole ones. */
static void multiply_out_whole(const twr_field_t *field, const twr_chain_t *chain,
                               const twr_workspace_t *space, twr_fq_matrix_t terms)
{
    for (size_t end = chain->whole, first = 0; end > 0; end = first) {
        first = end - twr_min(end, HORNER_LINKS);
        for (size_t link = end; link-- > first;) {
            const twr_fq_t minus_x0 = twr_fq_negate(field, twr_fq_get(field, chain->x0, link));
            twr_fq_copy(field, twr_fq_row(terms, link), twr_slot(field, space, chain->slots[link]),
                        space->areas.count);
            for (size_t l = link; l + 1 < end; l++)
                twr_fq_add_multiple(field, twr_fq_row(terms, l), twr_fq_row(terms, l + 1), minus_x0,
                                    space->areas.count);
        }
        multiply_by_links(field, chain, terms, space->areas.count, first, end);
    }
}

static void interpolate_whole_first(twr_worker_t *worker, const twr_evaluator_t *evaluator,
                                    const twr_chain_t *chain, twr_word_space_t *space)
{
    const twr_field_t *const field = evaluator->field;
    const twr_slots_t *const areas = &space->pass.areas;
    const twr_chain_t rest = {.count = chain->count - chain->whole,
                              .slots = chain->slots + chain->whole,
                              .x0 = twr_fq_at(field, chain->x0, chain->whole),
                              .rounds = chain->rounds,
                              .terms = chain->terms - chain->whole};
    const newton_t newton = start(worker, evaluator, &rest, space, rest.terms);
    for (size_t link = 1; link < chain->count; link++)
        divide_whole_differences(field, chain, &space->pass, link);
    interpolate_in_table(&newton);
    twr_fq_vector_t *const terms = twr_fq_row(newton.table, 0); /* which is done with */
    twr_fq_transpose(
        field, twr_fq_matrix(field, twr_fq_at(field, terms, chain->whole * areas->count), newton.n),
        newton.polynomials, newton.n, rest.terms * newton.words);
    multiply_out_whole(field, chain, &space->pass, twr_fq_matrix(field, terms, areas->count));
    twr_fq_copy(field, areas->main, terms, chain->terms * areas->count);
}

void twr_interpolate_words(twr_worker_t *worker, const twr_evaluator_t *evaluator,
                           const twr_chain_t *chain, twr_word_space_t *space, const uint32_t *words)
{
    const size_t points = evaluator->transform->points;
    twr_load_words(evaluator, space, words, TWR_COEFFICIENTS_UP);
    twr_values_to_fibres(worker, evaluator, space, TWR_COEFFICIENTS_UP);
    if (chain->whole == points && chain->count == points && evaluator->positions.slots == points) {
        evaluator->transform->curve->move_on_omega(worker, evaluator->transform->omega,
                                                   &space->pass.areas, TWR_COEFFICIENTS_UP, points);
    } else if (chain->whole > 0 && evaluator->transform->rows >= chain->count) {
        interpolate_whole_first(worker, evaluator, chain, space);
    } else {
        const newton_t newton = start(worker, evaluator, chain, space, chain->terms);
        interpolate_in_table(&newton);
        write_terms(&newton, chain->terms);
    }
}

void twr_word_of_moments(uint32_t *word, twr_worker_t *worker, const twr_evaluator_t *evaluator,
                         const twr_chain_t *chain, twr_word_space_t *space)
{
    const twr_field_t *const field = evaluator->field;
    const newton_t newton = start(worker, evaluator, chain, space, chain->terms);
    twr_fq_transpose(field, newton.polynomials,
                     twr_fq_matrix(field, space->pass.areas.main, newton.n), chain->terms,
                     newton.n);
    twr_fq_zero(field, twr_fq_row(newton.table, 0), chain->count * newton.n);
    for (size_t link = 0; link < chain->count && !twr_stopped(worker); link++) {
        for (size_t i = 0; i < rank_of(&newton, link); i++) {
            const size_t row = pivot_of(&newton, link, i);
            twr_fq_set(field, twr_fq_row(newton.table, row), link,
                       twr_fq_get(field, twr_fq_row(newton.polynomials, row), 0));
        }
        if (link + 1 < chain->count)
            move_polynomials(&newton, link, twr_min(chain->count - link, chain->terms),
                             TWR_ROWS_UP);
    }
    twr_fq_copy(field, space->pass.x0, chain->x0, chain->count);
    transpose_differences(&newton, space->ones);
    twr_fq_zero(field, space->pass.areas.main, evaluator->positions.slots * newton.n);
    exchange_with_slots(&newton, false);
    twr_fibres_to_values(worker, evaluator, space, TWR_ROWS_DOWN, twr_all_points(evaluator));
    twr_store_words(word, evaluator, space, TWR_ROWS_DOWN, twr_all_points(evaluator));
}

void twr_final_rows(twr_worker_t *worker, const twr_evaluator_t *evaluator,
                    const twr_chain_t *chain, twr_word_space_t *space, const uint32_t *rows,
                    size_t terms, bool with_whole)
{
    const newton_t newton = start(worker, evaluator, chain, space, terms);
    twr_fq_zero(newton.field, twr_fq_row(newton.polynomials, 0), terms * space->pass.areas.count);
    for (size_t word = 0; word < newton.words; word++)
        twr_fq_set(newton.field, twr_fq_row(newton.polynomials, rows[word]), word, 1);
    for (size_t link = chain->count;
         link-- > (with_whole ? 0 : chain->whole) && !twr_stopped(worker);) {
        move_polynomials(&newton, link, twr_min(chain->count - link + 1, terms),
                         TWR_COEFFICIENTS_DOWN);
        twr_advance(worker, 0);
    }
    write_terms(&newton, terms);
}
