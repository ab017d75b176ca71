#include "space/basis/sheet.h"

/* To measure again, run the benchmark's `places` and `positions`. */
enum { SHEET_ELEMENTS = 1 << 22, LEAST_PLACES = 256, MOST_LENGTH = 2048 };

static twr_fq_vector_t *lay_out_sheet(twr_movable_t *movable, twr_layout_t *layout,
                                      twr_chart_t chart, int level)
{
    twr_fq_vector_t *const x0 = twr_reserve_vector(layout, chart.field, chart.places);
    chart.x0 = x0;
    twr_lay_out_movable(movable, layout, &chart);
    movable->rows =
        twr_reserve_matrix(layout, chart.field, twr_power_of_two(level), twr_chart_length(&chart));
    return x0;
}

towerrr_status_t twr_expand_sheet(twr_sheet_t *sheet, twr_worker_t *worker, const rrbasis_t *basis)
{
    const twr_chart_t chart = {&basis->field, sheet->count,         sheet->terms,
                               NULL,          sheet->places->scale, sheet->places->ramification};
    twr_fq_vector_t *x0 = NULL;
    TWR_LAY_OUT(&sheet->layout,
                x0 = lay_out_sheet(&sheet->movable, &sheet->layout, chart, basis->level),
                TWR_CHECKED, "the series");
    for (size_t i = 0; i < sheet->count; i++)
        twr_fq_set(&basis->field, x0, i, sheet->places[i].x0);
    TWR_TRY(basis->tower->curve->expand_rows(
        &(twr_row_series_t){sheet->places, sheet->movable.linear.chart, sheet->lowest, sheet->dual,
                            sheet->movable.rows},
        worker, basis->module));
    twr_apply_rounds(worker, &sheet->movable, &basis->rounds,
                     sheet->dual ? TWR_COEFFICIENTS_UP : TWR_ROWS_UP);
    return twr_progress_status(worker->progress);
}

twr_sheet_cost_t twr_sheet_cost(const twr_plan_t *plan, int group, size_t count, size_t terms)
{
    const tower_t *const tower = plan->divisor->tower;
    const twr_chart_t chart = {&tower->field, count, twr_min(terms, PTRDIFF_MAX / 64 / count),
                               NULL,          1,     1};
    twr_layout_t kept = {0};
    twr_movable_t movable;
    (void)lay_out_sheet(&movable, &kept, chart, plan->base.level);
    return (twr_sheet_cost_t){(double)kept.used + (double)(count * sizeof(twr_place_t)),
                              tower->curve->row_series_bytes(tower, &plan->base, group, &chart)};
}

size_t twr_sheet_places(int level, size_t terms)
{
    return twr_min(twr_max((size_t)SHEET_ELEMENTS >> level, LEAST_PLACES), MOST_LENGTH) / terms;
}

int64_t twr_reduced_coefficient(const twr_plan_t *plan, const twr_place_t *place)
{
    return twr_coefficient_at(plan->divisor, place) +
           twr_exponent_at(&plan->product, place->x0) * place->ramification;
}

/* Each round that raises in the place's fibre divides by x_0 - x0, and so costs a term. */
twr_sheet_t twr_sheet_for(const twr_plan_t *plan, const twr_place_t *place, size_t precision)
{
    const int64_t coefficient = twr_reduced_coefficient(plan, place);
    const int64_t before = twr_is_group(place->group) ? TWR_AT(&plan->base, place->group) : 0;
    const int64_t greatest = coefficient > before ? coefficient : before;
    const int64_t lost = twr_exponent_at(&plan->raised, place->x0);
    return (twr_sheet_t){.places = place,
                         .count = 1,
                         .lowest = -greatest,
                         .terms = (size_t)(greatest - coefficient + lost) + precision};
}
