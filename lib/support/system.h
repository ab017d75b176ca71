/* What the system grants this process. `root` is as in cgroup.h. */
#ifndef TWR_SYSTEM_H
#define TWR_SYSTEM_H

#include <stddef.h>
#include <stdint.h>

/* The cores that it may run on, or fewer if its cgroup has time for fewer. */
size_t twr_system_cores(const char *root);

/* The least of the machine's memory, the cgroup's limit and twr_address_room(). */
uint64_t twr_system_memory(const char *root);

/* The bytes that RLIMIT_AS and RLIMIT_DATA allow beyond those mapped now; UINT64_MAX if unset. */
uint64_t twr_address_room(void);

/* How many more threads, with stacks of that size, would leave `kept` bytes of that room. */
size_t twr_room_for_threads(size_t stack_bytes, uint64_t kept);

#endif
