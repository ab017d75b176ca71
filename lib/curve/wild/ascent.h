/* The state of a lifting, and the way of one family of rows from a floor to the next. */
#ifndef TWR_WILD_ASCENT_H
#define TWR_WILD_ASCENT_H

#include "curve/wild/step.h"
#include "curve/wild/zeta.h"

enum {
    TWR_GROUP = 32,   /* the rows that go through a table together */
    TWR_LIFT_WORK = 3 /* reported for lifting a row, where its part of a table is 1 */
};

/* The families of one floor. doc/internals/lifting.md calls the ideals I(t, r). */
typedef struct {
    twr_family_t ring, theta;
    twr_family_t dual; /* of Theta; or from the floor of its r on, of the top floor's ideal */
    twr_family_t ideals[TOWERRR_MAX_BASIS_LEVEL / 2];
} twr_families_t;

typedef struct {
    twr_worker_t *worker;
    size_t l;
    int last;     /* the floor below the top */
    size_t scale; /* the pole order of x_0 there */
    twr_window_t window;
    twr_coordinates_t coordinates;
    twr_families_t *floors;
    twr_table_t theta, other;
    twr_family_t scaled; /* pi times the family in hand */
    twr_matrix_t phi;    /* pi phi_d, by d and member of the group */
    twr_matrix_t spare;  /* a group */
    uint32_t *rows;      /* by the residue of a pole order */
    uint64_t *taken;
    twr_layout_t layout;
} twr_lifting_t;

/*
 * How far below its pole order a series must be right. A product of two remainders has twice the
 * order of pi, and must reach the order 0. For zeta it must reach twice as far, and so must all
 * that leads to a higher floor.
 */
static inline size_t twr_least_precision(const twr_lifting_t *lifting)
{
    return (2 * lifting->l + 4) * lifting->scale;
}

static inline const twr_bit_series_t *twr_series_of_pi(const twr_lifting_t *lifting, int floor)
{
    return twr_laurent_at(lifting->coordinates.pi, (size_t)floor);
}

static inline const twr_bit_series_t *twr_series_of_y(const twr_lifting_t *lifting, int floor)
{
    return twr_laurent_at(lifting->coordinates.y, (size_t)floor);
}

void twr_tabulate(twr_lifting_t *lifting, twr_table_t *table, const twr_family_t *family,
                  size_t greatest, size_t precision);

/* Multiplies the rows from `first` on. */
void twr_multiply_family(twr_lifting_t *lifting, const twr_family_t *to, const twr_family_t *from,
                         size_t first, const twr_bit_series_t *factor);

/* Writes each row's number at its pole order less `least`, modulo n. */
void twr_list_by_residue(uint32_t *rows, const twr_lifting_t *lifting, const twr_family_t *family,
                         size_t least);

/* One family's way up from a floor. It goes to a step, to the next floor, or to both. */
typedef struct {
    int floor;
    const twr_family_t *from, *to;
    const twr_step_t *step;
    bool is_dual;
} twr_ascent_t;

/* It needs the floor's zeta and its table of Theta. It leaves pi times the family in `scaled`, and
 * the table of that in `other`. */
void twr_lift_family(twr_lifting_t *lifting, twr_ascent_t ascent);

#endif
