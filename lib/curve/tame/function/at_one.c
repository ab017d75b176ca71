/* The series over F_p of a basis function at P_1 or P_{-1}, for any p and precision, by FLINT. */
#include <string.h>

#include "curve/tame/function/functions.h"
#include "curve/tame/function/leaf_form.h"
#include "field/odd/field.h"

typedef struct {
    const twr_leaf_form_t *function;
    int64_t x0_power;
    twr_worker_t *worker;
    twr_field_t field;
    nmod_t mod;
    size_t precision;
    twr_matrix_t factors;
    twr_matrix_t sums; /* one row per level, for the node in hand, and a spare one */
} expansion_t;

static ulong *sum_of_level(const expansion_t *expansion, int level)
{
    return (ulong *)twr_row(expansion->sums, (size_t)level);
}

static void expand_node(const expansion_t *expansion, size_t node, int level);

/* Leaves in the level's row the node's part before its factor: even + odd, or even - odd. */
static void expand_inside(const expansion_t *expansion, size_t node, int level, bool at_minus_one)
{
    const twr_leaf_form_t *const function = expansion->function;
    const slong length = (slong)expansion->precision;
    ulong *const sum = sum_of_level(expansion, level);
    _nmod_vec_zero(sum, length);
    if (level == 0) {
        for (size_t d = function->terms; d-- > 0;) { /* x_0 = 1 - t */
            for (size_t i = twr_min(function->terms - d, expansion->precision) - 1; i > 0; i--)
                sum[i] = nmod_sub(sum[i], sum[i - 1], expansion->mod);
            sum[0] = nmod_add(sum[0], twr_leaf_coefficient(function, 0, node, d), expansion->mod);
        }
        return;
    }
    for (size_t child = 2 * node; child < 2 * node + 2; child++) {
        if (!function->occurs[child] || twr_stopped(expansion->worker))
            continue;
        expand_node(expansion, child, level - 1);
        if (at_minus_one && child % 2 == 1)
            _nmod_vec_sub(sum, sum, sum_of_level(expansion, level - 1), length, expansion->mod);
        else
            _nmod_vec_add(sum, sum, sum_of_level(expansion, level - 1), length, expansion->mod);
    }
}

static void expand_node(const expansion_t *expansion, size_t node, int level)
{
    const uint32_t factor = expansion->function->recursion->descent.nodes[node].factor;
    ulong *const sum = sum_of_level(expansion, level);
    expand_inside(expansion, node, level, false);
    expansion->field.kernel->series_product(&expansion->field, sum, sum,
                                            twr_row(expansion->factors, factor),
                                            expansion->precision, expansion->worker->scratch);
    twr_advance(expansion->worker, 1);
}

/* At P_{-1}, 1 + x_j is t^(2^j) times a unit. This multiplies by that unit's power gamma. */
static towerrr_status_t multiply_by_root_factor(const expansion_t *expansion, ulong *series,
                                                size_t precision)
{
    const twr_descent_t *const descent = &expansion->function->recursion->descent;
    const int64_t gamma = descent->factors[descent->nodes[1].factor].gamma;
    if (gamma == 0)
        return TOWERRR_OK;
    TWR_OWNED ulong *const x = twr_array(descent->rows + precision, sizeof *x);
    if (x == NULL)
        return TOWERRR_ERROR_MEMORY;
    TWR_TRY(twr_expand_generator(x, expansion->worker, expansion->field.p, descent->level,
                                 descent->rows + precision));
    ulong *const unit = x + descent->rows;
    ulong *const inverse = sum_of_level(expansion, descent->level + 1);
    _nmod_vec_neg(unit, unit, (slong)precision, expansion->mod);
    if (gamma < 0)
        _nmod_poly_inv_series(inverse, unit, (slong)precision, (slong)precision, expansion->mod);
    twr_multiply_by_power(&expansion->field, series, gamma < 0 ? inverse : unit,
                          twr_magnitude(gamma), precision, expansion->worker->scratch);
    return TOWERRR_OK;
}

static towerrr_status_t expand(uint64_t *coefficients, expansion_t *expansion, bool at_minus_one,
                               size_t precision)
{
    const twr_descent_t *const descent = &expansion->function->recursion->descent;
    const twr_factor_request_t request = {&expansion->field, descent->factors,
                                          descent->factor_count, descent->level,
                                          expansion->precision};
    twr_progress_begin(expansion->worker->progress, "series", 2.0 * (double)descent->rows);
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {0};
    TWR_TRY(twr_expand_factors(&expansion->factors, &layout, expansion->worker, &request));
    ulong *const series =
        sum_of_level(expansion, descent->level) + (expansion->precision - precision);
    if (at_minus_one) {
        expand_inside(expansion, 1, descent->level, true);
        TWR_TRY(multiply_by_root_factor(expansion, series, precision));
    } else {
        expand_node(expansion, 1, descent->level);
    }
    TWR_TRY(twr_progress_status(expansion->worker->progress));
    ulong *const x0 = sum_of_level(expansion, descent->level + 1);
    _nmod_vec_zero(x0, (slong)precision);
    x0[0] = 1;
    if (precision > 1)
        x0[1] = expansion->field.p - 1;
    twr_multiply_by_power(&expansion->field, series, x0, (uint64_t)expansion->x0_power, precision,
                          expansion->worker->scratch);
    memcpy(coefficients, series, precision * sizeof *series);
    return TOWERRR_OK;
}

static towerrr_status_t expand_function(uint64_t *coefficients, const twr_sum_t *function,
                                        bool at_minus_one, size_t precision)
{
    const tower_t *const tower = function->module->tower;
    const twr_descent_t *const descent = &twr_recursion_of(function->module)->descent;
    TWR_SCOPED(twr_leaf_form_clear) twr_leaf_form_t form = {0};
    expansion_t expansion = {
        .function = &form, .x0_power = function->x0_power, .field = twr_limb_field(tower->p)};
    expansion.mod = twr_flint_modulus(&expansion.field);
    const size_t rows = (size_t)descent->level + 2;
    const size_t longest = twr_min(precision, SIZE_MAX / 2) + (at_minus_one ? descent->rows : 0);
    TWR_TRY(twr_check_memory(twr_factor_bytes(&expansion.field, descent->factor_count + rows + 4,
                                              descent->level, longest),
                             tower->memory_limit, "the series"));

    /* The terms that the root's steps cleared must be computed too. */
    expansion.precision = precision + (at_minus_one ? descent->nodes[1].vanishing_order : 0);
    const size_t stride = expansion.precision * sizeof(ulong);
    TWR_OWNED char *const sums = twr_array(rows, stride);
    if (sums == NULL)
        return TOWERRR_ERROR_MEMORY;
    expansion.sums = twr_matrix(sums, stride);
    TWR_TRY(twr_tower_start_team(&expansion.worker, tower, 1,
                                 twr_factor_scratch(&expansion.field, expansion.precision)));
    towerrr_status_t status = twr_write_out(&form, expansion.worker, function, tower->memory_limit);
    if (status == TOWERRR_OK)
        status = expand(coefficients, &expansion, at_minus_one, precision);
    return twr_team_finish(expansion.worker, status);
}

towerrr_status_t twr_series_at_one(uint64_t *coefficients, int64_t *shift, const twr_sum_t *sum,
                                   int index, size_t precision)
{
    const twr_divisor_t *const divisor = &sum->module->divisor;
    TWR_TRY(twr_check_centre(index, divisor->level));
    const bool at_minus_one = index != TOWERRR_P_ONE;
    if (precision > 0)
        TWR_TRY(expand_function(coefficients, sum, at_minus_one, precision));
    if (shift != NULL)
        *shift = at_minus_one ? -TWR_AT(divisor, divisor->level) : 0;
    return TOWERRR_OK;
}
