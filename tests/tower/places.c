/* The numbers and coordinates of all rational places, against a search through F_q. */
#include "suites.h"

/* Some cusps are not rational for 3, 5 and 11, while 31 and 127 have many that are. */
static const struct {
    uint64_t p;
    int level;
} towers[] = {{3, 0},  {3, 1},  {3, 7},  {5, 4},  {7, 0},   {7, 2},   {7, 6},
              {11, 5}, {17, 3}, {31, 8}, {67, 1}, {127, 4}, {251, 2}, {257, 1}};

typedef struct {
    field_t field;
    int level;
    uint32_t *roots;          /* the smaller root of each square */
    const uint32_t *expected; /* the coordinates of the next place */
    uint32_t x[TOWERRR_MAX_LEVEL + 1];
} search_t;

static uint32_t next_square(const field_t *field, uint32_t x)
{
    return symbol_multiply(field, symbol_add(field, symbol_multiply(field, x, x), 1),
                           symbol_inverse(field, symbol_add(field, x, x)));
}

static void follow_walks(search_t *s, int k)
{
    if (k == s->level) {
        HOLDS(same(s->x, s->expected, (size_t)k + 1));
        s->expected += k + 1;
        return;
    }
    const uint32_t root = s->roots[next_square(&s->field, s->x[k])];
    for (int larger = 0; larger < 2 && root != 0; larger++) {
        s->x[k + 1] = larger ? symbol_negate(&s->field, root) : root;
        follow_walks(s, k + 1);
    }
}

static uint32_t *coordinates_from(const tower_t *tower, int level, uint64_t first, size_t count)
{
    uint64_t *places = array(count, sizeof *places);
    uint32_t *coordinates = array(count * (size_t)(level + 1), sizeof *coordinates);
    for (size_t i = 0; i < count; i++)
        places[i] = first + i;
    OK(tower_place_coordinates(coordinates, tower, level, places, count));
    free(places);
    return coordinates;
}

/* 1, ..., 1, -1, +-i, 0, and then poles, with the -1 at x_r. */
static void check_cusp(const field_t *field, const uint32_t *x, int level, int64_t r)
{
    const uint32_t minus_one = (uint32_t)field->p - 1;
    for (int k = 0; k <= level; k++)
        HOLDS(k == r + 1 ? symbol_multiply(field, x[k], x[k]) == minus_one
                         : x[k] == (k < r        ? 1
                                    : k == r     ? minus_one
                                    : k == r + 2 ? 0
                                                 : TOWERRR_POLE));
}

/* Returns the number of the first cusp. */
static uint64_t check_cusps(const tower_t *tower, int level)
{
    const field_t field = field_of(tower_characteristic(tower));
    const size_t width = (size_t)level + 1;
    uint64_t end = count_places(tower, level);
    for (int r = level + 2; r >= -2; r--) {
        const int index = r <= level ? r : r == level + 1 ? TOWERRR_P_ONE : TOWERRR_P_INFINITY;
        tower_place_group_t group;
        OK(tower_place_group(&group, tower, level, index));
        const size_t count = group.degree == 1 ? group.count : 0;
        end -= count;
        uint32_t *x = coordinates_from(tower, level, end, count);
        for (size_t i = 0; i < count; i++) {
            const tower_place_t place = describe_place(tower, level, end + i);
            HOLDS(place.index == index && place.ramification_index == group.ramification_index);
            HOLDS(place.scale == 1 || place.ramification_index > 1 || r == level + 2);
            check_cusp(&field, x + i * width, level, r == level + 2 ? -3 : r);
            size_t alike = 0;
            for (size_t k = 0; k < count; k++) {
                if (!same(x + i * width, x + k * width, width))
                    continue;
                alike++;
                HOLDS(k == i || place.ramification_index == 1 || count > 16 ||
                      describe_place(tower, level, end + k).scale != place.scale);
            }
            uint64_t found = 0;
            const towerrr_status_t status =
                tower_find_place(&found, tower, level, x + i * width, width);
            HOLDS(alike == 1 ? status == TOWERRR_OK && found == end + i
                             : status == TOWERRR_ERROR_ARGUMENT &&
                                   strstr(towerrr_last_error(), "several") != NULL);
        }
        free(x);
    }
    return end;
}

START_TEST(numbers_follow_a_search)
{
    tower_t *tower = make_tower(towers[_i].p);
    const uint32_t q = (uint32_t)(towers[_i].p * towers[_i].p);
    const int level = towers[_i].level;
    uint32_t *all = coordinates_from(tower, level, 0, count_places(tower, level));
    uint32_t *omega = array(2 * towers[_i].p, sizeof *omega);
    search_t s = {field_of(towers[_i].p), level, array(q, sizeof(uint32_t)), all, {0}};
    for (uint32_t y = q; y-- > 0;)
        s.roots[symbol_multiply(&s.field, y, y)] = y;
    OK(tower_split_set(omega, tower));
    for (const uint32_t *point = omega; *point != 0; point++) {
        s.x[0] = *point;
        follow_walks(&s, 0);
    }
    const uint32_t *point = omega;
    for (s.x[0] = 1; s.x[0] < q; s.x[0]++) {
        const uint32_t square = symbol_multiply(&s.field, s.x[0], s.x[0]);
        if (s.x[0] == *point)
            point++;
        else if (square != 1 && square != s.field.p - 1)
            follow_walks(&s, 0);
    }
    ck_assert_uint_eq((size_t)(s.expected - all) / (size_t)(level + 1), check_cusps(tower, level));
    free(s.roots);
    free(omega);
    free(all);
    tower_free(tower);
}
END_TEST

START_TEST(places_are_found_in_any_order)
{
    enum { ASKED = 300 };
    tower_t *tower = make_tower(towers[_i].p);
    const int level = towers[_i].level;
    const size_t width = (size_t)level + 1;
    const uint64_t split = 2 * (towers[_i].p - 1) << level;
    uint32_t *all = coordinates_from(tower, level, 0, count_places(tower, level));
    uint32_t *some = array(ASKED * width, sizeof *some);
    uint64_t places[ASKED];
    uint64_t seed = (uint64_t)_i;
    for (size_t i = 0; i < ASKED; i++)
        places[i] = i % 3 == 1 && places[i - 1] > 0 ? places[i - 1] - 1 + random_below(&seed, 3)
                                                    : random_place(&seed, tower, level);
    const size_t total = count_places(tower, level);
    uint32_t *unlisted = array((total + 1) * width, sizeof *unlisted);
    REFUSED(tower_place_coordinates(unlisted, tower, level, NULL, total + 1), ARGUMENT, "no place");
    OK(tower_place_coordinates(NULL, tower, level, NULL, 0));
    OK(tower_place_coordinates(unlisted, tower, level, NULL, total));
    HOLDS(same(unlisted, all, total * width));
    free(unlisted);
    OK(tower_place_coordinates(some, tower, level, places, ASKED));
    for (size_t i = 0; i < ASKED; i++) {
        HOLDS(same(some + i * width, all + places[i] * width, width));
        const tower_place_t place = describe_place(tower, level, places[i]);
        HOLDS((place.index == TOWERRR_SPLIT) == (places[i] < split));
        if (place.index != TOWERRR_SPLIT && place.index != TOWERRR_NOT_SPLIT)
            continue;
        uint64_t found = 0;
        OK(tower_find_place(&found, tower, level, some + i * width, width));
        HOLDS(found == places[i] && place.ramification_index == 1 && place.scale == 1);
    }
    free(some);
    free(all);
    tower_free(tower);
}
END_TEST

static void check_round_trip(const tower_t *tower, int level, uint64_t place)
{
    const field_t field = field_of(tower_characteristic(tower));
    uint32_t x[TOWERRR_MAX_LEVEL + 1];
    uint64_t found = 0;
    OK(tower_place_coordinates(x, tower, level, &place, 1));
    for (int k = 0; k < level; k++)
        HOLDS(symbol_multiply(&field, x[k + 1], x[k + 1]) == next_square(&field, x[k]));
    OK(tower_find_place(&found, tower, level, x, (size_t)level + 1));
    HOLDS(found == place);
}

START_TEST(the_highest_levels_have_numbers)
{
    static const struct {
        uint64_t p;
        int level;
    } high[] = {{3, 60}, {7, 60}, {31, 58}, {127, 31}};
    tower_t *tower = make_tower(high[_i].p);
    const int level = high[_i].level;
    const uint64_t split = 2 * (high[_i].p - 1) << level;
    const uint64_t end = check_cusps(tower, level);
    for (uint64_t place = split - 2; place < end; place += 1 + (end - place) / 8)
        check_round_trip(tower, level, place);
    tower_free(tower);
}
END_TEST

START_TEST(numbers_end_with_64_bits)
{
    tower_t *tower = make_tower(17);
    uint32_t x[TOWERRR_MAX_LEVEL + 1];
    uint64_t place = 0;
    check_round_trip(tower, 60, UINT64_MAX / 2);
    check_round_trip(tower, 60, UINT64_MAX - 1);
    ck_assert_int_eq(describe_place(tower, 60, TOWERRR_LAST_PLACE).index, TOWERRR_P_INFINITY);
    const field_t field = field_of(17);
    OK(tower_place_coordinates(x, tower, 60, &(uint64_t){UINT64_MAX - 1}, 1));
    x[60] = symbol_negate(&field, x[60]);
    REFUSED(tower_find_place(&place, tower, 60, x, 61), OVERFLOW, "64 bits");
    tower_free(tower);
}
END_TEST

START_TEST(large_primes_have_the_split_places_and_infinity)
{
    const uint64_t p = _i == 0 ? 4099 : TOWERRR_MAX_CODE_PRIME;
    const uint64_t split = 2 * (p - 1) << 3;
    tower_t *tower = make_tower(p);
    tower_place_t description;
    uint32_t x[4];
    uint64_t place = 0;
    check_round_trip(tower, 3, 0);
    check_round_trip(tower, 3, split - 1);
    OK(tower_place_coordinates(x, tower, 3, &(uint64_t){TOWERRR_LAST_PLACE}, 1));
    HOLDS(x[0] == TOWERRR_POLE && x[3] == TOWERRR_POLE);
    REFUSED(tower_describe_place(&description, tower, 3, split), LIMIT, "p <= 4093");
    REFUSED(tower_find_place(&place, tower, 3, (uint32_t[]){1, 1, 1, 1}, 4), LIMIT, "p <= 4093");
    tower_free(tower);
    tower = make_tower(65537);
    REFUSED(tower_describe_place(&description, tower, 3, 0), LIMIT, "p < 2^16");
    tower_free(tower);
}
END_TEST

START_TEST(bad_numbers_and_coordinates_are_refused)
{
    tower_t *tower = make_tower(17);
    tower_place_t description;
    uint32_t x[8] = {0};
    uint64_t place = 7;
    REFUSED(tower_place_coordinates(x, tower, 3, (uint64_t[]){0, 560}, 2), ARGUMENT,
            "are 0 to 559");
    ck_assert_uint_eq(x[0], 0);
    REFUSED(tower_describe_place(&description, tower, 3, UINT64_MAX - 1), ARGUMENT, "no place");
    REFUSED(tower_describe_place(&description, tower, -1, 0), ARGUMENT, "negative");
    REFUSED(tower_describe_place(&description, tower, 61, 0), LIMIT, "60");
    for (uint64_t near = 0; near < 560; near += 279) {
        OK(tower_place_coordinates(x, tower, 3, &near, 1));
        REFUSED(tower_find_place(&place, tower, 3, x, 3), ARGUMENT, "4 coordinates");
        x[2] = 0;
        REFUSED(tower_find_place(&place, tower, 3, x, 4), ARGUMENT, "no rational place");
        x[2] = TOWERRR_POLE;
        REFUSED(tower_find_place(&place, tower, 3, x, 4), ARGUMENT, "no rational place");
        x[2] = 289;
        REFUSED(tower_find_place(&place, tower, 3, x, 4), ARGUMENT, "outside the field");
    }
    ck_assert_uint_eq(place, 7);
    OK(tower_set_memory_limit(tower, 1000));
    REFUSED(tower_describe_place(&description, tower, 4, 600), MEMORY, "needs");
    tower_free(tower);
}
END_TEST

void add_place_tests(TCase *tests)
{
    tcase_add_loop_test(tests, numbers_follow_a_search, 0, COUNT(towers));
    tcase_add_loop_test(tests, places_are_found_in_any_order, 0, COUNT(towers));
    tcase_add_loop_test(tests, the_highest_levels_have_numbers, 0, 4);
    tcase_add_test(tests, numbers_end_with_64_bits);
    tcase_add_loop_test(tests, large_primes_have_the_split_places_and_infinity, 0, 2);
    tcase_add_test(tests, bad_numbers_and_coordinates_are_refused);
}
