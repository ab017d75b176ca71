/* From the number of a rational place to its description, and back. */
#include <string.h>

#include "curve/places.h"

static void write_coordinates(uint32_t *coordinates, const twr_atlas_t *atlas,
                              const twr_place_t *place)
{
    for (int k = 0; k <= atlas->level; k++)
        coordinates[k] = place->poles >> k & 1 ? TOWERRR_POLE
                         : place->zeros >> k & 1
                             ? 0
                             : twr_fq_symbol(&atlas->split->field, place->leads[k]);
}

towerrr_status_t tower_place_coordinates(uint32_t *coordinates, const tower_t *tower, int level,
                                         const uint64_t *places, size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE_ARRAY(coordinates, count);
    TWR_REQUIRE(tower);
    twr_atlas_t atlas;
    TWR_TRY(twr_atlas_init(&atlas, tower, level));
    TWR_TRY(twr_atlas_reach_all(&atlas, places, count));
    for (size_t i = 0; i < count; i++)
        write_coordinates(coordinates + i * (size_t)(level + 1), &atlas,
                          twr_atlas_find(&atlas, places != NULL ? places[i] : i));
    return TOWERRR_OK;
}

static int public_index(const twr_atlas_t *atlas, const twr_place_t *place)
{
    if (place->group == TWR_ORDINARY)
        return place->number < atlas->split_count ? TOWERRR_SPLIT : TOWERRR_NOT_SPLIT;
    return place->group == TWR_LONE       ? TOWERRR_P_ONE
           : place->group == TWR_INFINITY ? TOWERRR_P_INFINITY
                                          : place->group;
}

towerrr_status_t tower_describe_place(tower_place_t *description, const tower_t *tower, int level,
                                      uint64_t place)
{
    TWR_ENTER();
    TWR_REQUIRE(description);
    TWR_REQUIRE(tower);
    twr_atlas_t atlas;
    TWR_TRY(twr_atlas_init(&atlas, tower, level));
    TWR_TRY(twr_atlas_reach(&atlas, place));
    const twr_place_t *const found = twr_atlas_find(&atlas, place);
    *description = (tower_place_t){(uint64_t)found->ramification, public_index(&atlas, found),
                                   twr_fq_symbol(&atlas.split->field, found->scale)};
    return TOWERRR_OK;
}

/* The number of the split place with these coordinates, if they are on the tower. */
static towerrr_status_t number_of_split(uint64_t *number, const twr_atlas_t *atlas, size_t point,
                                        const uint32_t *coordinates)
{
    const twr_split_t *const split = atlas->split;
    twr_fq_t x[TOWERRR_MAX_LEVEL + 1];
    const bool fits = point <= UINT64_MAX >> atlas->level;
    *number = point;
    for (int k = 1; k <= atlas->level && fits; k++) {
        atlas->tower->curve->split_coordinates(x, split, k, 2 * *number);
        *number = 2 * *number + (twr_fq_symbol(&split->field, x[k]) != coordinates[k]);
    }
    if (!fits || *number == TOWERRR_LAST_PLACE)
        return TWR_FAIL(TOWERRR_ERROR_OVERFLOW, "the number of the place overflows 64 bits");
    return TOWERRR_OK;
}

/* Narrows the search to the places with this x_0, or to the special ones. */
static towerrr_status_t find_candidates(uint64_t range[2], twr_atlas_t *atlas,
                                        const uint32_t *coordinates)
{
    const twr_split_t *const split = atlas->split;
    const uint32_t x0 = coordinates[0];
    const size_t point = x0 != TOWERRR_POLE
                             ? twr_point_number(split, twr_fq_of_symbol(&split->field, x0))
                             : split->count;
    if (point < split->count) {
        TWR_TRY(number_of_split(&range[0], atlas, point, coordinates));
        range[1] = range[0] + 1;
        return TOWERRR_OK;
    }
    if (x0 == TOWERRR_POLE && !atlas->tower->curve->numbers_all_places(atlas->tower) &&
        atlas->tower->curve != &twr_tame_curve) {
        range[0] = TOWERRR_LAST_PLACE;
        range[1] = range[0] + 1;
        return TOWERRR_OK;
    }
    TWR_TRY(twr_atlas_complete(atlas));
    range[0] = range[1] = 0;
    for (uint32_t i = 0; i < 2 && x0 != TOWERRR_POLE && atlas->first_special > atlas->split_count;
         i++)
        range[i] = atlas->tower->curve->first_over(atlas, x0 + i);
    if (range[0] == range[1]) {
        range[0] = atlas->first_special;
        range[1] = atlas->count;
    }
    return TOWERRR_OK;
}

towerrr_status_t tower_find_place(uint64_t *place, const tower_t *tower, int level,
                                  const uint32_t *coordinates, size_t length)
{
    TWR_ENTER();
    TWR_REQUIRE(place);
    TWR_REQUIRE(tower);
    TWR_REQUIRE(coordinates);
    twr_atlas_t atlas;
    TWR_TRY(twr_atlas_init(&atlas, tower, level));
    if (length != (size_t)level + 1)
        return TWR_FAIL(TOWERRR_ERROR_ARGUMENT, "a place of level %d has %d coordinates, not %zu",
                        level, level + 1, length);
    uint32_t found[TOWERRR_MAX_LEVEL + 1];
    for (size_t k = 0; k < length; k++)
        found[k] = coordinates[k] == TOWERRR_POLE ? 0 : coordinates[k];
    TWR_TRY(twr_check_symbols(tower, "place", found, length));
    uint64_t range[2];
    TWR_TRY(find_candidates(range, &atlas, coordinates));
    uint64_t matches = 0;
    uint64_t last = 0;
    for (uint64_t number = range[0]; number != range[1]; number++) {
        write_coordinates(found, &atlas, twr_atlas_find(&atlas, number));
        if (memcmp(found, coordinates, length * sizeof *found) == 0) {
            matches++;
            last = number;
        }
    }
    if (matches == 0)
        return TWR_FAIL(TOWERRR_ERROR_ARGUMENT,
                        "no rational place of level %d has these coordinates", level);
    if (matches > 1)
        return TWR_FAIL(TOWERRR_ERROR_ARGUMENT,
                        "several places have these coordinates: those from %" PRIu64 " to %" PRIu64,
                        last + 1 - matches, last);
    *place = last;
    return TOWERRR_OK;
}

towerrr_status_t tower_split_set(uint32_t *omega, const tower_t *tower)
{
    TWR_ENTER();
    TWR_REQUIRE(omega);
    TWR_REQUIRE(tower);
    return tower_split_places(omega, tower, 0, 0, tower->curve->point_count(tower));
}

towerrr_status_t tower_split_places(uint32_t *coordinates, const tower_t *tower, int level,
                                    uint64_t first, size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE_ARRAY(coordinates, count);
    TWR_REQUIRE(tower);
    TWR_TRY(twr_enter_level(&tower, level));
    const twr_split_t *split = NULL;
    TWR_TRY(twr_tower_split(&split, tower));
    TWR_TRY(twr_check_places(split, level, first, count));
    for (size_t i = 0; i < count; i++) {
        uint32_t *const x = coordinates + i * (size_t)(level + 1);
        tower->curve->split_coordinates(x, split, level, first + i);
        for (int k = 0; k <= level; k++)
            x[k] = twr_fq_symbol(&split->field, x[k]);
    }
    return TOWERRR_OK;
}
