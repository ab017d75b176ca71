/* The genus, the semigroup and the parameters of the wild tower, and what it refuses. */
#include "space/basis/handle.h"
#include "wild/wild.h"

/* l, and the last level that is lifted. */
static const struct {
    uint64_t l;
    int level;
} towers[] = {{2, 8}, {4, 9}, {8, 9}, {16, 9}, {32, 7}, {64, 7}, {128, 3}, {256, 2}};

static int64_t power(uint64_t l, int exponent)
{
    return exponent == 0 ? 1 : (int64_t)l * power(l, exponent - 1);
}

/* Pellikaan, Stichtenoth and Torres: l times the semigroup below, and all from a conductor on. */
static bool is_pole_order(uint64_t l, int floor, int64_t value)
{
    return floor == 0 || value >= power(l, floor + 1) - power(l, floor / 2 + 1) ||
           (value % (int64_t)l == 0 && is_pole_order(l, floor - 1, value / (int64_t)l));
}

START_TEST(floors_have_the_published_genus_and_semigroup)
{
    const uint64_t l = towers[_i].l;
    const int m = __builtin_ctzll(l);
    tower_t *tower = make_tower(WILD(l));
    ck_assert_int_eq(tower_last_level(tower), 60 - m);
    for (int floor = 0; m * floor <= 60 - m; floor++)
        ck_assert_int_eq(genus_of(tower, m * floor),
                         (power(l, (floor + 1) / 2) - 1) * (power(l, floor / 2 + 1) - 1));
    for (int floor = 0; m * (floor + 1) <= 18; floor++) {
        semigroup_t *semigroup = NULL;
        OK(semigroup_new(&semigroup, tower, m * floor));
        rrbasis_t *ring = m * floor <= towers[_i].level ? theta_basis(tower, m * floor, 0) : NULL;
        uint64_t count = 0;
        for (int64_t value = 0; value <= power(l, floor + 1); value++) {
            count += is_pole_order(l, floor, value);
            HOLDS(semigroup_contains(semigroup, value) == is_pole_order(l, floor, value));
            HOLDS(ring == NULL || rrbasis_dimension_at(ring, value) == count);
        }
        rrbasis_free(ring);
        semigroup_free(semigroup);
    }
    tower_free(tower);
}
END_TEST

/* A basis takes its pole orders from the series that it lifted, and parameters take theirs from the
 * closed form. */
START_TEST(lifted_rows_leave_as_many_gaps_as_the_genus)
{
    tower_t *tower = make_tower(WILD(towers[_i].l));
    for (int level = 0; level <= towers[_i].level; level++) {
        const int64_t genus = genus_of(tower, level);
        for (int64_t theta = 0; theta <= 2; theta++) {
            rrbasis_t *basis = theta_basis(tower, level, theta);
            const int64_t top = (2 - theta) * genus;
            ck_assert_int_eq(rrbasis_dimension_at(basis, top), genus + 1);
            TWR_SCOPED(twr_orders_clear) twr_orders_t closed = {0};
            OK(twr_pole_orders(&closed, basis->divisor, "pole orders"));
            HOLDS(memcmp(closed.generators, basis->orders.generators, sizeof(int64_t) << level) ==
                  0);
            rrbasis_free(basis);
        }
    }
    tower_free(tower);
}
END_TEST

/* To lift level 20 would take terabytes. */
START_TEST(the_semigroup_needs_no_lifting)
{
    tower_t *tower = make_tower(WILD(4));
    OK(tower_set_memory_limit(tower, 200 << 20));
    semigroup_t *semigroup = NULL;
    OK(semigroup_new(&semigroup, tower, 20));
    ck_assert_int_eq(semigroup_gap_count(semigroup), genus_of(tower, 20));
    divisor_t *divisor = theta_divisor(tower, 20, 0, 0);
    rrbasis_t *basis = NULL;
    REFUSED(rrbasis_new(&basis, divisor), MEMORY, "the basis");
    divisor_free(divisor);
    semigroup_free(semigroup);
    tower_free(tower);
}
END_TEST

START_TEST(theta_is_half_of_the_finite_different)
{
    tower_t *tower = make_tower(WILD(4));
    for (int level = 0; level <= 58; level++) {
        divisor_t *canonical = NULL;
        OK(divisor_new_canonical(&canonical, tower, level));
        char *text = NULL;
        OK(divisor_to_string(&text, canonical));
        ck_assert_str_eq(text, "-2*Pinf + 2*Theta");
        ck_assert_int_eq(degree_of(canonical), 2 * genus_of(tower, level) - 2);
        towerrr_string_free(text);
        divisor_free(canonical);
    }
    tower_free(tower);
}
END_TEST

START_TEST(refusals_say_what_is_offered)
{
    tower_t *tower = make_tower(WILD(4));
    uint64_t count = 0;
    REFUSED(tower_rational_place_count(&count, tower, 3), CURVE, "split places and P_inf");
    divisor_t *divisor = theta_divisor(tower, 3, 2, 5);
    REFUSED(divisor_set_place_coefficient(divisor, 96, 1), CURVE, "0 to 95");
    REFUSED(divisor_set_coefficient(divisor, -2, 1), CURVE, "P_inf, Theta and single");
    agcode_t *code = NULL;
    agcode_t *square = NULL;
    OK(agcode_new(&code, divisor));
    REFUSED(agcode_product(&square, code, code), CURVE, "4 times Theta");
    OK(divisor_set_coefficient(divisor, TOWERRR_THETA, -1));
    REFUSED(agcode_new(&square, divisor), CURVE, "0, 1 or 2 times Theta");
    agcode_free(code);
    divisor_free(divisor);
    tower_free(tower);
}
END_TEST

void add_wild_number_tests(TCase *tests)
{
    tcase_add_loop_test(tests, floors_have_the_published_genus_and_semigroup, 0, COUNT(towers));
    tcase_add_loop_test(tests, lifted_rows_leave_as_many_gaps_as_the_genus, 0, COUNT(towers));
    tcase_add_test(tests, the_semigroup_needs_no_lifting);
    tcase_add_test(tests, theta_is_half_of_the_finite_different);
    tcase_add_test(tests, refusals_say_what_is_offered);
}
