/* The field F_q in words, and the arithmetic that reading its elements needs. */
#ifndef TOOLS_BASE_FIELD_H
#define TOOLS_BASE_FIELD_H

#include <stdbool.h>

#include "base/outcome.h"

enum { MAX_FIELD_DEGREE = 16 };

/* The digits of a symbol in base p are its coefficients, so the symbol of z is p. */
typedef struct field {
    uint64_t prime;
    int degree;
    uint64_t size;                          /* 0 if it exceeds 64 bits. */
    uint64_t modulus[MAX_FIELD_DEGREE + 1]; /* The rising coefficients of z's polynomial. */
    char polynomial[80];                    /* Such as "z^2+6*z+3". */
    char name[176];                         /* Such as "F_49 = F_7[z]/(z^2+6*z+3)". */
} field_t;

outcome_t field_describe(field_t *field, const tower_t *tower);

/* These work on symbols, so p must be below 2^16. */
uint64_t field_add(const field_t *field, uint64_t a, uint64_t b);
uint64_t field_multiply(const field_t *field, uint64_t a, uint64_t b);
uint64_t field_power(const field_t *field, uint64_t base, uint64_t exponent);

/* The root of the Conway polynomial of this degree, which must divide that of the field. */
uint64_t field_subfield_root(const field_t *field, int degree);

#endif
