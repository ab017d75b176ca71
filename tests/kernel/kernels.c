#include <fenv.h>

#include "field/odd/matrix.h"
#include "kernel/kernel_cases.h"
#include "kernel/prime_field.h"
#include "suites.h"
#include "support/host.h"

static void check_prime(uint64_t p)
{
    TWR_ENTER(); /* kernels run only inside public functions */
    for (size_t i = 0; towerrr_kernel_name(i) != NULL; i++) {
        const twr_field_t field = prime_field(p, towerrr_kernel_name(i));
        const twr_kernel_t *kernel = field.kernel;
        if (strcmp(kernel->name, towerrr_kernel_name(i)) != 0)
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
    enum { SIDE = 135 };
    static const size_t sizes[] = {0, 1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, SIDE};
    static char from[SIDE][SIDE * 8];
    static char to[SIDE][SIDE * 8];
    const size_t width = (size_t)1 << _i;
    uint64_t seed = 1;
    uint32_t list[SIDE];
    for (size_t i = 0; i < sizeof from; i++)
        ((char *)from)[i] = (char)(1 + random_below(&seed, 100));
    for (uint32_t i = 0; i < SIDE; i++)
        list[i] = (7 * i + 3) % SIDE;
    for (int shape = 0; shape < COUNT(sizes) * COUNT(sizes); shape++) {
        const size_t rows = sizes[shape / COUNT(sizes)];
        const size_t columns = sizes[shape % COUNT(sizes)];
        const uint64_t listed = random_below(&seed, 4);
        memset(to, 0, sizeof to);
        twr_transpose_listed(
            (twr_listed_rows_t){twr_matrix(to, sizeof *to), listed & 1 ? list : NULL},
            (twr_listed_rows_t){twr_matrix(from, sizeof *from), listed & 2 ? list : NULL}, rows,
            columns, width);
        for (size_t c = 0; c < columns; c++) {
            for (size_t r = 0; r < rows; r++) {
                char *const entry = to[listed & 1 ? list[c] : c] + r * width;
                HOLDS(memcmp(entry, from[listed & 2 ? list[r] : r] + c * width, width) == 0);
                memset(entry, 0, width);
            }
        }
        HOLDS(to[0][0] == 0 && memcmp(to, (char *)to + 1, sizeof to - 1) == 0);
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
