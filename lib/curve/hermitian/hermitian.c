/* The Hermitian curve Tr(y_1) = y_0^(l+1), and the levels below it. It has one floor. */
#include "curve/binary/floor.h"
#include "curve/binary/infinity.h"
#include "curve/binary/monomials.h"
#include "curve/binary/omega.h"
#include "curve/hermitian/rows.h"

static int last_level(const tower_t *tower)
{
    return twr_floor_levels(&tower->field);
}

static int64_t genus(const tower_t *tower, int level)
{
    return ((INT64_C(1) << level) - 1) << (last_level(tower) - 1);
}

static uint64_t point_count(const tower_t *tower)
{
    return tower->field.q;
}

/* Only P_inf is ramified. */
static twr_divisor_t different(const tower_t *tower, int level)
{
    twr_divisor_t divisor = {.level = level};
    TWR_AT(&divisor, TWR_INFINITY) = 2 * genus(tower, level) - 2 + (INT64_C(2) << level);
    return divisor;
}

static int64_t group_degree(const tower_t *tower, int level, int group)
{
    return (int64_t)twr_binary_numbered_in_group(tower, level, group);
}

static towerrr_status_t group_of_index(int *group, int index, int level)
{
    (void)level;
    return twr_binary_group_of_index(group, index, "P_inf and single places");
}

static twr_fq_t norm(const twr_field_t *field, twr_fq_t x)
{
    return twr_binary_multiply(field, x, twr_binary_conjugate(field, x));
}

static towerrr_status_t new_split(twr_split_t **split, const tower_t *tower)
{
    return twr_new_binary_split(split, tower, true, norm);
}

static bool numbers_all_places(const tower_t *tower)
{
    (void)tower;
    return true;
}

static towerrr_status_t count_others(uint64_t *counts, const tower_t *tower, int first, int last)
{
    (void)tower;
    for (int level = first; level <= last; level++)
        counts[level] = 1;
    return TOWERRR_OK;
}

static towerrr_status_t open_others(uint64_t *ordinary, twr_atlas_t *atlas)
{
    (void)atlas;
    *ordinary = 0;
    return TOWERRR_OK;
}

/* With the pole orders below the conductor, which a basis lists. */
static twr_memory_t module_bytes(const tower_t *tower, const twr_divisor_t *divisor, bool keep)
{
    (void)keep;
    const double bytes = 8192 + 32 * (double)twr_power_of_two(divisor->level) +
                         16 * (double)genus(tower, divisor->level);
    return (twr_memory_t){bytes, bytes};
}

/* One block. */
static towerrr_status_t new_module(twr_module_t **module, const tower_t *tower,
                                   const twr_divisor_t *divisor, bool keep, const char *stage)
{
    (void)keep;
    (void)stage;
    const size_t n = twr_power_of_two(divisor->level);
    twr_module_t *const made = *module = twr_array(1, sizeof *made + n * sizeof(int64_t));
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    *made = (twr_module_t){tower, tower->field,         *divisor, (int64_t *)(made + 1),
                           0,     20 * (double)n + 4000};
    for (size_t a = 0; a < n; a++)
        made->orders[a] = (int64_t)(a * (twr_power_of_two(last_level(tower)) + 1));
    return TOWERRR_OK;
}

static void free_module(twr_module_t *module)
{
    twr_release(module);
}

/* For a symbol of one byte. To measure it again, run the benchmark's `hermitian`. */
static const double WORK_PER_SYMBOL = 400;

typedef struct {
    twr_twiddles_t twiddles;
    const twr_field_t *field;
    twr_floor_t floor;
} transform_t;

static transform_t *lay_out(twr_layout_t *layout, twr_floor_t *floor, const tower_t *tower,
                            int level)
{
    transform_t *const transform = twr_reserve(layout, 1, sizeof *transform);
    twr_lay_out_floor(floor, layout, tower, level);
    return transform;
}

static towerrr_status_t new_twiddles(twr_twiddles_t **twiddles, const twr_module_t *module,
                                     const twr_omega_t *omega)
{
    const int level = module->divisor.level;
    twr_layout_t layout = {0};
    twr_floor_t floor;
    TWR_OWNED transform_t *made = NULL;
    TWR_LAY_OUT(&layout, made = lay_out(&layout, &floor, module->tower, level), TWR_CHECKED,
                "the transform");
    twr_worker_t *worker = NULL;
    TWR_TRY(twr_start_tables(&worker, module->tower, level, (double)(floor.points << level)));
    twr_fill_floor(&floor, worker, omega->split, level);
    TWR_TRY(twr_team_finish(worker, TOWERRR_OK));
    const double work =
        WORK_PER_SYMBOL * (double)twr_fq_bytes(&module->field, floor.points << level);
    *made = (transform_t){{NULL, work}, &module->field, floor};
    *twiddles = &made->twiddles;
    made = NULL;
    return TOWERRR_OK;
}

static double twiddle_bytes(const tower_t *tower, const twr_divisor_t *divisor)
{
    twr_layout_t layout = {0};
    (void)lay_out(&layout, &(twr_floor_t){0}, tower, divisor->level);
    return (double)layout.used + twr_team_bytes(1, 0);
}

static void run_pass(twr_worker_t *worker, const twr_pass_t *pass)
{
    const transform_t *const transform = (const transform_t *)pass->twiddles;
    twr_run_floor(worker, transform->field, &transform->floor, pass);
}

const twr_curve_t twr_hermitian_curve = {.name = "hermitian",
                                         .field = &twr_binary_field,
                                         .last_level = last_level,
                                         .genus = genus,
                                         .point_count = point_count,
                                         .different = different,
                                         .group_degree = group_degree,
                                         .numbered_in_group = twr_binary_numbered_in_group,
                                         .group_of_index = group_of_index,
                                         .new_split = new_split,
                                         .split_coordinates = twr_binary_coordinates,
                                         .numbers_all_places = numbers_all_places,
                                         .count_others = count_others,
                                         .open_others = open_others,
                                         .find_other = twr_find_binary_infinity,
                                         .module_bytes = module_bytes,
                                         .new_module = new_module,
                                         .free_module = free_module,
                                         .write_formula = twr_write_monomials,
                                         .expand_rows = twr_expand_hermitian_rows,
                                         .row_series_bytes = twr_hermitian_row_series_bytes,
                                         .new_infinity = twr_new_hermitian_infinity,
                                         .expand_at_infinity = twr_expand_binary_sum,
                                         .read_at_infinity = twr_read_binary_sum,
                                         .infinity_bytes = twr_binary_infinity_bytes,
                                         .quotient_work = twr_binary_quotient_work,
                                         .new_omega = twr_new_binary_omega,
                                         .free_omega = twr_free_binary_omega,
                                         .move_on_omega = twr_move_on_binary_omega,
                                         .new_twiddles = new_twiddles,
                                         .run_pass = run_pass,
                                         .omega_bytes = twr_binary_omega_bytes,
                                         .twiddle_bytes = twiddle_bytes};
