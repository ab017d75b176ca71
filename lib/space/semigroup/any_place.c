#include "space/semigroup/any_place.h"

#include "space/basis/handle.h"
#include "space/basis/sheet.h"

static size_t threads_for(const tower_t *tower, size_t genus)
{
    return twr_tower_threads(tower, 2 * (double)genus * (double)genus * (double)genus);
}

static twr_elimination_t shape_for(const twr_field_t *field, size_t genus, size_t precision)
{
    return (twr_elimination_t){.field = field,
                               .rows = genus,
                               .columns = precision,
                               .candidates = genus,
                               .postpones = true,
                               .reports = true};
}

static towerrr_status_t fill_series(twr_fq_matrix_t series, twr_worker_t *worker,
                                    const rrbasis_t *canonical, const twr_place_t *place,
                                    size_t precision)
{
    TWR_SCOPED(twr_sheet_clear)
    twr_sheet_t sheet = twr_sheet_for(&canonical->plan, place, precision);
    TWR_TRY(twr_expand_sheet(&sheet, worker, canonical));
    twr_aim(&sheet.movable.linear, 1, 0, false);
    const int64_t s = TWR_AT(&canonical->divisor->value, TWR_INFINITY);
    const size_t n = canonical->orders.n;
    for (size_t row = 0, i = 0; row < n; row++) {
        for (int64_t order = canonical->row_orders[row]; order <= s; order += (int64_t)n, i++) {
            if (order == canonical->row_orders[row])
                twr_fq_copy(&canonical->field, twr_fq_row(series, i),
                            twr_fq_row(sheet.movable.rows, row), precision);
            else
                twr_apply_linear(&sheet.movable.linear, twr_fq_row(series, i),
                                 twr_fq_row(series, i - 1));
        }
    }
    return TOWERRR_OK;
}

/* Marks the gaps up to `precision`, and tells if that is all of them. */
static towerrr_status_t find_gaps(bool *is_gap, bool *complete, twr_worker_t *worker,
                                  const rrbasis_t *canonical, const twr_place_t *place,
                                  size_t precision)
{
    const size_t genus = (size_t)twr_genus(canonical->tower, canonical->level);
    twr_elimination_t elimination = shape_for(&canonical->field, genus, precision);
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    TWR_LAY_OUT(&layout, twr_lay_out_elimination(&elimination, &layout), TWR_CHECKED,
                "the semigroup");
    twr_progress_begin(worker->progress, "semigroup", twr_elimination_work(&elimination));
    TWR_TRY(fill_series(elimination.matrix, worker, canonical, place, precision));
    twr_eliminate(worker, &elimination);
    memcpy(is_gap + 1, elimination.is_pivot_column, precision * sizeof *is_gap);
    *complete = elimination.rank == genus;
    return twr_progress_status(worker->progress);
}

/* Few places have a gap much above the genus, and none has one at twice that. */
static towerrr_status_t find_all_gaps(bool *is_gap, twr_worker_t *worker,
                                      const rrbasis_t *canonical, const twr_place_t *place)
{
    const size_t genus = (size_t)twr_genus(canonical->tower, canonical->level);
    bool complete = false;
    if (place->group == TWR_ORDINARY)
        TWR_TRY(
            find_gaps(is_gap, &complete, worker, canonical, place, twr_min(genus + 32, 2 * genus)));
    return complete ? TOWERRR_OK
                    : find_gaps(is_gap, &complete, worker, canonical, place, 2 * genus);
}

static towerrr_status_t mark_gaps(bool *is_gap, const tower_t *tower, int level,
                                  const twr_place_t *place)
{
    TWR_SCOPED_DIVISOR divisor = NULL;
    TWR_SCOPED_BASIS canonical = NULL;
    TWR_TRY(divisor_new_canonical(&divisor, tower, level));
    TWR_TRY(twr_basis_new(&canonical, divisor));
    const size_t genus = (size_t)twr_genus(tower, level);
    double bytes = 0;
    TWR_TRY(twr_elements_at_bytes(&bytes, tower, level, place));
    twr_worker_t *worker = NULL;
    TWR_TRY(twr_tower_start_team(&worker, tower,
                                 twr_fitting_threads(threads_for(tower, genus), bytes),
                                 twr_elimination_scratch(genus)));
    return twr_team_finish(worker, find_all_gaps(is_gap, worker, canonical, place));
}

/* A power of two above every gap. */
static size_t modulus_for(const tower_t *tower, int level)
{
    return twr_power_of_two_from(2 * (size_t)twr_genus(tower, level) + 1);
}

towerrr_status_t twr_elements_at(twr_orders_t *elements, const tower_t *tower, int level,
                                 const twr_place_t *place)
{
    const size_t modulus = modulus_for(tower, level);
    TWR_OWNED bool *const is_gap = twr_zeroed_array(modulus, sizeof *is_gap);
    TWR_OWNED int64_t *const least = twr_array(modulus, sizeof *least);
    if (is_gap == NULL || least == NULL)
        return TOWERRR_ERROR_MEMORY;
    if (level > 0)
        TWR_TRY(mark_gaps(is_gap, tower, level, place));
    for (size_t m = 0; m < modulus; m++)
        least[m] = (int64_t)(is_gap[m] ? m + modulus : m);
    return twr_orders_init(elements, least, modulus);
}

towerrr_status_t twr_elements_at_bytes(double *bytes, const tower_t *tower, int level,
                                       const twr_place_t *place)
{
    TWR_SCOPED_DIVISOR canonical = NULL;
    TWR_TRY(divisor_new_canonical(&canonical, tower, level));
    TWR_TRY(twr_basis_bytes(bytes, canonical, true));
    TWR_SCOPED(twr_plan_clear) twr_plan_t plan = {0};
    TWR_TRY(twr_plan_basis(&plan, canonical));
    const size_t genus = (size_t)twr_genus(tower, level);
    twr_elimination_t elimination = shape_for(&tower->field, genus, 2 * genus);
    twr_layout_t layout = {0};
    twr_lay_out_elimination(&elimination, &layout);
    const twr_sheet_cost_t sheet = twr_sheet_cost(&plan, place->group, 1, 2 * genus);
    *bytes += (double)layout.used + sheet.kept + sheet.passing +
              40.0 * (double)modulus_for(tower, level) +
              twr_team_bytes(threads_for(tower, genus), twr_elimination_scratch(genus));
    return TOWERRR_OK;
}
