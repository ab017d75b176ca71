#include "curve/places.h"

#include <stdlib.h>

towerrr_status_t twr_tower_split(const twr_split_t **split, const tower_t *tower)
{
    twr_split_t *made = NULL;
    TWR_TRY(twr_check_has_symbols(tower));
    TWR_MAKE_ONCE(&((tower_t *)tower)->split, made, tower->curve->new_split(&made, tower),
                  twr_release);
    *split = made;
    return TOWERRR_OK;
}

int twr_compare_points(const void *a, const void *b)
{
    const twr_fq_t x = ((const twr_point_t *)a)->value;
    const twr_fq_t y = ((const twr_point_t *)b)->value;
    return (x > y) - (x < y);
}

size_t twr_point_number(const twr_split_t *split, twr_fq_t value)
{
    const twr_point_t key = {value, {0, 0}};
    const twr_point_t *const point =
        bsearch(&key, split->points, split->count, sizeof key, twr_compare_points);
    return point != NULL ? (size_t)(point - split->points) : split->count;
}

towerrr_status_t twr_check_places(const twr_split_t *split, int level, uint64_t first, size_t count)
{
    const bool countable = split->count <= UINT64_MAX >> level;
    return twr_check_range(first, count, countable ? split->count << level : UINT64_MAX,
                           "split places");
}

static towerrr_status_t too_many_places(const tower_t *tower, int level)
{
    return TWR_FAIL(TOWERRR_ERROR_OVERFLOW,
                    "the number of places for " TWR_FIELD_FORMAT " at level %d overflows 64 bits",
                    TWR_FIELD_NAME(tower), level);
}

towerrr_status_t tower_split_place_count(uint64_t *count, const tower_t *tower, int level)
{
    TWR_REQUIRE(count);
    TWR_REQUIRE(tower);
    TWR_TRY(twr_enter_level(&tower, level));
    const uint64_t points = tower->curve->point_count(tower);
    if (points == UINT64_MAX || points > UINT64_MAX >> level)
        return too_many_places(tower, level);
    *count = points << level;
    return TOWERRR_OK;
}

/* The groups in the order of their numbers, from -2 on. */
static int next_group(int group, int level)
{
    return group == TWR_LONE ? TWR_INFINITY : group == level ? TWR_LONE : group + 1;
}

static uint64_t special_before(const tower_t *tower, int level, int group)
{
    uint64_t count = 0;
    for (int r = -2; r != group; r = next_group(r, level))
        count += twr_numbered_in_group(tower, level, r);
    return count;
}

towerrr_status_t tower_rational_place_count(uint64_t *count, const tower_t *tower, int level)
{
    TWR_ENTER();
    TWR_REQUIRE(count);
    TWR_REQUIRE(tower);

    uint64_t split = 0;
    uint64_t others[TOWERRR_MAX_LEVEL + 1];
    TWR_TRY(twr_enter_level(&tower, level));
    TWR_TRY(tower->curve->count_others(others, tower, level, level));
    TWR_TRY(tower_split_place_count(&split, tower, level));
    if (others[level] > UINT64_MAX - split)
        return too_many_places(tower, level);
    *count = split + others[level];
    return TOWERRR_OK;
}

towerrr_status_t twr_lowest_level(int *level, const tower_t *tower, uint64_t count, int top)
{
    int end = 0; /* from here on the split places are enough */
    while (end <= top && twr_split_count(tower, end) < count)
        end++;
    *level = end;
    if (end == 0 || tower->above != NULL || !tower->curve->numbers_all_places(tower))
        return TOWERRR_OK;
    uint64_t others[TOWERRR_MAX_LEVEL + 1];
    TWR_TRY(tower->curve->count_others(others, tower, 0, end - 1));
    for (int j = end - 1; j >= 0; j--)
        if (twr_split_count(tower, j) + others[j] - 1 >= count)
            *level = j;
    return TOWERRR_OK;
}

towerrr_status_t twr_atlas_init(twr_atlas_t *atlas, const tower_t *tower, int level)
{
    TWR_TRY(twr_enter_level(&tower, level));
    *atlas = (twr_atlas_t){.tower = tower, .level = level, .place.group = TWR_INFINITY};
    TWR_TRY(twr_tower_split(&atlas->split, tower));
    const uint64_t points = atlas->split->count;
    atlas->split_count = points <= UINT64_MAX >> level ? points << level : UINT64_MAX;
    return TOWERRR_OK;
}

towerrr_status_t twr_atlas_complete(twr_atlas_t *atlas)
{
    if (atlas->count > 0)
        return TOWERRR_OK;
    uint64_t ordinary = 0;
    TWR_TRY(atlas->tower->curve->open_others(&ordinary, atlas));
    TWR_TRY(tower_rational_place_count(&atlas->count, atlas->tower, atlas->level));
    atlas->first_special = atlas->split_count + ordinary;
    return TOWERRR_OK;
}

towerrr_status_t twr_atlas_reach(twr_atlas_t *atlas, uint64_t number)
{
    if (number < atlas->split_count || number == TOWERRR_LAST_PLACE)
        return TOWERRR_OK;
    TWR_TRY(twr_atlas_complete(atlas));
    if (number >= atlas->count)
        return TWR_FAIL(TOWERRR_ERROR_ARGUMENT,
                        "there is no place %" PRIu64 ": the rational places of level %d are 0 to "
                        "%" PRIu64,
                        number, atlas->level, atlas->count - 1);
    return TOWERRR_OK;
}

towerrr_status_t twr_atlas_reach_all(twr_atlas_t *atlas, const uint64_t *numbers, size_t count)
{
    if (numbers == NULL)
        return count > 0 ? twr_atlas_reach(atlas, count - 1) : TOWERRR_OK;
    for (size_t i = 0; i < count; i++)
        TWR_TRY(twr_atlas_reach(atlas, numbers[i]));
    return TOWERRR_OK;
}

uint64_t twr_first_of_group(const twr_atlas_t *atlas, int group)
{
    return atlas->first_special + special_before(atlas->tower, atlas->level, group);
}

/* The symbol of x_0 at an ordinary place that is not split. */
static uint32_t fibre_of(const twr_atlas_t *atlas, uint64_t number)
{
    uint32_t low = 0;
    for (uint32_t high = atlas->tower->field.q; high - low > 1;) {
        const uint32_t middle = (low + high) / 2;
        if (atlas->tower->curve->first_over(atlas, middle) <= number)
            low = middle;
        else
            high = middle;
    }
    return low;
}

void twr_find_group(twr_atlas_t *atlas, uint64_t number)
{
    twr_place_t *const place = &atlas->place;
    const bool is_last = twr_is_last_place(atlas, number);
    place->group = is_last ? TWR_INFINITY : -2;
    place->rank = is_last ? 0 : number - atlas->first_special;
    for (uint64_t size = 0;
         (size = twr_numbered_in_group(atlas->tower, atlas->level, place->group)) <= place->rank;
         place->group = next_group(place->group, atlas->level))
        place->rank -= size;
}

const twr_place_t *twr_atlas_find(twr_atlas_t *atlas, uint64_t number)
{
    twr_place_t *const place = &atlas->place;
    if (number < atlas->split_count)
        atlas->tower->curve->split_coordinates(place->leads, atlas->split, atlas->level, number);
    else
        atlas->tower->curve->find_other(atlas, number);
    if (number < atlas->split_count || number < atlas->first_special) {
        place->group = TWR_ORDINARY;
        place->rank = place->zeros = place->poles = 0;
        place->ramification = 1;
        place->x0 = place->leads[0];
        place->scale = place->derivative = 1;
    }
    place->number = number;
    return place;
}

twr_fq_t twr_atlas_x0(twr_atlas_t *atlas, uint64_t number)
{
    if (number < atlas->split_count)
        return atlas->split->points[number >> atlas->level].value;
    if (number < atlas->first_special)
        return twr_fq_of_symbol(&atlas->split->field, fibre_of(atlas, number));
    return twr_atlas_find(atlas, number)->x0;
}

towerrr_status_t twr_look_up_place(twr_place_t *place, const tower_t *tower, int level,
                                   uint64_t number)
{
    twr_atlas_t atlas;
    TWR_TRY(twr_atlas_init(&atlas, tower, level));
    TWR_TRY(twr_atlas_reach(&atlas, number));
    *place = *twr_atlas_find(&atlas, number);
    return TOWERRR_OK;
}
