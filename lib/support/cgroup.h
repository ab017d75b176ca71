/*
 * The limits that Linux's control groups, of version 1 or 2, put on this process. `root` goes in
 * front of every path: it is "" outside the tests. UINT64_MAX stands for no limit.
 */
#ifndef TWR_CGROUP_H
#define TWR_CGROUP_H

#include <stdint.h>

/* The bytes above which the process would be killed or throttled. */
uint64_t twr_cgroup_memory(const char *root);

/* The quota of processor time, rounded up to whole cores. */
uint64_t twr_cgroup_cores(const char *root);

#endif
