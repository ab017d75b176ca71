/* Divisors with single places, against a plain list of all coefficients. */
#include "suites.h"

/* At these levels all places of the groups are rational. */
static const struct {
    uint64_t p;
    int level;
} towers[] = {{3, 0}, {3, 1}, {3, 3}, {7, 2}, {7, 5}, {17, 3}};

typedef struct {
    divisor_t *divisor;
    int64_t *at;
} model_t;

typedef struct {
    tower_t *tower;
    int level;
    uint64_t count, seed;
    int *indices;
} setting_t;

static setting_t open_setting(int i)
{
    setting_t s = {make_tower(towers[i].p), towers[i].level, 0, (uint64_t)i, NULL};
    s.count = count_places(s.tower, s.level);
    s.indices = array(s.count, sizeof *s.indices);
    for (uint64_t place = 0; place < s.count; place++)
        s.indices[place] = describe_place(s.tower, s.level, place).index;
    return s;
}

static void close_setting(setting_t *s)
{
    free(s->indices);
    tower_free(s->tower);
}

static model_t zero_model(const setting_t *s)
{
    return (model_t){make_divisor(s->tower, s->level, 0, "-"), array(s->count, sizeof(int64_t))};
}

static void free_model(model_t model)
{
    divisor_free(model.divisor);
    free(model.at);
}

static void set_place(model_t model, uint64_t place, int64_t c)
{
    OK(divisor_set_place_coefficient(model.divisor, place, c));
    model.at[place] = c;
}

/* With few values, groups often come to agree by chance. */
static model_t random_model(setting_t *s, int64_t least)
{
    const model_t model = zero_model(s);
    for (uint64_t steps = random_below(&s->seed, 40); steps > 0; steps--) {
        const int64_t c = least + (int64_t)random_below(&s->seed, 3);
        if (random_below(&s->seed, 5) > 0) {
            set_place(model, random_place(&s->seed, s->tower, s->level) + steps % 2, c);
            continue;
        }
        const int r = (int)random_below(&s->seed, (uint64_t)s->level + 3) - 2;
        OK(divisor_set_coefficient(model.divisor, r, c));
        for (uint64_t place = 0; place < s->count; place++)
            model.at[place] = s->indices[place] == r ? c : model.at[place];
    }
    return model;
}

static void check_groups(const setting_t *s, model_t model)
{
    for (int r = -2; r <= s->level; r++) {
        int64_t low = INT64_MAX;
        int64_t high = INT64_MIN;
        int64_t c = 0;
        for (uint64_t place = 0; place < s->count; place++) {
            low = s->indices[place] == r && model.at[place] < low ? model.at[place] : low;
            high = s->indices[place] == r && model.at[place] > high ? model.at[place] : high;
        }
        const towerrr_status_t status = divisor_coefficient(&c, model.divisor, r);
        HOLDS(low == high ? status == TOWERRR_OK && c == low : status == TOWERRR_ERROR_ARGUMENT);
    }
}

/* However the divisor came about, it prints as one that was set place by place. */
static void check_model(const setting_t *s, model_t model)
{
    const size_t size = divisor_support_size(model.divisor);
    uint64_t *places = array(size, sizeof *places);
    int64_t *coefficients = array(size, sizeof *coefficients);
    OK(divisor_support(places, NULL, model.divisor));
    OK(divisor_support(NULL, coefficients, model.divisor));
    const model_t again = zero_model(s);
    size_t listed = 0;
    int64_t degree = 0;
    for (uint64_t place = 0; place < s->count; place++) {
        HOLDS(place_coefficient(model.divisor, place) == model.at[place]);
        if (model.at[place] == 0)
            continue;
        HOLDS(listed < size && places[listed] == place && coefficients[listed] == model.at[place]);
        listed++;
        degree += model.at[place];
        set_place(again, place, model.at[place]);
    }
    HOLDS(listed == size && degree == degree_of(model.divisor));
    check_groups(s, model);
    char *texts[2];
    OK(divisor_to_string(&texts[0], model.divisor));
    OK(divisor_to_string(&texts[1], again.divisor));
    HOLDS(strcmp(texts[0], texts[1]) == 0);
    towerrr_string_free(texts[0]);
    towerrr_string_free(texts[1]);
    free_model(again);
    free(places);
    free(coefficients);
}

static void check_order(const setting_t *s, model_t a, model_t b)
{
    bool smaller = false;
    bool larger = false;
    for (uint64_t place = 0; place < s->count; place++) {
        smaller |= a.at[place] < b.at[place];
        larger |= a.at[place] > b.at[place];
    }
    divisor_order_t order = TOWERRR_EQUAL;
    OK(divisor_compare(&order, a.divisor, b.divisor));
    HOLDS(order == (smaller && larger ? TOWERRR_INCOMPARABLE : larger - smaller));
}

START_TEST(arithmetic_goes_place_by_place)
{
    setting_t s = open_setting(_i);
    for (int trial = 0; trial < 40; trial++) {
        model_t m[5] = {random_model(&s, -1), random_model(&s, -(trial % 2))};
        const int64_t factor = trial % 5 - 2;
        OK(divisor_add(&m[2].divisor, m[0].divisor, m[1].divisor));
        OK(divisor_subtract(&m[3].divisor, m[2].divisor, m[0].divisor));
        OK(divisor_multiply(&m[4].divisor, m[0].divisor, factor));
        for (int k = 2; k < 5; k++)
            m[k].at = array(s.count, sizeof(int64_t));
        for (uint64_t place = 0; place < s.count; place++) {
            m[2].at[place] = m[0].at[place] + m[1].at[place];
            m[3].at[place] = m[1].at[place];
            m[4].at[place] = factor * m[0].at[place];
        }
        for (int k = 0; k < 25; k++)
            check_order(&s, m[k / 5], m[k % 5]);
        for (int k = 0; k < 5; k++) {
            check_model(&s, m[k]);
            free_model(m[k]);
        }
    }
    close_setting(&s);
}
END_TEST

/* The place with -x_j for x_j. Where that is 0 or infinite, it is the only other one or itself. */
static uint64_t conjugate_place(const setting_t *s, uint64_t place)
{
    const field_t field = field_of(tower_characteristic(s->tower));
    uint32_t x[TOWERRR_MAX_LEVEL + 1];
    OK(tower_place_coordinates(x, s->tower, s->level, &place, 1));
    if (x[s->level] != 0 && x[s->level] != TOWERRR_POLE) {
        x[s->level] = symbol_negate(&field, x[s->level]);
        OK(tower_find_place(&place, s->tower, s->level, x, (size_t)s->level + 1));
        return place;
    }
    uint64_t rank = 0;
    while (s->indices[place - rank - 1] == s->indices[place])
        rank++;
    return describe_place(s->tower, s->level, place).ramification_index > 1 ? place
           : rank % 2                                                       ? place - 1
                                                                            : place + 1;
}

START_TEST(invariance_pairs_the_places)
{
    setting_t s = open_setting(_i);
    for (int trial = 0; trial < 60; trial++) {
        const model_t model = zero_model(&s);
        uint64_t place = 0;
        for (int k = 0; k < 4; k++) {
            place = random_place(&s.seed, s.tower, s.level);
            set_place(model, place, k - 5);
            set_place(model, conjugate_place(&s, place), k - 5);
        }
        HOLDS(divisor_is_invariant(model.divisor) == 1);
        set_place(model, place, trial % 2);
        HOLDS(divisor_is_invariant(model.divisor) == (conjugate_place(&s, place) == place));
        free_model(model);
    }
    close_setting(&s);
}
END_TEST

/* For p = 7 and level 1, place 56 is D_{-2}, 57 and 58 are D_{-1}, 62 is P_1 and 63 is P_inf. */
START_TEST(single_places_print_after_the_groups)
{
    static const char *const cases[][2] = {{"P17:2,P3:-1", "-P3 + 2*P17"},
                                           {"P63:5,P62:1,P56:-1", "5*Pinf - D[-2] + P62"},
                                           {"P57:3,P58:3", "3*D[-1]"},
                                           {"-1:3,P57:0", "3*P58"},
                                           {"P57:1,-1:2,P4:1,P4:0", "2*D[-1]"},
                                           {"P0:-9223372036854775808", "-9223372036854775808*P0"}};
    tower_t *tower = make_tower(7);
    for (int i = 0; i < COUNT(cases); i++) {
        divisor_t *divisor = make_divisor(tower, 1, 0, cases[i][0]);
        char *text = NULL;
        OK(divisor_to_string(&text, divisor));
        ck_assert_str_eq(text, cases[i][1]);
        towerrr_string_free(text);
        divisor_free(divisor);
    }
    tower_free(tower);
}
END_TEST

START_TEST(overflow_and_other_forms_are_refused)
{
    tower_t *tower = make_tower(7);
    divisor_t *large = make_divisor(tower, 1, 0, "P3:9223372036854775807,P57:1");
    divisor_t *group = make_divisor(tower, 1, 0, "-1:9223372036854775807");
    divisor_t *out = NULL;
    int64_t value = 0;
    REFUSED(divisor_add(&out, large, large), OVERFLOW, "place 3");
    REFUSED(divisor_add(&out, large, group), OVERFLOW, "place 57");
    REFUSED(divisor_multiply(&out, large, -2), OVERFLOW, "place 3");
    REFUSED(divisor_degree(&value, large), OVERFLOW, "degree");
    REFUSED(divisor_set_place_coefficient(large, 64, 1), ARGUMENT, "0 to 63");
    REFUSED(divisor_place_coefficient(&value, large, 64), ARGUMENT, "0 to 63");
    REFUSED(divisor_coefficient(&value, large, -1), ARGUMENT, "different coefficients");
    REFUSED(divisor_restrict(&out, large), ARGUMENT, "paper's form");
    REFUSED(divisor_decompose(&out, &out, large), ARGUMENT, "paper's form");
    REFUSED(divisor_descent(&out, NULL, NULL, NULL, large, 0, 0), ARGUMENT, "paper's form");
    ck_assert_ptr_null(out);
    divisor_free(large);
    divisor_free(group);
    tower_free(tower);
}
END_TEST

START_TEST(the_support_holds_only_what_has_a_number)
{
    uint64_t places[2];
    tower_t *tower = make_tower(3);
    divisor_t *divisor = make_divisor(tower, 8, 0, "3:1,P5:1");
    ck_assert_int_eq(degree_of(divisor), 33);
    ck_assert_uint_eq(divisor_support_size(divisor), 1);
    divisor_free(divisor);
    tower_free(tower);
    tower = make_tower(4099);
    divisor = make_divisor(tower, 2, 4, "P5:1");
    OK(divisor_support(places, NULL, divisor));
    HOLDS(places[0] == 5 && places[1] == TOWERRR_LAST_PLACE);
    OK(divisor_set_coefficient(divisor, -2, 1));
    REFUSED(divisor_support(places, NULL, divisor), LIMIT, "4093");
    divisor_free(divisor);
    tower_free(tower);
}
END_TEST

/* This would not end if each zero cost a pass over the list. */
START_TEST(a_million_coefficients_may_hold_zeros)
{
    tower_t *tower = make_tower(7);
    divisor_t *divisor = make_divisor(tower, 17, 0, "-");
    for (uint64_t place = 0; place < 1000000; place++)
        OK(divisor_set_place_coefficient(divisor, place, place % 2 ? 3 : 0));
    ck_assert_uint_eq(divisor_support_size(divisor), 500000);
    ck_assert_int_eq(degree_of(divisor), 1500000);
    divisor_free(divisor);
    tower_free(tower);
}
END_TEST

void add_single_tests(TCase *tests)
{
    tcase_add_loop_test(tests, arithmetic_goes_place_by_place, 0, COUNT(towers));
    tcase_add_loop_test(tests, invariance_pairs_the_places, 1, COUNT(towers));
    tcase_add_test(tests, single_places_print_after_the_groups);
    tcase_add_test(tests, overflow_and_other_forms_are_refused);
    tcase_add_test(tests, the_support_holds_only_what_has_a_number);
    tcase_add_test(tests, a_million_coefficients_may_hold_zeros);
}
