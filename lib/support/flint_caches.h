/*
 * FLINT keeps tables and buffers for each thread, and loses them when the thread ends. The host may
 * hold pointers into them, so on a thread of the host's they are freed at its end and no sooner.
 */
#ifndef TWR_FLINT_CACHES_H
#define TWR_FLINT_CACHES_H

#include <stdbool.h>

/* For a thread that is about to end. */
void twr_free_flint_caches(void);

/* Has the calling thread do that when it ends. False if it is worth asking again later. */
bool twr_free_flint_caches_at_exit(void);

#endif
