/* Laurent series over F_q that know their precision, written apart from the library's. */
#ifndef LAURENT_H
#define LAURENT_H

#include "helpers.h"

enum { LAURENT_TERMS = 56 };

/* u^valuation (c_0 + c_1 u + ...), where c_0 is not 0 unless no term is known. */
typedef struct {
    int64_t valuation;
    size_t known;
    uint32_t c[LAURENT_TERMS];
} laurent_t;

laurent_t laurent_of_function(const rrfunction_t *function, uint64_t place);

/* Whether the two agree in all terms that both know. */
bool laurents_agree(const laurent_t *x, const laurent_t *y);

/* A formula in `z` and the series x[k] for xk, by the usual rules of precedence. */
laurent_t laurent_of_formula(const field_t *field, const char *formula, const laurent_t *x);

#endif
