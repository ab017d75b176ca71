/* Large coefficients and precisions, the zero function, and what functions refuse. */
#include "function/setting.h"
#include "suites.h"

/* For p = 17 and level 3: places that are split or not, three kinds of cusps, and P_1. */
static uint64_t place_of_kind(const tower_t *tower, int kind)
{
    static const uint64_t from_end[] = {0, 0, 14, 10, 7, 2};
    return kind == 0 ? 9 : kind == 1 ? 256 : count_places(tower, 3) - from_end[kind];
}

/* Past twice the genus, each pole order at the place is taken by exactly one more dimension. */
START_TEST(one_place_takes_a_large_coefficient)
{
    tower_t *tower = make_tower(17);
    const uint64_t place = place_of_kind(tower, _i / 2);
    const int64_t m = _i % 2 ? 301 : -301;
    const int64_t genus = genus_of(tower, 3);
    divisor_t *divisor = make_divisor(tower, 3, 2 * genus - m, "-");
    OK(divisor_set_place_coefficient(divisor, place, m));
    rrbasis_t *basis = make_basis(divisor);
    ck_assert_int_eq(rrbasis_dimension(basis), genus + 1);
    int64_t least = INT64_MAX;
    for (uint64_t i = 0; i <= (uint64_t)genus; i++) {
        rrfunction_t *f = NULL;
        rrfunction_t *square = NULL;
        OK(rrbasis_function(&f, basis, i));
        const int64_t valuation = valuation_of(f, place);
        least = valuation < least ? valuation : least;
        HOLDS(valuation <= 2 * genus - m);
        if (i == 2) {
            OK(rrfunction_multiply(&square, f, f));
            HOLDS(valuation_of(square, place) == 2 * valuation);
        }
        rrfunction_free(f);
        rrfunction_free(square);
    }
    ck_assert_int_eq(least, -m);
    rrbasis_free(basis);
    divisor_free(divisor);
    tower_free(tower);
}
END_TEST

/* A whole fibre is a power of x_0 - alpha, which costs nothing however high it is. */
START_TEST(a_whole_fibre_takes_any_coefficient)
{
    const int64_t m = _i ? INT64_C(1) << 50 : -(INT64_C(1) << 50);
    const field_t field = field_of(7);
    tower_t *tower = make_tower(7);
    divisor_t *divisor = make_divisor(tower, 2, -4 * m, "-");
    for (uint64_t place = 0; place < 4; place++)
        OK(divisor_set_place_coefficient(divisor, place, m));
    rrbasis_t *basis = make_basis(divisor);
    rrfunction_t *f = NULL;
    rrfunction_t *square = NULL;
    uint32_t x[5][3];
    uint32_t value = 0;
    ck_assert_uint_eq(rrbasis_dimension(basis), 1);
    OK(rrbasis_function(&f, basis, 0));
    OK(rrfunction_multiply(&square, f, f));
    ck_assert_int_eq(valuation_of(square, 3), -2 * m);
    OK(tower_split_places(x[0], tower, 2, 0, 5));
    OK(rrfunction_values(&value, f, &(uint64_t){4}, 1));
    ck_assert_uint_eq(
        value, symbol_power(&field, symbol_add(&field, x[4][0], symbol_negate(&field, x[0][0])),
                            (uint64_t)(48 - m % 48)));

    rrfunction_t *x0 =
        coordinate_function(&(setting_t){.tower = tower, .field = field, .level = 2}, 0);
    rrfunction_t *sum = NULL;
    REFUSED(rrfunction_add(&sum, f, x0), MEMORY, "needs");
    rrfunction_free(x0);
    rrfunction_free(f);
    rrfunction_free(square);
    rrbasis_free(basis);
    divisor_free(divisor);
    tower_free(tower);
}
END_TEST

START_TEST(coefficients_too_large_are_refused_before_they_allocate)
{
    static const int64_t sizes[] = {INT64_C(1) << 27, INT64_C(1) << 40, INT64_C(1) << 52,
                                    INT64_C(1) << 56, INT64_MAX};
    tower_t *tower = make_tower(17);
    const uint64_t place = place_of_kind(tower, _i);
    OK(tower_set_memory_limit(tower, 1 << 30));
    for (int i = 0; i < 2 * COUNT(sizes); i++) {
        const int64_t m = i % 2 ? sizes[i / 2] : -sizes[i / 2] - (sizes[i / 2] == INT64_MAX);
        divisor_t *divisor = make_divisor(tower, 3, 0, "-");
        rrbasis_t *basis = NULL;
        agcode_t *code = NULL;
        agcode_parameters_t parameters;
        OK(divisor_set_place_coefficient(divisor, place, m));
        peak_bytes_since_last_call();
        const towerrr_status_t statuses[] = {rrbasis_new(&basis, divisor),
                                             agcode_new_at(&code, divisor, &place, 1),
                                             agcode_parameters_of_divisor(&parameters, divisor)};
        const bool is_free = _i == 5 && m > 0 && i / 2 <= 2; /* a pole at P_1 takes no rounds */
        for (int k = 0; k < COUNT(statuses); k++)
            HOLDS(is_free ? statuses[k] == TOWERRR_OK
                          : statuses[k] == TOWERRR_ERROR_MEMORY ||
                                (statuses[k] == TOWERRR_ERROR_LIMIT && i / 2 > 2));
        HOLDS(is_free || peak_bytes_since_last_call() < bytes_in_use() + 4096);
        rrbasis_free(basis);
        agcode_free(code);
        divisor_free(divisor);
    }
    tower_free(tower);
}
END_TEST

START_TEST(precisions_too_large_are_refused)
{
    static const size_t sizes[] = {SIZE_MAX,         SIZE_MAX - 3,    SIZE_MAX / 2 + 1,
                                   SIZE_MAX / 4 + 1, (size_t)1 << 57, (size_t)1 << 40};
    setting_t s = open_setting(6);
    divisor_t *divisor = make_divisor(s.tower, s.level, 0, "P3:2,P4:-1");
    rrbasis_t *basis = make_basis(divisor);
    rrfunction_t *f = any_function(&s, basis);
    rrfunction_t *out = NULL;
    uint32_t first = 0;
    for (int i = 0; i < COUNT(sizes); i++) {
        for (int kind = 0; kind <= 6; kind++)
            REFUSED(rrfunction_series(&first, NULL, f,
                                      kind < 6 ? place_of_kind(s.tower, kind) : TOWERRR_LAST_PLACE,
                                      sizes[i]),
                    MEMORY, "needs");
        HOLDS(rrbasis_function(&out, basis, sizes[i]) ==
              (i < 4 ? TOWERRR_ERROR_OVERFLOW : TOWERRR_ERROR_MEMORY));
    }
    rrfunction_free(f);
    rrbasis_free(basis);
    divisor_free(divisor);
    tower_free(s.tower);
}
END_TEST

START_TEST(the_zero_function)
{
    setting_t s = open_setting(5);
    divisor_t *divisors[2] = {make_divisor(s.tower, 3, 0, "P3:2"),
                              make_divisor(s.tower, 3, 0, "P3:-9")};
    rrbasis_t *bases[2] = {make_basis(divisors[0]), make_basis(divisors[1])};
    rrfunction_t *f[6] = {any_function(&s, bases[0])};
    OK(rrfunction_new(&f[1], bases[1], NULL, 0));
    OK(rrfunction_multiply(&f[2], f[0], f[1]));
    OK(rrfunction_subtract(&f[3], f[1], f[0]));
    OK(rrfunction_add(&f[4], f[3], f[0]));
    OK(rrfunction_add(&f[5], f[1], f[2]));
    for (int k = 1; k < COUNT(f); k += 1 + (k == 2)) {
        uint32_t out[6] = {1, 1, 1, 1, 1, 1};
        char *formula = NULL;
        OK(rrfunction_series(out, NULL, f[k], 3, 2));
        OK(rrfunction_values(out + 2, f[k], (uint64_t[]){3, TOWERRR_LAST_PLACE}, 2));
        OK(rrfunction_coordinates(out + 4, f[k], bases[k % 2], 2));
        OK(rrfunction_formula(&formula, f[k]));
        HOLDS(same(out, (uint32_t[6]){0}, 6) && strcmp(formula, "0") == 0);
        HOLDS(valuation_of(f[k], 0) == INT64_MAX);
        towerrr_string_free(formula);
    }
    for (int k = 0; k < COUNT(f); k++)
        rrfunction_free(f[k]);
    for (int k = 0; k < 2; k++) {
        rrbasis_free(bases[k]);
        divisor_free(divisors[k]);
    }
    tower_free(s.tower);
}
END_TEST

START_TEST(bad_input_names_its_cause)
{
    const setting_t s[3] = {open_setting(5), open_setting(6), open_setting(7)};
    rrfunction_t *x[3];
    for (int i = 0; i < 3; i++)
        x[i] = coordinate_function(&s[i], 0);
    divisor_t *divisor = make_divisor(s[0].tower, 3, 0, "P5:30");
    rrbasis_t *basis = make_basis(divisor);
    rrfunction_t *f = NULL;
    uint32_t out[8] = {0};
    uint64_t series = 0;
    int64_t valuation = 0;
    REFUSED(rrfunction_add(&f, x[0], x[1]), MISMATCH, "different towers");
    REFUSED(rrfunction_subtract(&f, x[0], x[2]), MISMATCH, "different levels");
    REFUSED(rrfunction_multiply(&f, x[1], x[0]), MISMATCH, "different towers");
    REFUSED(rrfunction_coordinates(out, x[2], basis, 8), MISMATCH, "different levels");
    REFUSED(rrfunction_scale(&f, x[0], 49), ARGUMENT, "outside the field");
    REFUSED(rrfunction_new(&f, basis, (uint32_t[]){1, 49}, 2), ARGUMENT, "outside the field");
    REFUSED(rrfunction_valuation(&valuation, x[0], s[0].places), ARGUMENT, "no place");
    REFUSED(rrfunction_values(out, x[0], (uint64_t[]){0, s[0].places}, 2), ARGUMENT, "no place");
    REFUSED(rrfunction_values(out, x[0], (uint64_t[]){0, s[0].places - 1}, 2), POLE,
            "order 8 at P_inf");
    REFUSED(rrbasis_values(out, basis, 0, 0, 8), POLE, "at place 5");
    REFUSED(rrbasis_series(&series, NULL, basis, 0, TOWERRR_P_ONE, 1), ARGUMENT, "paper's form");
    HOLDS(f == NULL && same(out, (uint32_t[8]){0}, 8));
    rrbasis_free(basis);
    divisor_free(divisor);
    for (int i = 0; i < 3; i++) {
        rrfunction_free(x[i]);
        tower_free(s[i].tower);
    }
    tower_t *tower = make_tower(65537);
    divisor = make_divisor(tower, 2, 0, "-");
    basis = make_basis(divisor);
    REFUSED(rrbasis_function(&f, basis, 0), LIMIT, "p < 2^16");
    rrbasis_free(basis);
    divisor_free(divisor);
    tower_free(tower);
}
END_TEST

void add_extreme_tests(TCase *tests)
{
    tcase_add_loop_test(tests, one_place_takes_a_large_coefficient, 0, 12);
    tcase_add_loop_test(tests, a_whole_fibre_takes_any_coefficient, 0, 2);
    tcase_add_loop_test(tests, coefficients_too_large_are_refused_before_they_allocate, 0, 6);
    tcase_add_test(tests, precisions_too_large_are_refused);
    tcase_add_test(tests, the_zero_function);
    tcase_add_test(tests, bad_input_names_its_cause);
}
