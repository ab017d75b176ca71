/* The command line, checked as far as that needs no computation. */
#ifndef TOOLS_OPTIONS_PARSE_H
#define TOOLS_OPTIONS_PARSE_H

#include "options/options.h"

/* What the command of this name accepts; NULL if there is no such command. */
typedef const usage_t *(*usage_finder_t)(const char *name);

/* `arguments` excludes the program's name. The options point into it. */
outcome_t options_parse(options_t *options, usage_finder_t find, const char *const *arguments,
                        size_t count);

#endif
