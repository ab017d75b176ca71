/* The numbers of split and of rational places. */
#include "support/memory.h"
#include "tower/ramification.h"
#include "tower/split.h"

static const uint32_t NO_SUCCESSOR = UINT32_MAX;
static const uint32_t IN_OMEGA = UINT32_MAX - 1;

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

/* Sets successor[e] to the logarithm of a y with y^2 = (x^2 + 1) / 2x, where x = z^e. */
static void fill_successors(uint32_t *successor, uint32_t *logarithm, const twr_split_t *split)
{
    const twr_field_t *const field = &split->field;
    const uint32_t order = (uint32_t)(field->p * field->p - 1);
    const twr_fq_t z = twr_fq(field, 0, 1);
    twr_fq_t x = 1;
    for (uint32_t e = 0; e < order; e++, x = twr_fq_multiply(field, x, z))
        logarithm[twr_fq_symbol(field, x)] = e;

    const twr_fq_t z_inverse = twr_fq_invert(field, z);
    twr_fq_t half_x = (twr_fq_t)(field->p / 2 + 1);
    twr_fq_t half_inverse = half_x;
    for (uint32_t e = 0; e < order; e++) {
        const twr_fq_t square = twr_fq_add(field, half_x, half_inverse);
        const uint32_t twice = square != 0 ? logarithm[twr_fq_symbol(field, square)] : 1;
        successor[e] = twice % 2 == 0 ? twice / 2 : NO_SUCCESSOR;
        half_x = twr_fq_multiply(field, half_x, z);
        half_inverse = twr_fq_multiply(field, half_inverse, z_inverse);
    }
    for (size_t i = 0; i < split->count; i++)
        successor[logarithm[twr_fq_symbol(field, split->points[i].value)]] = IN_OMEGA;
}

static uint64_t walks_from(const uint32_t *successor, uint32_t half_order, uint32_t e, int steps)
{
    if (steps == 0)
        return 1;
    if (successor[e] == NO_SUCCESSOR)
        return 0;
    return walks_from(successor, half_order, successor[e], steps - 1) +
           walks_from(successor, half_order, successor[e] + half_order, steps - 1);
}

/* The rational places that lie neither over Omega nor over the six special points. */
static towerrr_status_t count_ordinary_places(uint64_t *count, const tower_t *tower, int level)
{
    const uint32_t q = (uint32_t)(tower->p * tower->p);
    TWR_TRY(twr_check_memory(8.0 * q + 64.0 * (double)tower->p, tower->memory_limit,
                             "counting the rational places"));
    const twr_split_t *split = NULL;
    TWR_TRY(twr_tower_split(&split, tower));
    uint32_t *const successor = twr_array(2 * (size_t)q, sizeof *successor);
    if (successor == NULL)
        return TOWERRR_ERROR_MEMORY;
    fill_successors(successor, successor + q, split);
    *count = 0;
    for (uint32_t e = 0; e < q - 1; e++)
        if (e % (q / 4) != 0 && successor[e] != IN_OMEGA) /* the first test leaves out +-1, +-i */
            *count += walks_from(successor, q / 2, e, level);
    twr_release(successor);
    return TOWERRR_OK;
}

towerrr_status_t tower_rational_place_count(uint64_t *count, const tower_t *tower, int level)
{
    TWR_REQUIRE(count);
    TWR_REQUIRE(tower);
    if (tower->p > TOWERRR_MAX_COUNT_PRIME)
        return TWR_FAIL(TOWERRR_ERROR_LIMIT,
                        "p = %" PRIu64 " is too large: rational places are counted for p <= %d",
                        tower->p, TOWERRR_MAX_COUNT_PRIME);
    uint64_t split = 0;
    uint64_t others = 0;
    TWR_TRY(tower_split_place_count(&split, tower, level));
    TWR_TRY(count_ordinary_places(&others, tower, level));
    others += 2; /* P_inf and P_1 */
    for (int r = -2; r <= level; r++) {
        tower_place_group_t group;
        TWR_TRY(tower_place_group(&group, tower, level, r));
        others += group.degree == 1 ? group.count : 0;
    }
    if (others > UINT64_MAX - split)
        return too_many_places(tower, level);
    *count = split + others;
    return TOWERRR_OK;
}
