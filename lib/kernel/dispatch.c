#include "kernel/dispatch.h"

#include <string.h>

#include "kernel/flint.h"

static const twr_kernel_t *supported_kernel(size_t index)
{
    for (const twr_kernel_t *const *kernel = twr_small_kernels; *kernel != NULL; kernel++)
        if ((*kernel)->is_supported() && index-- == 0)
            return *kernel;
    return index == 0 ? &twr_kernel_flint : NULL;
}

const char *towerrr_kernel_name(size_t index)
{
    const twr_kernel_t *const kernel = supported_kernel(index);
    return kernel != NULL ? kernel->name : NULL;
}

towerrr_status_t twr_find_kernel(const twr_kernel_t **kernel, const char *name)
{
    const twr_kernel_t *candidate = NULL;
    for (size_t i = 0; (candidate = supported_kernel(i)) != NULL; i++) {
        if (strcmp(name, "auto") == 0 || strcmp(name, candidate->name) == 0) {
            *kernel = candidate;
            return TOWERRR_OK;
        }
    }
    if (strcmp(name, "avx512-vnni") == 0 || strcmp(name, "avx2") == 0 || strcmp(name, "neon") == 0)
        return TWR_FAIL(TOWERRR_ERROR_LIMIT, "this processor cannot run the %s kernel", name);
    return TWR_FAIL(TOWERRR_ERROR_ARGUMENT,
                    "there is no kernel \"%.40s\"; the names are auto, avx512-vnni, avx2, neon, "
                    "portable and flint",
                    name);
}

twr_field_t twr_limb_field(uint64_t p)
{
    return twr_field_of_width(p, sizeof(uint64_t), &twr_kernel_flint);
}

twr_field_t twr_prime_field(uint64_t p, const twr_kernel_t *kernel)
{
    if (p > UINT16_MAX || kernel == &twr_kernel_flint)
        return twr_limb_field(p);
    return twr_field_of_width(p, p <= UINT8_MAX ? 1 : 2, kernel);
}
