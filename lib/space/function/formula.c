/* The forms of a function that only the curve can give: its formula, and its series over F_p. */
#include "space/basis/values.h"
#include "space/function/unwinding.h"

/* In the units of twr_tower_threads(). To measure the first again, time one long formula. */
static const double WORK_PER_TERM = 4000;
static const double REPORTED_WORK = 1e9;

static void write_powers(twr_text_t *text, const twr_field_t *field, const twr_powers_t *powers,
                         int sign)
{
    for (size_t i = 0; i < powers->count; i++) {
        const twr_power_t power = powers->items[i];
        twr_text_append(text, sign * power.exponent < 0 ? "/(" : "*(");
        if (power.x0 != 0) {
            field->methods->write(text, field, twr_fq_negate(field, power.x0));
            twr_text_append(text, "+");
        }
        twr_text_append(text, "x0)");
        if (twr_magnitude(power.exponent) != 1)
            twr_text_append(text, "^%" PRIu64, twr_magnitude(power.exponent));
    }
}

/* A short formula is no stage of its own, since callers list thousands of them. */
static towerrr_status_t write_function(twr_text_t *text, twr_worker_t *worker,
                                       const twr_combination_t *combination)
{
    const rrbasis_t *const basis = combination->basis;
    const double terms = (double)twr_deciding_terms(basis, combination->order);
    if (terms * (WORK_PER_TERM + twr_row_values_work(basis, 1) / (double)basis->n / 2) >
        REPORTED_WORK)
        twr_progress_begin(worker->progress, "formula", terms);
    TWR_SCOPED(twr_unwound_clear) twr_unwound_t unwound = {0};
    TWR_TRY(twr_unwind(&unwound, worker, combination));
    TWR_TRY(basis->tower->curve->write_formula(text, worker, &unwound.sum));
    write_powers(text, &basis->field, &basis->plan.product, 1);
    write_powers(text, &basis->field, &basis->plan.raised, -1);
    return TOWERRR_OK;
}

static towerrr_status_t write_formula(char **formula, const twr_combination_t *combination)
{
    const rrbasis_t *const basis = combination->basis;
    twr_text_t text = {0};
    if (combination->terms == 0) {
        twr_text_append(&text, "0");
        return twr_text_finish(formula, &text);
    }
    const size_t scratch = basis->rounds.count > 0 ? TWR_FQ_PRODUCT_SCRATCH : 0;
    if (scratch > 0)
        TWR_TRY(twr_check_memory(twr_unwinding_bytes(basis, combination->order) +
                                     twr_team_bytes(1, scratch),
                                 basis->tower->memory_limit, "the formula"));
    twr_worker_t *worker = NULL;
    TWR_TRY(twr_tower_start_team(&worker, basis->tower, 1, scratch));
    const towerrr_status_t status =
        twr_team_finish(worker, write_function(&text, worker, combination));
    if (status == TOWERRR_OK)
        return twr_text_finish(formula, &text);
    twr_release(text.characters);
    return status;
}

towerrr_status_t rrbasis_formula(char **formula, const rrbasis_t *basis, uint64_t function)
{
    TWR_ENTER();
    TWR_REQUIRE(formula);
    TWR_REQUIRE(basis);
    twr_combination_t combination;
    TWR_TRY(twr_numbered_function(&combination, basis, function));
    return write_formula(formula, &combination);
}

towerrr_status_t rrfunction_formula(char **formula, const rrfunction_t *function)
{
    TWR_ENTER();
    TWR_REQUIRE(formula);
    TWR_REQUIRE(function);
    return write_formula(formula, &function->combination);
}

towerrr_status_t rrbasis_series(uint64_t *coefficients, int64_t *shift, const rrbasis_t *basis,
                                uint64_t function, int index, size_t precision)
{
    TWR_ENTER();
    TWR_REQUIRE_ARRAY(coefficients, precision);
    TWR_REQUIRE(basis);
    TWR_TRY(twr_check_paper_form(basis->divisor, "a series over F_p"));
    twr_combination_t combination;
    TWR_TRY(twr_numbered_function(&combination, basis, function));
    const twr_sum_t sum = twr_sum_of(&combination);
    return basis->tower->curve->prime_series(coefficients, shift, &sum, index, precision);
}
