#include "decoder/matrix.h"

#include "decoder/division.h"
#include "decoder/sifting.h"
#include "decoder/sweep.h"
#include "decoder/syndromes.h"

typedef struct {
    twr_shape_t shape;
    twr_elimination_t elimination;
    size_t *starts;       /* the first check of each set, and the end */
    uint32_t *entries;    /* of each check among the inner products */
    twr_range_t *shifted; /* the checks of each set that x_0 moves on by n places */
    twr_fq_vector_t *x0;  /* at each erasure */
} matrix_t;

static void lay_out(matrix_t *matrix, twr_layout_t *layout, size_t erasures)
{
    twr_elimination_t *const elimination = &matrix->elimination;
    matrix->starts =
        twr_reserve(layout, matrix->shape.decoding->check_count + 1, sizeof *matrix->starts);
    matrix->shifted =
        twr_reserve(layout, matrix->shape.decoding->check_count, sizeof *matrix->shifted);
    twr_lay_out_elimination(elimination, layout);
    matrix->entries = twr_reserve(layout, elimination->columns, sizeof *matrix->entries);
    matrix->x0 = twr_reserve_vector(layout, elimination->field, erasures);
}

static inline void gather(char *to, const char *from, const uint32_t *entries, twr_range_t range,
                          int level, size_t words, size_t size)
{
    for (size_t i = range.first; i < range.end; i++)
        memcpy(to + i * size, from + twr_entry_among_words(entries[i], level, words) * size, size);
}

static void read_generator(const twr_sweep_t *sweep, const twr_swept_t *swept, size_t word)
{
    const matrix_t *const matrix = sweep->context;
    const twr_decoding_t *const decoding = matrix->shape.decoding;
    const twr_field_t *const field = decoding->field;
    const twr_orders_t *const orders = matrix->shape.ring;
    const int level = decoding->code->divisor->value.level;
    const size_t erasures = decoding->erasures;
    const size_t start = matrix->starts[swept->checks];
    const size_t checks = matrix->starts[swept->checks + 1] - start;
    const twr_fq_vector_t *lower = NULL;
    int64_t order = sweep->generators->orders[sweep->generators->queue[swept->first + word]];
    for (size_t l = 0; order <= matrix->shape.order; l++, order += (int64_t)orders->n) {
        const size_t index = twr_count_orders(orders, order) - 1;
        twr_fq_vector_t *const row = twr_fq_row(matrix->elimination.matrix, index);
        if (swept->checks == 0 && l == 0)
            twr_copy_erased(row, decoding, twr_fq_row(swept->values, word));
        else if (swept->checks == 0 && erasures > 0)
            field->vectors->multiply(field, row, lower, matrix->x0, erasures);
        char *const to = twr_bytes_of(twr_fq_at(field, row, erasures + start));
        const char *const from = twr_bytes_of(twr_swept_slot(sweep, swept, word, l));
        const size_t words = swept->space->pass.words;
        const twr_range_t shifted = l > 0 ? matrix->shifted[swept->checks] : (twr_range_t){0, 0};
        const uint32_t *const entries = matrix->entries + start;
        TWR_BY_ELEMENT_SIZE(field, gather, to, from, entries, (twr_range_t){0, shifted.first},
                            level, words);
        if (shifted.first < shifted.end)
            twr_fq_copy(field, twr_fq_at(field, row, erasures + start + shifted.first),
                        twr_fq_at(field, lower, erasures + start + shifted.first + orders->n),
                        shifted.end - shifted.first);
        TWR_BY_ELEMENT_SIZE(field, gather, to, from, entries, (twr_range_t){shifted.end, checks},
                            level, words);
        lower = row;
    }
}

static void read_rows(const twr_sweep_t *sweep, const twr_swept_t *swept)
{
    for (size_t word = 0; word < swept->space->pass.words; word++)
        read_generator(sweep, swept, word);
}

static void fill_lists(const matrix_t *matrix)
{
    const twr_shape_t *const shape = &matrix->shape;
    const twr_decoding_t *const decoding = shape->decoding;
    matrix->starts[0] = 0;
    for (size_t set = 0; set < decoding->check_count; set++) {
        const twr_orders_t *const checks = &decoding->checks[set].dual->evaluator.basis->orders;
        const size_t count = twr_count_in_set(&decoding->checks[set], shape->order);
        uint32_t *const entries = matrix->entries + matrix->starts[set];
        for (size_t i = 0; i < count; i++)
            entries[i] = (uint32_t)twr_entry_of_order(checks, twr_nth_order(checks, i));
        const size_t end = count - twr_min(count, checks->n);
        size_t first = end;
        while (first > 0 && entries[first - 1 + checks->n] == entries[first - 1] + checks->n)
            first--;
        matrix->shifted[set] = (twr_range_t){first, end};
        matrix->starts[set + 1] = matrix->starts[set] + count;
    }
    twr_x0_of_erasures(matrix->x0, decoding);
}

static void find_locator(twr_combination_t *locator, const matrix_t *matrix, size_t row)
{
    const twr_elimination_t *const elimination = &matrix->elimination;
    const twr_field_t *const field = elimination->field;
    const twr_orders_t *const orders = matrix->shape.ring;
    twr_finish_row(elimination, row);
    locator->order = twr_nth_order(orders, row);
    locator->terms = twr_terms_of_order(locator->basis, locator->order);
    twr_fq_set(field, locator->coefficients, twr_entry_of_order(orders, locator->order),
               twr_fq_negate(field, 1));
    for (size_t k = 0; k < elimination->rank && elimination->pivot_rows[k] < row; k++)
        twr_fq_set(
            field, locator->coefficients,
            twr_entry_of_order(orders, twr_nth_order(orders, elimination->pivot_rows[k])),
            twr_fq_get(field, twr_fq_row(elimination->matrix, row), elimination->pivot_columns[k]));
}

static towerrr_status_t eliminate(matrix_t *matrix, twr_layout_t *layout)
{
    const twr_shape_t *const shape = &matrix->shape;
    twr_decoding_t *const decoding = shape->decoding;
    twr_worker_t *const worker = decoding->worker;
    matrix->elimination = (twr_elimination_t){.field = decoding->field,
                                              .rows = shape->rows,
                                              .columns = decoding->erasures +
                                                         twr_count_checks(decoding, shape->order),
                                              .candidates = shape->rows,
                                              .reports = true,
                                              .postpones = true};
    twr_sweep_t sweep = {decoding, decoding->ring, .read = read_rows, .context = matrix};
    for (const twr_checks_t *set = decoding->checks; set < decoding->checks + decoding->check_count;
         set++)
        sweep.check_terms =
            twr_max(sweep.check_terms, twr_terms_of_order(set->dual->evaluator.basis, set->bound));
    twr_ranking_t generators;
    TWR_SCOPED(twr_layout_clear) twr_layout_t of_generators = {0};
    TWR_LAY_OUT(&of_generators, twr_lay_out_ranking(&generators, &of_generators, shape->ring->n),
                TWR_CHECKED, "the syndromes");
    twr_start_ranking(&generators, decoding->ring->evaluator.basis->row_orders);
    lay_out(matrix, layout, decoding->erasures);
    TWR_TRY(twr_sweep_generators(&sweep, &generators, shape->order, (double)layout->used));
    TWR_TRY(twr_back_layout(layout, TWR_CHECKED, "the syndromes"));
    lay_out(matrix, layout, decoding->erasures);
    fill_lists(matrix);
    twr_progress_begin(worker->progress, "syndromes", (double)sweep.end);
    TWR_TRY(twr_run_sweep(&sweep));
    twr_progress_begin(worker->progress, "decoding", twr_elimination_work(&matrix->elimination));
    twr_eliminate(worker, &matrix->elimination);
    return twr_progress_status(worker->progress);
}

/* `most` of the lowest dependent rows, or if that is 0 those of twr_pick_rows(). */
static towerrr_status_t find_kernel(twr_locators_t *kernel, const twr_shape_t *shape, size_t most)
{
    twr_decoding_t *const decoding = shape->decoding;
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = twr_stage_layout(decoding);
    matrix_t matrix = {.shape = *shape};
    const twr_elimination_t *const elimination = &matrix.elimination;
    TWR_TRY(eliminate(&matrix, &layout));
    size_t picked[TWR_MOST_LOCATORS];
    if (most == 0)
        twr_pick_rows(picked, kernel, decoding, elimination);
    else
        kernel->count = twr_min(most, elimination->rows - elimination->rank);
    TWR_TRY(twr_locators_init(kernel, decoding->ring->evaluator.basis, shape->order));
    for (size_t i = 0, pivots = 0; i < kernel->count && !twr_stopped(decoding->worker); i++) {
        while (pivots < elimination->rank && elimination->pivot_rows[pivots] == i + pivots)
            pivots++;
        find_locator(&kernel->items[i], &matrix, most == 0 ? picked[i] : i + pivots);
        twr_advance(decoding->worker, 0);
    }
    return twr_progress_status(decoding->worker->progress);
}

/* Each further row has one check less, and gives the sifting one more row that predicts. */
static towerrr_status_t sift(twr_shape_t shape, size_t rank)
{
    twr_decoding_t *const decoding = shape.decoding;
    const twr_orders_t *const orders = shape.ring;
    if (!twr_can_divide(decoding->decoder, shape.order))
        return TOWERRR_OK;
    const size_t most = twr_most_sifted(decoding);
    if (most == 0)
        return TOWERRR_OK;
    const size_t dependent = shape.rows - rank;
    const size_t wanted = shape.rows + twr_min(dependent, (most - twr_min(most, dependent)) / 2);
    while (shape.rows < wanted &&
           twr_can_divide(decoding->decoder, twr_nth_order(orders, shape.rows)))
        shape.order = twr_nth_order(orders, shape.rows++);
    decoding->tally.last = TWR_SIFTING;
    TWR_SCOPED(twr_locators_clear) twr_locators_t kernel = {.rank = rank};
    TWR_TRY(find_kernel(&kernel, &shape, most));
    return kernel.count > 0 ? twr_sift(decoding, &kernel, shape.order) : TOWERRR_OK;
}

towerrr_status_t twr_try_matrix(twr_decoding_t *decoding)
{
    const twr_shape_t shape = twr_find_shape(decoding);
    if (shape.errors == 0 && decoding->most_errors > 0)
        return TOWERRR_OK;
    decoding->tally.last = TWR_MATRIX;
    TWR_SCOPED(twr_locators_clear) twr_locators_t locators = {0};
    TWR_TRY(find_kernel(&locators, &shape, 0));
    if (locators.count > 0 && decoding->route.first != TWR_SIFTING)
        TWR_TRY(twr_use_locators(decoding, &locators));
    if (decoding->verdict != TWR_OPEN)
        return TOWERRR_OK;
    decoding->tally.short_ranks++;
    return locators.count > 0 ? sift(shape, locators.rank) : TOWERRR_OK;
}

double twr_matrix_bytes(const agdecoder_t *decoder, size_t rows, size_t threads)
{
    const agcode_t *const code = decoder->code;
    twr_decoding_t decoding = {.code = code,
                               .ring = code,
                               .check_count = 1,
                               .dense_columns = code->evaluator.dense_columns};
    matrix_t matrix = {
        .shape = {.decoding = &decoding},
        .elimination = {
            .field = code->evaluator.field,
            .rows = rows,
            .columns = twr_min(code->length - code->dimension,
                               rows + (size_t)twr_genus(code->tower, code->divisor->value.level)) +
                       1}};
    twr_layout_t layout = {0};
    lay_out(&matrix, &layout, rows);
    const twr_sweep_t sweep = {&decoding, code,
                               .end = twr_min(rows, decoder->code->evaluator.basis->n),
                               .threads = threads};
    return (double)layout.used + twr_sweep_bytes(&sweep) + twr_kept_value_bytes(code);
}
