/* The field F_q in words, and in the languages of other algebra systems. */
#ifndef TOOLS_WRITING_FIELD_H
#define TOOLS_WRITING_FIELD_H

#include "writing/format.h"
#include "writing/output.h"

typedef struct field {
    uint64_t prime;
    uint64_t modulus[2];
    char polynomial[64]; /* Such as "z^2+6*z+3". */
    char name[160];      /* Such as "F_49 = F_7[z]/(z^2+6*z+3)". */
} field_t;

outcome_t field_describe(field_t *field, const tower_t *tower);

/*
 * Starts a script for Sage, GAP, Magma or GP: a comment with the title, the field's generator z,
 * a function symbol() that takes the integer a + b p to a + b z, and its inverse symbol_number().
 */
void field_begin_script(output_t *output, const field_t *field, format_t format, const char *title);

#endif
