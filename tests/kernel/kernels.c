#include <fenv.h>

#include "kernel/dispatch.h"
#include "kernel/kernel_cases.h"
#include "linear/matrix.h"
#include "suites.h"
#include "support/host.h"

static void check_prime(uint64_t p)
{
    TWR_ENTER(); /* kernels run only inside public functions */
    for (size_t i = 0; towerrr_kernel_name(i) != NULL; i++) {
        const twr_kernel_t *kernel = NULL;
        OK(twr_find_kernel(&kernel, towerrr_kernel_name(i)));
        const twr_field_t field = twr_prime_field(p, kernel);
        if (field.kernel != kernel)
            continue;
        const char *failure = kernel_cases_run(kernel, p, field.width);
        ck_assert_msg(failure == NULL, "%s, p = %" PRIu64 ": %s", kernel->name, p, failure);
    }
}

START_TEST(kernels_equal_plain_loops)
{
    for (const uint64_t *p = kernel_case_primes; *p != 0; p++)
        check_prime(*p);
    /* Around the limits for sums in one and two words, and the last primes below 2^63 and 2^64. */
    static const uint64_t words[] = {(1ULL << 27) - 39, (1ULL << 27) + 29, (1ULL << 55) - 55,
                                     (1ULL << 55) + 3,  (1ULL << 63) - 25, UINT64_MAX - 58};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        check_prime(words[i]);
}
END_TEST

START_TEST(rounding_mode_of_the_host_does_not_matter)
{
    ck_assert_int_eq(fesetround(_i == 0 ? FE_UPWARD : FE_DOWNWARD), 0);
    check_prime(251);
    check_prime(257);
    check_prime(65521);
    fesetround(FE_TONEAREST);
}
END_TEST

START_TEST(transposes_of_every_shape)
{
    const size_t width = (size_t)1 << _i;
    uint64_t seed = 1;
    char from[70][19 * 8];
    char to[19][70 * 8];
    for (size_t i = 0; i < sizeof from; i++)
        ((char *)from)[i] = (char)(1 + random_below(&seed, 100));
    for (size_t rows = 0; rows <= 70; rows += rows < 18 ? 1 : 13) {
        for (size_t columns = 0; columns < 19; columns++) {
            memset(to, 0, sizeof to);
            twr_transpose(twr_matrix(to, sizeof *to), twr_matrix(from, sizeof *from), rows, columns,
                          width);
            for (size_t c = 0; c < 19; c++)
                for (size_t i = 0; i < sizeof *to; i++)
                    HOLDS(to[c][i] == (c < columns && i < rows * width
                                           ? from[i / width][c * width + i % width]
                                           : 0));
        }
    }
}
END_TEST

START_TEST(kernels_are_chosen_by_name)
{
    tower_t *tower = make_tower(7);
    ck_assert_str_eq(tower_kernel(tower), towerrr_kernel_name(0));
    for (size_t i = 0; towerrr_kernel_name(i) != NULL; i++) {
        OK(tower_set_kernel(tower, towerrr_kernel_name(i)));
        ck_assert_str_eq(tower_kernel(tower), towerrr_kernel_name(i));
    }
    REFUSED(tower_set_kernel(tower, "sse9"), ARGUMENT, "sse9");
    ck_assert_str_eq(tower_kernel(tower), "flint");
    ck_assert(tower_set_kernel(tower, "neon") == TOWERRR_ERROR_LIMIT ||
              tower_set_kernel(tower, "avx2") == TOWERRR_ERROR_LIMIT);
    tower_free(tower);
    tower = make_tower(65537);
    ck_assert_str_eq(tower_kernel(tower), "flint");
    tower_free(tower);
}
END_TEST

void add_kernel_tests(TCase *tests)
{
    tcase_add_test(tests, kernels_equal_plain_loops);
    tcase_add_loop_test(tests, rounding_mode_of_the_host_does_not_matter, 0, 2);
    tcase_add_loop_test(tests, transposes_of_every_shape, 0, 4);
    tcase_add_test(tests, kernels_are_chosen_by_name);
}
