/* The numbers of split and of rational places. */
#include <string.h>

#include "support/memory.h"
#include "tower/ramification.h"
#include "tower/split.h"

static const uint32_t NO_SUCCESSOR = UINT32_MAX;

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

/*
 * The values x = z^e fall into classes {x, -x, 1/x, -1/x}, numbered from 0 to `last` = (q - 1) / 4
 * by their least e. Class 0 is +-1 and the last is +-i.
 */
static uint32_t class_of(uint32_t e, uint32_t last)
{
    e -= e >= 2 * last ? 2 * last : 0;
    return e <= last ? e : 2 * last - e;
}

static void fill_logarithms(uint32_t *logarithm, const twr_field_t *field)
{
    const twr_fq_t z = twr_fq(field, 0, 1);
    twr_fq_t x = 1;
    for (uint32_t e = 0; e < field->p * field->p - 1; e++, x = twr_fq_multiply(field, x, z))
        logarithm[twr_fq_symbol(field, x)] = e;
}

/* For x = z^e, the class of the y with y^2 = (x^2 + 1) / 2x. That for -x is `last` minus it. */
static void fill_successors(uint32_t *successor, const uint32_t *logarithm,
                            const twr_field_t *field, uint32_t last)
{
    const twr_fq_t z = twr_fq(field, 0, 1);
    const twr_fq_t z_inverse = twr_fq_invert(field, z);
    twr_fq_t half_x = (twr_fq_t)(field->p / 2 + 1);
    twr_fq_t half_inverse = half_x;
    for (uint32_t e = 1; e < last; e++) {
        half_x = twr_fq_multiply(field, half_x, z);
        half_inverse = twr_fq_multiply(field, half_inverse, z_inverse);
        successor[e] = twr_fq_symbol(field, twr_fq_add(field, half_x, half_inverse));
    }
    for (uint32_t e = 1; e < last; e++) {
        const uint32_t twice = logarithm[successor[e]];
        successor[e] = twice % 2 == 0 ? class_of(twice / 2, last) : NO_SUCCESSOR;
    }
}

/*
 * walks[c] is the number of ways to continue from x and from -x, for x in class c. No walk leads
 * into Omega or to +-1, +-i from outside. Outside them a count is that of some cyclic subgroups
 * of an ordinary elliptic curve over F_q, which is far below 2^32.
 */
static uint64_t count_walks(uint32_t *walks, uint32_t *shorter, const uint32_t *successor,
                            uint32_t last, int steps)
{
    for (int step = 0; step < steps; step++) {
        memcpy(shorter, walks, last * sizeof *walks);
        for (uint32_t c = 1; c < last; c++)
            walks[c] = successor[c] == NO_SUCCESSOR
                           ? 0
                           : shorter[successor[c]] + shorter[last - successor[c]];
    }
    uint64_t total = 0;
    for (uint32_t c = 1; c < last; c++)
        total += walks[c];
    return 2 * total;
}

/* The rational places that lie neither over Omega nor over the six special points. */
static towerrr_status_t count_ordinary_places(uint64_t *count, const tower_t *tower, int level)
{
    const uint32_t q = (uint32_t)(tower->p * tower->p);
    const uint32_t last = (q - 1) / 4;
    TWR_TRY(twr_check_memory(6.0 * q + 64.0 * (double)tower->p, tower->memory_limit,
                             "counting the rational places"));
    const twr_split_t *split = NULL;
    TWR_TRY(twr_tower_split(&split, tower));
    uint32_t *const logarithm = twr_array(q + 2 * (size_t)last, sizeof *logarithm);
    if (logarithm == NULL)
        return TOWERRR_ERROR_MEMORY;
    uint32_t *const successor = logarithm + q;
    uint32_t *const walks = successor + last;
    fill_logarithms(logarithm, &split->field);
    fill_successors(successor, logarithm, &split->field, last);
    for (uint32_t c = 0; c < last; c++)
        walks[c] = 2;
    for (size_t i = 0; i < split->count; i++)
        walks[class_of(logarithm[twr_fq_symbol(&split->field, split->points[i].value)], last)] = 0;
    *count = count_walks(walks, logarithm, successor, last, level);
    twr_release(logarithm);
    return TOWERRR_OK;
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
