/* Every operation of a kernel against plain loops. This needs neither FLINT nor Check. */
#ifndef KERNEL_CASES_H
#define KERNEL_CASES_H

#include "field/odd/kernel/kernel.h"

/* On both sides of every limit in the kernels, up to a 0. */
extern const uint64_t kernel_case_primes[];

/* The name of an operation that gives a wrong result, or NULL. */
const char *kernel_cases_run(const twr_kernel_t *kernel, uint64_t p, size_t width);

#endif
