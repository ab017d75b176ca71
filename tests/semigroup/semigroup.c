#include "semigroup/soundness.h"
#include "suites.h"

enum { LAST_QUICK_LEVEL = 13 };

static semigroup_t *semigroup_of(uint64_t p, int level, const char *kernel)
{
    tower_t *tower = make_tower(p);
    semigroup_t *semigroup = NULL;
    OK(tower_set_threads(tower, 0));
    OK(tower_set_kernel(tower, kernel));
    OK(semigroup_new(&semigroup, tower, level));
    ck_assert_int_eq(semigroup_gap_count(semigroup), genus_of(tower, level));
    tower_free(tower);
    return semigroup;
}

static void expect_intervals(const semigroup_t *semigroup, char *text)
{
    const size_t count = semigroup_interval_count(semigroup);
    semigroup_interval_t *intervals = array(count, sizeof *intervals);
    OK(semigroup_intervals(intervals, semigroup));
    for (size_t i = 0; i + 1 < count; i++, text += 2) {
        HOLDS(intervals[i].first == strtoll(text, &text, 10));
        HOLDS(intervals[i].last ==
              (*text == '-' ? strtoll(text + 1, &text, 10) : intervals[i].first));
        HOLDS(*text == ';');
    }
    HOLDS(intervals[count - 1].first == strtoll(text, &text, 10));
    HOLDS(intervals[count - 1].first == semigroup_conductor(semigroup) &&
          intervals[count - 1].last == INT64_MAX);
    ck_assert_str_eq(text, "-inf");
    free(intervals);
}

static int check_known(bool slow)
{
    int checked = 0;
    for (table_t table = open_table("semigroups.tsv"); next_row(&table);) {
        const int level = (int)number(table.columns[1]);
        if ((level > LAST_QUICK_LEVEL) != slow)
            continue;
        semigroup_t *semigroup = semigroup_of((uint64_t)number(table.columns[0]), level, "auto");
        expect_intervals(semigroup, table.columns[3]);
        semigroup_free(semigroup);
        checked++;
    }
    return checked;
}

START_TEST(known_semigroups)
{
    ck_assert_int_eq(check_known(false), 21);
}
END_TEST

START_TEST(known_high_semigroups)
{
    ck_assert_int_eq(check_known(true), 3);
}
END_TEST

START_TEST(papers_table_holds_for_other_primes)
{
    static const uint64_t primes[] = {3, 257, UINT64_MAX - 58};
    int checked = 0;
    for (table_t table = open_table("semigroups.tsv"); next_row(&table);) {
        if (strstr(table.columns[2], "paper") == NULL)
            continue;
        semigroup_t *semigroup = semigroup_of(primes[_i], (int)number(table.columns[1]), "auto");
        expect_intervals(semigroup, table.columns[3]);
        semigroup_free(semigroup);
        checked++;
    }
    ck_assert_int_eq(checked, 9);
}
END_TEST

static int64_t count_sums(const semigroup_t *semigroup, int64_t value)
{
    int64_t count = 0;
    for (int64_t a = 0; a <= value; a++)
        count += semigroup_contains(semigroup, a) && semigroup_contains(semigroup, value - a);
    return count;
}

START_TEST(lists_follow_their_definitions)
{
    semigroup_t *semigroup = semigroup_of(7, _i, "auto");
    const int64_t end = 2 * semigroup_conductor(semigroup) + 9;
    const int64_t multiplicity = semigroup_multiplicity(semigroup);
    int64_t *gaps = array(semigroup_gap_count(semigroup), sizeof *gaps);
    int64_t *generators = array(semigroup_generator_count(semigroup), sizeof *generators);
    int64_t *apery = array((size_t)multiplicity, sizeof *apery);
    int64_t *distances = array((size_t)end, sizeof *distances);
    OK(semigroup_gaps(gaps, semigroup));
    OK(semigroup_generators(generators, semigroup));
    OK(semigroup_apery_set(apery, semigroup, multiplicity));
    OK(semigroup_feng_rao_distances(distances, semigroup, 0, (size_t)end - 4));
    OK(semigroup_feng_rao_distances(distances + end - 4, semigroup, end - 4, 4));
    size_t gap_count = 0;
    size_t generator_count = 0;
    for (int64_t value = 0; value < end; value++) {
        HOLDS(semigroup_contains(semigroup, value) == (value >= apery[value % multiplicity]));
        HOLDS(semigroup_contains(semigroup, value) || gaps[gap_count++] == value);
        HOLDS(count_sums(semigroup, value) != 2 || generators[generator_count++] == value);
    }
    for (int64_t value = end + 9, least = INT64_MAX; value >= 0; value--) {
        if (semigroup_contains(semigroup, value) && count_sums(semigroup, value) < least)
            least = count_sums(semigroup, value);
        HOLDS(value >= end || distances[value] == least);
    }
    ck_assert_uint_eq(gap_count, semigroup_gap_count(semigroup));
    ck_assert_uint_eq(generator_count, semigroup_generator_count(semigroup));
    ck_assert_int_eq(generators[0], multiplicity);
    ck_assert(!semigroup_contains(semigroup, INT64_MIN) &&
              semigroup_contains(semigroup, INT64_MAX));
    free(gaps);
    free(generators);
    free(apery);
    free(distances);
    semigroup_free(semigroup);
}
END_TEST

START_TEST(levels_fit_together)
{
    semigroup_t *semigroups[3];
    for (int i = 0; i < 3; i++)
        semigroups[i] = semigroup_of(7, _i - 2 + i, "auto");
    HOLDS(semigroup_is_sound(semigroups[1], semigroups[0]));
    HOLDS(semigroup_is_sound(semigroups[2], semigroups[1]));
    semigroup_t *again = semigroup_of(7, _i - 1, towerrr_kernel_name(1));
    for (int64_t value = 0; value < (int64_t)4 << _i; value++)
        HOLDS(semigroup_contains(again, value) == semigroup_contains(semigroups[1], value));
    semigroup_free(again);
    for (int i = 0; i < 3; i++)
        semigroup_free(semigroups[i]);
}
END_TEST

START_TEST(bad_input)
{
    tower_t *tower = make_tower(7);
    semigroup_t *semigroup = NULL;
    int64_t out[8];
    REFUSED(semigroup_new(&semigroup, tower, -1), ARGUMENT, "negative");
    REFUSED(semigroup_new(&semigroup, tower, TOWERRR_MAX_BASIS_LEVEL + 1), LIMIT, "24");
    OK(semigroup_new(&semigroup, tower, 3));
    ck_assert_int_eq(semigroup_level(semigroup), 3);
    REFUSED(semigroup_apery_set(out, semigroup, 7), ARGUMENT, "not a positive element");
    REFUSED(semigroup_apery_set(out, semigroup, 0), ARGUMENT, "not a positive element");
    REFUSED(semigroup_feng_rao_distances(out, semigroup, -1, 1), ARGUMENT, "negative");
    REFUSED(semigroup_feng_rao_distances(out, semigroup, INT64_MAX, 1), OVERFLOW, "64 bits");
    semigroup_free(semigroup);
    tower_free(tower);
}
END_TEST

void add_semigroup_tests(TCase *tests)
{
    tcase_add_test(tests, known_semigroups);
    tcase_add_loop_test(tests, papers_table_holds_for_other_primes, 0, 3);
    tcase_add_loop_test(tests, lists_follow_their_definitions, 0, 9);
    tcase_add_loop_test(tests, levels_fit_together, 12, 13);
    tcase_add_test(tests, bad_input);
}

void add_long_semigroup_tests(TCase *tests)
{
    tcase_add_test(tests, known_high_semigroups);
    tcase_add_loop_test(tests, levels_fit_together, 18, 19);
}
