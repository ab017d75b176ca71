#include "decoder/syndromes.h"

size_t twr_count_checks(const twr_decoding_t *decoding, int64_t order)
{
    size_t count = 0;
    for (size_t i = 0; i < decoding->check_count; i++)
        count += twr_count_in_set(&decoding->checks[i], order);
    return count;
}

twr_shape_t twr_find_shape(twr_decoding_t *decoding)
{
    twr_shape_t shape = {decoding, .ring = &decoding->ring->evaluator.basis->orders};
    for (size_t high = decoding->most_errors, errors = high; shape.errors < high;
         errors = (shape.errors + high + 1) / 2) {
        if (twr_count_checks(decoding, twr_nth_order(shape.ring, decoding->erasures + errors)) >=
            errors)
            shape.errors = errors;
        else
            high = errors - 1;
    }
    shape.rows = decoding->erasures + shape.errors + 1;
    shape.order = twr_nth_order(shape.ring, shape.rows - 1);
    return shape;
}

void twr_x0_of_erasures(twr_fq_vector_t *x0, const twr_decoding_t *decoding)
{
    const twr_positions_t *const positions = &decoding->code->evaluator.positions;
    twr_atlas_t atlas = positions->atlas;
    for (size_t i = 0; i < decoding->erasures; i++)
        twr_fq_set(decoding->field, x0, i,
                   twr_atlas_x0(&atlas, twr_place_at(positions, decoding->erased[i])));
}

void twr_copy_erased(twr_fq_vector_t *row, const twr_decoding_t *decoding,
                     const twr_fq_vector_t *values)
{
    const twr_field_t field = *decoding->field;
    const uint32_t *const erased = decoding->erased;
    for (size_t i = 0, count = decoding->erasures; i < count; i++)
        twr_fq_set(&field, row, i, twr_fq_get(&field, values, erased[i]));
}

void twr_pick_rows(size_t rows[TWR_MOST_LOCATORS], twr_locators_t *locators,
                   twr_decoding_t *decoding, const twr_elimination_t *elimination)
{
    const uint32_t *const pivots = elimination->pivot_rows;
    size_t errors = 0;
    for (size_t k = 0; k < elimination->rank; k++)
        errors += elimination->pivot_columns[k] >= decoding->erasures;
    locators->rank = decoding->erasures + errors;
    locators->are_right = errors == decoding->most_errors;
    if (errors > decoding->most_errors) {
        decoding->verdict = TWR_TOO_FAR;
        return;
    }
    size_t first = 0;
    while (first < elimination->rank && pivots[first] == first)
        first++;
    if (first < elimination->rows)
        rows[locators->count++] = first;
    for (size_t row = elimination->rows, k = elimination->rank;
         row-- > first + 1 && locators->count < TWR_MOST_LOCATORS;) {
        if (k > 0 && pivots[k - 1] == row)
            k--;
        else
            rows[locators->count++] = row;
    }
}
