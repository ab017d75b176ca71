/* The small files in which the system states its limits. */
#ifndef TWR_NUMBERS_FILE_H
#define TWR_NUMBERS_FILE_H

#include <stddef.h>
#include <stdint.h>

/*
 * Reads up to `count` numbers from the start of a file and returns how many it found. Anything
 * else, such as "max" or "-1", ends them. It works when the heap is full.
 */
size_t twr_read_numbers(uint64_t *numbers, size_t count, const char *path);

#endif
