/* A field of characteristic 2 against shifts and sums. This needs neither FLINT nor Check. */
#ifndef BINARY_CASES_H
#define BINARY_CASES_H

#include "field/field.h"

/* The name of an operation that gives a wrong result on the field's kernel, or NULL. */
const char *binary_cases_run(const twr_field_t *field);

/* Whether so many terms of a product of series are right, in `samples` of them and the last. */
bool binary_series_product_is_right(const twr_field_t *field, size_t length, size_t samples);

#endif
