/* The tower Tr(y_k) = y_(k-1)^(l+1) / Tr(y_(k-1)) of Garcia and Stichtenoth. */
#include "curve/binary/infinity.h"
#include "curve/binary/omega.h"
#include "curve/wild/formula.h"
#include "curve/wild/module.h"
#include "curve/wild/orders.h"
#include "curve/wild/series.h"
#include "curve/wild/transform.h"
#include "curve/wild/twiddles.h"

/* The genus is below l n. */
static int last_level(const tower_t *tower)
{
    return TOWERRR_MAX_LEVEL - twr_floor_levels(&tower->field);
}

static uint64_t point_count(const tower_t *tower)
{
    return tower->field.q - twr_power_of_two(twr_floor_levels(&tower->field));
}

/* Level 0 has Theta too, as a divisor without places, so that duals follow one rule. */
static twr_divisor_t different(const tower_t *tower, int level)
{
    (void)tower;
    twr_divisor_t divisor = {.level = level};
    TWR_AT(&divisor, TWR_INFINITY) = (INT64_C(2) << level) - 2;
    TWR_AT(&divisor, TWR_THETA) = 2;
    return divisor;
}

static int64_t group_degree(const tower_t *tower, int level, int group)
{
    return group == TWR_THETA ? twr_wild_genus(tower, level) : group == TWR_INFINITY;
}

static towerrr_status_t group_of_index(int *group, int index, int level)
{
    (void)level;
    if (index != TOWERRR_THETA)
        return twr_binary_group_of_index(group, index, "P_inf, Theta and single split places");
    *group = TWR_THETA;
    return TOWERRR_OK;
}

static void write_group(twr_text_t *text, int group)
{
    (void)group;
    twr_text_append(text, "Theta");
}

static twr_fq_t right_side(const twr_field_t *field, twr_fq_t y)
{
    const twr_fq_t conjugate = twr_binary_conjugate(field, y);
    return twr_binary_multiply(field, twr_binary_multiply(field, y, conjugate),
                               twr_binary_invert(field, y ^ conjugate));
}

static towerrr_status_t new_split(twr_split_t **split, const tower_t *tower)
{
    return twr_new_binary_split(split, tower, false, right_side);
}

static bool numbers_all_places(const tower_t *tower)
{
    (void)tower;
    return false;
}

static towerrr_status_t refuse_others(const tower_t *tower, int level)
{
    uint64_t count = 0;
    TWR_TRY(tower_split_place_count(&count, tower, level));
    return TWR_FAIL(TOWERRR_ERROR_CURVE,
                    "the wild tower offers its split places and P_inf, and neither numbers nor "
                    "counts the others: at level %d the split places are 0 to %" PRIu64,
                    level, count - 1);
}

/* NOLINTBEGIN(readability-non-const-parameter): curve.h gives the types */
static towerrr_status_t count_others(uint64_t *counts, const tower_t *tower, int first, int last)
{
    (void)counts;
    (void)first;
    return refuse_others(tower, last);
}

static towerrr_status_t open_others(uint64_t *ordinary, twr_atlas_t *atlas)
{
    (void)ordinary;
    return refuse_others(atlas->tower, atlas->level);
}
/* NOLINTEND(readability-non-const-parameter) */

static towerrr_status_t check_module(const twr_divisor_t *divisor)
{
    const int64_t theta = TWR_AT(divisor, TWR_THETA);
    if (theta >= 0 && theta <= 2)
        return TOWERRR_OK;
    return TWR_FAIL(TOWERRR_ERROR_CURVE,
                    "the divisor has %" PRId64 " times Theta; the wild tower offers bases and "
                    "codes for 0, 1 or 2 times Theta, with any multiples of P_inf and of split "
                    "places",
                    theta);
}

static void free_module(twr_module_t *module)
{
    twr_release(module);
}

const twr_curve_t twr_wild_curve = {.name = "wild",
                                    .field = &twr_binary_field,
                                    .last_level = last_level,
                                    .genus = twr_wild_genus,
                                    .point_count = point_count,
                                    .different = different,
                                    .group_degree = group_degree,
                                    .numbered_in_group = twr_binary_numbered_in_group,
                                    .group_of_index = group_of_index,
                                    .write_group = write_group,
                                    .new_split = new_split,
                                    .split_coordinates = twr_binary_coordinates,
                                    .numbers_all_places = numbers_all_places,
                                    .count_others = count_others,
                                    .open_others = open_others,
                                    .find_other = twr_find_binary_infinity,
                                    .check_module = check_module,
                                    .module_bytes = twr_wild_module_bytes,
                                    .new_module = twr_new_wild_module,
                                    .free_module = free_module,
                                    .write_formula = twr_write_wild_formula,
                                    .expand_rows = twr_expand_wild_rows,
                                    .row_series_bytes = twr_wild_row_series_bytes,
                                    .new_infinity = twr_new_wild_infinity,
                                    .expand_at_infinity = twr_expand_binary_sum,
                                    .read_at_infinity = twr_read_binary_sum,
                                    .infinity_bytes = twr_wild_infinity_bytes,
                                    .quotient_work = twr_binary_quotient_work,
                                    .new_omega = twr_new_binary_omega,
                                    .free_omega = twr_free_binary_omega,
                                    .move_on_omega = twr_move_on_binary_omega,
                                    .new_twiddles = twr_new_wild_twiddles,
                                    .run_pass = twr_run_wild_pass,
                                    .omega_bytes = twr_binary_omega_bytes,
                                    .twiddle_bytes = twr_wild_twiddle_bytes,
                                    .omega_scratch = twr_binary_omega_scratch,
                                    .pass_bytes = twr_wild_pass_bytes};
