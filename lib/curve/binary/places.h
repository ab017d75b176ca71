/*
 * The places of a tower over F_q, with q = l^2 and l = 2^m, in which floor k has the equation
 * Tr(y_k) = R(y_{k-1}).
 *
 * A floor is m levels. The W_i of the basis 1, g, g^2, ... of F_l, for g = z^(l+1), end with
 * W_m = Tr, and the coordinate of level mk - i is W_i(y_k).
 */
#ifndef TWR_BINARY_PLACES_H
#define TWR_BINARY_PLACES_H

#include "curve/binary/subspaces.h"
#include "curve/tower.h"

/* m. */
static inline int twr_floor_levels(const twr_field_t *field)
{
    return field->degree / 2;
}

/* The levels of the top floor that `level` has: from 1 to m, or 0 at level 0. */
static inline int twr_top_levels(const twr_field_t *field, int level)
{
    return level > 0 ? (level - 1) % twr_floor_levels(field) + 1 : 0;
}

/* x^l. */
twr_fq_t twr_binary_conjugate(const twr_field_t *field, twr_fq_t x);

/* The chain whose W_t takes the coordinate of a level to that t levels below, and at last to R. */
void twr_top_chain(twr_subspaces_t *chain, const twr_field_t *field, int level);

/* Omega is all of F_q, or all but F_l. `right_side` is R, and need only be right on Omega. */
towerrr_status_t twr_new_binary_split(twr_split_t **split, const tower_t *tower, bool has_subfield,
                                      twr_fq_t (*right_side)(const twr_field_t *, twr_fq_t));

/* The smaller of the two values that x_level can have where x_{level-1} is `below`. */
twr_fq_t twr_smaller_coordinate(const twr_split_t *split, int level, twr_fq_t below);

/* How the other one differs from it. */
twr_fq_t twr_coordinate_step(const twr_split_t *split, int level);

/*
 * Turns a series of W(x), for the last polynomial W of a chain, into that of x. The first terms are
 * left as they are, and must be those of x.
 */
void twr_solve_linearised(twr_fq_vector_t *series, const twr_subspaces_t *chain,
                          const twr_chart_t *chart);

/* curve.h has the contracts of these. P_inf is the only place with a number that is not split. */
void twr_binary_coordinates(twr_fq_t *x, const twr_split_t *split, int level, uint64_t place);
uint64_t twr_binary_numbered_in_group(const tower_t *tower, int level, int group);
void twr_find_binary_infinity(twr_atlas_t *atlas, uint64_t number);

/* For group_of_index(): takes P_inf, and refuses any other index with what the curve `offers`. */
towerrr_status_t twr_binary_group_of_index(int *group, int index, const char *offers);

#endif
