/* The values of single options. */
#ifndef TOOLS_OPTIONS_VALUES_H
#define TOOLS_OPTIONS_VALUES_H

#include "options/options.h"

outcome_t option_store_value(options_t *options, option_t option, const char *text);

typedef struct format_list {
    char text[64];
} format_list_t;

/* The names of a set of formats, with commas. */
format_list_t format_list(set_t formats);

#endif
