#include "curve/divisor/singles.h"

#include <string.h>

#include "support/memory.h"

twr_single_t *twr_find_single(const divisor_t *divisor, uint64_t number)
{
    size_t low = 0;
    for (size_t high = divisor->single_count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (divisor->singles[middle].place < number)
            low = middle + 1;
        else
            high = middle;
    }
    return low > 0 ? divisor->singles + low : divisor->singles;
}

static bool is_listed(const divisor_t *divisor, const twr_single_t *single, uint64_t number)
{
    return divisor->single_count > 0 && single < divisor->singles + divisor->single_count &&
           single->place == number;
}

int64_t twr_coefficient_at(const divisor_t *divisor, const twr_place_t *place)
{
    const twr_single_t *const single = twr_find_single(divisor, place->number);
    if (is_listed(divisor, single, place->number))
        return single->coefficient;
    return twr_is_group(place->group) ? TWR_AT(&divisor->value, place->group) : 0;
}

/* There must be room. Gives the entry, which keeps its coefficient if it was there. */
static twr_single_t *insert(divisor_t *divisor, twr_single_t single)
{
    twr_single_t *const entry = twr_find_single(divisor, single.place);
    if (!is_listed(divisor, entry, single.place)) {
        memmove(entry + 1, entry,
                (divisor->single_count++ - (size_t)(entry - divisor->singles)) * sizeof *entry);
        *entry = single;
    }
    return entry;
}

static size_t group_size(const divisor_t *divisor, int group)
{
    return twr_numbered_in_group(divisor->tower, divisor->value.level, group);
}

towerrr_status_t twr_spread_group(divisor_t *divisor, const twr_single_t *member)
{
    const size_t size = group_size(divisor, member->group);
    TWR_TRY(twr_reserve_singles(divisor, divisor->single_count + size));
    int64_t *const common = &TWR_AT(&divisor->value, member->group);
    for (uint32_t rank = 0; rank < size; rank++)
        (void)insert(divisor, (twr_single_t){member->place - member->rank + rank, *common,
                                             member->group, rank});
    *common = 0;
    return TOWERRR_OK;
}

/* Whether a whole group with one coefficient starts at entry i. */
static bool starts_even_group(const divisor_t *divisor, size_t i)
{
    const twr_single_t *const first = &divisor->singles[i];
    if (!twr_is_group(first->group) || first->rank != 0)
        return false;
    for (size_t rank = 1; rank < group_size(divisor, first->group); rank++)
        if (i + rank == divisor->single_count || first[rank].group != first->group ||
            first[rank].coefficient != first->coefficient)
            return false;
    return true;
}

void twr_tidy_singles(divisor_t *divisor)
{
    size_t kept = 0;
    for (size_t i = 0; i < divisor->single_count; i++) {
        const twr_single_t single = divisor->singles[i];
        if (starts_even_group(divisor, i)) {
            TWR_AT(&divisor->value, single.group) = single.coefficient;
            i += group_size(divisor, single.group) - 1;
        } else if (single.coefficient != 0) {
            divisor->singles[kept++] = single;
        }
    }
    divisor->single_count = kept;
}

/* Only a special place needs looking up. */
static twr_single_t single_at(twr_atlas_t *atlas, uint64_t number, int64_t coefficient)
{
    if (number < atlas->split_count || number < atlas->first_special)
        return (twr_single_t){number, coefficient, TWR_ORDINARY, 0};
    const twr_place_t *const special = twr_atlas_find(atlas, number);
    return (twr_single_t){number, coefficient, special->group, (uint32_t)special->rank};
}

towerrr_status_t twr_sum_of_places(divisor_t **sum, twr_atlas_t *atlas, const uint64_t *places,
                                   size_t count)
{
    TWR_SCOPED_DIVISOR made = NULL;
    TWR_TRY(twr_divisor_wrap(&made, atlas->tower, &(twr_divisor_t){.level = atlas->level}));
    TWR_TRY(twr_reserve_singles(made, count));
    for (size_t i = 0; i < count; i++)
        made->singles[made->single_count++] = single_at(atlas, places[i], 1);
    twr_tidy_singles(made);
    return TWR_HAND_OVER(sum, made);
}

towerrr_status_t twr_check_paper_form(const divisor_t *divisor, const char *what)
{
    TWR_TRY(twr_check_tame(divisor->tower, what));
    if (divisor->single_count == 0)
        return TOWERRR_OK;
    return TWR_FAIL(TOWERRR_ERROR_ARGUMENT,
                    "%s needs a divisor of the paper's form, but this one has a term at the single "
                    "place %" PRIu64,
                    what, divisor->singles[0].place);
}

towerrr_status_t divisor_place_coefficient(int64_t *coefficient, const divisor_t *divisor,
                                           uint64_t place)
{
    TWR_ENTER();
    TWR_REQUIRE(coefficient);
    TWR_REQUIRE(divisor);
    twr_place_t found = {.number = place, .group = TWR_INFINITY};
    if (place != TOWERRR_LAST_PLACE)
        TWR_TRY(twr_look_up_place(&found, divisor->tower, divisor->value.level, place));
    *coefficient = twr_coefficient_at(divisor, &found);
    return TOWERRR_OK;
}

towerrr_status_t divisor_set_place_coefficient(divisor_t *divisor, uint64_t place,
                                               int64_t coefficient)
{
    TWR_ENTER();
    TWR_REQUIRE(divisor);
    twr_single_t single = {.group = TWR_INFINITY};
    if (place != TOWERRR_LAST_PLACE) {
        twr_atlas_t atlas;
        TWR_TRY(twr_atlas_init(&atlas, divisor->tower, divisor->value.level));
        TWR_TRY(twr_atlas_reach(&atlas, place));
        single = single_at(&atlas, place, coefficient);
    }
    if (single.group == TWR_INFINITY) {
        TWR_AT(&divisor->value, TWR_INFINITY) = coefficient;
        return TOWERRR_OK;
    }
    const bool in_group = twr_is_group(single.group);
    TWR_TRY(in_group ? twr_spread_group(divisor, &single)
                     : twr_reserve_singles(divisor, divisor->single_count + 1));
    twr_single_t *const entry = insert(divisor, single);
    entry->coefficient = coefficient;
    if (in_group)
        twr_tidy_singles(divisor);
    else if (coefficient == 0)
        memmove(entry, entry + 1,
                (--divisor->single_count - (size_t)(entry - divisor->singles)) * sizeof *entry);
    return TOWERRR_OK;
}
