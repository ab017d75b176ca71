/* The choice of a field and a curve, and the places of the towers of characteristic 2. */
#include "suites.h"
#include "towerrr/flint.h"

static tower_t *of_size(uint64_t q, const char *curve)
{
    tower_t *tower = NULL;
    OK(tower_new_of_size(&tower, q, curve));
    return tower;
}

START_TEST(other_sizes_and_curves_are_refused)
{
    tower_t *tower = NULL;
    REFUSED(tower_new_of_size(&tower, 128, NULL), ARGUMENT, "q = 128 is no square");
    REFUSED(tower_new_of_size(&tower, 27, NULL), ARGUMENT, "4, 16, 64, 256, 1024");
    REFUSED(tower_new_of_size(&tower, 7, NULL), ARGUMENT, "such as 9, 25 and 49");
    REFUSED(tower_new_of_size(&tower, 81, NULL), LIMIT, "higher power");
    REFUSED(tower_new_of_size(&tower, 1 << 18, NULL), LIMIT, "too large");
    for (uint64_t q = 0; q < 2; q++)
        REFUSED(tower_new_of_size(&tower, q, NULL), ARGUMENT, "no power of a prime");
    REFUSED(tower_new_of_size(&tower, 36, NULL), ARGUMENT, "no power of a prime");
    REFUSED(tower_new_of_size(&tower, 49, "wild"), ARGUMENT, "needs an even q");
    REFUSED(tower_new_of_size(&tower, 64, "tame"), ARGUMENT, "hermitian and wild");
    REFUSED(tower_new_of_size(&tower, 64, "elliptic"), ARGUMENT, "no curve");
    REFUSED(tower_new(&tower, 2), ARGUMENT, "give the size");
    ck_assert_ptr_null(tower);
    tower = of_size(UINT64_C(4294967291) * 4294967291, NULL);
    HOLDS(tower_characteristic(tower) == 4294967291 && tower_field_size(tower) % 4294967291 == 0);
    tower_free(tower);
    tower = make_tower(UINT64_MAX - 58);
    HOLDS(tower_field_size(tower) == 0 && tower_field_degree(tower) == 2);
    tower_free(tower);
}
END_TEST

START_TEST(without_a_name_the_level_picks_the_curve)
{
    static const size_t lengths[] = {256, 512, 1024, 2048, 4096, 7680, 15360, 30720, 61440};
    static const int64_t genera[] = {0, 8, 24, 56, 120, 465, 945, 1905, 3825};
    tower_t *tower = of_size(256, NULL);
    OK(tower_set_memory_limit(tower, 100));
    for (int level = 0; level < COUNT(lengths); level++) {
        uint64_t degree = 0;
        int found[2];
        semigroup_t *semigroup = NULL;
        divisor_t *divisor = make_divisor(tower, level, 0, "-");
        OK(tower_degree(&degree, tower, level));
        OK(tower_level_for_length(&found[0], tower, lengths[level]));
        OK(tower_level_for_length(&found[1], tower, lengths[level] + 1));
        HOLDS(count_split(tower, level) == lengths[level] &&
              genus_of(tower, level) == genera[level]);
        HOLDS(degree == 1U << level && found[0] == level && found[1] == level + 1);
        ck_assert_str_eq(tower_curve(tower, level), level <= 4 ? "hermitian" : "wild");
        ck_assert_str_eq(divisor_curve(divisor), tower_curve(tower, level));
        HOLDS(divisor_field_size(divisor) == 256 && divisor_characteristic(divisor) == 2);
        REFUSED(semigroup_new(&semigroup, tower, level), MEMORY, "limit is 100 bytes");
        divisor_free(divisor);
    }
    OK(tower_set_memory_limit(tower, 0));
    agcode_t *code = NULL;
    OK(agcode_new_of_length(&code, tower, 4097, 9));
    HOLDS(strcmp(agcode_curve(code), "wild") == 0 && agcode_field_size(code) == 256);
    HOLDS(tower_curve(tower, tower_last_level(tower) + 1) == NULL &&
          tower_curve(tower, -1) == NULL);
    tower_free(tower);
    agcode_free(code);
}
END_TEST

START_TEST(the_hermitian_tower_ends)
{
    tower_t *tower = of_size(256, "hermitian");
    divisor_t *divisor = NULL;
    semigroup_t *semigroup = NULL;
    int level = 0;
    ck_assert_int_eq(tower_last_level(tower), 4);
    REFUSED(divisor_new(&divisor, tower, 5, 0), LIMIT, "ends at level 4");
    REFUSED(semigroup_new(&semigroup, tower, 5), LIMIT, "the wild tower goes on");
    REFUSED(tower_level_for_length(&level, tower, 4097), LIMIT, "q = 256 the limit is level 4");
    OK(semigroup_new(&semigroup, tower, 4));
    int64_t generators[2];
    ck_assert_uint_eq(semigroup_generator_count(semigroup), 2);
    OK(semigroup_generators(generators, semigroup));
    HOLDS(generators[0] == 16 && generators[1] == 17 && count_places(tower, 4) == 4097);
    semigroup_free(semigroup);
    tower_free(tower);
}
END_TEST

START_TEST(what_is_tame_alone_says_so)
{
    tower_t *tower = make_tower(_i ? WILD(4) : 4);
    divisor_t *divisor = make_divisor(tower, 2, 9, "-");
    divisor_t *out = NULL;
    rrbasis_t *basis = NULL;
    uint64_t numbers[3];
    tower_place_group_t group;
    int64_t value = 0;
    OK(rrbasis_new(&basis, divisor));
    REFUSED(tower_place_group(&group, tower, 2, 0), CURVE, "tame tower alone");
    REFUSED(tower_valuation(&value, tower, 2, 0, 0), CURVE, "tame tower alone");
    REFUSED(tower_series(numbers, tower, 2, 0, TOWERRR_P_ONE, 1), CURVE, "tame tower alone");
    REFUSED(divisor_new_x(&out, tower, 2, 0), CURVE, "tame tower alone");
    REFUSED(divisor_new_one_plus_x(&out, tower, 2, 0), CURVE, "tame tower alone");
    REFUSED(divisor_restrict(&out, divisor), CURVE, "tame tower alone");
    REFUSED(divisor_decompose(&out, &out, divisor), CURVE, "tame tower alone");
    REFUSED(divisor_descent(&out, NULL, NULL, NULL, divisor, 0, 0), CURVE, "tame tower alone");
    REFUSED(rrbasis_series(numbers, NULL, basis, 0, TOWERRR_P_ONE, 1), CURVE, "tame tower alone");
    REFUSED(divisor_set_coefficient(divisor, -2, 1), CURVE, "tame tower");
    REFUSED(divisor_coefficient(&value, divisor, TOWERRR_P_MINUS_ONE), CURVE, "tame tower");
    REFUSED(tower_field_modulus(numbers, tower), CURVE, "tower_field_polynomial()");
    HOLDS(out == NULL && !divisor_is_invariant(divisor));
    rrbasis_free(basis);
    divisor_free(divisor);
    tower_free(tower);
}
END_TEST

START_TEST(fields_and_curves_do_not_mix)
{
    static const uint64_t names[] = {4, 8, WILD(4), 3};
    divisor_t *divisors[COUNT(names)];
    divisor_t *sum = NULL;
    for (int i = 0; i < COUNT(names); i++) {
        tower_t *tower = make_tower(names[i]);
        divisors[i] = make_divisor(tower, 1, 1, "-");
        tower_free(tower);
    }
    REFUSED(divisor_add(&sum, divisors[0], divisors[1]), MISMATCH, "q = 16 and q = 64");
    REFUSED(divisor_add(&sum, divisors[0], divisors[2]), MISMATCH, "hermitian and wild");
    REFUSED(divisor_add(&sum, divisors[3], divisors[2]), MISMATCH, "p = 3 and q = 16");
    REFUSED(divisor_set_coefficient(divisors[0], TOWERRR_THETA, 1), CURVE, "wild tower");
    REFUSED(divisor_set_coefficient(divisors[3], TOWERRR_THETA, 1), CURVE, "wild tower");
    for (int i = 0; i < COUNT(names); i++)
        divisor_free(divisors[i]);
}
END_TEST

static uint32_t trace(const field_t *field, uint32_t y)
{
    return symbol_power(field, y, field->p) ^ y;
}

/* Places come in rising order, lie on the curve, and are found by their coordinates. */
START_TEST(places_solve_the_equations)
{
    const int m = 1 + _i / 2;
    const uint64_t name = _i % 2 ? WILD(1U << m) : 1U << m;
    const int level = _i % 2 ? 3 * m : m;
    const field_t field = field_of(name);
    tower_t *tower = make_tower(name);
    uint64_t seed = (uint64_t)_i;
    for (int trial = 0; trial < 40; trial++) {
        const uint64_t place = random_below(&seed, count_split(tower, level) - 1);
        uint32_t x[2 * (TOWERRR_MAX_LEVEL + 1)];
        uint64_t found = 0;
        OK(tower_split_places(x, tower, level, place, 2));
        int k = 0;
        while (k < level && x[k] == x[level + 1 + k])
            k++;
        HOLDS(x[k] < x[level + 1 + k]);
        for (k = 0; k < level; k += m)
            HOLDS(symbol_multiply(&field, trace(&field, x[k + m]),
                                  _i % 2 ? trace(&field, x[k]) : 1) ==
                  symbol_power(&field, x[k], field.p + 1));
        OK(tower_find_place(&found, tower, level, x, (size_t)level + 1));
        HOLDS(found == place && describe_place(tower, level, place).index == TOWERRR_SPLIT);
        x[level] ^= 2;
        REFUSED(tower_find_place(&found, tower, level, x, (size_t)level + 1), ARGUMENT,
                "no rational place");
    }
    uint32_t poles[TOWERRR_MAX_LEVEL + 1];
    uint64_t found = 0;
    OK(tower_place_coordinates(poles, tower, level, &(uint64_t){TOWERRR_LAST_PLACE}, 1));
    OK(tower_find_place(&found, tower, level, poles, (size_t)level + 1));
    HOLDS(found == infinity_of(tower, level) && poles[0] == TOWERRR_POLE &&
          poles[level] == poles[0]);
    HOLDS(describe_place(tower, level, found).ramification_index == 1U << level);
    tower_free(tower);
}
END_TEST

START_TEST(flint_has_the_same_field)
{
    const field_t field = field_of(2U << _i);
    tower_t *tower = make_tower(field.p);
    agcode_t *other = make_code((code_case_t){_i ? 2 : 16, 0, 1, "-"}, NULL, 1);
    uint64_t seed = 1;
    fq_nmod_ctx_t context;
    fq_nmod_t x, y;
    fq_nmod_mat_t matrix;
    OK(towerrr_fq_nmod_ctx_init(context, tower));
    fq_nmod_init(x, context);
    fq_nmod_init(y, context);
    uint32_t *symbols = random_symbols(&seed, field.p, 40);
    for (int i = 0; i < 40; i += 2) {
        towerrr_fq_nmod_set_symbol(x, symbols[i], context);
        towerrr_fq_nmod_set_symbol(y, symbols[i + 1], context);
        fq_nmod_mul(x, x, y, context);
        HOLDS(towerrr_fq_nmod_get_symbol(x, context) ==
              symbol_multiply(&field, symbols[i], symbols[i + 1]));
    }
    REFUSED(towerrr_fq_nmod_mat_init_generator(matrix, other, context), MISMATCH,
            _i ? "F_2[z]/(z^2+z+1)" : "F_2[z]/(z^8+z^4+z^3+z^2+1)");
    fq_nmod_clear(x, context);
    fq_nmod_clear(y, context);
    fq_nmod_ctx_clear(context);
    free(symbols);
    agcode_free(other);
    tower_free(tower);
}
END_TEST

void add_binary_tower_tests(TCase *tests)
{
    tcase_add_test(tests, other_sizes_and_curves_are_refused);
    tcase_add_test(tests, without_a_name_the_level_picks_the_curve);
    tcase_add_test(tests, the_hermitian_tower_ends);
    tcase_add_loop_test(tests, what_is_tame_alone_says_so, 0, 2);
    tcase_add_test(tests, fields_and_curves_do_not_mix);
    tcase_add_loop_test(tests, places_solve_the_equations, 0, 16);
    tcase_add_loop_test(tests, flint_has_the_same_field, 0, 8);
}
