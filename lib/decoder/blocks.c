/*
 * The basis is an order basis at x_0 = 0, of the syndromes as polynomials with the highest first.
 * Each round clears one term: the rows go by rising order, those that depend on earlier ones lose
 * their combination of them, and the pivots are multiplied by x_0.
 *
 * The rounds are found on the transposed system, where more words only add rows. It has a column
 * for each generator of the ring, a row of syndromes for each row of a dual, and a unit row for
 * each column. Its orders are those of the functions with the other sign. Only what is left of each
 * row is kept up, and the few functions that are wanted come from going back through the rounds.
 */
#include "decoder/blocks.h"

#include <stdlib.h>

#include "decoder/filling.h"
#include "decoder/sweep.h"

enum {
    MOST_CELL = 64,     /* elements, so that rows start at a cache line */
    MOST_FUNCTIONS = 64 /* that go back through the rounds together */
};

/*
 * The rows while the rounds are found. A term has n elements. Products reach rows through lists of
 * cells, so that a pivot is multiplied by x_0 just by not moving on to its next term.
 */
typedef struct {
    twr_blocks_t *blocks;
    size_t cell, step; /* the elements of a cell, and the cells of a term */
    size_t cell_count; /* of all rows, with one spare term */
    twr_fq_matrix_t cells;
    uint32_t *starts;      /* the round in which each row joins; before that it has no syndromes */
    size_t joining;        /* the rows that ever do */
    uint32_t *at;          /* the cell of each row's present term */
    bool *is_unit;         /* whether it is still 0 after that term */
    int shift;             /* of an order within a key */
    int64_t *queue, *next; /* the keys of the rows, rising, and room for as many */
    uint32_t *joined;      /* the rows of the elimination */
    uint32_t *sources, *targets;
    twr_elimination_t elimination;
    uint32_t *free_rows; /* where the next round goes */
    twr_fq_matrix_t free_multiples;
} system_t;

static const twr_checks_t *checks_of(const twr_blocks_t *blocks, size_t row)
{
    TWR_ASSUME(blocks->n > 0);
    return &blocks->decoding->checks[row / blocks->n - 1];
}

static int64_t generator_order(const twr_blocks_t *blocks, size_t column)
{
    return blocks->erased.ranking.orders[blocks->erased.ranking.queue[column]];
}

/* The highest pole order of a function that has a syndrome with this row of a dual. */
static int64_t reach_of(const twr_blocks_t *blocks, size_t row)
{
    const twr_checks_t *const checks = checks_of(blocks, row);
    return checks->bound - checks->dual->evaluator.basis->row_orders[row % blocks->n];
}

static int64_t highest_reach(const twr_blocks_t *blocks)
{
    int64_t highest = INT64_MIN;
    for (size_t row = blocks->n; row < blocks->rows; row++)
        highest = reach_of(blocks, row) > highest ? reach_of(blocks, row) : highest;
    return highest;
}

static size_t terms_within(const twr_blocks_t *blocks, int64_t room)
{
    return room < 0 ? 0 : (size_t)room / blocks->n + 1;
}

/* The rounds that a row takes part in. */
static size_t terms_of_row(const twr_blocks_t *blocks, size_t row, int64_t highest)
{
    return terms_within(blocks, row < blocks->n
                                    ? highest - generator_order(blocks, row)
                                    : reach_of(blocks, row) - generator_order(blocks, 0));
}

/* A key has the order, and then the row: at a tie the unit rows come last. */
static int64_t key_of(const system_t *system, int64_t order, size_t row)
{
    return (order + 1) * (INT64_C(1) << system->shift) - 1 - (int64_t)row;
}

static uint32_t row_of(const system_t *system, int64_t key)
{
    return (uint32_t)twr_residue(~key, twr_power_of_two(system->shift));
}

static int compare_keys(const void *a, const void *b)
{
    return (*(const int64_t *)a > *(const int64_t *)b) -
           (*(const int64_t *)a < *(const int64_t *)b);
}

/* An odd number of cells spreads the rows over the cache. */
static size_t cells_of(const system_t *system, size_t terms)
{
    return terms * system->step | 1;
}

static void lay_out_rounds(system_t *system, twr_layout_t *layout, size_t terms, size_t check_terms)
{
    twr_blocks_t *const blocks = system->blocks;
    blocks->orders = twr_reserve(layout, blocks->rows, sizeof *blocks->orders);
    blocks->rounds = twr_reserve(layout, blocks->round_count, sizeof *blocks->rounds);
    system->free_rows = twr_reserve(layout, terms, sizeof *system->free_rows);
    system->free_multiples =
        twr_reserve_matrix(layout, blocks->decoding->field, check_terms, blocks->n);
}

static void lay_out_system(system_t *system, twr_layout_t *layout)
{
    const twr_field_t *const field = system->blocks->decoding->field;
    const size_t rows = system->blocks->rows;
    system->cells = twr_fq_matrix(
        field, twr_reserve_vector(layout, field, system->cell_count * system->cell), system->cell);
    system->starts = twr_reserve(layout, rows, sizeof(uint32_t));
    system->at = twr_reserve(layout, rows, sizeof(uint32_t));
    system->is_unit = twr_reserve(layout, rows, sizeof(bool));
    system->queue = twr_reserve(layout, rows, sizeof(int64_t));
    system->next = twr_reserve(layout, rows, sizeof(int64_t));
    system->joined = twr_reserve(layout, rows, sizeof(uint32_t));
    system->sources = twr_reserve(layout, rows, sizeof(uint32_t));
    system->targets = twr_reserve(layout, rows, sizeof(uint32_t));
    system->elimination =
        (twr_elimination_t){.field = field, .rows = rows, .columns = system->blocks->n};
    twr_lay_out_elimination(&system->elimination, layout);
}

static system_t empty_system(twr_blocks_t *blocks)
{
    const size_t cell = twr_min(blocks->n, MOST_CELL);
    return (system_t){blocks, cell, blocks->n / cell, blocks->n / cell,
                      .shift = __builtin_ctzll(twr_power_of_two_from(blocks->rows))};
}

/* Until it joins, a unit row would have been the pivot of its column in every round. */
static void start_rows(system_t *system, int64_t highest)
{
    const twr_blocks_t *const blocks = system->blocks;
    const twr_field_t *const field = blocks->decoding->field;
    twr_fq_zero(field, twr_fq_row(system->cells, 0), system->cell_count * system->cell);
    for (size_t row = 0, at = system->step; row < blocks->rows; row++) {
        const size_t terms = terms_of_row(blocks, row, highest);
        system->starts[row] = (uint32_t)(blocks->round_count - terms);
        system->joining += terms > 0;
        system->at[row] = (uint32_t)at;
        system->is_unit[row] = row < blocks->n;
        if (row < blocks->n && terms > 0)
            twr_fq_set(field, twr_fq_row(system->cells, at), row, 1);
        const int64_t order = row < blocks->n ? (1 - (int64_t)terms) * (int64_t)blocks->n -
                                                    generator_order(blocks, row)
                                              : -reach_of(blocks, row);
        system->queue[row] = key_of(system, order, row);
        at += cells_of(system, terms);
    }
    qsort(system->queue, blocks->rows, sizeof *system->queue, compare_keys);
}

/* Products with x_0^l go into the term l rounds before the last, if row and column have joined. */
static void read_syndromes(const twr_sweep_t *sweep, const twr_swept_t *swept)
{
    const system_t *const system = sweep->context;
    const twr_blocks_t *const blocks = system->blocks;
    const twr_field_t *const field = blocks->decoding->field;
    const size_t n = blocks->n;
    const uint32_t *const starts = system->starts + (1 + swept->checks) * n;
    const uint32_t *const at = system->at + (1 + swept->checks) * n;
    uint32_t *const list = swept->worker->scratch;
    size_t columns = swept->space->pass.words;
    for (size_t l = 0; l < blocks->round_count; l++) {
        const size_t round = blocks->round_count - 1 - l;
        while (columns > 0 && system->starts[swept->first + columns - 1] > round)
            columns--;
        for (size_t j = 0; j < n; j++) /* the spare term takes what is not wanted */
            list[j] =
                starts[j] <= round ? (uint32_t)(at[j] + (round - starts[j]) * system->step) : 0;
        twr_transpose_listed(
            (twr_listed_rows_t){twr_fq_submatrix(field, system->cells, 0, swept->first).bytes,
                                list},
            (twr_listed_rows_t){
                twr_fq_matrix(field, twr_slot(field, &swept->space->pass, l), n).bytes, NULL},
            columns, n, field->element_bytes);
    }
}

/* The columns that have joined are the first so many, and each of them finds a pivot. */
static void eliminate_present_terms(system_t *system, size_t number)
{
    const twr_blocks_t *const blocks = system->blocks;
    twr_elimination_t *const elimination = &system->elimination;
    while (elimination->columns < blocks->n && system->starts[elimination->columns] <= number)
        elimination->columns++;
    const size_t bytes = twr_fq_bytes(elimination->field, elimination->columns);
    size_t count = 0;
    for (size_t i = 0; i < blocks->rows; i++) {
        const uint32_t row = row_of(system, system->queue[i]);
        if (system->starts[row] > number)
            continue;
        memcpy(twr_fq_row(elimination->matrix, count), twr_fq_row(system->cells, system->at[row]),
               bytes);
        system->joined[count++] = row;
    }
    elimination->rows = elimination->candidates = count;
    twr_eliminate(blocks->decoding->worker, elimination);
}

static void keep_round(twr_block_round_t *round, system_t *system)
{
    const twr_elimination_t *const elimination = &system->elimination;
    const size_t rank = elimination->rank;
    *round = (twr_block_round_t){rank, elimination->rows - rank, system->free_rows,
                                 .multiples = system->free_multiples};
    for (size_t i = 0, k = 0; i < elimination->rows; i++) {
        if (k < rank && elimination->pivot_rows[k] == i) {
            round->rows[elimination->pivot_columns[k++]] = system->joined[i];
            continue;
        }
        round->rows[rank + i - k] = system->joined[i];
        twr_fq_copy(elimination->field, twr_fq_row(round->multiples, i - k),
                    twr_fq_row(elimination->matrix, i), rank);
    }
    system->free_rows += elimination->rows;
    system->free_multiples =
        twr_fq_submatrix(elimination->field, round->multiples, round->others, 0);
}

/* Raises the pivots by n so many times, and gives the order that the last of them had. */
static int64_t rerank(system_t *system, size_t times)
{
    const twr_elimination_t *const elimination = &system->elimination;
    const size_t rows = system->blocks->rows;
    const size_t rank = elimination->rank;
    const int64_t raise = (int64_t)(times * system->blocks->n) << system->shift;
    int64_t *const queue = system->queue;
    int64_t *const parted = system->next;
    for (size_t i = 0, k = 0; i < rows; i++) {
        if (k < rank && row_of(system, queue[i]) == system->joined[elimination->pivot_rows[k]])
            parted[k++] = queue[i] + raise;
        else
            parted[rank + i - k] = queue[i];
    }
    for (size_t i = 0, left = 0, right = rank; i < rows; i++)
        queue[i] = right == rows || (left < rank && parted[left] < parted[right]) ? parted[left++]
                                                                                  : parted[right++];
    return (parted[rank - 1] - raise) >> system->shift;
}

/* A pivot that is still a unit row changes no later term. In the first rounds most are such. */
static void clear_term(system_t *system, const twr_block_round_t *round, size_t later_terms)
{
    const twr_field_t field = *system->blocks->decoding->field;
    size_t depth = 0;
    for (size_t k = 0; k < round->rank; k++)
        if (!system->is_unit[round->rows[k]])
            system->sources[depth++] = (uint32_t)k;
    const twr_fq_matrix_t multiples =
        depth < round->rank ? system->elimination.matrix : round->multiples;
    for (size_t i = 0; i < round->others; i++) {
        const uint32_t row = round->rows[round->rank + i];
        for (size_t k = 0; k < depth && depth < round->rank; k++)
            twr_fq_set(&field, twr_fq_row(multiples, i), k,
                       twr_fq_get(&field, twr_fq_row(round->multiples, i), system->sources[k]));
        system->is_unit[row] = false;
        system->targets[i] = system->at[row] += (uint32_t)system->step;
    }
    for (size_t k = 0; k < depth; k++)
        system->sources[k] = system->at[round->rows[system->sources[k]]] + (uint32_t)system->step;
    twr_fq_product(system->blocks->decoding->worker, &field,
                   &(twr_fq_product_t){.c = system->cells,
                                       .c_rows = system->targets,
                                       .a = multiples,
                                       .b = system->cells,
                                       .b_rows = system->sources,
                                       .rows = round->others,
                                       .columns = later_terms * system->blocks->n,
                                       .depth = depth,
                                       .mode = TWR_SUBTRACT});
}

/* With few errors there soon is little left to clear. It moves the others past their zeros. */
static size_t pass_zeros(const system_t *system, const twr_block_round_t *round, size_t later_terms)
{
    const twr_field_t *const field = system->blocks->decoding->field;
    const uint32_t *const others = round->rows + round->rank;
    size_t idle = 0;
    for (; idle < later_terms && round->rank + round->others == system->joining; idle++) {
        for (size_t i = 0; i < round->others; i++)
            if (!twr_fq_is_zero(field, twr_fq_row(system->cells, system->at[others[i]]),
                                system->blocks->n))
                return idle;
        for (size_t i = 0; i < round->others; i++)
            system->at[others[i]] += (uint32_t)system->step;
    }
    return idle;
}

static towerrr_status_t take_rounds(system_t *system)
{
    twr_blocks_t *const blocks = system->blocks;
    twr_worker_t *const worker = blocks->decoding->worker;
    const size_t count = blocks->round_count;
    twr_progress_begin(worker->progress, "decoding", 0.5 * (double)count * (double)(count + 1));
    system->elimination.columns = 0;
    for (size_t left = count; left > 0;) {
        twr_block_round_t *const round = &blocks->rounds[blocks->busy_count++];
        eliminate_present_terms(system, count - left);
        TWR_TRY(twr_progress_status(worker->progress));
        keep_round(round, system);
        twr_advance(worker, left--);
        clear_term(system, round, left);
        round->idle = pass_zeros(system, round, left);
        round->least_order = -rerank(system, 1 + round->idle) - (int64_t)(left * blocks->n);
        left -= round->idle;
    }
    for (size_t i = 0; i < blocks->rows; i++)
        blocks->orders[row_of(system, system->queue[i])] =
            (int64_t)blocks->n - (system->queue[i] >> system->shift);
    for (size_t row = 0; row < blocks->n; row++)
        blocks->errors_shown +=
            (size_t)(blocks->orders[row] - generator_order(blocks, row)) / blocks->n;
    return twr_progress_status(worker->progress);
}

towerrr_status_t twr_run_blocks(twr_blocks_t *blocks)
{
    twr_decoding_t *const decoding = blocks->decoding;
    decoding->tally.last = TWR_BLOCKS;
    twr_mark_erasures(decoding);
    TWR_TRY(twr_chain_of_marks(&blocks->erased, NULL, decoding, decoding->ring, INT64_MAX));
    blocks->n = blocks->erased.ranking.n;
    TWR_ASSUME(blocks->n > 0);
    blocks->rows = (1 + decoding->check_count) * blocks->n;
    const int64_t highest = highest_reach(blocks);
    blocks->round_count = terms_of_row(blocks, 0, highest);
    system_t system = empty_system(blocks);
    size_t terms = 0;
    size_t check_terms = 0;
    for (size_t row = 0; row < blocks->rows; row++) {
        const size_t own = terms_of_row(blocks, row, highest);
        terms += own;
        check_terms += row >= blocks->n ? own : 0;
        system.cell_count += cells_of(&system, own);
    }
    if (system.cell_count > UINT32_MAX)
        return TWR_FAIL(TOWERRR_ERROR_MEMORY,
                        "decoding this word needs more than 2^32 cache lines");

    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = twr_stage_layout(decoding);
    blocks->layout = layout;
    lay_out_rounds(&system, &blocks->layout, terms, check_terms);
    lay_out_system(&system, &layout);
    twr_sweep_t sweep = {decoding,
                         decoding->ring,
                         .check_terms = blocks->round_count,
                         .read = read_syndromes,
                         .context = &system,
                         .chain = decoding->erasures > 0 ? &blocks->erased : NULL};
    TWR_TRY(twr_sweep_generators(&sweep, &blocks->erased.ranking, highest,
                                 (double)layout.used + (double)blocks->layout.used));
    TWR_TRY(twr_back_layout(&blocks->layout, TWR_CHECKED, "the syndromes"));
    TWR_TRY(twr_back_layout(&layout, TWR_CHECKED, "the syndromes"));
    lay_out_rounds(&system, &blocks->layout, terms, check_terms);
    lay_out_system(&system, &layout);
    start_rows(&system, highest);
    twr_progress_begin(decoding->worker->progress, "syndromes", (double)sweep.end);
    if (sweep.end > 0)
        TWR_TRY(twr_run_sweep(&sweep));
    return take_rounds(&system);
}

void twr_blocks_clear(twr_blocks_t *blocks)
{
    twr_chain_clear(&blocks->erased);
    twr_layout_clear(&blocks->layout);
}

/*
 * Some functions as combinations of the rows before a round. A cell has one coefficient of each,
 * and a row is multiplied by x_0 by starting a cell earlier.
 */
typedef struct {
    size_t count, terms; /* the functions, and their powers of x_0 in the end */
    twr_fq_matrix_t cells;
    uint32_t *at, *list;
    twr_movable_t generators; /* the same for the rows of the ring */
} combinations_t;

static size_t cells_per_row(const twr_blocks_t *blocks)
{
    return 2 * blocks->round_count + 1;
}

static void lay_out_combinations(combinations_t *work, twr_layout_t *layout,
                                 const twr_blocks_t *blocks)
{
    const twr_field_t *const field = blocks->decoding->field;
    const twr_chart_t chart = {field,       1, work->terms * work->count,
                               TWR_AT_ZERO, 1, (ptrdiff_t)work->count};
    work->cells = twr_fq_matrix(
        field,
        twr_reserve_vector(layout, field, blocks->rows * cells_per_row(blocks) * work->count),
        work->count);
    work->at = twr_reserve(layout, blocks->rows, sizeof *work->at);
    work->list = twr_reserve(layout, blocks->rows, sizeof *work->list);
    work->generators.rows = twr_reserve_matrix(layout, field, blocks->n, chart.terms);
    twr_lay_out_movable(&work->generators, layout, &chart);
}

static void undo_rounds(const combinations_t *work, const twr_blocks_t *blocks, int64_t order)
{
    twr_worker_t *const worker = blocks->decoding->worker;
    for (size_t k = blocks->busy_count, undone = 0; k-- > 0 && !twr_stopped(worker);) {
        const twr_block_round_t *const round = &blocks->rounds[k];
        undone += 1 + round->idle;
        for (size_t i = 0; i < round->rank + round->others; i++)
            work->list[i] = work->at[round->rows[i]] -=
                i >= round->rank ? 1 + (uint32_t)round->idle : 0;
        const size_t terms = twr_min(undone, terms_within(blocks, order - round->least_order));
        twr_fq_product(worker, blocks->decoding->field,
                       &(twr_fq_product_t){.c = work->cells,
                                           .c_rows = work->list + round->rank,
                                           .a = round->multiples,
                                           .b = work->cells,
                                           .b_rows = work->list,
                                           .rows = round->others,
                                           .columns = terms * work->count,
                                           .depth = round->rank,
                                           .mode = TWR_ADD});
        twr_advance(worker, 0);
    }
}

static void undo_erasures(combinations_t *work, const twr_blocks_t *blocks)
{
    const twr_field_t *const field = blocks->decoding->field;
    const twr_chain_t *const chain = &blocks->erased;
    twr_fq_zero_matrix(field, work->generators.rows, blocks->n, work->terms * work->count);
    for (size_t i = 0; i < blocks->n; i++)
        twr_fq_copy(field, twr_fq_row(work->generators.rows, blocks->erased.ranking.queue[i]),
                    twr_fq_row(work->cells, work->at[i]),
                    twr_min(work->terms, blocks->round_count + 1) * work->count);
    twr_apply_rounds(blocks->decoding->worker, &work->generators, &chain->rounds,
                     TWR_COEFFICIENTS_DOWN);
    for (size_t link = 0; link < chain->whole; link++)
        twr_scale_rows(&work->generators, NULL, blocks->n, twr_fq_get(field, chain->x0, link),
                       false);
}

/* Sets so many functions, whose coefficients follow one another. */
static void find_some(twr_combination_t *functions, size_t count, combinations_t *work,
                      const twr_blocks_t *blocks, const uint32_t *rows)
{
    const twr_field_t field = *blocks->decoding->field;
    twr_fq_zero(&field, twr_fq_row(work->cells, 0),
                blocks->rows * cells_per_row(blocks) * work->count);
    for (size_t row = 0; row < blocks->rows; row++)
        work->at[row] = (uint32_t)(row * cells_per_row(blocks) + blocks->round_count);
    int64_t order = 0;
    for (size_t i = 0; i < count; i++) {
        twr_fq_set(&field, twr_fq_row(work->cells, work->at[rows[i]]), i, 1);
        order = blocks->orders[rows[i]] > order ? blocks->orders[rows[i]] : order;
    }
    undo_rounds(work, blocks, order);
    undo_erasures(work, blocks);
    for (size_t l = 0; l < work->terms; l++)
        twr_fq_transpose(
            &field,
            twr_fq_matrix(&field, twr_fq_at(&field, functions->coefficients, l * blocks->n),
                          work->terms * blocks->n),
            twr_fq_submatrix(&field, work->generators.rows, 0, l * work->count), blocks->n, count);
    for (size_t i = 0; i < count; i++)
        twr_find_order(&functions[i]);
}

towerrr_status_t twr_find_functions(twr_locators_t *functions, const twr_blocks_t *blocks,
                                    const uint32_t *rows)
{
    const twr_decoding_t *const decoding = blocks->decoding;
    const rrbasis_t *const ring = decoding->ring->evaluator.basis;
    int64_t order = 0;
    for (size_t i = 0; i < functions->count; i++)
        order = blocks->orders[rows[i]] > order ? blocks->orders[rows[i]] : order;
    combinations_t work = {twr_even_share(functions->count, MOST_FUNCTIONS, 1),
                           .terms = twr_terms_of_order(ring, order)};
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = twr_stage_layout(decoding);
    lay_out_combinations(&work, &layout, blocks);
    TWR_TRY(twr_check_stage(
        decoding,
        (double)layout.used +
            (double)twr_fq_bytes(decoding->field, functions->count * work.terms * ring->n)));
    TWR_TRY(twr_back_layout(&layout, TWR_CHECKED, "the locators"));
    lay_out_combinations(&work, &layout, blocks);
    TWR_TRY(twr_locators_init(functions, ring, order));
    for (size_t first = 0; first < functions->count; first += work.count)
        find_some(functions->items + first, twr_min(work.count, functions->count - first), &work,
                  blocks, rows + first);
    return twr_progress_status(decoding->worker->progress);
}

static towerrr_status_t try_pencil(const twr_blocks_t *blocks, const uint32_t rows[2], size_t rank)
{
    TWR_SCOPED(twr_locators_clear) twr_locators_t pencil = {.count = 2, .rank = rank};
    TWR_TRY(twr_find_functions(&pencil, blocks, rows));
    return twr_use_pencil(blocks->decoding, &pencil);
}

/*
 * A candidate is right if it has met the w of every auxiliary, and no error is still to show. So
 * those that have met them all are taken, and the least one in any case. If that has not met the
 * highest w, it may lack a multiple of that auxiliary.
 */
towerrr_status_t twr_try_candidates(const twr_blocks_t *blocks)
{
    twr_decoding_t *const decoding = blocks->decoding;
    const int64_t highest = highest_reach(blocks);
    int64_t tested = INT64_MAX;
    uint32_t lowest = 0;
    TWR_ASSUME(blocks->n > 0);
    for (size_t row = blocks->n; row < blocks->rows; row++)
        if (blocks->orders[row] <= reach_of(blocks, row) && blocks->orders[row] < tested)
            tested = blocks->orders[lowest = (uint32_t)row];
    uint32_t rows[TWR_MOST_LOCATORS] = {0};
    TWR_SCOPED(twr_locators_clear)
    twr_locators_t locators = {.rank = decoding->erasures + blocks->errors_shown};
    for (int64_t last = -1; locators.count < twr_min(TWR_MOST_LOCATORS, blocks->n);) {
        int64_t least = INT64_MAX;
        for (uint32_t row = 0; row < blocks->n; row++)
            if (blocks->orders[row] > last && blocks->orders[row] < least)
                least = blocks->orders[rows[locators.count] = row];
        if (locators.count > 0 && (least > tested || least > highest))
            break;
        locators.are_right = blocks->errors_shown == decoding->most_errors && least <= tested;
        locators.count++;
        last = least;
    }
    TWR_TRY(twr_find_functions(&locators, blocks, rows));
    TWR_TRY(twr_use_locators(decoding, &locators));
    if (decoding->verdict != TWR_OPEN || blocks->orders[rows[0]] <= tested)
        return TOWERRR_OK;
    return try_pencil(blocks, (const uint32_t[]){lowest, rows[0]}, locators.rank);
}

/* Either side has as many terms as there are parity checks, and at most g more. */
double twr_blocks_bytes(const agdecoder_t *decoder, size_t threads)
{
    const agcode_t *const code = decoder->code;
    const rrbasis_t *const basis = code->evaluator.basis;
    const size_t genus = (size_t)twr_genus(code->tower, basis->level);
    const size_t checks = twr_min(code->length, code->length - code->dimension +
                                                    (twr_is_one_point(code->divisor) ? 0 : genus));
    twr_decoding_t decoding = {.code = code,
                               .ring = code,
                               .field = code->evaluator.field,
                               .dense_columns = code->evaluator.dense_columns};
    twr_blocks_t blocks = {&decoding, .n = basis->n, .rows = 2 * basis->n,
                           .round_count = (checks + genus) / basis->n + 1};
    system_t system = empty_system(&blocks);
    system.cell_count += 2 * checks * system.step + blocks.rows;
    twr_layout_t layout = {0};
    lay_out_rounds(&system, &layout, 2 * checks, checks);
    lay_out_system(&system, &layout);
    lay_out_combinations(
        &(combinations_t){twr_min(blocks.rows, MOST_FUNCTIONS), .terms = blocks.round_count},
        &layout, &blocks);
    const twr_sweep_t sweep = {&decoding, code, .end = blocks.rows,
                               .check_terms = blocks.round_count, .threads = threads};
    return (double)layout.used + twr_sweep_bytes(&sweep) + twr_kept_value_bytes(code);
}
