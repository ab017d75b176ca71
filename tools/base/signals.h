/* Ctrl-C and its kin set a flag, so that the run unwinds and cleans up. */
#ifndef TOOLS_BASE_SIGNALS_H
#define TOOLS_BASE_SIGNALS_H

#include <stdbool.h>

#include "base/outcome.h"

void signals_install(void);

bool signals_stop_requested(void);

/* FAILED once a stop has been requested. */
outcome_t signals_check(void);

/* Waits until the poll() events can be served on a descriptor, or a stop is requested. */
outcome_t signals_await(int descriptor, short events);

#endif
