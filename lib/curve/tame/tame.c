/* The tower x_{j+1}^2 = (x_j^2 + 1) / 2x_j as a curve. */
#include "curve/tame/function/functions.h"
#include "curve/tame/function/leaf_form.h"
#include "curve/tame/places/cusps.h"
#include "curve/tame/places/ordinary.h"
#include "curve/tame/recursion/estimate.h"
#include "curve/tame/transform/transform.h"

static int last_level(const tower_t *tower)
{
    (void)tower;
    return TOWERRR_MAX_LEVEL;
}

/* Proposition 2.6. */
static int64_t genus(const tower_t *tower, int level)
{
    (void)tower;
    return ((INT64_C(2) << level / 2) - 1) * ((INT64_C(1) << (level + 1) / 2) - 1);
}

static uint64_t point_count(const tower_t *tower)
{
    return tower->p > UINT64_MAX / 2 ? UINT64_MAX : 2 * (tower->p - 1);
}

/* All ramification is tame. */
static twr_divisor_t different(const tower_t *tower, int level)
{
    (void)tower;
    twr_divisor_t divisor = {.level = level};
    for (int r = TWR_INFINITY; r <= level; r++)
        TWR_AT(&divisor, r) = twr_ramification_index(level, r) - 1;
    return divisor;
}

static int64_t group_degree(const tower_t *tower, int level, int group)
{
    (void)tower;
    return twr_group_degree(level, group);
}

static void write_group(twr_text_t *text, int group)
{
    twr_text_append(text, "D[%d]", group);
}

static bool numbers_all_places(const tower_t *tower)
{
    return tower->p <= TOWERRR_MAX_COUNT_PRIME;
}

static twr_divisor_t beside_one(int level)
{
    twr_divisor_t zeros = {.level = level};
    for (int r = 1; r <= level; r++)
        TWR_AT(&zeros, r) = twr_ramification_index(level, r);
    return zeros;
}

const twr_curve_t twr_tame_curve = {.name = "tame",
                                    .field = &twr_odd_field,
                                    .last_level = last_level,
                                    .genus = genus,
                                    .point_count = point_count,
                                    .different = different,
                                    .group_degree = group_degree,
                                    .numbered_in_group = twr_rational_cusps,
                                    .group_of_index = twr_group_of_index,
                                    .write_group = write_group,
                                    .new_split = twr_new_tame_split,
                                    .split_coordinates = twr_place_coordinates,
                                    .numbers_all_places = numbers_all_places,
                                    .count_others = twr_count_unsplit,
                                    .open_others = twr_open_unsplit,
                                    .find_other = twr_find_unsplit,
                                    .first_over = twr_first_ordinary_over,
                                    .beside_lone_place = beside_one,
                                    .module_bytes = twr_recursion_bytes,
                                    .new_module = twr_new_recursion,
                                    .free_module = twr_free_recursion,
                                    .write_formula = twr_write_tame_formula,
                                    .prime_series = twr_series_at_one,
                                    .expand_rows = twr_expand_tame_rows,
                                    .row_series_bytes = twr_tame_row_series_bytes,
                                    .new_infinity = twr_new_tame_infinity,
                                    .expand_at_infinity = twr_expand_tame_sum,
                                    .read_at_infinity = twr_read_tame_sum,
                                    .infinity_bytes = twr_tame_infinity_bytes,
                                    .sum_bytes = twr_leaf_form_bytes,
                                    .quotient_work = twr_tame_quotient_work,
                                    .new_omega = twr_new_tame_omega,
                                    .free_omega = twr_free_tame_omega,
                                    .move_on_omega = twr_move_on_tame_omega,
                                    .new_twiddles = twr_new_tame_twiddles,
                                    .run_pass = twr_run_tame_pass,
                                    .omega_bytes = twr_tame_omega_bytes,
                                    .twiddle_bytes = twr_tame_twiddle_bytes,
                                    .omega_scratch = twr_tame_omega_scratch,
                                    .pass_bytes = twr_tame_pass_bytes,
                                    .pass_scratch = twr_tame_pass_scratch};
