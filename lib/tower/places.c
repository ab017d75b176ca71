#include "tower/places.h"

#include "tower/ordinary.h"

static towerrr_status_t too_many_places(const tower_t *tower, int level)
{
    return TWR_FAIL(TOWERRR_ERROR_OVERFLOW,
                    "the number of places for p = %" PRIu64 " at level %d overflows 64 bits",
                    tower->p, level);
}

towerrr_status_t tower_split_place_count(uint64_t *count, const tower_t *tower, int level)
{
    TWR_REQUIRE(count);
    TWR_REQUIRE(tower);
    TWR_TRY(twr_check_level(level, TOWERRR_MAX_LEVEL, "the tower"));
    if (tower->p - 1 > UINT64_MAX >> (level + 1))
        return too_many_places(tower, level);
    *count = (tower->p - 1) << (level + 1);
    return TOWERRR_OK;
}

/* The groups of cusps in the order of their numbers, from -2 on. */
static int next_group(int group, int level)
{
    return group == TWR_ONE ? TWR_INFINITY : group == level ? TWR_ONE : group + 1;
}

static uint64_t cusps_before(uint64_t p, int level, int group)
{
    uint64_t count = 0;
    for (int r = -2; r != group; r = next_group(r, level))
        count += twr_rational_cusps(p, level, r);
    return count;
}

towerrr_status_t tower_rational_place_count(uint64_t *count, const tower_t *tower, int level)
{
    TWR_ENTER();
    TWR_REQUIRE(count);
    TWR_REQUIRE(tower);
    if (tower->p > TOWERRR_MAX_COUNT_PRIME)
        return TWR_FAIL(TOWERRR_ERROR_LIMIT,
                        "p = %" PRIu64 " is too large: rational places are counted for p <= %d",
                        tower->p, TOWERRR_MAX_COUNT_PRIME);
    uint64_t split = 0;
    uint64_t ordinary[TOWERRR_MAX_LEVEL + 1];
    TWR_TRY(tower_split_place_count(&split, tower, level));
    TWR_TRY(twr_count_ordinary(ordinary, tower, level, level));
    const uint64_t others = ordinary[level] + cusps_before(tower->p, level, TWR_INFINITY) + 1;
    if (others > UINT64_MAX - split)
        return too_many_places(tower, level);
    *count = split + others;
    return TOWERRR_OK;
}

towerrr_status_t twr_lowest_level(int *level, const tower_t *tower, uint64_t count, int top)
{
    const uint64_t p = tower->p;
    int end = 0; /* from here on the split places are enough */
    while (end <= top && (p - 1) << (end + 1) < count)
        end++;
    *level = end;
    if (end == 0 || p > TOWERRR_MAX_COUNT_PRIME)
        return TOWERRR_OK;
    uint64_t ordinary[TOWERRR_MAX_LEVEL + 1];
    TWR_TRY(twr_count_ordinary(ordinary, tower, 0, end - 1));
    for (int j = end - 1; j >= 0; j--)
        if (((p - 1) << (j + 1)) + ordinary[j] + cusps_before(p, j, TWR_INFINITY) >= count)
            *level = j;
    return TOWERRR_OK;
}

towerrr_status_t twr_atlas_init(twr_atlas_t *atlas, const tower_t *tower, int level)
{
    TWR_TRY(twr_check_level(level, TOWERRR_MAX_LEVEL, "the tower"));
    *atlas = (twr_atlas_t){.tower = tower, .level = level, .place.group = TWR_INFINITY};
    TWR_TRY(twr_tower_split(&atlas->split, tower));
    const uint64_t points = atlas->split->count;
    atlas->split_count = points <= UINT64_MAX >> level ? points << level : UINT64_MAX;
    return TOWERRR_OK;
}

towerrr_status_t twr_atlas_complete(twr_atlas_t *atlas)
{
    const tower_t *const tower = atlas->tower;
    if (atlas->ordinary != NULL)
        return TOWERRR_OK;
    if (tower->p > TOWERRR_MAX_COUNT_PRIME)
        return TWR_FAIL(TOWERRR_ERROR_LIMIT,
                        "p = %" PRIu64 " is too large: places past the %" PRIu64
                        " split ones have numbers for p <= %d",
                        tower->p, atlas->split_count, TOWERRR_MAX_COUNT_PRIME);
    const uint32_t *table = NULL;
    TWR_TRY(twr_ordinary_table(&table, tower, atlas->level));
    TWR_TRY(tower_rational_place_count(&atlas->count, tower, atlas->level));
    atlas->ordinary = table;
    atlas->first_cusp = atlas->split_count + table[tower->p * tower->p];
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
    return atlas->first_cusp + cusps_before(atlas->tower->p, atlas->level, group);
}

/* The symbol of x_0 at an ordinary place that is not split. */
static uint32_t fibre_of(const twr_atlas_t *atlas, uint64_t number)
{
    uint32_t low = 0;
    for (uint32_t high = (uint32_t)(atlas->tower->p * atlas->tower->p); high - low > 1;) {
        const uint32_t middle = (low + high) / 2;
        if (atlas->ordinary[middle] <= number - atlas->split_count)
            low = middle;
        else
            high = middle;
    }
    return low;
}

/* Goes on from the last place found, if that lies earlier in the same fibre. */
static void walk_to(twr_atlas_t *atlas, uint64_t number)
{
    const twr_field_t *const field = &atlas->split->field;
    twr_place_t *const place = &atlas->place;
    const uint32_t symbol = fibre_of(atlas, number);
    const uint64_t first = atlas->split_count + atlas->ordinary[symbol];
    if (place->group != TWR_ORDINARY || place->number < first || place->number > number) {
        place->number = first;
        place->leads[0] = twr_fq_of_symbol(field, symbol);
        twr_walk_on(place->leads, field, atlas->level, true);
    }
    for (; place->number < number; place->number++)
        twr_walk_on(place->leads, field, atlas->level, false);
}

static void find_cusp(twr_atlas_t *atlas, uint64_t number)
{
    twr_place_t *const place = &atlas->place;
    const bool is_last = twr_is_last_place(atlas, number);
    place->group = is_last ? TWR_INFINITY : -2;
    place->rank = is_last ? 0 : number - atlas->first_cusp;
    for (uint64_t size = 0;
         (size = twr_rational_cusps(atlas->tower->p, atlas->level, place->group)) <= place->rank;
         place->group = next_group(place->group, atlas->level))
        place->rank -= size;
    twr_describe_cusp(place, &atlas->split->field, atlas->level);
}

const twr_place_t *twr_atlas_find(twr_atlas_t *atlas, uint64_t number)
{
    twr_place_t *const place = &atlas->place;
    if (number >= atlas->split_count && number >= atlas->first_cusp) {
        find_cusp(atlas, number);
    } else {
        if (number < atlas->split_count)
            twr_place_coordinates(place->leads, atlas->split, atlas->level, number);
        else
            walk_to(atlas, number);
        place->group = TWR_ORDINARY;
        place->rank = 0;
        place->ramification = 1;
        place->x0 = place->leads[0];
        place->scale = 1;
    }
    place->number = number;
    return place;
}

twr_fq_t twr_atlas_x0(twr_atlas_t *atlas, uint64_t number)
{
    if (number < atlas->split_count)
        return atlas->split->points[number >> atlas->level].value;
    if (number < atlas->first_cusp)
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
