/*
 * A function written out. Apart from x_0^x0_power, it is the reduction's product, over the powers
 * that its raising rounds divided by, times the sum over the leaves of a polynomial in x_0 times
 * the product of the factors on the leaf's path.
 */
#ifndef TWR_LEAF_FORM_H
#define TWR_LEAF_FORM_H

#include "function/combination.h"

typedef struct {
    const rrbasis_t *basis;
    int64_t order;         /* the pole order of the sum */
    size_t terms;          /* bounds the length of each polynomial */
    size_t part_count;     /* 1 if all coefficients lie in F_p; else they are split into a and b */
    twr_matrix_t parts[2]; /* row d has the coefficient of x_0^d for every leaf */
    bool *occurs;          /* for each node, whether a leaf under it has a term */
    twr_movable_t movable; /* the polynomials of the rows, while rounds change them */
    twr_layout_t layout;
} twr_leaf_form_t;

/* What the powers of x_0 - alpha add to the pole order of the sum. */
int64_t twr_order_of_powers(const rrbasis_t *basis);

int64_t twr_least_leaf_order(const rrbasis_t *basis);

/* The most that a form for this pole order takes. */
double twr_leaf_form_bytes(const rrbasis_t *basis, int64_t order);

/* A form of all zeros, for functions up to this pole order. On failure too, it is to be cleared. */
towerrr_status_t twr_leaf_form_init(twr_leaf_form_t *form, const rrbasis_t *basis, int64_t order,
                                    size_t part_count, uint64_t memory_limit);

/* The same for a function other than 0. With rounds, the worker needs TWR_FQ_PRODUCT_SCRATCH. */
towerrr_status_t twr_write_out(twr_leaf_form_t *form, twr_worker_t *worker,
                               const twr_combination_t *combination, uint64_t memory_limit);

/*
 * The way back, which uses the form up. It is right only for a function of the module, and if the
 * team does not stop.
 */
void twr_read_back(twr_combination_t *combination, twr_worker_t *worker, twr_leaf_form_t *form);

static inline void twr_leaf_form_clear(twr_leaf_form_t *form)
{
    twr_layout_clear(&form->layout);
}

static inline uint64_t twr_leaf_coefficient(const twr_leaf_form_t *form, size_t part, size_t node,
                                            size_t d)
{
    const rrbasis_t *const basis = form->basis;
    return part < form->part_count
               ? twr_get(&basis->field, twr_row(form->parts[part], d), node - basis->descent.rows)
               : 0;
}

#endif
