/* The field F_q in the languages of other algebra systems. */
#ifndef TOOLS_WRITING_SCRIPT_H
#define TOOLS_WRITING_SCRIPT_H

#include "base/field.h"
#include "writing/format.h"
#include "writing/output.h"

/*
 * Starts a script for Sage, GAP, Magma or GP: a comment with the title, the field's generator z,
 * a function symbol() that takes a symbol to its element, and its inverse symbol_number().
 */
void script_begin(output_t *output, const field_t *field, format_t format, const char *title);

#endif
