/* The rational places at which a divisor is not 0. */
#include "curve/divisor/singles.h"

static size_t places_of_term(const divisor_t *divisor, int group)
{
    return TWR_AT(&divisor->value, group) == 0
               ? 0
               : twr_numbered_in_group(divisor->tower, divisor->value.level, group);
}

static size_t support_size(const divisor_t *divisor)
{
    size_t size = divisor->single_count;
    for (int r = TWR_INFINITY; r <= divisor->value.level; r++)
        size += places_of_term(divisor, r);
    return size;
}

size_t divisor_support_size(const divisor_t *divisor)
{
    return TWR_GET(divisor, support_size(divisor));
}

typedef struct {
    uint64_t *places;
    int64_t *coefficients;
    size_t count, singles; /* written so far */
} list_t;

static void append(list_t *list, uint64_t place, int64_t coefficient)
{
    if (list->places != NULL)
        list->places[list->count] = place;
    if (list->coefficients != NULL)
        list->coefficients[list->count] = coefficient;
    list->count++;
}

static void append_singles_before(list_t *list, const divisor_t *divisor, uint64_t end)
{
    for (; list->singles < divisor->single_count && divisor->singles[list->singles].place < end;
         list->singles++)
        append(list, divisor->singles[list->singles].place,
               divisor->singles[list->singles].coefficient);
}

towerrr_status_t divisor_support(uint64_t *places, int64_t *coefficients, const divisor_t *divisor)
{
    TWR_ENTER();
    TWR_REQUIRE(divisor);
    const size_t at_infinity = places_of_term(divisor, TWR_INFINITY);
    const bool has_groups = support_size(divisor) > divisor->single_count + at_infinity;
    twr_atlas_t atlas = {.count = TOWERRR_LAST_PLACE + 1};
    if (has_groups ||
        (at_infinity > 0 && divisor->tower->curve->numbers_all_places(divisor->tower))) {
        TWR_TRY(twr_atlas_init(&atlas, divisor->tower, divisor->value.level));
        TWR_TRY(twr_atlas_complete(&atlas));
    }
    list_t list = {places, coefficients, 0, 0};
    for (int r = -2; r <= divisor->value.level && has_groups; r++) {
        const uint64_t first = twr_first_of_group(&atlas, r);
        append_singles_before(&list, divisor, first);
        for (size_t rank = 0; rank < places_of_term(divisor, r); rank++)
            append(&list, first + rank, TWR_AT(&divisor->value, r));
    }
    append_singles_before(&list, divisor, TOWERRR_LAST_PLACE);
    if (at_infinity > 0)
        append(&list, atlas.count - 1, TWR_AT(&divisor->value, TWR_INFINITY));
    return TOWERRR_OK;
}
