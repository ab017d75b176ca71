/* Reads a formula of rrbasis_formula() by the usual rules of precedence. */
#ifndef EVALUATE_H
#define EVALUATE_H

#include "reference.h"

/* Initialises `value` as the formula with the series x[k] for xk. */
void evaluate_formula(nmod_poly_t value, const char *formula, const nmod_poly_struct *x,
                      slong precision);

#endif
