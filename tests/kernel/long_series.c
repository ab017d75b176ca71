/* Products of series that are long enough for transforms, against FLINT. */
#include "kernel/prime_field.h"
#include "suites.h"
#include "support/flint_compat.h"

/* Pattern 0 is random. The others have the largest sums of either sign, or signs by chance. */
static uint64_t coefficient_of(int pattern, bool second, uint64_t p, uint64_t *seed)
{
    if (pattern == 0)
        return random_below(seed, p);
    return p / 2 + (pattern == 3 ? random_below(seed, 2) : pattern == 2 && second);
}

static void check_length(uint64_t p, size_t length, int pattern)
{
    const twr_field_t plain = prime_field(p, "portable");
    uint64_t seed = p + length;
    ulong *limbs = array(3 * length, sizeof *limbs);
    char *factors = array(2 * length, plain.width);
    for (size_t i = 0; i < 2 * length; i++) {
        limbs[i] = coefficient_of(pattern, i >= length, p, &seed);
        twr_set(&plain, factors, i, limbs[i]);
    }
    nmod_t mod;
    nmod_init(&mod, p);
    _nmod_poly_mullow(limbs + 2 * length, limbs, (slong)length, limbs + length, (slong)length,
                      (slong)length, mod);
    char *out = array(length + 1, plain.width);
    char *scratch = array(twr_residue_series_scratch(&plain, length), 1);
    for (const twr_kernel_t *const *kernel = twr_small_kernels; *kernel != NULL; kernel++) {
        if (!(*kernel)->is_supported())
            continue;
        const twr_field_t field = prime_field(p, (*kernel)->name);
        memcpy(out, factors, length * field.width);
        twr_set(&field, out, length, UINT8_MAX);
        field.kernel->series_product(&field, out, out, factors + length * field.width, length,
                                     scratch);
        size_t right = 0;
        while (right < length && twr_get(&field, out, right) == limbs[2 * length + right])
            right++;
        ck_assert_msg(right == length && twr_get(&field, out, length) == UINT8_MAX,
                      "%s, p = %" PRIu64 ", pattern %d: term %zu of %zu", (*kernel)->name, p,
                      pattern, right, length);
    }
    free(scratch);
    free(out);
    free(factors);
    free(limbs);
}

START_TEST(either_side_of_each_threshold)
{
    /* The last lengths before transforms pay, and before two terms or one overfill a double. */
    static const size_t edges[][2] = {{3, 2047},   {7, 2048},    {7, 2896},   {257, 2047},
                                      {257, 2896}, {251, 4095},  {251, 5792}, {17, 8192},
                                      {23, 4096},  {16381, 4097}};
    for (size_t i = 0; i < COUNT(edges); i++)
        for (size_t more = 0; more < 2; more++)
            check_length(edges[i][0], edges[i][1] + more, _i);
    check_length(7, 65536, _i); /* the largest sums with two terms to a double */
}
END_TEST

void add_long_series_tests(TCase *tests)
{
    tcase_add_loop_test(tests, either_side_of_each_threshold, 0, 4);
}
