/* Runs the kernel cases by themselves, for a cross compiler. The argument names a kernel that the
 * odd fields must have. */
#include <stdio.h>
#include <string.h>

#include "kernel/binary_cases.h"
#include "kernel/kernel_cases.h"

static int passed, failed;

static void note(const char *failure, const char *kernel, uint64_t q)
{
    if (failure != NULL)
        printf("%s is wrong at q = %" PRIu64 " in %s\n", kernel, q, failure);
    passed += failure == NULL;
    failed += failure != NULL;
}

static void run_odd_kernels(const char *required)
{
    bool found = required == NULL;
    for (const twr_kernel_t *const *kernel = twr_small_kernels; *kernel != NULL; kernel++) {
        if (!(*kernel)->is_supported())
            continue;
        found = found || strcmp((*kernel)->name, required) == 0;
        for (const uint64_t *p = kernel_case_primes; *p != 0; p++)
            note(kernel_cases_run(*kernel, *p, *p < 256 ? 1 : 2), (*kernel)->name, *p * *p);
        printf("ran %s\n", (*kernel)->name);
    }
    if (!found) {
        printf("the %s kernel is missing\n", required);
        failed++;
    }
}

/* Every such processor has NEON. */
static void run_binary_kernel(const char *name)
{
    for (uint64_t root = 2; root <= 256; root *= 2) {
        twr_field_t field = {0};
        const bool ready = twr_binary_field.init(&field, root) == TOWERRR_OK &&
                           twr_binary_field.set_kernel(&field, name) == TOWERRR_OK;
        note(ready ? binary_cases_run(&field) : towerrr_last_error(), name, root * root);
        twr_release(field.tables);
    }
    printf("ran %s in characteristic 2\n", name);
}

int main(int argc, char **argv)
{
    run_odd_kernels(argc > 1 ? argv[1] : NULL);
    run_binary_kernel("neon");
    run_binary_kernel("portable");
    printf("kernels: %d passed, %d failed\n", passed, failed);
    return failed > 0;
}
