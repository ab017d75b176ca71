/* The semigroups of places other than P_inf. */
#include "function/setting.h"
#include "suites.h"

/* The gaps at P are where the dimension of L(mP) does not grow. */
START_TEST(semigroups_follow_dimensions)
{
    setting_t s = open_setting(_i);
    const int64_t genus = genus_of(s.tower, s.level);
    for (int trial = 0; trial < 6; trial++) {
        const uint64_t place = random_place(&s.seed, s.tower, s.level);
        semigroup_t *semigroup = NULL;
        OK(semigroup_new_at(&semigroup, s.tower, s.level, place));
        ck_assert_int_eq(semigroup_gap_count(semigroup), genus);
        divisor_t *divisor = make_divisor(s.tower, s.level, 0, "-");
        for (int64_t m = 0, elements = 0; m <= 2 * genus; m++) {
            elements += semigroup_contains(semigroup, m);
            if (m % (1 + genus / 4) != 0)
                continue;
            OK(divisor_set_place_coefficient(divisor, place, m));
            rrbasis_t *basis = make_basis(divisor);
            HOLDS((int64_t)rrbasis_dimension(basis) == elements);
            rrbasis_free(basis);
        }
        divisor_free(divisor);
        semigroup_free(semigroup);
    }
    tower_free(s.tower);
}
END_TEST

static void check_semigroup(const semigroup_t *semigroup, int64_t genus)
{
    int64_t gaps = 0;
    for (int64_t m = 0; m <= 2 * genus; m++) {
        gaps += !semigroup_contains(semigroup, m);
        for (int64_t h = 0; h <= m / 2 && !semigroup_contains(semigroup, m); h++)
            HOLDS(!semigroup_contains(semigroup, h) || !semigroup_contains(semigroup, m - h));
    }
    HOLDS(gaps == genus && semigroup_gap_count(semigroup) == (size_t)genus);
    HOLDS(semigroup_conductor(semigroup) <= 2 * genus);
}

static void check_generators_and_distances(const semigroup_t *semigroup, int64_t genus)
{
    const size_t count = semigroup_generator_count(semigroup);
    const int64_t end = 4 * genus + 2;
    int64_t *generators = array(count, sizeof *generators);
    int64_t *distances = array((size_t)end, sizeof *distances);
    OK(semigroup_generators(generators, semigroup));
    OK(semigroup_feng_rao_distances(distances, semigroup, 0, (size_t)end));
    size_t left = count;
    for (int64_t m = end - 1, least = INT64_MAX; m >= 0; m--) {
        int64_t pairs = 0;
        for (int64_t h = 0; h <= m; h++)
            pairs += semigroup_contains(semigroup, h) && semigroup_contains(semigroup, m - h);
        least = pairs > 0 && pairs < least ? pairs : least;
        HOLDS(distances[m] == least);
        HOLDS(pairs != 2 || (left > 0 && generators[--left] == m));
    }
    HOLDS(left == 0);
    free(generators);
    free(distances);
}

/* In the larger fields it takes every cusp, and a part of the other places. */
START_TEST(gaps_number_the_genus_at_every_place)
{
    const setting_t s = open_setting(_i);
    const int64_t genus = genus_of(s.tower, s.level);
    for (uint64_t place = 0; place < s.places;
         place += s.places < 600 ? 1 : 1 + (s.places - place) / 40) {
        semigroup_t *semigroup = NULL;
        OK(semigroup_new_at(&semigroup, s.tower, s.level,
                            place + 1 < s.places ? place : s.infinity));
        check_semigroup(semigroup, genus);
        check_generators_and_distances(semigroup, genus);
        semigroup_free(semigroup);
    }
    tower_free(s.tower);
}
END_TEST

/* On the modular curve, an involution takes P_inf to P_1. */
START_TEST(p_one_has_the_semigroup_of_infinity)
{
    tower_t *tower = make_tower(_i % 2 ? 7 : 3);
    const int level = 5 + _i;
    semigroup_t *semigroups[2];
    for (size_t i = 0; i < 2; i++)
        OK(semigroup_new_at(&semigroups[i], tower, level, count_places(tower, level) - 1 - i));
    for (int64_t m = 0; m < 2 * genus_of(tower, level); m++)
        HOLDS(semigroup_contains(semigroups[0], m) == semigroup_contains(semigroups[1], m));
    semigroup_free(semigroups[0]);
    semigroup_free(semigroups[1]);
    tower_free(tower);
}
END_TEST

START_TEST(places_and_levels_are_checked)
{
    tower_t *tower = make_tower(7);
    semigroup_t *semigroup = NULL;
    uint64_t bytes = 0;
    REFUSED(semigroup_new_at(&semigroup, tower, 1, 64), ARGUMENT, "0 to 63");
    REFUSED(semigroup_estimate_memory_at(&bytes, tower, 1, 64), ARGUMENT, "0 to 63");
    REFUSED(semigroup_new_at(&semigroup, tower, -1, TOWERRR_LAST_PLACE), ARGUMENT, "negative");
    REFUSED(semigroup_new_at(&semigroup, tower, 25, 0), LIMIT, "24");
    REFUSED(semigroup_new_at(&semigroup, tower, 24, 0), MEMORY, "needs");
    ck_assert_ptr_null(semigroup);
    tower_free(tower);
}
END_TEST

void add_any_place_tests(TCase *tests)
{
    ADD_ON_SETTINGS(tests, semigroups_follow_dimensions);
    ADD_ON_SMALL_SETTINGS(tests, gaps_number_the_genus_at_every_place);
    tcase_add_loop_test(tests, p_one_has_the_semigroup_of_infinity, 0, 6);
    tcase_add_test(tests, places_and_levels_are_checked);
}
