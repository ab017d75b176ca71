/* Bases with single places, and functions, against theorems and against their own series. */
#include "function/setting.h"
#include "suites.h"

enum { TERMS = 6 };

START_TEST(riemann_roch)
{
    setting_t s = open_setting(_i);
    divisor_t *canonical = NULL;
    OK(divisor_new_canonical(&canonical, s.tower, s.level));
    for (int trial = 0; trial < 30; trial++) {
        divisor_t *divisor = any_divisor(&s);
        divisor_t *rest = NULL;
        OK(divisor_subtract(&rest, canonical, divisor));
        rrbasis_t *basis = make_basis(divisor);
        rrbasis_t *dual = make_basis(rest);
        ck_assert_uint_eq(rrbasis_speciality(basis), rrbasis_dimension(dual));
        const int64_t genus = genus_of(s.tower, s.level);
        for (int64_t shift = -degree_of(divisor) - 1; shift < 2 * genus - degree_of(divisor);
             shift++)
            HOLDS((int64_t)(rrbasis_dimension_at(basis,
                                                 coefficient(divisor, TOWERRR_P_INFINITY) + shift) -
                            rrbasis_dimension_at(dual,
                                                 coefficient(rest, TOWERRR_P_INFINITY) - shift)) ==
                  degree_of(divisor) + shift + 1 - genus);
        rrbasis_free(basis);
        rrbasis_free(dual);
        divisor_free(divisor);
        divisor_free(rest);
    }
    divisor_free(canonical);
    tower_free(s.tower);
}
END_TEST

/* A pole beyond the divisor would not show in a series that starts there, but it would in a sum. */
START_TEST(sums_and_products_follow_the_series)
{
    setting_t s = open_setting(_i);
    for (int trial = 0; trial < 8; trial++) {
        divisor_t *divisors[2] = {any_divisor(&s), any_divisor(&s)};
        allow_products(&s, divisors[0]);
        allow_products(&s, divisors[1]);
        rrbasis_t *bases[2] = {make_basis(divisors[0]), make_basis(divisors[1])};
        rrfunction_t *f[4] = {any_function(&s, bases[0]), any_function(&s, bases[1])};
        OK(rrfunction_multiply(&f[2], f[0], f[1]));
        OK(rrfunction_add(&f[3], f[0], f[1]));
        uint64_t *support = array(divisor_support_size(divisors[0]) + 4, sizeof *support);
        OK(divisor_support(support + 4, NULL, divisors[0]));
        support[0] = s.infinity;
        for (size_t i = 0; i < divisor_support_size(divisors[0]) + 4; i += 1 + i / 8) {
            const uint64_t place =
                i % 4 == 1 ? random_place(&s.seed, s.tower, s.level) : support[i];
            uint32_t c[4][TERMS];
            int64_t v[4];
            for (int k = 0; k < 4; k++)
                OK(rrfunction_series(c[k], &v[k], f[k], place, TERMS));
            HOLDS(place == s.infinity || v[0] >= -place_coefficient(divisors[0], place));
            HOLDS(v[2] == v[0] + v[1]);
            const int64_t low = v[0] < v[1] ? v[0] : v[1];
            for (int64_t d = 0; d < TERMS; d++) {
                uint32_t product = 0;
                uint32_t terms[4];
                for (int64_t k = 0; k <= d; k++)
                    product = symbol_add(&s.field, product,
                                         symbol_multiply(&s.field, c[0][k], c[1][d - k]));
                for (int k = 0; k < 4; k++)
                    terms[k] = k != 2 && low + d >= v[k] ? c[k][low + d - v[k]] : 0;
                HOLDS(product == c[2][d] && terms[3] == symbol_add(&s.field, terms[0], terms[1]));
            }
            uint32_t value = UINT32_MAX;
            const towerrr_status_t status = rrfunction_values(&value, f[0], &place, 1);
            HOLDS(v[0] < 0 ? status == TOWERRR_ERROR_POLE && value == UINT32_MAX
                           : status == TOWERRR_OK && value == (v[0] == 0 ? c[0][0] : 0));
        }
        free(support);
        for (int k = 0; k < 4; k++)
            rrfunction_free(f[k]);
        for (int k = 0; k < 2; k++) {
            rrbasis_free(bases[k]);
            divisor_free(divisors[k]);
        }
    }
    tower_free(s.tower);
}
END_TEST

/* A function is in a space with one place changed exactly when its valuation there allows it. */
START_TEST(coordinates_follow_valuations)
{
    setting_t s = open_setting(_i);
    for (int trial = 0; trial < 12; trial++) {
        divisor_t *divisor = any_divisor(&s);
        rrbasis_t *basis = make_basis(divisor);
        rrfunction_t *f = any_function(&s, basis);
        const uint64_t place = random_place(&s.seed, s.tower, s.level);
        const int64_t spare = trial % 3 - 1;
        OK(divisor_set_place_coefficient(divisor, place, spare - valuation_of(f, place)));
        rrbasis_t *other = make_basis(divisor);
        const size_t count = rrbasis_dimension_at(other, -valuation_of(f, TOWERRR_LAST_PLACE));
        uint32_t *coordinates = array(count, sizeof *coordinates);
        if (spare < 0) {
            REFUSED(rrfunction_coordinates(coordinates, f, other, count), NOT_IN_SPACE,
                    "not in the space");
        } else {
            rrfunction_t *again = NULL;
            rrfunction_t *difference = NULL;
            OK(rrfunction_coordinates(coordinates, f, other, count));
            REFUSED(rrfunction_coordinates(coordinates, f, other, count - 1), NOT_IN_SPACE,
                    "pole order");
            OK(rrfunction_new(&again, other, coordinates, count));
            OK(rrfunction_subtract(&difference, f, again));
            ck_assert_int_eq(valuation_of(difference, place), INT64_MAX);
            rrfunction_free(again);
            rrfunction_free(difference);
        }
        free(coordinates);
        rrfunction_free(f);
        rrbasis_free(other);
        rrbasis_free(basis);
        divisor_free(divisor);
    }
    tower_free(s.tower);
}
END_TEST

void add_function_tests(TCase *tests)
{
    ADD_ON_SETTINGS(tests, riemann_roch);
    ADD_ON_SETTINGS(tests, sums_and_products_follow_the_series);
    ADD_ON_SETTINGS(tests, coordinates_follow_valuations);
}
