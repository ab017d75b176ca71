/* What the name of the output file promises. It never chooses the format. */
#ifndef TOOLS_OPTIONS_FILE_NAMES_H
#define TOOLS_OPTIONS_FILE_NAMES_H

#include "options/options.h"

/* Warns if the name is that of another format than the one that will be written. */
void warn_of_misleading_name(const options_t *options);

#endif
