#include "curve/tame/series/generators.h"

#include <string.h>

#include "curve/tame/places/ramification.h"

static void invert(twr_generator_t *generator)
{
    const slong length = (slong)generator->precision;
    _nmod_poly_inv_series(generator->inverse, generator->x, length, length, generator->mod);
}

towerrr_status_t twr_generator_start(twr_generator_t *generator, uint64_t p, size_t precision)
{
    ulong *const x = twr_zeroed_array(precision, 3 * sizeof *x);
    if (x == NULL)
        return TOWERRR_ERROR_MEMORY;
    *generator = (twr_generator_t){
        .precision = precision, .x = x, .inverse = x + precision, .spare = x + 2 * precision};
    nmod_init(&generator->mod, p);
    x[0] = 1;
    if (precision > 1)
        x[1] = p - 1;
    invert(generator);
    return TOWERRR_OK;
}

/* Every x_k starts with 1, and x_{k+1} = sqrt((x + 1/x) / 2). */
void twr_generator_advance(twr_generator_t *generator)
{
    const nmod_t mod = generator->mod;
    const size_t length = generator->precision;
    ulong *const square = generator->spare;
    for (size_t i = 0; i < length; i++)
        square[i] = nmod_add(generator->x[i], generator->inverse[i], mod);
    _nmod_vec_scalar_mul_nmod(square, square, (slong)length, twr_invert(square[0], mod.n), mod);
    twr_flint_square_root(generator->x, square, (slong)length, mod);
    invert(generator);
    generator->k++;
}

double twr_generator_bytes(uint64_t p, size_t precision)
{
    return 3.0 * sizeof(ulong) * (double)precision + twr_flint_series_bytes(p, precision);
}

towerrr_status_t twr_expand_generator(ulong *series, twr_worker_t *worker, uint64_t p, int k,
                                      size_t precision)
{
    TWR_SCOPED(twr_generator_clear) twr_generator_t generator = {0};
    TWR_TRY(twr_generator_start(&generator, p, precision));
    twr_progress_begin(worker->progress, "series", k);
    while (generator.k < k && !twr_stopped(worker)) {
        twr_generator_advance(&generator);
        twr_advance(worker, 1);
    }
    if (!twr_stopped(worker))
        memcpy(series, generator.x, precision * sizeof *series);
    return twr_progress_status(worker->progress);
}

towerrr_status_t twr_check_centre(int index, int level)
{
    if (index != TOWERRR_P_ONE && index != TOWERRR_P_MINUS_ONE && index != level)
        return TWR_FAIL(TOWERRR_ERROR_ARGUMENT,
                        "there is no series at index %d: use TOWERRR_P_ONE or TOWERRR_P_MINUS_ONE",
                        index);
    if (index != TOWERRR_P_ONE && level == 0)
        return TWR_FAIL(TOWERRR_ERROR_ARGUMENT,
                        "at level 0, t = 1 - x_0 is not a local parameter at P_{-1}");
    return TOWERRR_OK;
}

towerrr_status_t tower_series(uint64_t *coefficients, const tower_t *tower, int level, int k,
                              int index, size_t precision)
{
    TWR_ENTER();
    TWR_REQUIRE_ARRAY(coefficients, precision);
    TWR_REQUIRE(tower);
    TWR_TRY(twr_check_variable(tower, k, level));
    TWR_TRY(twr_check_centre(index, level));
    if (precision == 0)
        return TOWERRR_OK;
    TWR_TRY(twr_check_memory(twr_generator_bytes(tower->p, precision), tower->memory_limit,
                             "the series"));
    twr_worker_t *worker = NULL;
    TWR_TRY(twr_tower_start_team(&worker, tower, 1, 0));
    TWR_TRY(twr_team_finish(
        worker, twr_expand_generator((ulong *)coefficients, worker, tower->p, k, precision)));
    if (index != TOWERRR_P_ONE && k == level)
        for (size_t i = 0; i < precision; i++)
            coefficients[i] = coefficients[i] == 0 ? 0 : tower->p - coefficients[i];
    return TOWERRR_OK;
}
