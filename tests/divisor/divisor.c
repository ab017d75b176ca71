#include "reference.h"
#include "suites.h"

/* Frees the divisor. */
static void expect(divisor_t *divisor, const char *text)
{
    char *string = NULL;
    OK(divisor_to_string(&string, divisor));
    ck_assert_str_eq(string, text);
    towerrr_string_free(string);
    divisor_free(divisor);
}

START_TEST(principal_divisors_of_the_paper)
{
    static const char *const x[] = {"-Pinf + D[-2]",
                                    "-Pinf - D[-2] + D[-1]",
                                    "-Pinf - D[-2] - D[-1] + D[0]",
                                    "-Pinf - D[-2] - D[-1] - D[0] + 2*D[1]",
                                    "-Pinf - D[-2] - D[-1] - D[0] - D[1] + 4*D[2]",
                                    "-Pinf - D[-2] - D[-1] - D[0] - D[1] - 2*D[2] + 8*D[3]"};
    static const char *const one_plus_x[] = {"-Pinf + D[0]", "-Pinf - D[-2] + 2*D[1]",
                                             "-Pinf - D[-2] - D[-1] + 4*D[2]"};
    tower_t *tower = make_tower(7);
    divisor_t *divisor = NULL;
    for (int j = 0; j < COUNT(x); j++) {
        OK(divisor_new_x(&divisor, tower, j, j));
        expect(divisor, x[j]);
    }
    for (int j = 0; j < COUNT(one_plus_x); j++) {
        OK(divisor_new_one_plus_x(&divisor, tower, j, j));
        expect(divisor, one_plus_x[j]);
    }
    tower_free(tower);
}
END_TEST

START_TEST(degrees_of_named_divisors)
{
    tower_t *tower = make_tower(5);
    divisor_t *divisor = NULL;
    for (int j = 0; j <= TOWERRR_MAX_LEVEL; j++) {
        for (int k = 0; k <= 2 * j + 1; k++) {
            OK((k % 2 ? divisor_new_x : divisor_new_one_plus_x)(&divisor, tower, j, k / 2));
            HOLDS(degree_of(divisor) == 0);
            divisor_free(divisor);
        }
        OK(divisor_new_canonical(&divisor, tower, j));
        HOLDS(degree_of(divisor) == 2 * genus_of(tower, j) - 2);
        divisor_free(divisor);
        OK(divisor_new_different(&divisor, tower, j));
        HOLDS(degree_of(divisor) == 2 * genus_of(tower, j) - 2 + ((int64_t)2 << j));
        divisor_free(divisor);
    }
    tower_free(tower);
}
END_TEST

START_TEST(arithmetic_and_order)
{
    tower_t *tower = make_tower(7);
    divisor_t *a = make_divisor(tower, 3, 5, "-2:-1,1:3");
    divisor_t *b = make_divisor(tower, 3, 5, "1:3,3:2");
    divisor_t *result = NULL;
    divisor_order_t order = TOWERRR_EQUAL;
    tower_free(tower);
    ck_assert_int_eq(divisor_level(a), 3);
    ck_assert_int_eq(degree_of(a), 5 - 1 + 3 * 4);
    OK(divisor_add(&result, a, b));
    expect(result, "10*Pinf - D[-2] + 6*D[1] + 2*D[3]");
    OK(divisor_subtract(&result, a, a));
    expect(result, "0");
    OK(divisor_multiply(&result, a, -2));
    expect(result, "-10*Pinf + 2*D[-2] - 6*D[1]");
    OK(divisor_compare(&order, a, b));
    ck_assert_int_eq(order, TOWERRR_LESS);
    OK(divisor_compare(&order, b, a));
    ck_assert_int_eq(order, TOWERRR_GREATER);
    OK(divisor_copy(&result, a));
    OK(divisor_compare(&order, result, a));
    ck_assert_int_eq(order, TOWERRR_EQUAL);
    OK(divisor_set_coefficient(result, 0, INT64_MIN));
    OK(divisor_set_coefficient(result, TOWERRR_P_INFINITY, 6));
    OK(divisor_compare(&order, result, a));
    ck_assert_int_eq(order, TOWERRR_INCOMPARABLE);
    expect(result, "6*Pinf - D[-2] - 9223372036854775808*D[0] + 3*D[1]");
    ck_assert(divisor_is_invariant(a) && !divisor_is_invariant(b));
    OK(divisor_restrict(&result, a));
    expect(result, "2*Pinf - D[-2] + 3*D[1]");
    divisor_free(a);
    divisor_free(b);
}
END_TEST

/* Frees the divisor. */
static void expect_reference(divisor_t *divisor, reference_divisor_t wanted, int top)
{
    HOLDS(divisor_level(divisor) == wanted.level);
    HOLDS(coefficient(divisor, TOWERRR_P_INFINITY) == wanted.infinity >> (top - wanted.level));
    for (int r = -2; r <= wanted.level; r++)
        HOLDS(coefficient(divisor, r) == wanted.c[r + 2]);
    divisor_free(divisor);
}

START_TEST(descent_equals_the_reference)
{
    uint64_t seed = (uint64_t)_i;
    const int top = _i;
    tower_t *tower = make_tower(3);
    divisor_t *start = random_divisor(&seed, tower, top);
    reference_divisor_t wanted = {top, coefficient(start, TOWERRR_P_INFINITY), {0}};
    for (int r = -2; r <= top; r++)
        wanted.c[r + 2] = coefficient(start, r);
    for (uint64_t node = 0;;) {
        divisor_t *a = NULL;
        divisor_t *b = NULL;
        divisor_t *summands[2] = {NULL, NULL};
        int64_t got[2];
        int64_t numbers[2];
        OK(divisor_descent(&a, &b, &got[0], &got[1], start, wanted.level, node));
        expect_reference(a, wanted, top);
        wanted = reference_b(wanted, top, &numbers[0], &numbers[1]);
        ck_assert_mem_eq(got, numbers, sizeof got);
        if (wanted.level > 0)
            OK(divisor_decompose(&summands[0], &summands[1], b));
        expect_reference(b, wanted, top);
        if (wanted.level == 0)
            break;
        for (int odd = 0; odd < 2; odd++)
            expect_reference(summands[odd], reference_a(wanted, top, odd), top);
        node = 2 * node + random_below(&seed, 2);
        wanted = reference_a(wanted, top, (int)(node % 2));
    }
    divisor_free(start);
    tower_free(tower);
}
END_TEST

START_TEST(bad_input)
{
    tower_t *seven = make_tower(7);
    tower_t *five = make_tower(5);
    divisor_t *all[] = {make_divisor(seven, 3, 1, "3:1"), make_divisor(seven, 0, 1, "-"),
                        make_divisor(five, 3, 1, "-"),
                        make_divisor(seven, 3, 0, "1:9223372036854775807")};
    divisor_t *result = NULL;
    divisor_order_t order = TOWERRR_EQUAL;
    int64_t value = 0;
    REFUSED(divisor_new(&result, seven, 61, 0), LIMIT, "61");
    REFUSED(divisor_new_x(&result, seven, 2, 3), ARGUMENT, "x_3");
    REFUSED(divisor_coefficient(&value, all[0], 4), ARGUMENT, "index 4");
    REFUSED(divisor_set_coefficient(all[0], -3, 1), ARGUMENT, "index -3");
    REFUSED(divisor_set_coefficient(all[0], TOWERRR_P_ONE, 1), ARGUMENT,
            "a divisor has no coefficient at P_1");
    REFUSED(divisor_coefficient(&value, all[0], TOWERRR_P_ONE), ARGUMENT,
            "divisor_set_place_coefficient()");
    REFUSED(divisor_add(&result, all[0], all[1]), MISMATCH, "levels");
    REFUSED(divisor_compare(&order, all[0], all[2]), MISMATCH, "towers");
    REFUSED(divisor_add(&result, all[3], all[3]), OVERFLOW, "D_1");
    REFUSED(divisor_multiply(&result, all[3], -2), OVERFLOW, "D_1");
    REFUSED(divisor_degree(&value, all[3]), OVERFLOW, "degree");
    REFUSED(divisor_descent(&result, NULL, NULL, NULL, all[3], 2, 1), OVERFLOW, "descent");
    REFUSED(divisor_restrict(&result, all[0]), ARGUMENT, "not invariant");
    REFUSED(divisor_restrict(&result, all[1]), ARGUMENT, "level 0");
    REFUSED(divisor_descent(&result, NULL, NULL, NULL, all[0], 4, 0), ARGUMENT, "level 4");
    REFUSED(divisor_descent(&result, NULL, NULL, NULL, all[0], 1, 4), ARGUMENT, "4 in all");
    ck_assert_ptr_null(result);
    for (int i = 0; i < 4; i++)
        divisor_free(all[i]);
    tower_free(seven);
    tower_free(five);
}
END_TEST

void add_divisor_tests(TCase *tests)
{
    tcase_add_test(tests, principal_divisors_of_the_paper);
    tcase_add_test(tests, degrees_of_named_divisors);
    tcase_add_test(tests, arithmetic_and_order);
    tcase_add_loop_test(tests, descent_equals_the_reference, 0, REFERENCE_MAX_LEVEL + 1);
    tcase_add_test(tests, bad_input);
}
