#include "curve/tame/places/split.h"

#include <stdlib.h>

/* Half of all other walks end at each step, so few survive this many. */
enum { FILTER_STEPS = 12 };

void twr_deuring_polynomial(uint64_t *coefficients, const twr_field_t *field)
{
    const uint64_t degree = field->p / 2;
    twr_fq_t binomial = 1;
    for (uint64_t i = 0; i <= degree; i++) {
        coefficients[i] = twr_pair_multiply(field, binomial, binomial);
        binomial =
            twr_mod(field, binomial * (degree - i) * twr_pair_invert(field, (twr_fq_t)i + 1));
    }
}

bool twr_step_up(twr_fq_t *y, const twr_field_t *field, twr_fq_t x)
{
    const twr_fq_t half = (twr_fq_t)(field->p / 2 + 1);
    const twr_fq_t square =
        twr_pair_multiply(field, half, twr_pair_add(field, x, twr_pair_invert(field, x)));
    return square != 0 && twr_fq_square_root(y, field, square);
}

static bool is_in_omega(const twr_field_t *field, const uint64_t *deuring, twr_fq_t x)
{
    twr_fq_t walker = x;
    for (int step = 0; step < FILTER_STEPS; step++)
        if (!twr_step_up(&walker, field, walker))
            return false;
    const twr_fq_t fourth_power = twr_fq_power(field, x, 4);
    twr_fq_t value = 0;
    for (uint64_t i = 0; i <= field->p / 2; i++) /* H reads the same in both directions */
        value = twr_pair_add(field, twr_pair_multiply(field, value, fourth_power),
                             (twr_fq_t)deuring[i]);
    return value == 0;
}

/* Adds a value to an open-addressed set with `slots` slots, in which 0 is an empty slot. */
static bool insert(twr_fq_t *set, size_t slots, twr_fq_t value)
{
    size_t slot = (size_t)(value * UINT64_C(0x9e3779b97f4a7c15) >> 32) % slots;
    while (set[slot] != 0 && set[slot] != value)
        slot = (slot + 1) % slots;
    const bool is_new = set[slot] == 0;
    set[slot] = value;
    return is_new;
}

/*
 * Omega is the supersingular points of X_0(16), and steps up the tower are 2-isogenies, which join
 * them all. So one root of H(x^4) leads to the rest. Leaves values, not numbers, in `next`.
 */
static void explore(twr_split_t *split, twr_fq_t start, twr_fq_t *seen, size_t slots)
{
    size_t found = 0;
    (void)insert(seen, slots, start);
    split->points[found++].value = start;
    for (size_t i = 0; i < found; i++) {
        twr_point_t *const point = &split->points[i];
        (void)twr_step_up(&point->next[0], &split->field, point->value);
        point->next[1] = twr_pair_negate(&split->field, point->next[0]);
        for (size_t side = 0; side < 2; side++)
            if (insert(seen, slots, point->next[side]))
                split->points[found++].value = point->next[side];
    }
}

static void fill_split(twr_split_t *split, const tower_t *tower, uint64_t *deuring, twr_fq_t *seen)
{
    const uint64_t p = tower->p;
    split->field = tower->field;
    split->count = 2 * (p - 1);
    twr_deuring_polynomial(deuring, &split->field);

    uint32_t symbol = (uint32_t)p;
    while (!is_in_omega(&split->field, deuring, twr_fq_of_symbol(&split->field, symbol)))
        symbol++;
    explore(split, twr_fq_of_symbol(&split->field, symbol), seen, 4 * p);
    qsort(split->points, split->count, sizeof *split->points, twr_compare_points);
    for (size_t i = 0; i < split->count; i++)
        for (size_t side = 0; side < 2; side++)
            split->points[i].next[side] =
                (uint32_t)twr_point_number(split, split->points[i].next[side]);
}

towerrr_status_t twr_new_tame_split(twr_split_t **split, const tower_t *tower)
{
    const uint64_t p = tower->p;
    TWR_OWNED twr_split_t *made = twr_zeroed_array(1, sizeof *made + 2 * p * sizeof(twr_point_t));
    TWR_OWNED uint64_t *const deuring = twr_array(p / 2 + 1, sizeof *deuring);
    TWR_OWNED twr_fq_t *const seen = twr_zeroed_array(4 * p, sizeof *seen);
    if (made == NULL || deuring == NULL || seen == NULL)
        return TOWERRR_ERROR_MEMORY;
    fill_split(made, tower, deuring, seen);
    return TWR_HAND_OVER(split, made);
}

void twr_place_coordinates(twr_fq_t *x, const twr_split_t *split, int level, uint64_t place)
{
    const twr_point_t *point = &split->points[place >> level];
    x[0] = point->value;
    for (int k = 1; k <= level; k++) {
        point = &split->points[point->next[place >> (level - k) & 1]];
        x[k] = point->value;
    }
}
