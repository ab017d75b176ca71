#include "space/basis/values.h"

#include <math.h>

#include "space/basis/sheet.h"

typedef struct {
    twr_fq_matrix_t values;
    const rrbasis_t *basis;
    const twr_atlas_t *atlas;
    const uint64_t *places;
    size_t count, per_task;
} job_t;

/* The sheet for as many of these places as can share one. */
static twr_sheet_t next_sheet(const rrbasis_t *basis, const twr_place_t *places, size_t count)
{
    twr_sheet_t sheet = twr_sheet_for(&basis->plan, places, 1);
    for (; sheet.count < count && places->group == TWR_ORDINARY &&
           places[sheet.count].group == TWR_ORDINARY;
         sheet.count++) {
        const twr_sheet_t next = twr_sheet_for(&basis->plan, places + sheet.count, 1);
        const int64_t lowest = next.lowest < sheet.lowest ? next.lowest : sheet.lowest;
        const size_t terms = twr_max(sheet.terms + (size_t)(sheet.lowest - lowest),
                                     next.terms + (size_t)(next.lowest - lowest));
        if (terms > TWR_MOST_SHARED_TERMS || sheet.count >= twr_sheet_places(basis->level, terms))
            break;
        sheet.lowest = lowest;
        sheet.terms = terms;
    }
    return sheet;
}

static size_t term_of_value(const rrbasis_t *basis, const twr_sheet_t *sheet, size_t i)
{
    return (size_t)(-twr_reduced_coefficient(&basis->plan, sheet->places + i) - sheet->lowest);
}

static towerrr_status_t read_sheet(twr_fq_matrix_t values, twr_worker_t *worker,
                                   const rrbasis_t *basis, twr_sheet_t request)
{
    const twr_field_t *const field = &basis->field;
    TWR_SCOPED(twr_sheet_clear) twr_sheet_t sheet = request;
    TWR_TRY(twr_expand_sheet(&sheet, worker, basis));
    for (size_t start = 0, stop = 0; start < sheet.count; start = stop) {
        const size_t term = term_of_value(basis, &sheet, start);
        for (stop = start + 1; stop < sheet.count && term_of_value(basis, &sheet, stop) == term;)
            stop++;
        twr_fq_copy_matrix(
            field, twr_fq_submatrix(field, values, 0, start),
            twr_fq_submatrix(field, sheet.movable.rows, 0, term * sheet.count + start), basis->n,
            stop - start);
    }
    return TOWERRR_OK;
}

static void run_task(void *context, twr_worker_t *worker, size_t index)
{
    const job_t *const job = context;
    const size_t first = index * job->per_task;
    const size_t count = twr_min(job->per_task, job->count - first);
    twr_atlas_t atlas = *job->atlas;
    TWR_OWNED twr_place_t *const places = twr_work_array(worker, count, sizeof *places);
    if (places == NULL)
        return;
    for (size_t i = 0; i < count; i++)
        places[i] = *twr_atlas_find(&atlas, job->places[first + i]);
    for (size_t i = 0; i < count && !twr_stopped(worker);) {
        const twr_sheet_t sheet = next_sheet(job->basis, places + i, count - i);
        if (read_sheet(twr_fq_submatrix(&job->basis->field, job->values, 0, first + i), worker,
                       job->basis, sheet) != TOWERRR_OK)
            twr_progress_stop(worker->progress, TOWERRR_ERROR_MEMORY);
        i += sheet.count;
    }
}

towerrr_status_t twr_row_values(twr_fq_matrix_t values, twr_worker_t *worker,
                                const rrbasis_t *basis, const twr_atlas_t *atlas,
                                const uint64_t *places, size_t count)
{
    job_t job = {values, basis, atlas, places, count, twr_sheet_places(basis->level, 1)};
    twr_parallel_for(worker, twr_divide_up(count, job.per_task), run_task, &job);
    return twr_progress_status(worker->progress);
}

/* A shared sheet has no more elements than one with a single term and the most places. */
double twr_row_values_bytes(const twr_plan_t *plan, const twr_atlas_t *atlas,
                            const uint64_t *places, size_t count, size_t threads)
{
    const int level = plan->base.level;
    const size_t most = twr_sheet_places(level, 1);
    twr_atlas_t cursor = *atlas;
    double bytes = 0;
    size_t shared_terms = 1;
    for (size_t i = 0; i < count; i++) {
        const bool is_ordinary = places[i] < atlas->split_count || places[i] < atlas->first_special;
        twr_place_t place = {.number = places[i], .group = TWR_ORDINARY, .ramification = 1};
        if (is_ordinary && plan->lower.count + plan->raise.count == 0)
            continue;
        if (is_ordinary)
            place.x0 = twr_atlas_x0(&cursor, places[i]);
        else
            place = *twr_atlas_find(&cursor, places[i]);
        const size_t terms = twr_sheet_for(plan, &place, 1).terms;
        if (is_ordinary && terms <= TWR_MOST_SHARED_TERMS) {
            shared_terms = twr_max(shared_terms, 2 * terms - 1);
            continue;
        }
        const twr_sheet_cost_t own = twr_sheet_cost(plan, place.group, 1, terms);
        bytes = fmax(bytes, own.kept + own.passing);
    }
    const twr_sheet_cost_t shared =
        twr_sheet_cost(plan, TWR_ORDINARY, twr_min(most, count * shared_terms + 1), 1);
    return (double)twr_min(threads, twr_divide_up(count, most)) *
           (fmax(bytes, shared.kept + shared.passing) +
            (double)(twr_min(most, count) * sizeof(twr_place_t)));
}

double twr_row_values_work(const rrbasis_t *basis, size_t count)
{
    return (double)count *
           (basis->module->value_work + 16 * (double)(basis->n * basis->rounds.count));
}

twr_fq_t twr_product_lead(const rrbasis_t *basis, twr_fq_t x0, twr_fq_t scale)
{
    const twr_field_t *const field = &basis->field;
    twr_fq_t lead = 1;
    for (size_t i = 0; i < basis->plan.product.count; i++) {
        const twr_power_t power = basis->plan.product.items[i];
        const twr_fq_t base = power.x0 == x0 ? scale : twr_fq_subtract(field, x0, power.x0);
        lead = twr_fq_multiply(field, lead, twr_fq_power(field, base, power.exponent));
    }
    return lead;
}
