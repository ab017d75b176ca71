#include "reference.h"
#include "suites.h"
#include "towerrr/flint.h"

static void expand(nmod_poly_t series, const tower_t *tower, int level, int k, int centre,
                   size_t precision)
{
    uint64_t *coefficients = array(precision, sizeof *coefficients);
    OK(tower_series(coefficients, tower, level, k, centre, precision));
    towerrr_nmod_poly_init(series, tower, coefficients, precision);
    free(coefficients);
}

START_TEST(series_equal_the_term_by_term_recurrence)
{
    enum { LEVEL = 6, PRECISION = 200 };
    static const uint64_t primes[] = {3, 7, 257, UINT64_MAX - 58};
    tower_t *tower = make_tower(primes[_i]);
    nmod_poly_struct x[LEVEL + 1];
    for (int k = 0; k <= LEVEL; k++)
        nmod_poly_init(x + k, primes[_i]);
    reference_series(x, LEVEL, PRECISION);
    for (int k = 0; k <= LEVEL; k++) {
        for (int precision = 0; precision <= PRECISION; precision += precision < 4 ? 1 : 49) {
            const int centre = precision % 2 ? TOWERRR_P_ONE : TOWERRR_P_MINUS_ONE;
            nmod_poly_t series;
            expand(series, tower, LEVEL, k, centre, (size_t)precision);
            if (k == LEVEL && centre == TOWERRR_P_MINUS_ONE)
                nmod_poly_neg(series, series);
            nmod_poly_sub(series, series, x + k);
            nmod_poly_truncate(series, precision);
            HOLDS(nmod_poly_is_zero(series));
            nmod_poly_clear(series);
        }
        nmod_poly_clear(x + k);
    }
    tower_free(tower);
}
END_TEST

/* The divisor of 1 + x_j says that it vanishes at P_{-1} to the order 2^j. */
START_TEST(long_series_have_the_right_zero)
{
    enum { LEVEL = 14 };
    tower_t *tower = make_tower(7);
    nmod_poly_t series;
    expand(series, tower, LEVEL, LEVEL, LEVEL, (1 << LEVEL) + 1);
    ck_assert_uint_eq(nmod_poly_get_coeff_ui(series, 0), 6);
    ck_assert_int_eq(nmod_poly_degree(series), 1 << LEVEL);
    nmod_poly_truncate(series, 1 << LEVEL);
    ck_assert_int_eq(nmod_poly_degree(series), 0);
    nmod_poly_clear(series);
    tower_free(tower);
}
END_TEST

START_TEST(bad_input)
{
    tower_t *tower = make_tower(7);
    uint64_t c[2] = {9, 9};
    REFUSED(tower_series(c, tower, 2, 3, TOWERRR_P_ONE, 2), ARGUMENT, "x_3");
    REFUSED(tower_series(c, tower, 2, 1, 0, 2), ARGUMENT, "index 0");
    REFUSED(tower_series(c, tower, 0, 0, TOWERRR_P_MINUS_ONE, 2), ARGUMENT, "local parameter");
    REFUSED(tower_series(c, tower, 2, 1, TOWERRR_P_ONE, SIZE_MAX), MEMORY, "needs");
    ck_assert_uint_eq(c[0], 9);
    tower_free(tower);
}
END_TEST

void add_series_tests(TCase *tests)
{
    tcase_add_loop_test(tests, series_equal_the_term_by_term_recurrence, 0, 4);
    tcase_add_test(tests, long_series_have_the_right_zero);
    tcase_add_test(tests, bad_input);
}
