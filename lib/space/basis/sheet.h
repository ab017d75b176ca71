/*
 * A sheet is the series of all rows of a basis, without the plan's product, at one rational
 * place other than P_inf or at several ordinary ones.
 */
#ifndef TWR_BASIS_SHEET_H
#define TWR_BASIS_SHEET_H

#include "space/basis/module.h"

/* Places that need more terms than this get a sheet each. To measure again, run the benchmark's
 * `places`. */
enum { TWR_MOST_SHARED_TERMS = 8 };

/* Starts as all zeros but for the members down to `dual`. */
typedef struct {
    const twr_place_t *places;
    size_t count;
    int64_t lowest; /* the exponent of the first term; no row may ever have a lower one */
    size_t terms;
    bool dual; /* a multiple of the dual basis; for ordinary places only */

    twr_movable_t movable;
    twr_layout_t layout;
} twr_sheet_t;

/*
 * Takes the rounds that the basis has so far. The caller has checked the memory, and the workers
 * need TWR_FQ_PRODUCT_SCRATCH. On failure too, the sheet is to be cleared.
 */
towerrr_status_t twr_expand_sheet(twr_sheet_t *sheet, twr_worker_t *worker, const rrbasis_t *basis);

static inline void twr_sheet_clear(twr_sheet_t *sheet)
{
    twr_layout_clear(&sheet->layout);
}

typedef struct {
    double kept, passing; /* until the sheet is cleared, and until it is expanded */
} twr_sheet_cost_t;

/* `group` is that of the places. */
twr_sheet_cost_t twr_sheet_cost(const twr_plan_t *plan, int group, size_t count, size_t terms);

/* How many places one sheet should take at most. */
size_t twr_sheet_places(int level, size_t terms);

/* The coefficient of the reduced divisor E. */
int64_t twr_reduced_coefficient(const twr_plan_t *plan, const twr_place_t *place);

/* The sheet whose rows are exact for `precision` terms from u^-E(place) on. */
twr_sheet_t twr_sheet_for(const twr_plan_t *plan, const twr_place_t *place, size_t precision);

#endif
