/* Valuations, series and values of one function at rational places. */
#include "space/basis/sheet.h"
#include "space/basis/values.h"
#include "space/function/handle.h"
#include "space/function/series.h"

/* Spare terms, since few functions vanish to a higher order than their divisor demands. */
enum { FIRST_PRECISION = 4 };

/* A function's series at a place other than P_inf, from its first term that is not 0. */
typedef struct {
    twr_fq_vector_t *memory;
    const twr_fq_vector_t *terms; /* NULL if there is none below the exponent asked for */
    int64_t valuation;
    double held; /* the bytes that the caller has in use */
} leading_t;

static void clear_leading(leading_t *leading)
{
    twr_release(leading->memory);
    *leading = (leading_t){.held = leading->held};
}

/* Doubles the precision until it shows `wanted` >= 1 terms, or reaches the exponent `end`. */
static towerrr_status_t find_leading(leading_t *leading, twr_worker_t *worker,
                                     const twr_combination_t *combination, const twr_place_t *place,
                                     size_t wanted, int64_t end)
{
    const twr_field_t *const field = &combination->basis->field;
    const int64_t lowest = -twr_coefficient_at(combination->basis->divisor, place);
    for (size_t zeros = 0, precision = twr_max(wanted, wanted + FIRST_PRECISION);
         lowest + (int64_t)zeros < end;) {
        clear_leading(leading);
        TWR_TRY(twr_series_at_place(&leading->memory, worker, combination, place, precision,
                                    leading->held));
        while (zeros < precision && twr_fq_get(field, leading->memory, zeros) == 0)
            zeros++;
        if (zeros + wanted <= precision) {
            leading->valuation = lowest + (int64_t)zeros;
            leading->terms =
                leading->valuation < end ? twr_fq_at(field, leading->memory, zeros) : NULL;
            break;
        }
        precision = zeros < precision ? zeros + wanted : 2 * precision;
    }
    return TOWERRR_OK;
}

static towerrr_status_t expand_at_infinity(uint32_t *coefficients, twr_worker_t *worker,
                                           const twr_combination_t *combination, size_t precision,
                                           double held)
{
    const rrbasis_t *const basis = combination->basis;
    const twr_field_t *const field = &basis->field;
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    (void)twr_reserve_vector(&layout, field, precision);
    TWR_TRY(twr_check_beside_team(
        held + (double)layout.used +
            twr_series_at_infinity_bytes(basis, combination->order, precision),
        worker, basis, "the series"));
    TWR_TRY(twr_back_layout(&layout, TWR_CHECKED, "the series"));
    twr_fq_vector_t *const series = twr_reserve_vector(&layout, field, precision);
    TWR_TRY(twr_series_at_infinity(series, worker, combination, precision));
    twr_fq_to_symbols(field, coefficients, series, precision);
    return TOWERRR_OK;
}

static towerrr_status_t expand(uint32_t *coefficients, int64_t *valuation, twr_worker_t *worker,
                               const twr_combination_t *combination, const twr_place_t *place,
                               size_t precision)
{
    TWR_TRY(twr_progress_status(worker->progress));
    if (place->group == TWR_INFINITY) {
        *valuation = -combination->order;
        return precision > 0 ? expand_at_infinity(coefficients, worker, combination, precision, 0)
                             : TOWERRR_OK;
    }
    TWR_SCOPED(clear_leading) leading_t leading = {0};
    TWR_TRY(find_leading(&leading, worker, combination, place, twr_max(precision, 1), INT64_MAX));
    *valuation = leading.valuation;
    twr_fq_to_symbols(&combination->basis->field, coefficients, leading.terms, precision);
    return TOWERRR_OK;
}

towerrr_status_t rrfunction_series(uint32_t *coefficients, int64_t *valuation,
                                   const rrfunction_t *function, uint64_t place, size_t precision)
{
    TWR_ENTER();
    TWR_REQUIRE_ARRAY(coefficients, precision);
    TWR_REQUIRE(function);
    const twr_combination_t *const combination = &function->combination;
    const rrbasis_t *const basis = combination->basis;
    twr_place_t found;
    TWR_TRY(twr_look_up_place(&found, basis->tower, basis->level, place));
    int64_t exponent = INT64_MAX;
    if (combination->terms > 0) {
        twr_worker_t *worker = NULL;
        TWR_TRY(twr_start_function_team(&worker, basis, twr_row_values_work(basis, precision),
                                        "series"));
        TWR_TRY(twr_team_finish(
            worker, expand(coefficients, &exponent, worker, combination, &found, precision)));
    }
    for (size_t i = 0; i < precision && combination->terms == 0; i++)
        coefficients[i] = 0;
    if (valuation != NULL)
        *valuation = exponent;
    return TOWERRR_OK;
}

towerrr_status_t rrfunction_valuation(int64_t *valuation, const rrfunction_t *function,
                                      uint64_t place)
{
    TWR_REQUIRE(valuation);
    TWR_REQUIRE(function);
    return rrfunction_series(NULL, valuation, function, place, 0);
}

/* Places where the divisor is 0 wait in a batch, to have the values of the rows taken together. */
typedef struct {
    const twr_combination_t *combination;
    twr_worker_t *worker;
    twr_atlas_t atlas;
    uint32_t *values;
    size_t capacity, count;
    uint64_t *places;
    size_t *indices;
    twr_fq_vector_t *x0, *factors, *sum;
    twr_movable_t rows;
    twr_fq_matrix_t partial;
    double bytes; /* of all these */
} batch_t;

static void lay_out_batch(batch_t *batch, twr_layout_t *layout, size_t count)
{
    const rrbasis_t *const basis = batch->combination->basis;
    const twr_field_t *const field = &basis->field;
    const size_t capacity = batch->capacity;
    batch->values = twr_reserve(layout, count, sizeof *batch->values);
    batch->places = twr_reserve(layout, capacity, sizeof *batch->places);
    batch->indices = twr_reserve(layout, capacity, sizeof *batch->indices);
    batch->x0 = twr_reserve_vector(layout, field, capacity);
    batch->factors = twr_reserve_vector(layout, field, capacity);
    batch->sum = twr_reserve_vector(layout, field, capacity);
    twr_lay_out_movable(&batch->rows, layout, &(twr_chart_t){field, capacity, 1, batch->x0, 1, 1});
    batch->rows.rows = twr_reserve_matrix(layout, field, basis->orders.n, capacity);
    batch->partial = twr_reserve_matrix(layout, field, TWR_SUMMED_TERMS, capacity);
}

static towerrr_status_t flush(batch_t *batch)
{
    const rrbasis_t *const basis = batch->combination->basis;
    const twr_field_t *const field = &basis->field;
    if (batch->count == 0)
        return TOWERRR_OK;
    TWR_TRY(twr_check_beside_team(batch->bytes + twr_row_values_bytes(&basis->plan, &batch->atlas,
                                                                      batch->places, batch->count,
                                                                      batch->worker->team_size),
                                  batch->worker, basis, "finding the values"));
    TWR_TRY(twr_row_values(batch->rows.rows, batch->worker, basis, &batch->atlas, batch->places,
                           batch->count));
    batch->rows.linear.chart.places = batch->count;
    twr_sum_rows(batch->sum, batch->worker, batch->combination, &batch->rows, batch->partial);
    TWR_TRY(twr_progress_status(batch->worker->progress));
    field->vectors->multiply(field, batch->sum, batch->sum, batch->factors, batch->count);
    for (size_t i = 0; i < batch->count; i++)
        batch->values[batch->indices[i]] = twr_fq_symbol(field, twr_fq_get(field, batch->sum, i));
    twr_advance(batch->worker, twr_whole_bytes(twr_row_values_work(basis, batch->count)));
    batch->count = 0;
    return TOWERRR_OK;
}

static towerrr_status_t refuse_pole(uint64_t place, int64_t valuation)
{
    if (place == TOWERRR_LAST_PLACE)
        return TWR_FAIL(TOWERRR_ERROR_POLE, "the function has a pole of order %" PRId64 " at P_inf",
                        -valuation);
    return TWR_FAIL(TOWERRR_ERROR_POLE,
                    "the function has a pole of order %" PRId64 " at place %" PRIu64, -valuation,
                    place);
}

static towerrr_status_t value_by_series(uint32_t *value, const batch_t *batch,
                                        const twr_place_t *place)
{
    const twr_combination_t *const combination = batch->combination;
    const twr_field_t *const field = &combination->basis->field;
    *value = 0;
    if (place->group == TWR_INFINITY) {
        if (combination->order > 0)
            return refuse_pole(TOWERRR_LAST_PLACE, -combination->order);
        return combination->order == 0
                   ? expand_at_infinity(value, batch->worker, combination, 1, batch->bytes)
                   : TOWERRR_OK;
    }
    TWR_SCOPED(clear_leading) leading_t leading = {.held = batch->bytes};
    TWR_TRY(find_leading(&leading, batch->worker, combination, place, 1, 1));
    if (leading.terms != NULL && leading.valuation < 0)
        return refuse_pole(place->number, leading.valuation);
    if (leading.terms != NULL)
        *value = twr_fq_symbol(field, twr_fq_get(field, leading.terms, 0));
    return TOWERRR_OK;
}

static towerrr_status_t add_place(batch_t *batch, uint64_t number, size_t index)
{
    const rrbasis_t *const basis = batch->combination->basis;
    const twr_field_t *const field = &basis->field;
    const twr_place_t *const place = twr_atlas_find(&batch->atlas, number);
    if (place->group == TWR_INFINITY || twr_coefficient_at(basis->divisor, place) != 0)
        return value_by_series(&batch->values[index], batch, place);
    batch->places[batch->count] = number;
    batch->indices[batch->count] = index;
    twr_fq_set(field, batch->x0, batch->count, place->x0);
    twr_fq_set(field, batch->factors, batch->count,
               twr_fq_multiply(field, twr_product_lead(basis, place->x0, place->scale),
                               twr_fq_power(field, place->x0, batch->combination->x0_power)));
    return ++batch->count == batch->capacity ? flush(batch) : TOWERRR_OK;
}

static towerrr_status_t find_values(batch_t *batch, const uint64_t *places, uint64_t first,
                                    size_t count)
{
    for (size_t i = 0; i < count; i++)
        TWR_TRY(add_place(batch, places != NULL ? places[i] : first + i, i));
    return flush(batch);
}

/* Without a list, the places are split ones from `*first_split` on, or else any from 0 on. */
static towerrr_status_t write_values(uint32_t *values, const twr_combination_t *combination,
                                     const uint64_t *places, const uint64_t *first_split,
                                     size_t count)
{
    const uint64_t first = first_split != NULL ? *first_split : 0;
    const rrbasis_t *const basis = combination->basis;
    const int level = basis->level;
    batch_t batch = {.combination = combination};
    TWR_TRY(twr_atlas_init(&batch.atlas, basis->tower, level));
    TWR_TRY(first_split != NULL ? twr_check_places(batch.atlas.split, level, first, count)
                                : twr_atlas_reach_all(&batch.atlas, places, count));
    for (size_t i = 0; i < count && combination->terms == 0; i++)
        values[i] = 0;
    if (count == 0 || combination->terms == 0)
        return TOWERRR_OK;
    const double work = twr_row_values_work(basis, count);
    batch.capacity =
        twr_min(count, twr_tower_threads(basis->tower, work) * twr_sheet_places(level, 1));
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    TWR_LAY_OUT(&layout, lay_out_batch(&batch, &layout, count), basis->tower->memory_limit,
                "finding the values");
    batch.bytes = (double)layout.used;
    TWR_TRY(twr_start_function_team(&batch.worker, basis, work, "values"));
    TWR_TRY(twr_team_finish(batch.worker, find_values(&batch, places, first, count)));
    memcpy(values, batch.values, count * sizeof *values);
    return TOWERRR_OK;
}

towerrr_status_t rrfunction_values(uint32_t *values, const rrfunction_t *function,
                                   const uint64_t *places, size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE_ARRAY(values, count);
    TWR_REQUIRE(function);
    return write_values(values, &function->combination, places, NULL, count);
}

towerrr_status_t rrbasis_values(uint32_t *values, const rrbasis_t *basis, uint64_t function,
                                uint64_t first, size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE_ARRAY(values, count);
    TWR_REQUIRE(basis);
    twr_combination_t combination;
    TWR_TRY(twr_numbered_function(&combination, basis, function));
    return write_values(values, &combination, NULL, &first, count);
}
