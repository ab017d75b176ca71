/* The command line, checked as far as that needs no computation. */
#ifndef TOOLS_OPTIONS_PARSE_H
#define TOOLS_OPTIONS_PARSE_H

#include "options/options.h"

/* What the command of this name accepts; NULL if there is no such command. */
typedef const usage_t *(*usage_finder_t)(const char *name);

/*
 * `arguments` excludes the program's name. The options point into it. Release them even after a
 * failure.
 */
outcome_t options_parse(options_t *options, usage_finder_t find, const char *const *arguments,
                        size_t count);

/* Without -j, the level is known only once the tower is. This checks what depends on it. */
outcome_t options_set_level(options_t *options, int level);

void options_release(options_t *options);

#endif
