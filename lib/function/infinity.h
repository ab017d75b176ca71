/*
 * Functions as series at P_inf, and back. There x_0 = u^-n / 2, and a function is given without its
 * pole: term i belongs to the pole order i below its own.
 *
 * A node of level k is a series in u^(2^(j-k)), in which its children's terms alternate. So either
 * way takes one short product for each node.
 */
#ifndef TWR_FUNCTION_INFINITY_H
#define TWR_FUNCTION_INFINITY_H

#include "function/leaf_form.h"

/* The tables for one basis. They are only read once made. */
typedef struct {
    const rrbasis_t *basis;
    size_t precision;
    bool inverted;           /* for the way back */
    char **factors;          /* each as a series in the parameter of its own level */
    twr_fq_vector_t *powers; /* the form's powers of x_0 - alpha, as a series in u^n */
    twr_layout_t layout;
} twr_infinity_t;

/* On failure too, the result is to be cleared. */
towerrr_status_t twr_infinity_init(twr_infinity_t *infinity, twr_worker_t *worker,
                                   const rrbasis_t *basis, size_t precision, bool inverted,
                                   uint64_t memory_limit);

static inline void twr_infinity_clear(twr_infinity_t *infinity)
{
    twr_layout_clear(&infinity->layout);
}

/* A bound on what the tables take, with one expansion under way on each thread. */
double twr_infinity_bytes(const twr_field_t *field, int level, size_t precision, size_t threads);

/*
 * Writes the tables' precision of terms of a combination other than 0, without its x0_power.
 * `series` may lack its b part if the function and the powers lie in F_p. The caller has checked
 * the memory.
 */
towerrr_status_t twr_expand_combination(twr_planar_t series, twr_worker_t *worker,
                                        const twr_infinity_t *infinity,
                                        const twr_combination_t *combination);

/* The terms that fix a function of the module with this pole order. */
size_t twr_deciding_terms(const rrbasis_t *basis, int64_t order);

/* Fills an empty form from at least so many terms, with inverted tables. It uses the series up. */
towerrr_status_t twr_read_at_infinity(twr_leaf_form_t *form, twr_worker_t *worker,
                                      const twr_infinity_t *infinity, twr_planar_t series);

/* out = x times a series in u^n. */
void twr_multiply_by_sparse(const twr_field_t *field, twr_planar_t out, twr_planar_t x,
                            size_t length, const twr_fq_vector_t *sparse, size_t terms, size_t n);

#endif
