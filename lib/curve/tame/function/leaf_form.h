/* A sum written out: over the leaves, a polynomial in x_0 times the factors on the leaf's path. */
#ifndef TWR_FUNCTION_LEAF_FORM_H
#define TWR_FUNCTION_LEAF_FORM_H

#include "curve/tame/recursion/module.h"

typedef struct {
    const twr_recursion_t *recursion;
    int64_t order;         /* the pole order of the sum */
    size_t terms;          /* bounds the length of each polynomial */
    size_t part_count;     /* 1 if all coefficients lie in F_p; else they are split into a and b */
    twr_matrix_t parts[2]; /* row d has the coefficient of x_0^d for every leaf */
    bool *occurs;          /* for each node, whether a leaf under it has a term */
    twr_layout_t layout;
} twr_leaf_form_t;

double twr_leaf_form_bytes(const tower_t *tower, int level, size_t terms);

/* A form of all zeros, for functions up to this pole order. On failure too, it is to be cleared. */
towerrr_status_t twr_leaf_form_init(twr_leaf_form_t *form, const twr_recursion_t *recursion,
                                    int64_t order, size_t part_count, uint64_t memory_limit);

/* The same for a sum other than 0. */
towerrr_status_t twr_write_out(twr_leaf_form_t *form, twr_worker_t *worker, const twr_sum_t *sum,
                               uint64_t memory_limit);

/*
 * The way back, which uses the form up. It is right only for a function of the module, and if the
 * team does not stop.
 */
void twr_read_back(const twr_sum_t *sum, twr_worker_t *worker, const twr_leaf_form_t *form);

static inline void twr_leaf_form_clear(twr_leaf_form_t *form)
{
    twr_layout_clear(&form->layout);
}

static inline uint64_t twr_leaf_coefficient(const twr_leaf_form_t *form, size_t part, size_t node,
                                            size_t d)
{
    const twr_recursion_t *const recursion = form->recursion;
    return part < form->part_count
               ? twr_get(&recursion->module.field, twr_row(form->parts[part], d),
                         node - recursion->descent.rows)
               : 0;
}

#endif
