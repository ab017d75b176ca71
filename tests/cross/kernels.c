/* Runs the kernel cases by themselves, for a cross compiler. The argument names a required kernel.
 */
#include <stdio.h>
#include <string.h>

#include "kernel/kernel_cases.h"

int main(int argc, char **argv)
{
    int passed = 0;
    int failed = 0;
    bool found = argc < 2;
    for (const twr_kernel_t *const *kernel = twr_small_kernels; *kernel != NULL; kernel++) {
        if (!(*kernel)->is_supported())
            continue;
        found = found || strcmp((*kernel)->name, argv[1]) == 0;
        for (const uint64_t *p = kernel_case_primes; *p != 0; p++) {
            const char *failure = kernel_cases_run(*kernel, *p, *p < 256 ? 1 : 2);
            if (failure != NULL)
                printf("%s is wrong at p = %u in %s\n", (*kernel)->name, (unsigned)*p, failure);
            passed += failure == NULL;
            failed += failure != NULL;
        }
        printf("ran %s\n", (*kernel)->name);
    }
    if (!found)
        printf("the %s kernel is missing\n", argv[1]);
    printf("kernels: %d passed, %d failed\n", passed, failed);
    return failed > 0 || !found;
}
