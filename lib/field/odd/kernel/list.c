#include "field/odd/kernel/list.h"

const twr_kernel_t *const twr_small_kernels[] = {
#if TWR_KERNELS_X86
    &twr_kernel_avx512_vnni, &twr_kernel_avx2,
#endif
#if TWR_KERNELS_NEON
    &twr_kernel_neon,
#endif
    &twr_kernel_portable, NULL};
