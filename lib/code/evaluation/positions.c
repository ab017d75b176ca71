#include "code/evaluation/positions.h"

#include <string.h>

/* The counts of a digit stay in the first-level cache. */
enum { RADIX_BITS = 11, RADIX = 1 << RADIX_BITS };

size_t twr_rank_of_place(const twr_positions_t *positions, uint64_t number)
{
    size_t low = 0;
    for (size_t high = positions->length; low < high;) {
        const size_t middle = (low + high) / 2;
        if (twr_place_of_rank(positions, middle) < number)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static towerrr_status_t sort_positions(twr_positions_t *positions, uint64_t greatest)
{
    const size_t length = positions->length;
    TWR_OWNED uint32_t *const before = twr_array(length, sizeof *before);
    if (before == NULL)
        return TOWERRR_ERROR_MEMORY;
    for (size_t i = 0; i < length; i++)
        positions->sorted[i] = (uint32_t)i;
    for (int shift = 0; shift < 64 && greatest >> shift != 0; shift += RADIX_BITS) {
        uint32_t starts[RADIX + 1] = {0};
        memcpy(before, positions->sorted, length * sizeof *before);
        for (size_t i = 0; i < length; i++)
            starts[(positions->numbers[i] >> shift) % RADIX + 1]++;
        for (size_t digit = 0; digit < RADIX; digit++)
            starts[digit + 1] += starts[digit];
        for (size_t i = 0; i < length; i++)
            positions->sorted[starts[(positions->numbers[before[i]] >> shift) % RADIX]++] =
                before[i];
    }
    for (size_t rank = 1; rank < length; rank++)
        if (twr_place_of_rank(positions, rank - 1) == twr_place_of_rank(positions, rank))
            return TWR_FAIL(TOWERRR_ERROR_ARGUMENT,
                            "place %" PRIu64 " is repeated: it is both position %" PRIu32
                            " and position %" PRIu32,
                            twr_place_of_rank(positions, rank), positions->sorted[rank - 1],
                            positions->sorted[rank]);
    return TOWERRR_OK;
}

/* Counts the fibres, and lists them if there is a list. */
static void find_fibres(twr_positions_t *positions)
{
    twr_atlas_t *const atlas = &positions->atlas;
    positions->fibre_count = positions->split_count = positions->whole_count = 0;
    positions->slots = atlas->split->count;
    for (size_t first = 0, end = 0; first < positions->length; first = end) {
        const uint64_t number = twr_place_of_rank(positions, first);
        const twr_fq_t x0 = twr_atlas_x0(atlas, number);
        const bool is_split = number < atlas->split_count;
        const size_t slot = is_split ? number >> atlas->level : positions->slots++;
        end = is_split ? twr_rank_of_place(positions, (slot + 1) << atlas->level) : first + 1;
        while (!is_split && end < positions->length &&
               twr_atlas_x0(atlas, twr_place_of_rank(positions, end)) == x0)
            end++;
        const twr_fibre_t fibre = {x0, slot, first, end - first};
        if (positions->fibres != NULL)
            positions->fibres[positions->fibre_count] = fibre;
        positions->fibre_count++;
        positions->split_count += is_split;
        positions->whole_count += twr_is_whole_split(positions, &fibre);
    }
}

static void lay_out(twr_positions_t *positions, bool rises)
{
    positions->numbers = twr_reserve(&positions->layout, positions->length, sizeof(uint64_t));
    if (!rises)
        positions->sorted = twr_reserve(&positions->layout, positions->length, sizeof(uint32_t));
}

towerrr_status_t twr_positions_init(twr_positions_t *positions, const tower_t *tower, int level,
                                    const uint64_t *places, size_t length)
{
    *positions = (twr_positions_t){.length = length};
    TWR_TRY(twr_atlas_init(&positions->atlas, tower, level));
    if (length > TOWERRR_MAX_CODE_LENGTH)
        return TWR_FAIL(TOWERRR_ERROR_LIMIT, "the code would have length %zu, and the limit is %d",
                        length, TOWERRR_MAX_CODE_LENGTH);
    uint64_t greatest = places == NULL && length > 0 ? length - 1 : 0;
    bool rises = true;
    for (size_t i = 0; i < length && places != NULL; i++) {
        rises = rises && (i == 0 || places[i - 1] < places[i]);
        greatest = places[i] > greatest ? places[i] : greatest;
    }
    TWR_TRY(twr_atlas_reach(&positions->atlas, greatest));
    if (twr_is_last_place(&positions->atlas, greatest))
        return TWR_FAIL(TOWERRR_ERROR_ARGUMENT, "P_inf, the last place, cannot be a position");
    if (length > 0 && (!rises || greatest >= length)) {
        TWR_LAY_OUT(&positions->layout, lay_out(positions, rises), tower->memory_limit,
                    "the list of positions");
        TWR_ASSUME(places != NULL);
        memcpy(positions->numbers, places, length * sizeof *places);
    }
    if (!rises)
        TWR_TRY(sort_positions(positions, greatest));
    find_fibres(positions);
    positions->fibres = twr_array(positions->fibre_count, sizeof *positions->fibres);
    if (positions->fibres == NULL)
        return TOWERRR_ERROR_MEMORY;
    find_fibres(positions);
    return TOWERRR_OK;
}

uint32_t *twr_fibres_of_positions(const twr_positions_t *positions)
{
    uint32_t *const fibres = twr_array(positions->length, sizeof *fibres);
    for (size_t f = 0; f < positions->fibre_count && fibres != NULL; f++)
        for (size_t i = 0; i < positions->fibres[f].count; i++)
            fibres[twr_position_of_rank(positions, positions->fibres[f].first + i)] = (uint32_t)f;
    return fibres;
}
