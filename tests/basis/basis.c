#include "basis/evaluate.h"
#include "curve/tame/recursion/module.h"
#include "space/basis/handle.h"
#include "suites.h"

static const uint64_t primes[] = {3, 7, 127, 131, 251, 257, 65521, 65537, UINT64_MAX - 58};

static rrbasis_t *basis_of(const divisor_t *divisor)
{
    rrbasis_t *basis = NULL;
    OK(rrbasis_new(&basis, divisor));
    return basis;
}

/* Of L(D + s P_inf). */
static int64_t dimension(const rrbasis_t *basis, int64_t s)
{
    divisor_t *divisor = NULL;
    OK(rrbasis_divisor(&divisor, basis));
    const uint64_t count =
        rrbasis_dimension_at(basis, coefficient(divisor, TOWERRR_P_INFINITY) + s);
    HOLDS(s != 0 || rrbasis_dimension(basis) == count);
    divisor_free(divisor);
    return (int64_t)count;
}

static uint64_t generator(const rrbasis_t *basis, uint64_t m)
{
    uint64_t function = 0;
    OK(rrbasis_module_generator(&function, basis, m));
    return function;
}

static reference_function_t *reference_for(const divisor_t *divisor, uint64_t p, slong precision)
{
    reference_divisor_t plain = {.level = divisor_level(divisor)};
    for (int r = -2; r <= plain.level; r++)
        plain.c[r + 2] = coefficient(divisor, r);
    return reference_basis(p, plain, precision);
}

static int64_t expect_series(const rrbasis_t *basis, uint64_t function, int centre,
                             const nmod_poly_t wanted, slong precision)
{
    uint64_t *c = array((size_t)precision, sizeof *c);
    int64_t shift = 99;
    OK(rrbasis_series(c, &shift, basis, function, centre, (size_t)precision));
    for (slong i = 0; i < precision; i++)
        HOLDS(c[i] == nmod_poly_get_coeff_ui(wanted, i));
    free(c);
    return shift;
}

/* The stored steps define the functions, so equal steps are equal functions. */
static void expect_same_steps(const rrbasis_t *x, const rrbasis_t *y)
{
    const twr_recursion_t *a = twr_recursion_of(x->module), *b = twr_recursion_of(y->module);
    HOLDS(a->descent.multiples == b->descent.multiples);
    HOLDS(memcmp(a->pivots, b->pivots, a->descent.steps * sizeof *a->pivots) == 0);
    HOLDS(memcmp(x->orders.generators, y->orders.generators, x->n * sizeof(int64_t)) == 0);
    for (size_t i = 0; i < a->descent.multiples; i++)
        HOLDS(twr_get(&a->module.field, a->multiples, i) ==
              twr_get(&b->module.field, b->multiples, i));
}

/* Two functions of one space that agree to more terms than its degree are equal. */
static void compare_with_reference(tower_t *tower, const divisor_t *divisor)
{
    const int level = divisor_level(divisor);
    const int64_t n = (int64_t)1 << level;
    const slong precision = 2 * genus_of(tower, level) + 2 * n + 2;
    reference_function_t *wanted = reference_for(divisor, tower_characteristic(tower), precision);
    for (size_t k = 0; towerrr_kernel_name(k) != NULL; k++) {
        OK(tower_set_kernel(tower, towerrr_kernel_name(k)));
        if (strcmp(tower_kernel(tower), towerrr_kernel_name(k)) != 0)
            continue;
        rrbasis_t *basis = basis_of(divisor);
        for (int64_t m = 0; m < n; m++) {
            const uint64_t function = generator(basis, (uint64_t)m);
            int64_t order = 0;
            OK(rrbasis_pole_order(&order, basis, function));
            HOLDS(order == wanted[m].d * n + wanted[m].b);
            HOLDS(order + degree_of(divisor) - coefficient(divisor, TOWERRR_P_INFINITY) <
                  precision);
            HOLDS(expect_series(basis, function, TOWERRR_P_ONE, wanted[m].at_one, precision) == 0);
            if (level > 0 && m % 3 == 0)
                HOLDS(expect_series(basis, function, TOWERRR_P_MINUS_ONE, wanted[m].at_minus_one,
                                    precision - n) == -coefficient(divisor, level));
        }
        rrbasis_free(basis);
    }
    reference_basis_free(wanted, level);
}

START_TEST(every_kernel_equals_the_reference)
{
    uint64_t seed = primes[_i];
    tower_t *tower = make_tower(primes[_i]);
    for (int i = 0; i < 7; i++) {
        divisor_t *divisor =
            i < 6 ? random_divisor(&seed, tower, i) : make_divisor(tower, 5, 0, "-");
        compare_with_reference(tower, divisor);
        divisor_free(divisor);
    }
    tower_free(tower);
}
END_TEST

/* Nodes with several blocks, where the whole basis is too much for the reference to hand over. */
START_TEST(large_nodes_equal_the_reference)
{
    enum { LEVEL = 9, N = 1 << LEVEL, PRECISION = N + 40 };
    uint64_t seed = 5;
    const uint64_t p = _i == 0 ? 3 : 257;
    tower_t *tower = make_tower(p);
    divisor_t *divisor = random_divisor(&seed, tower, LEVEL);
    OK(divisor_set_coefficient(divisor, LEVEL, 1 - N));
    reference_function_t *wanted = reference_for(divisor, p, PRECISION);
    rrbasis_t *basis = basis_of(divisor);
    for (uint64_t m = 0; m < N; m++)
        HOLDS(basis->orders.generators[m] == wanted[m].d * N + wanted[m].b);
    for (uint64_t m = 0; m < N; m += 97)
        expect_series(basis, generator(basis, m), TOWERRR_P_MINUS_ONE, wanted[m].at_minus_one,
                      PRECISION - N);
    reference_basis_free(wanted, LEVEL);
    rrbasis_free(basis);
    divisor_free(divisor);
    tower_free(tower);
}
END_TEST

START_TEST(kernels_and_threads_give_the_same_bits)
{
    uint64_t seed = primes[_i];
    tower_t *tower = make_tower(primes[_i]);
    divisor_t *divisor =
        _i % 2 ? make_divisor(tower, 11, 0, "-") : random_divisor(&seed, tower, 10);
    rrbasis_t *first = basis_of(divisor);
    for (size_t k = 0; towerrr_kernel_name(k) != NULL; k++) {
        OK(tower_set_kernel(tower, towerrr_kernel_name(k)));
        OK(tower_set_threads(tower, 2 + (int)k));
        if (strcmp(tower_kernel(tower), towerrr_kernel_name(k)) != 0)
            continue;
        rrbasis_t *other = basis_of(divisor);
        expect_same_steps(first, other);
        rrbasis_free(other);
    }
    rrbasis_free(first);
    divisor_free(divisor);
    tower_free(tower);
}
END_TEST

START_TEST(formulas_equal_the_reference)
{
    const int level = _i % 6;
    const int64_t n = (int64_t)1 << level;
    const slong precision = 6 * n + 2;
    uint64_t seed = (uint64_t)_i;
    tower_t *tower = make_tower(primes[_i]);
    divisor_t *divisor =
        _i % 4 ? random_divisor(&seed, tower, level) : make_divisor(tower, level, 0, "-");
    reference_function_t *wanted = reference_for(divisor, primes[_i], precision);
    rrbasis_t *basis = basis_of(divisor);
    nmod_poly_struct x[6];
    for (int k = 0; k <= level; k++)
        nmod_poly_init(x + k, primes[_i]);
    reference_series(x, level, precision);
    for (uint64_t function = 0; function < 3 * (uint64_t)n; function++) {
        int64_t order = 0;
        char *formula = NULL;
        nmod_poly_t value;
        OK(rrbasis_pole_order(&order, basis, function));
        OK(rrbasis_formula(&formula, basis, function));
        evaluate_formula(value, formula, x, precision);
        expect_series(basis, function, TOWERRR_P_ONE, value, precision);
        const reference_function_t *w = &wanted[order & (n - 1)];
        reference_multiply(value, x, w->d - (order - w->b) / n, precision);
        ck_assert_msg(nmod_poly_equal(value, w->at_one), "%s", formula);
        nmod_poly_clear(value);
        towerrr_string_free(formula);
    }
    for (int k = 0; k <= level; k++)
        nmod_poly_clear(x + k);
    reference_basis_free(wanted, level);
    rrbasis_free(basis);
    divisor_free(divisor);
    tower_free(tower);
}
END_TEST

START_TEST(riemann_roch_for_every_degree)
{
    const int level = _i;
    uint64_t seed = (uint64_t)_i;
    tower_t *tower = make_tower(primes[_i % COUNT(primes)]);
    const int64_t genus = genus_of(tower, level);
    divisor_t *canonical = NULL;
    OK(divisor_new_canonical(&canonical, tower, level));
    for (int round = 0; round < 3; round++) {
        divisor_t *divisor =
            round == 0 ? make_divisor(tower, level, 0, "-") : random_divisor(&seed, tower, level);
        if (round == 2)
            OK(divisor_set_coefficient(divisor, level / 2, (int64_t)1 << 48));
        divisor_t *residual = NULL;
        OK(divisor_subtract(&residual, canonical, divisor));
        rrbasis_t *basis = basis_of(divisor);
        rrbasis_t *dual = basis_of(residual);
        for (int64_t degree = -3; degree <= 2 * genus + 2; degree++) {
            const int64_t s = degree - degree_of(divisor);
            HOLDS(dimension(basis, s) - dimension(dual, -s) == degree + 1 - genus);
        }
        HOLDS(round > 0 || (dimension(basis, 0) == 1 && dimension(dual, 0) == genus));
        rrbasis_free(basis);
        rrbasis_free(dual);
        divisor_free(divisor);
        divisor_free(residual);
    }
    divisor_free(canonical);
    tower_free(tower);
}
END_TEST

START_TEST(dimensions_add_in_maharajs_theorem)
{
    uint64_t seed = (uint64_t)_i;
    tower_t *tower = make_tower(5);
    divisor_t *divisors[3] = {random_divisor(&seed, tower, _i), NULL, NULL};
    OK(divisor_set_coefficient(divisors[0], _i, 0));
    OK(divisor_set_coefficient(divisors[0], TOWERRR_P_INFINITY,
                               coefficient(divisors[0], TOWERRR_P_INFINITY) + genus_of(tower, _i) +
                                   3 - degree_of(divisors[0])));
    OK(divisor_decompose(&divisors[1], &divisors[2], divisors[0]));
    int64_t dimensions[3];
    for (int i = 0; i < 3; i++) {
        rrbasis_t *basis = basis_of(divisors[i]);
        dimensions[i] = dimension(basis, 0);
        rrbasis_free(basis);
        divisor_free(divisors[i]);
    }
    ck_assert_int_ge(dimensions[0], 4);
    ck_assert_int_eq(dimensions[0], dimensions[1] + dimensions[2]);
    tower_free(tower);
}
END_TEST

START_TEST(bad_input)
{
    tower_t *tower = make_tower(7);
    divisor_t *high = make_divisor(tower, TOWERRR_MAX_BASIS_LEVEL + 1, 0, "-");
    divisor_t *heavy = make_divisor(tower, 3, ((int64_t)1 << 56) + 1, "-");
    rrbasis_t *basis = NULL;
    uint64_t count = 0;
    int64_t order = 0;
    uint32_t value = 0;
    REFUSED(rrbasis_new(&basis, high), LIMIT, "24");
    REFUSED(rrbasis_new(&basis, heavy), LIMIT, "2^56");
    OK(divisor_set_coefficient(heavy, TOWERRR_P_INFINITY, (int64_t)1 << 56));
    basis = basis_of(heavy);
    ck_assert_int_eq(rrbasis_level(basis), 3);
    ck_assert_uint_eq(rrbasis_dimension_at(basis, INT64_MIN), 0);
    ck_assert_uint_eq(rrbasis_dimension_at(basis, INT64_MAX), INT64_MAX - 8); /* the genus is 9 */
    REFUSED(rrbasis_pole_order(&order, basis, UINT64_MAX), OVERFLOW, "too large");
    REFUSED(rrbasis_module_generator(&count, basis, 8), ARGUMENT, "8 in all");
    REFUSED(rrbasis_values(&value, basis, 0, 96, 1), ARGUMENT, "96 in all");
    REFUSED(rrbasis_series(&count, NULL, basis, 0, TOWERRR_P_MINUS_ONE, SIZE_MAX), MEMORY, "needs");
    rrbasis_free(basis);
    divisor_free(high);
    divisor_free(heavy);
    tower_free(tower);
}
END_TEST

void add_basis_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_kernel_equals_the_reference, 0, COUNT(primes));
    tcase_add_loop_test(tests, large_nodes_equal_the_reference, 0, 2);
    tcase_add_loop_test(tests, kernels_and_threads_give_the_same_bits, 0, COUNT(primes));
    tcase_add_loop_test(tests, formulas_equal_the_reference, 0, COUNT(primes));
    tcase_add_loop_test(tests, riemann_roch_for_every_degree, 0, 10);
    tcase_add_loop_test(tests, dimensions_add_in_maharajs_theorem, 1, 8);
    tcase_add_test(tests, bad_input);
}
