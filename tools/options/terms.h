/* The terms of --divisor: R:C for a group of places, PN:C for a single one, and theta:C. */
#ifndef TOOLS_OPTIONS_TERMS_H
#define TOOLS_OPTIONS_TERMS_H

#include "options/options.h"

/* Takes in the value of one --divisor. */
outcome_t terms_add(options_t *options, const char *text);

/* Sorts the terms at single places, and adds up those of one place. */
outcome_t terms_collect(options_t *options);

#endif
