#include "curve/tame/places/ordinary.h"

#include <string.h>

#include "curve/tame/places/cusps.h"

/* The turns of a loop between two looks at the clock. */
enum { REPORTED_TURNS = 1 << 16 };

static const uint32_t NO_SUCCESSOR = UINT32_MAX;

/*
 * The values x = z^e fall into classes {x, -x, 1/x, -1/x}, numbered from 0 to `last` = (q - 1) / 4
 * by their least e. Class 0 is +-1 and the last is +-i.
 */
static uint32_t class_of(uint32_t e, uint32_t last)
{
    e -= e >= 2 * last ? 2 * last : 0;
    return e <= last ? e : 2 * last - e;
}

typedef struct {
    twr_worker_t *worker;
    const twr_split_t *split;
    uint32_t q, last;
    uint32_t *logarithm; /* by symbol, and one more entry */
    uint32_t *successor, *walks, *shorter;
} census_t;

/* For a loop at its turn i. A unit of work is one turn. */
static bool goes_on(const census_t *census, uint32_t i)
{
    if (i % REPORTED_TURNS != 0)
        return true;
    twr_advance(census->worker, REPORTED_TURNS);
    return !twr_stopped(census->worker);
}

static void fill_logarithms(const census_t *census)
{
    const twr_field_t field = census->split->field;
    uint64_t a = 1; /* z^e = a + b z */
    uint64_t b = 0;
    for (uint32_t e = 0; e < census->q - 1 && goes_on(census, e); e++) {
        census->logarithm[a + b * field.p] = e;
        const uint64_t next_a = twr_mod(&field, b * field.z_squared[0]);
        b = twr_mod(&field, a + b * field.z_squared[1]);
        a = next_a;
    }
}

/* For x = z^e, the class of the y with y^2 = (x^2 + 1) / 2x. That for -x is `last` minus it. */
static void fill_successors(const census_t *census)
{
    const twr_field_t field = census->split->field;
    const uint32_t last = census->last;
    uint32_t *const successor = census->successor;
    const twr_fq_t z = twr_fq(&field, 0, 1);
    const twr_fq_t z_inverse = twr_pair_invert(&field, z);
    twr_fq_t half_x = (twr_fq_t)(field.p / 2 + 1);
    twr_fq_t half_inverse = half_x;
    for (uint32_t e = 1; e < last; e++) {
        half_x = twr_pair_multiply(&field, half_x, z);
        half_inverse = twr_pair_multiply(&field, half_inverse, z_inverse);
        successor[e] = twr_pair_symbol(&field, twr_pair_add(&field, half_x, half_inverse));
    }
    for (uint32_t e = 1; e < last && goes_on(census, e); e++) {
        const uint32_t twice = census->logarithm[successor[e]];
        successor[e] = twice % 2 == 0 ? class_of(twice / 2, last) : NO_SUCCESSOR;
    }
}

/*
 * walks[c] is the number of ways to continue from x and from -x, for x in class c. No walk leads
 * into Omega or to +-1, +-i from outside. Outside them a count is that of some cyclic subgroups
 * of an ordinary elliptic curve over F_q, which is far below 2^32.
 */
static uint64_t start_walks(const census_t *census)
{
    const twr_split_t *const split = census->split;
    for (uint32_t c = 0; c < census->last; c++)
        census->walks[c] = 2;
    for (size_t i = 0; i < split->count; i++) {
        const uint32_t e =
            census->logarithm[twr_pair_symbol(&split->field, split->points[i].value)];
        census->walks[class_of(e, census->last)] = 0;
    }
    return 4 * ((uint64_t)census->last - 1) - split->count;
}

/* Like the function above, this returns the number of all walks. */
static uint64_t lengthen_walks(const census_t *census)
{
    const uint32_t last = census->last;
    const uint32_t *const shorter = memcpy(census->shorter, census->walks, last * sizeof *shorter);
    uint64_t total = 0;
    for (uint32_t c = 1; c < last; c++) {
        const uint32_t next = census->successor[c];
        total += census->walks[c] = next == NO_SUCCESSOR ? 0 : shorter[next] + shorter[last - next];
    }
    twr_advance(census->worker, last);
    return 2 * total;
}

/* Replaces each logarithm by the number of places over the smaller symbols. */
static void sum_fibres(const census_t *census, int level)
{
    const uint32_t last = census->last;
    uint32_t total = 0;
    for (uint32_t symbol = 0; symbol < census->q && goes_on(census, symbol); symbol++) {
        const uint32_t e = symbol > 0 ? census->logarithm[symbol] : 0;
        const uint32_t c = class_of(e, last);
        census->logarithm[symbol] = total;
        if (c == 0 || c == last || census->walks[c] == 0)
            continue;
        const uint32_t next = census->successor[c];
        total += level == 0 ? 1 : census->shorter[e > last && e < 3 * last ? last - next : next];
    }
    census->logarithm[census->q] = total;
}

static towerrr_status_t run_census(uint64_t *counts, const census_t *census, int level, bool sums)
{
    if (census->q > REPORTED_TURNS)
        twr_progress_begin(census->worker->progress, "places",
                           (double)census->last * (5 + level + 4 * sums));
    fill_logarithms(census);
    TWR_TRY(twr_progress_status(census->worker->progress));
    fill_successors(census);
    counts[0] = start_walks(census);
    for (int k = 1; k <= level && !twr_stopped(census->worker); k++)
        counts[k] = lengthen_walks(census);
    if (sums)
        sum_fibres(census, level);
    return TOWERRR_OK;
}

/* Counts alone are done with the logarithms early, and reuse their memory. */
static towerrr_status_t take_census(uint64_t *counts, uint32_t **table, const tower_t *tower,
                                    int level)
{
    const uint32_t q = tower->field.q;
    const uint32_t last = (q - 1) / 4;
    const size_t lists = table != NULL ? 3 : 2;
    TWR_TRY(twr_check_memory((4.0 + (double)lists) * q + 64.0 * (double)tower->p + 1024,
                             tower->memory_limit, "counting the rational places"));
    const twr_split_t *split = NULL;
    TWR_TRY(twr_tower_split(&split, tower));
    TWR_OWNED uint32_t *logarithm = twr_array((size_t)q + 1, sizeof *logarithm);
    TWR_OWNED uint32_t *successor = twr_array(lists * last, sizeof *successor);
    if (logarithm == NULL || successor == NULL)
        return TOWERRR_ERROR_MEMORY;
    uint32_t *const walks = successor + last;
    census_t census = {NULL,      split,     q,     last,
                       logarithm, successor, walks, table != NULL ? walks + last : logarithm};
    TWR_TRY(twr_tower_start_team(&census.worker, tower, 1, 0));
    TWR_TRY(twr_team_finish(census.worker, run_census(counts, &census, level, table != NULL)));
    return table != NULL ? TWR_HAND_OVER(table, logarithm) : TOWERRR_OK;
}

towerrr_status_t twr_count_unsplit(uint64_t *counts, const tower_t *tower, int first, int last)
{
    if (tower->p > TOWERRR_MAX_COUNT_PRIME)
        return TWR_FAIL(TOWERRR_ERROR_LIMIT,
                        "p = %" PRIu64 " is too large: rational places are counted for p <= %d",
                        tower->p, TOWERRR_MAX_COUNT_PRIME);
    const uint32_t *const table = atomic_load(&tower->tables[last]);
    if (table == NULL || first < last)
        TWR_TRY(take_census(counts, NULL, tower, last));
    else
        counts[last] = table[tower->field.q];
    for (int level = first; level <= last; level++) {
        counts[level]++; /* P_1 */
        for (int r = TWR_INFINITY; r <= level; r++)
            counts[level] += twr_rational_cusps(tower, level, r);
    }
    return TOWERRR_OK;
}

/* Entry s of the table, for s <= q, counts the places whose x_0 has a symbol below s. */
towerrr_status_t twr_open_unsplit(uint64_t *ordinary, twr_atlas_t *atlas)
{
    tower_t *const tower = (tower_t *)atlas->tower;
    if (tower->p > TOWERRR_MAX_COUNT_PRIME)
        return TWR_FAIL(TOWERRR_ERROR_LIMIT,
                        "p = %" PRIu64 " is too large: places past the %" PRIu64
                        " split ones have numbers for p <= %d",
                        tower->p, atlas->split_count, TOWERRR_MAX_COUNT_PRIME);
    uint64_t counts[TOWERRR_MAX_LEVEL + 1];
    uint32_t *made = NULL;
    TWR_MAKE_ONCE(&tower->tables[atlas->level], made,
                  take_census(counts, &made, tower, atlas->level), twr_release);
    atlas->table = made;
    *ordinary = made[tower->field.q];
    return TOWERRR_OK;
}

uint64_t twr_first_ordinary_over(const twr_atlas_t *atlas, uint32_t symbol)
{
    return atlas->split_count + atlas->table[symbol];
}

/* Of the two roots, the smaller comes first. */
static bool is_smaller_root(const twr_field_t *field, twr_fq_t y)
{
    return y < twr_pair_negate(field, y);
}

/* Moves to the next walk with this x_0, or to the first. There must be one. */
static void walk_on(twr_fq_t *x, const twr_field_t *field, int level, bool from_start)
{
    int k = from_start ? 0 : level;
    for (bool stuck = !from_start;; stuck = true) {
        if (stuck) {
            while (!is_smaller_root(field, x[k]))
                k--;
            x[k] = twr_pair_negate(field, x[k]);
        }
        while (k < level && twr_step_up(&x[k + 1], field, x[k]))
            k++;
        if (k == level)
            return;
    }
}

/* Goes on from the last place found, if that lies earlier in the same fibre. */
static void walk_to(twr_atlas_t *atlas, uint64_t number)
{
    const twr_field_t *const field = &atlas->split->field;
    twr_place_t *const place = &atlas->place;
    if (place->group != TWR_ORDINARY || place->number < atlas->split_count ||
        place->number > number ||
        number >= twr_first_ordinary_over(atlas, twr_pair_symbol(field, place->x0) + 1)) {
        place->leads[0] = twr_atlas_x0(atlas, number);
        place->number = twr_first_ordinary_over(atlas, twr_pair_symbol(field, place->leads[0]));
        walk_on(place->leads, field, atlas->level, true);
    }
    for (; place->number < number; place->number++)
        walk_on(place->leads, field, atlas->level, false);
}

void twr_find_unsplit(twr_atlas_t *atlas, uint64_t number)
{
    if (number < atlas->first_special) {
        walk_to(atlas, number);
        return;
    }
    twr_find_group(atlas, number);
    twr_describe_cusp(&atlas->place, &atlas->split->field, atlas->level);
}
