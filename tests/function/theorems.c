/* Principal divisors, residues, and values as a map of rings. */
#include "function/setting.h"
#include "suites.h"

static rrfunction_t *x0_minus(const setting_t *s, uint32_t alpha)
{
    divisor_t *zero = make_divisor(s->tower, s->level, 0, "-");
    rrbasis_t *basis = make_basis(zero);
    rrfunction_t *x0 = coordinate_function(s, 0);
    rrfunction_t *constant = NULL;
    rrfunction_t *difference = NULL;
    OK(rrfunction_new(&constant, basis, &alpha, 1));
    OK(rrfunction_subtract(&difference, x0, constant));
    rrfunction_free(x0);
    rrfunction_free(constant);
    rrbasis_free(basis);
    divisor_free(zero);
    return difference;
}

static uint32_t x0_at(const setting_t *s, uint64_t place)
{
    uint32_t x[TOWERRR_MAX_LEVEL + 1];
    OK(tower_place_coordinates(x, s->tower, s->level, &place, 1));
    return x[0];
}

/* If all zeros are rational, the function alone spans the space of minus its divisor. */
START_TEST(the_divisor_of_x0_minus_a_constant)
{
    setting_t s = open_setting(_i);
    const uint64_t n = (uint64_t)1 << s.level;
    for (int trial = 0; trial < 6; trial++) {
        const uint64_t centre = trial == 0 ? s.places - 2 : random_place(&s.seed, s.tower, s.level);
        const uint32_t alpha = x0_at(&s, centre);
        rrfunction_t *function = x0_minus(&s, alpha);
        divisor_t *opposite = make_divisor(s.tower, s.level, (int64_t)n, "-");
        HOLDS(valuation_of(function, s.infinity) == -(int64_t)n);
        for (uint64_t place = centre > n ? centre - n : 0;
             place < s.places - 1 && place <= centre + n; place++) {
            const int64_t e = (int64_t)describe_place(s.tower, s.level, place).ramification_index;
            const int64_t expected = x0_at(&s, place) == alpha ? e : 0;
            HOLDS(valuation_of(function, place) == expected);
            OK(divisor_set_place_coefficient(opposite, place, -expected));
        }
        rrbasis_t *basis = make_basis(opposite);
        uint32_t *coordinates = array(rrbasis_dimension(basis), sizeof *coordinates);
        OK(rrfunction_coordinates(coordinates, function, basis, rrbasis_dimension(basis)));
        HOLDS(degree_of(opposite) > 0 || (rrbasis_dimension(basis) == 1 && coordinates[0] != 0));
        free(coordinates);
        rrbasis_free(basis);
        divisor_free(opposite);
        rrfunction_free(function);
    }
    tower_free(s.tower);
}
END_TEST

/* In characteristic 2, dx_0 at P_inf has the odd terms of the series of x_0. */
static uint32_t wild_residue(const setting_t *s, const rrfunction_t *function)
{
    const int64_t n = INT64_C(1) << s->level;
    const int64_t terms = n - valuation_of(function, s->infinity) + 1;
    if (terms <= 0)
        return 0;
    rrfunction_t *x0 = coordinate_function(s, 0);
    uint32_t *series = array(2 * (size_t)terms, sizeof *series);
    OK(rrfunction_series(series, NULL, x0, s->infinity, (size_t)terms));
    OK(rrfunction_series(series + terms, NULL, function, s->infinity, (size_t)terms));
    uint32_t residue = 0;
    for (int64_t i = (n + 1) % 2; i < terms; i += 2)
        residue ^= symbol_multiply(&s->field, series[i], series[2 * terms - 1 - i]);
    rrfunction_free(x0);
    free(series);
    return residue;
}

/* Where x_0 is a + c u^e, dx_0 is c e u^e du / u. At P_inf, e is negative and c is 1 / scale. */
static uint32_t residue_at(const setting_t *s, const rrfunction_t *function, uint64_t place)
{
    const tower_place_t description = describe_place(s->tower, s->level, place);
    const bool is_infinity = description.index == TOWERRR_P_INFINITY;
    if (is_infinity && s->field.p % 2 == 0)
        return wild_residue(s, function);
    const int64_t e = (int64_t)description.ramification_index * (is_infinity ? -1 : 1);
    const int64_t term = -e - valuation_of(function, place);
    if (term < 0)
        return 0;
    uint32_t *series = array((size_t)term + 1, sizeof *series);
    OK(rrfunction_series(series, NULL, function, place, (size_t)term + 1));
    const int64_t p = (int64_t)s->field.p;
    const uint32_t c =
        is_infinity ? symbol_inverse(&s->field, description.scale) : description.scale;
    const uint32_t residue = symbol_multiply(
        &s->field, symbol_multiply(&s->field, c, (uint32_t)((e % p + p) % p)), series[term]);
    free(series);
    return residue;
}

START_TEST(residues_sum_to_zero)
{
    setting_t s = open_setting(_i);
    int at_cusps = 0;
    for (int trial = 0; trial < 10; trial++) {
        divisor_t *divisor = make_divisor(s.tower, s.level, 1, "-");
        add_random_singles(&s.seed, divisor, s.tower);
        for (int k = 0; k < 4; k++) {
            const uint64_t place = k == 0 ? s.places - 2 - random_below(&s.seed, 5)
                                          : random_place(&s.seed, s.tower, s.level);
            const uint64_t e = describe_place(s.tower, s.level, place).ramification_index;
            OK(divisor_set_place_coefficient(divisor, place,
                                             (int64_t)(e + random_below(&s.seed, 3))));
        }
        rrbasis_t *basis = make_basis(divisor);
        rrfunction_t *function = any_function(&s, basis);
        const size_t size = divisor_support_size(divisor);
        uint64_t *places = array(size, sizeof *places);
        OK(divisor_support(places, NULL, divisor));
        uint32_t sum = 0;
        for (size_t i = 0; i < size; i++) {
            const uint32_t residue = residue_at(&s, function, places[i]);
            at_cusps += residue != 0 && places[i] + 7 > s.places;
            sum = symbol_add(&s.field, sum, residue);
        }
        HOLDS(sum == 0);
        free(places);
        rrfunction_free(function);
        rrbasis_free(basis);
        divisor_free(divisor);
    }
    ck_assert_int_ge(at_cusps, 4);
    tower_free(s.tower);
}
END_TEST

/* One call takes many places, with repeats, and with zeros of the divisors among them. */
START_TEST(values_keep_sums_and_products)
{
    enum { PLACES = 150 };
    setting_t s = open_setting(_i);
    for (int trial = 0; trial < 4; trial++) {
        divisor_t *divisors[2] = {any_divisor(&s), any_divisor(&s)};
        allow_products(&s, divisors[0]);
        allow_products(&s, divisors[1]);
        rrbasis_t *bases[2] = {make_basis(divisors[0]), make_basis(divisors[1])};
        rrfunction_t *f[5] = {any_function(&s, bases[0]), any_function(&s, bases[trial > 0])};
        const uint32_t factor = (uint32_t)random_below(&s.seed, s.field.p * s.field.p);
        OK(rrfunction_multiply(&f[2], f[0], f[1]));
        OK(rrfunction_subtract(&f[3], f[0], f[1]));
        OK(rrfunction_scale(&f[4], f[0], factor));
        uint64_t places[PLACES];
        size_t count = 0;
        for (int i = 0; i < PLACES; i++) {
            places[count] = random_place(&s.seed, s.tower, s.level);
            count += place_coefficient(divisors[0], places[count]) <= 0 &&
                     place_coefficient(divisors[1], places[count]) <= 0;
        }
        uint32_t v[5][PLACES];
        for (int k = 0; k < 5; k++) {
            OK(rrfunction_values(v[k], f[k], places, count));
            rrfunction_free(f[k]);
        }
        for (size_t i = 0; i < count; i++)
            HOLDS(v[2][i] == symbol_multiply(&s.field, v[0][i], v[1][i]) &&
                  v[0][i] == symbol_add(&s.field, v[3][i], v[1][i]) &&
                  v[4][i] == symbol_multiply(&s.field, v[0][i], factor));
        for (int k = 0; k < 2; k++) {
            rrbasis_free(bases[k]);
            divisor_free(divisors[k]);
        }
    }
    tower_free(s.tower);
}
END_TEST

/* The places run past the split ones, up to the only pole. */
START_TEST(no_list_stands_for_the_first_places)
{
    setting_t s = open_setting(_i);
    divisor_t *divisor = make_divisor(s.tower, s.level, 2 * genus_of(s.tower, s.level) + 3, "-");
    rrbasis_t *basis = make_basis(divisor);
    rrfunction_t *f = NULL;
    OK(rrbasis_function(&f, basis, (uint64_t)rrbasis_dimension(basis) - 1));
    const size_t count = s.places - 1;
    uint64_t *places = array(count, sizeof *places);
    uint32_t *values = array(2 * count + 2, sizeof *values);
    for (size_t i = 0; i < count; i++)
        places[i] = i;
    if (is_wild(s.tower)) {
        REFUSED(rrfunction_values(values, f, NULL, count + 1), CURVE, "number");
    } else {
        REFUSED(rrfunction_values(values, f, NULL, count + 1), POLE, "P_inf");
        REFUSED(rrfunction_values(values, f, NULL, count + 2), ARGUMENT, "no place");
    }
    OK(rrfunction_values(NULL, f, NULL, 0));
    OK(rrfunction_values(values, f, NULL, count));
    OK(rrfunction_values(values + count, f, places, count));
    HOLDS(same(values, values + count, count));
    free(places);
    free(values);
    rrfunction_free(f);
    rrbasis_free(basis);
    divisor_free(divisor);
    tower_free(s.tower);
}
END_TEST

void add_theorem_tests(TCase *tests)
{
    ADD_ON_SETTINGS(tests, the_divisor_of_x0_minus_a_constant);
    ADD_ON_SETTINGS(tests, residues_sum_to_zero);
    ADD_ON_SETTINGS(tests, values_keep_sums_and_products);
    ADD_ON_SETTINGS(tests, no_list_stands_for_the_first_places);
}
