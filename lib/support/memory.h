/* Checked allocation, and the refusal of work that would not fit. */
#ifndef TWR_MEMORY_H
#define TWR_MEMORY_H

#include "support/allocate.h"
#include "support/status.h"

enum { TWR_READ_SLACK = 8 };

/*
 * An array for twr_release(), or NULL with the cause recorded. A few bytes past its end may be
 * read, since the kernels load their operands four bytes at a time.
 */
void *twr_array(size_t count, size_t size);

void *twr_zeroed_array(size_t count, size_t size);

/* Estimates are doubles so that absurd requests cannot wrap round; this saturates. */
uint64_t twr_whole_bytes(double bytes);

/* `limit`, or if that is 0 those limits of the system that work of this size is held to. */
uint64_t twr_allowed_memory(double bytes, uint64_t limit);

/* Refuses `work` if it needs more than twr_allowed_memory(). */
towerrr_status_t twr_check_memory(double needed, uint64_t limit, const char *work);

#endif
