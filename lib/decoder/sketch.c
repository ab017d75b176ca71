#include "decoder/sketch.h"

#include "decoder/costs.h"
#include "decoder/sweep.h"
#include "decoder/syndromes.h"

enum { FIRST_ROWS = 16 };

typedef struct {
    twr_shape_t shape;
    twr_sweep_t sweep;
    size_t most_rows, sums;
    twr_fq_vector_t *noise;
    twr_fq_vector_t *mask;    /* 1 at the coefficients that a row may have */
    twr_fq_vector_t *weights; /* of each check in its sum, and 0 where there is none */
    twr_layout_t layout;
    twr_fq_matrix_t rows;
    twr_layout_t of_rows;
} sketch_t;

static void clear_sketch(sketch_t *sketch)
{
    twr_layout_clear(&sketch->layout);
    twr_layout_clear(&sketch->of_rows);
}

static void lay_out_vectors(sketch_t *sketch)
{
    const twr_field_t *const field = sketch->shape.decoding->field;
    const size_t length = sketch->sweep.terms * sketch->shape.ring->n;
    sketch->noise = twr_reserve_vector(&sketch->layout, field, length + sketch->most_rows);
    sketch->mask = twr_reserve_vector(&sketch->layout, field, length);
    sketch->weights = twr_reserve_vector(&sketch->layout, field,
                                         sketch->sweep.check_terms * sketch->shape.ring->n);
}

/* Knuth's linear congruential generator, of which the high bits are good. It never gives 0. */
static twr_fq_t draw(const twr_field_t *field, uint64_t *state)
{
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return twr_fq_of_symbol(field, 1 + (uint32_t)((*state >> 32) * (field->q - 1) >> 32));
}

static void fill_vectors(const sketch_t *sketch)
{
    const twr_shape_t *const shape = &sketch->shape;
    const twr_field_t field = *shape->decoding->field;
    const size_t n = sketch->shape.ring->n;
    const int64_t *const rows = shape->decoding->ring->evaluator.basis->row_orders;
    const int64_t *const checks = shape->decoding->dual->evaluator.basis->row_orders;
    uint64_t state = 0;
    for (size_t i = 0; i < sketch->sweep.terms * n + sketch->most_rows; i++)
        twr_fq_set(&field, sketch->noise, i, draw(&field, &state));
    for (size_t start = 0; start < sketch->sweep.terms * n; start += n)
        for (size_t i = 0; i < n; i++)
            twr_fq_set(&field, sketch->mask, start + i, rows[i] + (int64_t)start <= shape->order);
    for (size_t start = 0; start < sketch->sweep.check_terms * n; start += n)
        for (size_t i = 0; i < n; i++)
            twr_fq_set(&field, sketch->weights, start + i,
                       checks[i] + (int64_t)start <= shape->decoding->checks->bound - shape->order
                           ? draw(&field, &state)
                           : 0);
}

static void write_functions(const twr_sweep_t *sweep, const twr_swept_t *swept)
{
    const sketch_t *const sketch = sweep->context;
    const twr_field_t *const field = sweep->decoding->field;
    const size_t n = sketch->shape.ring->n;
    for (size_t word = 0; word < swept->space->pass.words; word++)
        for (size_t l = 0; l < sweep->terms; l++)
            field->vectors->multiply(field, twr_swept_slot(sweep, swept, word, l),
                                     twr_fq_at(field, sketch->noise, swept->first + word + l * n),
                                     twr_fq_at(field, sketch->mask, l * n), n);
}

/* The checks are dealt to the sums in turn. Their number is odd, against patterns in the tree. */
static void read_row(const twr_sweep_t *sweep, const twr_swept_t *swept, size_t word)
{
    const sketch_t *const sketch = sweep->context;
    const twr_decoding_t *const decoding = sketch->shape.decoding;
    const twr_field_t *const field = decoding->field;
    const size_t n = sketch->shape.ring->n;
    twr_copy_erased(twr_fq_row(sketch->rows, swept->first + word), decoding,
                    twr_fq_row(swept->values, word));
    twr_fq_vector_t *const sums =
        twr_fq_entry(field, sketch->rows, swept->first + word, decoding->erasures);
    twr_fq_zero(field, sums, sketch->sums);
    for (size_t l = 0; l < sketch->sweep.check_terms; l++) {
        twr_fq_vector_t *const slot = twr_swept_slot(sweep, swept, word, l);
        field->vectors->multiply(field, slot, slot, twr_fq_at(field, sketch->weights, l * n), n);
        for (size_t i = 0, count = 0; i < n; i += count) {
            const size_t sum = (l * n + i) % sketch->sums;
            count = twr_min(n - i, sketch->sums - sum);
            twr_fq_add_multiple(field, twr_fq_at(field, sums, sum), twr_fq_at(field, slot, i), 1,
                                count);
        }
    }
}

static void read_rows(const twr_sweep_t *sweep, const twr_swept_t *swept)
{
    for (size_t word = 0; word < swept->space->pass.words; word++)
        read_row(sweep, swept, word);
}

static void lay_out_rows(sketch_t *sketch, twr_elimination_t *elimination)
{
    sketch->rows = twr_reserve_matrix(&sketch->of_rows, elimination->field, elimination->rows,
                                      elimination->columns);
    twr_lay_out_elimination(elimination, &sketch->of_rows);
}

/* Adds rows until there are so many, and eliminates them all. */
static towerrr_status_t grow(sketch_t *sketch, twr_elimination_t *elimination, size_t rows)
{
    const twr_decoding_t *const decoding = sketch->shape.decoding;
    const twr_fq_matrix_t known = sketch->rows;
    TWR_SCOPED(twr_layout_clear) twr_layout_t earlier = sketch->of_rows;
    sketch->of_rows = (twr_layout_t){0};
    sketch->sweep.first = sketch->sweep.end;
    sketch->sweep.end = elimination->rows = elimination->candidates = rows;
    lay_out_rows(sketch, elimination);
    TWR_TRY(twr_fit_sweep(&sketch->sweep,
                          (double)(sketch->layout.used + earlier.used + sketch->of_rows.used)));
    TWR_TRY(twr_back_layout(&sketch->of_rows, TWR_CHECKED, "the syndromes"));
    lay_out_rows(sketch, elimination);
    twr_fq_copy_matrix(decoding->field, sketch->rows, known, sketch->sweep.first,
                       elimination->columns);
    twr_progress_begin(decoding->worker->progress, "decoding",
                       (double)(rows - sketch->sweep.first));
    TWR_TRY(twr_run_sweep(&sketch->sweep));
    twr_fq_copy_matrix(decoding->field, elimination->matrix, sketch->rows, rows,
                       elimination->columns);
    twr_eliminate(decoding->worker, elimination);
    return twr_progress_status(decoding->worker->progress);
}

static void find_locator(twr_combination_t *locator, const sketch_t *sketch,
                         const twr_elimination_t *elimination, size_t row)
{
    const twr_field_t *const field = elimination->field;
    const size_t length = locator->terms * sketch->shape.ring->n;
    twr_finish_row(elimination, row);
    twr_fq_scale(field, locator->coefficients, twr_fq_at(field, sketch->noise, row),
                 twr_fq_negate(field, 1), length);
    for (size_t k = 0; k < elimination->rank && elimination->pivot_rows[k] < row; k++)
        twr_fq_add_multiple(
            field, locator->coefficients,
            twr_fq_at(field, sketch->noise, elimination->pivot_rows[k]),
            twr_fq_get(field, twr_fq_row(elimination->matrix, row), elimination->pivot_columns[k]),
            length);
    field->vectors->multiply(field, locator->coefficients, locator->coefficients, sketch->mask,
                             length);
    twr_find_order(locator);
}

static size_t next_rows(const twr_decoding_t *decoding, size_t rows)
{
    const size_t found = rows - twr_min(rows, decoding->erasures);
    return decoding->erasures + twr_round_up(found + twr_max(found / 3, 1), FIRST_ROWS);
}

/* 0 if no sketch is worth its cost. */
static size_t find_most_rows(const twr_decoding_t *decoding)
{

    const bool is_forced = decoding->route.first == TWR_SKETCH;
    size_t rows = 0;
    while (rows < decoding->erasures + decoding->most_errors + TWR_MOST_LOCATORS &&
           (is_forced || twr_is_worth_sketching(decoding->decoder, decoding->dual,
                                                decoding->erasures, next_rows(decoding, rows))))
        rows = next_rows(decoding, rows);
    return rows;
}

static towerrr_status_t find_locators(twr_locators_t *locators, twr_decoding_t *decoding,
                                      size_t most_rows)
{
    TWR_SCOPED(clear_sketch) sketch_t sketch = {twr_find_shape(decoding), .most_rows = most_rows};
    const twr_shape_t *const shape = &sketch.shape;
    if (shape->errors == 0)
        return TOWERRR_OK;
    const rrbasis_t *const ring = decoding->ring->evaluator.basis;
    sketch.sums = 2 * (most_rows - decoding->erasures) + 1;
    sketch.sweep = (twr_sweep_t){
        decoding,
        decoding->ring,

        .terms = twr_terms_of_order(ring, shape->order),
        .check_terms = twr_terms_of_order(decoding->dual->evaluator.basis,
                                          shape->decoding->checks->bound - shape->order),
        .write = write_functions,

        .read = read_rows,
        .context = &sketch};
    TWR_LAY_OUT(&sketch.layout, lay_out_vectors(&sketch), TWR_CHECKED, "the syndromes");
    fill_vectors(&sketch);
    twr_elimination_t elimination = {
        .field = decoding->field, .columns = decoding->erasures + sketch.sums, .postpones = true};
    while (elimination.rank + TWR_MOST_LOCATORS > elimination.rows) {
        if (elimination.rows == most_rows)
            return TOWERRR_OK;
        TWR_TRY(grow(&sketch, &elimination, next_rows(decoding, elimination.rows)));
    }
    size_t rows[TWR_MOST_LOCATORS];
    twr_pick_rows(rows, locators, decoding, &elimination);
    TWR_TRY(twr_locators_init(locators, ring, shape->order));
    size_t count = 0;
    for (size_t i = 0; i < locators->count; i++) {
        find_locator(&locators->items[i], &sketch, &elimination, rows[i]);
        if (locators->items[i].terms > 0)
            locators->items[count++] = locators->items[i];
    }
    locators->count = count;
    return TOWERRR_OK;
}

towerrr_status_t twr_try_sketch(twr_decoding_t *decoding)
{
    const size_t most_rows = find_most_rows(decoding);
    if (most_rows == 0)
        return TOWERRR_OK;
    decoding->tally.last = TWR_SKETCH;
    TWR_SCOPED(twr_locators_clear) twr_locators_t locators = {0};
    TWR_TRY(find_locators(&locators, decoding, most_rows));
    return locators.count > 0 ? twr_use_locators(decoding, &locators) : TOWERRR_OK;
}
