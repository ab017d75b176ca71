/*
 * The progress bar, with the time that its stage still needs. It appears on standard error if that
 * is a terminal and the work is long.
 */
#ifndef TOOLS_BASE_PROGRESS_H
#define TOOLS_BASE_PROGRESS_H

#include <stdint.h>

void progress_start(void);

/* The callback for tower_set_progress(). It cancels once a stop has been requested. */
int progress_from_library(void *data, const char *name, double fraction);

/*
 * Reports on a loop of the command. From here on the library's stages are hidden, since they
 * would start again with each step.
 */
void progress_of_loop(const char *name, uint64_t done, uint64_t total);

/* Erases the bar, to make room for other text. */
void progress_clear(void);

#endif
