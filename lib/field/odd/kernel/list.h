/* Which instruction sets this build has kernels for. */
#ifndef TWR_KERNEL_LIST_H
#define TWR_KERNEL_LIST_H

#include "field/odd/kernel/kernel.h"

#if defined(__x86_64__)
#define TWR_KERNELS_X86 1
extern const twr_kernel_t twr_kernel_avx512_vnni;
extern const twr_kernel_t twr_kernel_avx2;
#else
#define TWR_KERNELS_X86 0
#endif

/* Elsewhere there is no way to ask for the dot-product extension, so it must be the baseline. */
#if defined(__aarch64__) && (defined(__ARM_FEATURE_DOTPROD) || defined(__linux__))
#define TWR_KERNELS_NEON 1
extern const twr_kernel_t twr_kernel_neon;
#else
#define TWR_KERNELS_NEON 0
#endif

#endif
