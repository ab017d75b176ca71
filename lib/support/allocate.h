/* The only two functions that touch the heap. The tests link their own, to make them fail. */
#ifndef TWR_ALLOCATE_H
#define TWR_ALLOCATE_H

#include <stddef.h>

enum { TWR_ALIGNMENT = 64 };

/* Uninitialised and aligned to TWR_ALIGNMENT, or NULL. */
void *twr_allocate(size_t bytes);

void twr_release(void *block);

#endif
