/* Memory estimates and limits where there are single places, functions and chosen positions. */
#include "field/linear/product.h"
#include "function/setting.h"
#include "suites.h"
#include "support/journey.h"

/* The coefficient at so many places from `first` on, which counts from the end if negative. */
typedef struct {
    uint64_t p;
    int level;
    int64_t first, count, coefficient;
} stretch_t;

static uint64_t place_from(const tower_t *tower, int level, int64_t first)
{
    return first < 0 ? count_places(tower, level) - (uint64_t)-first : (uint64_t)first;
}

static divisor_t *divisor_on(const tower_t *tower, stretch_t stretch)
{
    divisor_t *divisor = make_divisor(tower, stretch.level, 0, "-");
    const uint64_t first = place_from(tower, stretch.level, stretch.first);
    for (int64_t i = 0; i < stretch.count; i++)
        OK(divisor_set_place_coefficient(divisor, first + (uint64_t)i, stretch.coefficient));
    return divisor;
}

static void check_basis(const divisor_t *divisor)
{
    uint64_t estimate = 0;
    rrbasis_t *basis = NULL;
    OK(rrbasis_estimate_memory(&estimate, divisor));
    peak_bytes_since_last_call();
    OK(rrbasis_new(&basis, divisor));
    rrbasis_free(basis);
    expect_estimate(estimate, bytes_in_use());
}

static void check_code(const divisor_t *divisor, const uint64_t *places, size_t length)
{
    uint32_t *symbols = array(2 * length, sizeof *symbols);
    uint64_t estimate = 0;
    agcode_t *code = NULL;
    OK(agcode_estimate_memory_at(&estimate, divisor, places, length));
    peak_bytes_since_last_call();
    OK(agcode_new_at(&code, divisor, places, length));
    OK(agcode_encode(symbols, code, symbols + length, agcode_dimension(code)));
    agcode_free(code);
    expect_estimate(estimate, bytes_in_use());
    free(symbols);
}

START_TEST(estimates_bound_single_places)
{
    static const stretch_t cases[] = {
        {7, 11, 0, 700, 1},  {7, 10, 0, 400, -3},     {7, 7, 0, 60, 12},   {7, 11, -4, 1, 1},
        {7, 9, -2, 1, -300}, {7, 3, 0, 1, 5000},      {31, 9, -100, 9, 2}, {251, 2, 0, 9000, 1},
        {64, 6, 0, 900, 3},  {WILD(8), 8, 0, 300, -2}};
    tower_t *tower = make_tower(cases[_i].p);
    divisor_t *divisor = divisor_on(tower, cases[_i]);
    OK(tower_set_threads(tower, 1 + _i % 2));
    check_basis(divisor);
    divisor_free(divisor);
    tower_free(tower);
}
END_TEST

/* The positions are the last so many places before P_inf; the first divisors make dense fibres. */
START_TEST(estimates_bound_codes_on_any_positions)
{
    static const struct {
        stretch_t divisor;
        size_t length;
        int64_t s;
    } cases[] = {{{7, 10, 12000, 1, 2}, 1400, 3000},
                 {{7, 9, 5700, 200, -1}, 700, 2500},
                 {{7, 12, 0, 0, 0}, 4, 0},
                 {{31, 8, -20, 1, 3}, 900, 2000},
                 {{251, 2, 0, 0, 0}, 64507, 30000},
                 {{32, 5, 32000, 40, 1}, 20000, 9000},
                 {{WILD(16), 7, 0, 0, 0}, 20001, 25000}};
    const int level = cases[_i].divisor.level;
    const size_t length = cases[_i].length;
    tower_t *tower = make_tower(cases[_i].divisor.p);
    divisor_t *divisor = divisor_on(tower, cases[_i].divisor);
    uint64_t *places = array(length, sizeof *places);
    places[0] = count_places(tower, level) - 2;
    for (size_t i = 1; i < length; i++)
        places[i] = places[i - 1] - 1;
    (void)describe_place(tower, level, places[0]);
    OK(divisor_set_coefficient(divisor, TOWERRR_P_INFINITY, cases[_i].s));
    OK(tower_set_threads(tower, 1 + _i % 2));
    check_code(divisor, places, length);
    free(places);
    divisor_free(divisor);
    tower_free(tower);
}
END_TEST

START_TEST(estimates_bound_semigroups_anywhere)
{
    static const int64_t places[] = {3, -2, -4, -25};
    tower_t *tower = make_tower(7);
    const uint64_t place = place_from(tower, 9, places[_i]);
    uint64_t estimate = 0;
    semigroup_t *semigroup = NULL;
    OK(semigroup_estimate_memory_at(&estimate, tower, 9, place));
    peak_bytes_since_last_call();
    OK(semigroup_new_at(&semigroup, tower, 9, place));
    semigroup_free(semigroup);
    expect_estimate(estimate, bytes_in_use());
    tower_free(tower);
}
END_TEST

typedef towerrr_status_t (*call_t)(void *context, int which);

/* Raises the limit to what each refusal asks for, and gives the one that lets the call through. */
static uint64_t least_limit(size_t *peak, tower_t *tower, call_t call, void *context, int which)
{
    for (uint64_t limit = 1 << 17;;) {
        OK(tower_set_memory_limit(tower, limit));
        const size_t base = bytes_in_use();
        peak_bytes_since_last_call();
        const towerrr_status_t status = call(context, which);
        *peak = peak_bytes_since_last_call() - base;
        if (status == TOWERRR_OK)
            return limit;
        REFUSED(status, MEMORY, "needs ");
        limit = (uint64_t)number(strstr(towerrr_last_error(), "needs ") + strlen("needs "));
    }
}

static towerrr_status_t take_stage(void *journey, int stage)
{
    return journey_stage(journey, stage);
}

/* The text of a formula, and the rows that go from one code to another, are not counted. */
START_TEST(each_call_keeps_near_the_limit)
{
    static journey_t journey;
    journey = (journey_t){
        .p = (uint64_t[]){3, 8, WILD(4)}[_i], .level = (int[]){8, 3, 6}[_i], .threads = 1};
    for (int stage = 0; stage < JOURNEY_PLACES; stage++)
        OK(journey_stage(&journey, stage));
    for (int stage = JOURNEY_PLACES; stage < JOURNEY_STAGES; stage++) {
        size_t peak = 0;
        const uint64_t limit = least_limit(&peak, journey.tower, take_stage, &journey, stage);
        ck_assert_msg(peak <= limit + limit / 8, "stage %d: %zu bytes", stage, peak);
    }
    journey_end(&journey);
}
END_TEST

enum { PRECISION = 20000 };

typedef struct {
    rrbasis_t *bases[2];
    rrfunction_t *functions[2];
    uint32_t symbols[PRECISION];
} operands_t;

static towerrr_status_t use_functions(void *context, int which)
{
    operands_t *o = context;
    rrfunction_t *made = NULL;
    const uint64_t place = which == 3 ? TOWERRR_LAST_PLACE : 1;
    const towerrr_status_t status =
        which == 0   ? rrfunction_multiply(&made, o->functions[0], o->functions[1])
        : which == 1 ? rrfunction_add(&made, o->functions[0], o->functions[1])
        : which == 2 ? rrfunction_coordinates(o->symbols, o->functions[0], o->bases[1], PRECISION)
                     : rrfunction_series(o->symbols, NULL, o->functions[1], place, PRECISION);
    rrfunction_free(made);
    return status;
}

START_TEST(long_functions_stay_within_the_limit)
{
    static operands_t o;
    uint64_t seed = 1;
    tower_t *tower = make_tower(7);
    uint32_t *coordinates = random_symbols(&seed, 7, PRECISION / 2);
    for (int i = 0; i < 2; i++) {
        divisor_t *divisor = make_divisor(tower, 6, 0, i == 0 ? "-" : "P1:3,6:9");
        o.bases[i] = make_basis(divisor);
        OK(rrfunction_new(&o.functions[i], o.bases[i], coordinates, PRECISION / 2));
        divisor_free(divisor);
    }
    for (int which = 0; which < 5; which++) {
        size_t peak = 0;
        const uint64_t limit = least_limit(&peak, tower, use_functions, &o, which);
        /* The tower may have kept the scratch from the call before. */
        ck_assert_msg(peak <= limit && limit <= 2 * (peak + TWR_FQ_PRODUCT_SCRATCH),
                      "call %d: %zu bytes", which, peak);
    }
    for (int i = 0; i < 2; i++) {
        rrfunction_free(o.functions[i]);
        rrbasis_free(o.bases[i]);
    }
    free(coordinates);
    tower_free(tower);
}
END_TEST

void add_estimate_tests(TCase *tests)
{
    tcase_add_loop_test(tests, estimates_bound_single_places, 0, 10);
    tcase_add_loop_test(tests, estimates_bound_codes_on_any_positions, 0, 7);
    tcase_add_loop_test(tests, estimates_bound_semigroups_anywhere, 0, 4);
    tcase_add_loop_test(tests, each_call_keeps_near_the_limit, 0, 3);
    tcase_add_test(tests, long_functions_stay_within_the_limit);
}
