#include "suites.h"

static tower_place_group_t group_of(const tower_t *tower, int level, int index)
{
    tower_place_group_t group;
    OK(tower_place_group(&group, tower, level, index));
    return group;
}

static int64_t valuation(const tower_t *tower, int level, int index, int k)
{
    int64_t value = 0;
    OK(tower_valuation(&value, tower, level, index, k));
    return value;
}

START_TEST(known_place_counts)
{
    int rows = 0;
    for (table_t table = open_table("places.tsv"); next_row(&table); rows++) {
        tower_t *tower = make_tower((uint64_t)number(table.columns[0]));
        const int level = (int)number(table.columns[1]);
        uint64_t modulus[2];
        uint64_t count = 0;
        char text[64];
        OK(tower_field_modulus(modulus, tower));
        snprintf(text, sizeof text, "z^2+%" PRIu64 "*z+%" PRIu64, modulus[1], modulus[0]);
        ck_assert_str_eq(text, table.columns[2]);
        ck_assert_int_eq(genus_of(tower, level), number(table.columns[3]));
        OK(tower_split_place_count(&count, tower, level));
        ck_assert_int_eq(count, number(table.columns[4]));
        OK(tower_rational_place_count(&count, tower, level));
        ck_assert_int_eq(count, number(table.columns[5]));
        tower_free(tower);
    }
    ck_assert_int_eq(rows, 50);
}
END_TEST

/* The fundamental equality over each of the six points, and the Hurwitz formula. */
START_TEST(ramification_adds_up_at_every_level)
{
    tower_t *tower = make_tower(_i == 0 ? 3 : UINT64_MAX - 58);
    for (int level = 0; level <= TOWERRR_MAX_LEVEL; level++) {
        const uint64_t n = (uint64_t)1 << level;
        uint64_t over_one = group_of(tower, level, TOWERRR_P_ONE).count;
        uint64_t different = n - 1;
        HOLDS(group_of(tower, level, TOWERRR_P_INFINITY).ramification_index == n);
        for (int r = -2; r <= level; r++) {
            const tower_place_group_t g = group_of(tower, level, r);
            const uint64_t share = g.count * g.degree * g.ramification_index;
            HOLDS(r > 0 || share == (r == -1 ? 2 * n : n));
            over_one += r > 0 ? share : 0;
            different += share - g.count * g.degree;
        }
        HOLDS(over_one == n);
        HOLDS(2 * (uint64_t)genus_of(tower, level) - 2 == different - 2 * n);
    }
    tower_free(tower);
}
END_TEST

START_TEST(valuations_follow_the_ramification_lemma)
{
    tower_t *tower = make_tower(7);
    for (int j = 2; j <= TOWERRR_MAX_LEVEL; j++) {
        HOLDS(valuation(tower, j, TOWERRR_P_INFINITY, j) == -1);
        HOLDS(valuation(tower, j, TOWERRR_P_MINUS_ONE, j) == 0);
        HOLDS(valuation(tower, j, -2, 0) == (int64_t)1 << j);
        HOLDS(valuation(tower, j, -1, 1) == (int64_t)1 << (j - 1));
        HOLDS(valuation(tower, j, j - 2, j) == (int64_t)1 << (j - 2));
        HOLDS(valuation(tower, j, j - 1, j) == 0 && valuation(tower, j, TOWERRR_P_ONE, j) == 0);
        for (int r = -2; r <= j - 3; r++)
            HOLDS(valuation(tower, j, r, j) ==
                  (2 * r + 3 <= j ? -1 : -((int64_t)1 << (2 * r - j + 2))));
    }
    tower_free(tower);
}
END_TEST

START_TEST(split_places_satisfy_the_equation_in_order)
{
    static const uint64_t primes[] = {3, 5, 13, 257, 15073, 65521};
    const uint64_t p = primes[_i];
    const size_t count = 8 * (p - 1);
    const field_t field = field_of(p);
    tower_t *tower = make_tower(p);
    uint32_t(*x)[3] = array(count, sizeof *x);
    uint32_t *omega = array(2 * (p - 1), sizeof *omega);
    OK(tower_split_places(x[0], tower, 2, 0, count - 3));
    OK(tower_split_places(x[count - 3], tower, 2, count - 3, 3));
    OK(tower_split_set(omega, tower));
    for (size_t i = 0; i < count; i++) {
        HOLDS(x[i][0] == omega[i / 4]);
        for (int k = 0; k < 2; k++)
            HOLDS(symbol_multiply(&field, symbol_add(&field, x[i][k], x[i][k]),
                                  symbol_multiply(&field, x[i][k + 1], x[i][k + 1])) ==
                  symbol_add(&field, symbol_multiply(&field, x[i][k], x[i][k]), 1));
        const int differs = i % 4 == 0 ? 0 : i % 2 == 0 ? 1 : 2;
        HOLDS(i == 0 || (memcmp(x[i], x[i - 1], differs * sizeof **x) == 0 &&
                         x[i][differs] > x[i - 1][differs]));
    }
    free(x);
    free(omega);
    tower_free(tower);
}
END_TEST

START_TEST(bad_input)
{
    tower_t *tower = NULL;
    uint64_t count = 77;
    uint32_t place[TOWERRR_MAX_LEVEL + 1];
    int64_t value = 0;
    tower_place_group_t group;
    REFUSED(tower_new(&tower, 0), ARGUMENT, "odd prime");
    REFUSED(tower_new(&tower, 1), ARGUMENT, "not prime");
    REFUSED(tower_new(&tower, 2), ARGUMENT, "even");
    REFUSED(tower_new(&tower, 15), ARGUMENT, "not prime");
    REFUSED(tower_new(&tower, UINT64_MAX), ARGUMENT, "not prime");
    REFUSED(tower_new(&tower, 49), ARGUMENT, "p is the characteristic");
    ck_assert_ptr_null(tower);

    tower = make_tower(11);
    REFUSED(tower_genus(&count, tower, -1), ARGUMENT, "negative");
    REFUSED(tower_genus(&count, tower, TOWERRR_MAX_LEVEL + 1), LIMIT, "61");
    REFUSED(tower_split_place_count(&count, tower, 60), OVERFLOW, "64 bits");
    REFUSED(tower_place_group(&group, tower, 3, -3), ARGUMENT, "index -3");
    REFUSED(tower_place_group(&group, tower, 3, 4), ARGUMENT, "index 4");
    REFUSED(tower_valuation(&value, tower, 3, 0, 4), ARGUMENT, "x_4");
    REFUSED(tower_split_places(place, tower, 1, 40, 1), ARGUMENT, "40 in all");
    REFUSED(tower_set_threads(tower, -1), ARGUMENT, "threads");
    REFUSED(tower_set_threads(tower, TOWERRR_MAX_THREADS + 1), LIMIT, "257");
    OK(tower_split_places(place, tower, 60, UINT64_MAX - 1, 1));
    tower_free(tower);

    tower = make_tower(4099);
    REFUSED(tower_rational_place_count(&count, tower, 1), LIMIT, "4093");
    tower_free(tower);
    tower = make_tower(65537);
    REFUSED(tower_split_places(place, tower, 1, 0, 1), LIMIT, "2^16");
    ck_assert_uint_eq(count, 77);
    tower_free(tower);
}
END_TEST

void add_tower_tests(TCase *tests)
{
    tcase_add_test(tests, known_place_counts);
    tcase_add_loop_test(tests, ramification_adds_up_at_every_level, 0, 2);
    tcase_add_test(tests, valuations_follow_the_ramification_lemma);
    tcase_add_loop_test(tests, split_places_satisfy_the_equation_in_order, 0, 6);
    tcase_add_test(tests, bad_input);
}
