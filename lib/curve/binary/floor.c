#include "curve/binary/floor.h"

/* Tables take some milliseconds from either of the first two on. */
enum { REPORTED_LEVEL = 11, REPORTED_LENGTH = 1 << 18, REPORTED_PLACES = 256 };

size_t twr_place_of_row(const twr_field_t *field, int level, size_t row)
{
    const int levels = twr_top_levels(field, level);
    const int below = level - levels;
    return below == 0 ? row
                      : twr_place_of_row(field, below, row % twr_power_of_two(below)) << levels |
                            row >> below;
}

void twr_lay_out_floor(twr_floor_t *floor, twr_layout_t *layout, const tower_t *tower, int level)
{
    floor->below = twr_power_of_two(level - twr_top_levels(&tower->field, level));
    floor->points = tower->curve->point_count(tower);
    floor->twiddles = twr_reserve_vector(layout, &tower->field, floor->points << level);
}

/* The block of 2^(t+1) rows from `first` on, where the coordinate of the level below is x. */
static void fill_block(const twr_floor_t *floor, const twr_split_t *split, int level, size_t column,
                       size_t first, int t, twr_fq_t x)
{
    const twr_field_t *const field = &split->field;
    const size_t middle = first + twr_power_of_two(t);
    const twr_fq_t step = floor->chain.steps[t];
    const twr_fq_t smaller = twr_smaller_coordinate(split, level - t, x);
    twr_fq_set(field, floor->twiddles, middle * floor->below * floor->points + column,
               twr_binary_multiply(field, smaller, twr_binary_invert(field, step)));
    if (t == 0)
        return;
    fill_block(floor, split, level, column, first, t - 1, smaller);
    fill_block(floor, split, level, column, middle, t - 1, smaller ^ step);
}

towerrr_status_t twr_start_tables(twr_worker_t **worker, const tower_t *tower, int level,
                                  double total)
{
    TWR_TRY(twr_tower_start_team(worker, tower, 1, 0));
    if (level >= REPORTED_LEVEL || tower->curve->point_count(tower) << level >= REPORTED_LENGTH)
        twr_progress_begin((*worker)->progress, "transform", total);
    return TOWERRR_OK;
}

void twr_fill_floor(twr_floor_t *floor, twr_worker_t *worker, const twr_split_t *split, int level)
{
    twr_top_chain(&floor->chain, &split->field, level);
    const int levels = floor->chain.dimension;
    twr_fq_t x[TOWERRR_MAX_BASIS_LEVEL + 1];
    for (size_t i = 0; i < floor->below && levels > 0; i++) {
        const size_t place = twr_place_of_row(&split->field, level - levels, i);
        for (size_t point = 0; point < floor->points && !twr_stopped(worker); point++) {
            twr_binary_coordinates(x, split, level - levels, point * floor->below + place);
            fill_block(floor, split, level, i * floor->points + point, 0, levels - 1,
                       x[level - levels]);
            if ((i * floor->points + point + 1) % REPORTED_PLACES == 0)
                twr_advance(worker, (uint64_t)REPORTED_PLACES << levels);
        }
    }
}

typedef struct {
    const twr_floor_t *floor;
    const twr_pass_t *pass;
} context_t;

static void twiddle(const twr_additive_t *job, twr_fq_vector_t *sum, const twr_fq_vector_t *x,
                    int t, size_t first)
{
    const twr_floor_t *const floor = ((const context_t *)job->context)->floor;
    const twr_pass_t *const pass = ((const context_t *)job->context)->pass;
    const twr_field_t *const field = job->field;
    const size_t used = pass->range.end - pass->range.first;
    const size_t together = used == floor->points ? floor->below : 1;
    const size_t start =
        (first + twr_power_of_two(t)) * floor->below * floor->points + pass->range.first;
    for (size_t row = 0; row < floor->below << t; row += together)
        twr_binary_add_products(
            field, twr_fq_at(field, sum, row * pass->columns),
            twr_fq_at(field, x, row * pass->columns),
            twr_fq_at(field, floor->twiddles, start + (row & (floor->below - 1)) * floor->points),
            together * used, pass->words);
}

void twr_run_floor(twr_worker_t *worker, const twr_field_t *field, const twr_floor_t *floor,
                   const twr_pass_t *pass)
{
    const twr_additive_t job = {field,
                                &floor->chain,
                                pass->move,
                                twr_fq_row(pass->data, 0),
                                floor->below * pass->columns,
                                twiddle,
                                &(context_t){floor, pass}};
    twr_additive_transform(worker, &job, SIZE_MAX);
}
