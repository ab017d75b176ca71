/*
 * At a place of D_r the coordinates are 1, ..., 1, -1, +-i, 0, infinity, ... with -1 at x_r. Up to
 * level 2r + 2 it is not ramified, and each level from r + 1 on offers two signs for the first
 * coefficient of x_k in x_0 - x0. The bits of the rank choose them, the highest first, and 0 takes
 * the smaller. Above that level the place is totally ramified, and u is scaled so that x_j, or
 * 1 / x_j if that has the pole, starts with 1 / 2u.
 */
#include "curve/tame/places/cusps.h"

uint64_t twr_rational_cusps(const tower_t *tower, int level, int group)
{
    const uint64_t degree = group == TWR_LONE ? 1 : (uint64_t)twr_group_degree(level, group);
    return twr_place_degree(tower->p, degree) == 1 ? degree : 0;
}

static twr_fq_t chosen_root(const twr_field_t *field, twr_fq_t square, uint64_t bit)
{
    twr_fq_t root = 0;
    (void)twr_fq_square_root(&root, field, square);
    return bit & 1 ? twr_fq_negate(field, root) : root;
}

/* The first coefficient of 1 + x_r, from x_{k+1}^2 - 1 = (x_k - 1)^2 / 2x_k. */
static twr_fq_t lead_of_one_plus(const twr_field_t *field, int r)
{
    const twr_fq_t quarter = twr_fq_power(field, 2, -2);
    twr_fq_t lead = 1;
    for (int k = 1; k <= r; k++)
        lead = twr_fq_multiply(field, twr_fq_multiply(field, lead, lead), quarter);
    return r > 0 ? twr_fq_negate(field, lead) : lead;
}

/* The leads from x_{r+1} to x_top, where the place is not ramified. */
static void choose_signs(twr_place_t *place, const twr_field_t *field, int top)
{
    const int r = place->group;
    const twr_fq_t half = twr_fq_invert(field, 2);
    for (int k = r + 1; k <= top; k++) {
        twr_fq_t square = twr_fq_negate(field, 1);
        if (k == r + 2) { /* x_{r+2}^2 = (1 + x_r)^2 / (4 x_r x_{r+1}), and -1 / i = i */
            const twr_fq_t root = twr_fq_multiply(field, lead_of_one_plus(field, r), half);
            square =
                twr_fq_multiply(field, twr_fq_multiply(field, root, root), place->leads[k - 1]);
        } else if (k > r + 2) {
            square = twr_fq_multiply(field, half,
                                     twr_fq_power(field, place->leads[k - 1], k == r + 3 ? -1 : 1));
        }
        place->leads[k] = chosen_root(field, square, place->rank >> (top - k));
    }
}

static twr_fq_t ramified_scale(const twr_place_t *place, const twr_field_t *field)
{
    const int r = place->group;
    if (r < 0)
        return r == -1 ? 4 % (twr_fq_t)field->p : 2;
    return twr_fq_multiply(field, 2, twr_fq_power(field, place->leads[2 * r + 2], r == 0 ? -1 : 1));
}

void twr_describe_cusp(twr_place_t *place, const twr_field_t *field, int level)
{
    const int r = place->group;
    for (int k = 0; k <= level; k++)
        place->leads[k] = k == r ? twr_fq_negate(field, 1) : 1;
    place->ramification = r == TWR_LONE ? 1 : twr_ramification_index(level, r);
    place->scale = place->derivative = 1;
    place->zeros = place->poles = 0;
    for (int k = 0; k <= level && r != TWR_LONE; k++) {
        const int64_t valuation = twr_lifted_valuation(level, r, k, 0);
        place->zeros |= (uint64_t)(valuation > 0) << k;
        place->poles |= (uint64_t)(valuation < 0) << k;
    }
    if (r >= -1 && r != TWR_LONE)
        choose_signs(place, field, level < 2 * r + 2 ? level : 2 * r + 2);
    place->x0 = r < -1 ? 0 : place->leads[0];
    if (place->ramification == 1 && r != TWR_INFINITY)
        return;
    place->scale = ramified_scale(place, field);
    place->derivative =
        twr_fq_multiply(field, place->scale, twr_mod(field, (uint64_t)place->ramification));
    for (int k = r + 2 > 0 ? r + 2 : 0; k <= level; k++)
        place->leads[k] = k == r + 2 ? 2 : twr_fq_invert(field, 2);
}
