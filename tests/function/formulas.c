/*
 * The series of the x_k are fixed by the tower's equation and the local parameter. A formula in
 * them then gives a function's series without the library's help, and so its true valuation.
 */
#include "function/floors.h"
#include "function/laurent.h"
#include "function/setting.h"
#include "suites.h"

enum { MOST_VARIABLES = 7 };

typedef struct {
    setting_t s;
    rrfunction_t *functions[MOST_VARIABLES];
    laurent_t x[MOST_VARIABLES];
} chart_t;

static chart_t open_chart(int i)
{
    chart_t chart = {.s = open_setting(i)};
    for (int k = 0; k <= (chart.s.field.p % 2 ? chart.s.level : 0); k++)
        chart.functions[k] = coordinate_function(&chart.s, k);
    return chart;
}

static void move_chart(chart_t *chart, uint64_t place)
{
    for (int k = 0; k <= chart->s.level && chart->functions[k] != NULL; k++)
        chart->x[k] = laurent_of_function(chart->functions[k], place);
    if (chart->s.field.p % 2 == 0)
        solve_floors(chart->x, &chart->s, place);
}

static void close_chart(chart_t *chart)
{
    for (int k = 0; k <= chart->s.level; k++)
        rrfunction_free(chart->functions[k]);
    tower_free(chart->s.tower);
}

static void check_equations(const chart_t *chart, uint64_t place)
{
    const setting_t *s = &chart->s;
    uint32_t coordinates[MOST_VARIABLES];
    OK(tower_place_coordinates(coordinates, s->tower, s->level, &place, 1));
    for (int k = 0; k <= s->level; k++) {
        const laurent_t *x = &chart->x[k];
        HOLDS(coordinates[k] == (x->valuation < 0 ? TOWERRR_POLE : x->valuation > 0 ? 0 : x->c[0]));
        if (k == s->level)
            break;
        const laurent_t left = laurent_of_formula(&s->field, "x0^2 + 1", x);
        const laurent_t right = laurent_of_formula(&s->field, "2*x0*x1^2", x);
        HOLDS(laurents_agree(&left, &right));
    }
}

static void check_parameter(const chart_t *chart, uint64_t place)
{
    const setting_t *s = &chart->s;
    const tower_place_t description = describe_place(s->tower, s->level, place);
    const int64_t e = (int64_t)description.ramification_index;
    const bool is_infinity = description.index == TOWERRR_P_INFINITY;
    const laurent_t x0 = laurent_of_formula(&s->field, is_infinity ? "1/x0" : "x0", chart->x);
    HOLDS(x0.valuation == 0 || x0.valuation == e);
    for (int64_t i = x0.valuation == 0; i < LAURENT_TERMS; i++)
        HOLDS(x0.c[i] == (x0.valuation + i == e ? description.scale : 0));
    const laurent_t *top = &chart->x[s->level];
    if (e > 1 || is_infinity)
        HOLDS(top->valuation == 1 ? top->c[0] == 2
                                  : top->valuation == -1 && top->c[0] == s->field.p / 2 + 1);
}

START_TEST(the_variables_solve_the_equations_everywhere)
{
    enum { CUSPS = 48 };
    chart_t chart = open_chart(_i);
    const uint64_t count = chart.s.places;
    uint32_t leads[CUSPS][MOST_VARIABLES + 1] = {{0}};
    for (uint64_t i = 0; i < count; i += i < CUSPS ? 1 : 1 + count / 16) {
        const uint64_t place = count - 1 - i;
        move_chart(&chart, place);
        check_equations(&chart, place);
        check_parameter(&chart, place);
        if (i >= CUSPS)
            continue;
        /* No place has two numbers. */
        const tower_place_t description = describe_place(chart.s.tower, chart.s.level, place);
        leads[i][MOST_VARIABLES] = (uint32_t)description.index;
        for (int k = 0; k <= chart.s.level; k++)
            leads[i][k] = k == chart.s.level && description.ramification_index > 1
                              ? description.scale
                              : chart.x[k].c[0];
        for (uint64_t earlier = 0; earlier < i; earlier++)
            HOLDS(!same(leads[earlier], leads[i], MOST_VARIABLES + 1));
    }
    close_chart(&chart);
}
END_TEST

/* Tells whether cancellation left enough terms to show the valuation. */
static bool check_formula(chart_t *chart, const char *formula, const rrfunction_t *function,
                          const divisor_t *divisor, uint64_t place)
{
    move_chart(chart, place);
    const laurent_t expected = laurent_of_formula(&chart->s.field, formula, chart->x);
    const laurent_t found = laurent_of_function(function, place);
    HOLDS(laurents_agree(&expected, &found));
    if (expected.known == 0)
        return false;
    HOLDS(expected.valuation >= -place_coefficient(divisor, place) || place == chart->s.infinity);
    uint32_t value = 0;
    const towerrr_status_t status = rrfunction_values(&value, function, &place, 1);
    HOLDS(expected.valuation < 0
              ? status == TOWERRR_ERROR_POLE
              : status == TOWERRR_OK && value == (expected.valuation == 0 ? expected.c[0] : 0));
    return true;
}

START_TEST(formulas_give_the_series_and_obey_the_divisor)
{
    chart_t chart = open_chart(_i);
    setting_t *s = &chart.s;
    int shown = 0;
    int with_z = 0;
    for (int trial = 0; trial < 8; trial++) {
        divisor_t *divisor = any_divisor(s);
        rrbasis_t *basis = make_basis(divisor);
        rrfunction_t *function = NULL;
        char *formula = NULL;
        if (trial % 2) {
            function = any_function(s, basis);
            OK(rrfunction_formula(&formula, function));
        } else {
            const uint64_t which = random_below(&s->seed, 3 << s->level);
            int64_t order = 0;
            OK(rrbasis_function(&function, basis, which));
            OK(rrbasis_formula(&formula, basis, which));
            OK(rrbasis_pole_order(&order, basis, which));
            HOLDS(valuation_of(function, TOWERRR_LAST_PLACE) == -order);
        }
        with_z += strchr(formula, 'z') != NULL;
        const size_t size = divisor_support_size(divisor);
        uint64_t *places = array(size + 2, sizeof *places);
        OK(divisor_support(places, NULL, divisor));
        places[size] = s->infinity;
        places[size + 1] = random_place(&s->seed, s->tower, s->level);
        for (size_t i = (size_t)trial % (1 + size / 6); i < size + 2; i += 1 + size / 6)
            shown += check_formula(&chart, formula, function, divisor, places[i]);
        free(places);
        towerrr_string_free(formula);
        rrfunction_free(function);
        rrbasis_free(basis);
        divisor_free(divisor);
    }
    ck_assert(shown >= 20 && with_z > 0);
    close_chart(&chart);
}
END_TEST

void add_formula_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_variables_solve_the_equations_everywhere, 0, SETTINGS);
    ADD_ON_SMALL_SETTINGS(tests, formulas_give_the_series_and_obey_the_divisor);
}
