#include "decoder/sketch.h"

#include "decoder/costs.h"
#include "decoder/sweep.h"
#include "decoder/syndromes.h"

/* The benchmark `binary-decoder` shows a change of these, for few errors and for many. */
enum { FIRST_ROWS = 16, ERRORS_PER_SHIFT = 128 };

/*
 * The part of the work on a hard word that may go into its sketch, and is then lost. The work of
 * the blocks falls with the errors, so before them a sketch has less for growing.
 */
static const double SHARE = 1.0 / 12, SHARE_BEFORE_BLOCKS = 1.0 / 28;

typedef struct {
    twr_shape_t shape;
    twr_sweep_t sweep;
    size_t shifts; /* the rows of each function */
    size_t most_rows, sums;
    size_t check_count; /* the entries of `weights` */
    twr_fq_vector_t *noise;
    twr_fq_vector_t *mask;    /* 1 at the coefficients that a row may have */
    twr_fq_vector_t *weights; /* of each check in its sum, and 0 where there is none */
    twr_fq_vector_t *x0;      /* at each erasure */
    twr_layout_t layout;
    twr_fq_matrix_t rows;
    twr_layout_t of_rows;
} sketch_t;

static void clear_sketch(sketch_t *sketch)
{
    twr_layout_clear(&sketch->layout);
    twr_layout_clear(&sketch->of_rows);
}

static int64_t function_order(const sketch_t *sketch)
{
    return sketch->shape.order - (int64_t)((sketch->shifts - 1) * sketch->shape.ring->n);
}

/* To start n places later is nearly a shift, so those places are passed over. */
static const twr_fq_vector_t *noise_of(const sketch_t *sketch, size_t function)
{
    const size_t n = sketch->shape.ring->n;
    return twr_fq_at(sketch->shape.decoding->field, sketch->noise,
                     function % n + function / n * n * sketch->shifts);
}

static void lay_out_vectors(sketch_t *sketch)
{
    const twr_field_t *const field = sketch->shape.decoding->field;
    const size_t length = sketch->sweep.terms * sketch->shape.ring->n;
    sketch->noise = twr_reserve_vector(&sketch->layout, field, length + 2 * sketch->most_rows);
    sketch->mask = twr_reserve_vector(&sketch->layout, field, length);
    sketch->weights = twr_reserve_vector(&sketch->layout, field, sketch->check_count);
    sketch->x0 = twr_reserve_vector(&sketch->layout, field, sketch->shape.decoding->erasures);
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
    twr_x0_of_erasures(sketch->x0, shape->decoding);
    uint64_t state = 0;
    for (size_t i = 0; i < sketch->sweep.terms * n + 2 * sketch->most_rows; i++)
        twr_fq_set(&field, sketch->noise, i, draw(&field, &state));
    for (size_t start = 0; start < sketch->sweep.terms * n; start += n)
        for (size_t i = 0; i < n; i++)
            twr_fq_set(&field, sketch->mask, start + i,
                       rows[i] + (int64_t)start <= function_order(sketch));
    for (size_t start = 0; start < sketch->check_count; start += n)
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
                                     twr_fq_at(field, noise_of(sketch, swept->first + word), l * n),
                                     twr_fq_at(field, sketch->mask, l * n), n);
}

/* The checks are dealt to the sums in turn. Their number is odd, against patterns in the tree. */
static void read_function(const twr_sweep_t *sweep, const twr_swept_t *swept, size_t word)
{
    const sketch_t *const sketch = sweep->context;
    const twr_decoding_t *const decoding = sweep->decoding;
    const twr_field_t *const field = decoding->field;
    const size_t n = sketch->shape.ring->n;
    const twr_slots_t *const areas = &swept->space->pass.areas;
    const twr_fq_matrix_t rows =
        twr_fq_submatrix(field, sketch->rows, (swept->first + word) * sketch->shifts, 0);
    twr_fq_copy_matrix(field, twr_fq_matrix(field, areas->scratch[0], n),
                       twr_fq_matrix(field, twr_swept_slot(sweep, swept, word, 0), areas->count),
                       sweep->check_terms, n);
    twr_copy_erased(twr_fq_row(rows, 0), decoding, twr_fq_row(swept->values, word));
    for (size_t l = 0; l < sketch->shifts; l++) {
        if (l > 0)
            field->vectors->multiply(field, twr_fq_row(rows, l), twr_fq_row(rows, l - 1),
                                     sketch->x0, decoding->erasures);
        twr_fq_vector_t *const sums = twr_fq_entry(field, rows, l, decoding->erasures);
        twr_fq_zero(field, sums, sketch->sums);
        field->vectors->multiply(field, areas->scratch[1],
                                 twr_fq_at(field, areas->scratch[0], l * n), sketch->weights,
                                 sketch->check_count);
        for (size_t i = 0; i < sketch->check_count; i += sketch->sums)
            field->vectors->add(field, sums, sums, twr_fq_at(field, areas->scratch[1], i), false,
                                twr_min(sketch->sums, sketch->check_count - i));
    }
}

static void read_rows(const twr_sweep_t *sweep, const twr_swept_t *swept)
{
    for (size_t word = 0; word < swept->space->pass.words; word++)
        read_function(sweep, swept, word);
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
    sketch->sweep.end = rows / sketch->shifts;
    elimination->rows = elimination->candidates = rows;
    lay_out_rows(sketch, elimination);
    TWR_TRY(twr_fit_sweep(&sketch->sweep,
                          (double)(sketch->layout.used + earlier.used + sketch->of_rows.used)));
    TWR_TRY(twr_back_layout(&sketch->of_rows, TWR_CHECKED, "the syndromes"));
    lay_out_rows(sketch, elimination);
    twr_fq_copy_matrix(decoding->field, sketch->rows, known, sketch->sweep.first * sketch->shifts,
                       elimination->columns);
    twr_progress_begin(decoding->worker->progress, "decoding",
                       (double)(sketch->sweep.end - sketch->sweep.first));
    TWR_TRY(twr_run_sweep(&sketch->sweep));
    twr_fq_copy_matrix(decoding->field, elimination->matrix, sketch->rows, rows,
                       elimination->columns);
    twr_eliminate(decoding->worker, elimination);
    return twr_progress_status(decoding->worker->progress);
}

/* The decoding's other space holds the sum of the functions for one shift. */
static void find_locator(twr_combination_t *locator, const sketch_t *sketch,
                         const twr_elimination_t *elimination, size_t row)
{
    const twr_field_t *const field = elimination->field;
    const size_t n = sketch->shape.ring->n;
    const size_t length = sketch->sweep.terms * n;
    twr_fq_vector_t *const sum = sketch->shape.decoding->other_space.pass.areas.main;
    twr_finish_row(elimination, row);
    for (size_t l = 0; l < sketch->shifts; l++) {
        twr_fq_scale(field, sum, noise_of(sketch, row / sketch->shifts),
                     row % sketch->shifts == l ? twr_fq_negate(field, 1) : 0, length);
        for (size_t k = 0; k < elimination->rank && elimination->pivot_rows[k] < row; k++)
            if (elimination->pivot_rows[k] % sketch->shifts == l)
                twr_fq_add_multiple(field, sum,
                                    noise_of(sketch, elimination->pivot_rows[k] / sketch->shifts),
                                    twr_fq_get(field, twr_fq_row(elimination->matrix, row),
                                               elimination->pivot_columns[k]),
                                    length);
        field->vectors->multiply(field, sum, sum, sketch->mask, length);
        twr_fq_add_multiple(field, twr_fq_at(field, locator->coefficients, l * n), sum, 1, length);
    }
    twr_find_order(locator);
}

/* They take at most half of the room that the radius gives, and leave the first sketch small. */
static size_t count_shifts(const twr_shape_t *shape)
{
    const size_t wanted = twr_max(FIRST_ROWS, shape->errors / ERRORS_PER_SHIFT);
    return twr_max(1, twr_min(wanted, shape->errors / (2 * shape->ring->n)));
}

static size_t next_rows(const sketch_t *sketch, size_t rows)
{
    const size_t erasures = sketch->shape.decoding->erasures;
    const size_t found = rows - twr_min(rows, erasures);
    const size_t more =
        twr_round_up(found + twr_max(found / 3, 1), twr_max(FIRST_ROWS, 2 * sketch->shifts));
    return twr_round_up(erasures + more, sketch->shifts);
}

/* 0 if no sketch is worth its cost. */
static size_t find_most_rows(const sketch_t *sketch)
{
    const twr_decoding_t *const decoding = sketch->shape.decoding;
    const double hard = twr_hard_work(decoding->decoder, decoding->erasures);
    const double share =
        twr_prefers_matrix(decoding->decoder, decoding->erasures) ? SHARE : SHARE_BEFORE_BLOCKS;
    const bool is_forced = decoding->route.first == TWR_SKETCH;
    size_t rows = 0;
    for (size_t next = next_rows(sketch, 0);
         rows < decoding->erasures + decoding->most_errors + TWR_MOST_LOCATORS &&
         (is_forced || twr_sketch_work(decoding->dual, next / sketch->shifts, next) <
                           (rows == 0 ? SHARE : share) * hard);
         next = next_rows(sketch, rows))
        rows = next;
    return rows;
}

static towerrr_status_t find_locators(twr_locators_t *locators, twr_decoding_t *decoding)
{
    TWR_SCOPED(clear_sketch) sketch_t sketch = {.shape = twr_find_shape(decoding)};
    const twr_shape_t *const shape = &sketch.shape;
    sketch.shifts = count_shifts(shape);
    const size_t most_rows = sketch.most_rows = find_most_rows(&sketch);
    if (most_rows == 0)
        return TOWERRR_OK;
    decoding->tally.last = TWR_SKETCH;
    if (shape->errors == 0)
        return TOWERRR_OK;
    const rrbasis_t *const ring = decoding->ring->evaluator.basis;
    const size_t check_terms =
        twr_terms_of_order(decoding->dual->evaluator.basis, decoding->checks->bound - shape->order);
    sketch.sums = 2 * (most_rows - decoding->erasures) + 1;
    sketch.check_count = check_terms * ring->n;
    sketch.sweep = (twr_sweep_t){decoding,
                                 decoding->ring,
                                 .terms = twr_terms_of_order(ring, function_order(&sketch)),
                                 .check_terms = check_terms + sketch.shifts - 1,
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
        TWR_TRY(grow(&sketch, &elimination, next_rows(&sketch, elimination.rows)));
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
    TWR_SCOPED(twr_locators_clear) twr_locators_t locators = {0};
    TWR_TRY(find_locators(&locators, decoding));
    return locators.count > 0 ? twr_use_locators(decoding, &locators) : TOWERRR_OK;
}
