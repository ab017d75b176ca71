/* The rows of the wild tower against theorems that only the right lifts satisfy. */
#include "curve/wild/module.h"
#include "function/laurent.h"
#include "space/basis/module.h"
#include "wild/wild.h"

/* The first have a zeta, and codes long enough to tell a wrong one. */
static const struct {
    uint64_t l;
    int level;
} cases[] = {{4, 3},  {4, 4}, {4, 5}, {4, 6},  {4, 7},  {8, 4}, {8, 5}, {8, 6},
             {16, 5}, {2, 0}, {2, 1}, {2, 2},  {2, 3},  {2, 5}, {2, 7}, {4, 0},
             {4, 1},  {4, 2}, {8, 2}, {16, 3}, {32, 1}, {32, 6}};

/* The last case is too large for some tests. */
enum { TELLING_CASES = 9, SHORT_CASES = COUNT(cases) - 1, SAMPLES = 40 };

typedef struct {
    tower_t *tower;
    field_t field;
    int level;
    size_t genus, length;
    size_t trials; /* after which a random symbol has hardly been 0 every time */
    uint64_t seed;
} wild_t;

static wild_t open_case(int i)
{
    const uint64_t l = cases[i].l;
    wild_t wild = {make_tower(WILD(l)), field_of(l), cases[i].level, 0, 0,
                   l < 16 ? 3 : 1,      (uint64_t)i};
    wild.genus = (size_t)genus_of(wild.tower, wild.level);
    wild.length = (l * l - l) << wild.level;
    return wild;
}

/* A combination of the first so many functions of a basis. */
static rrfunction_t *random_function(wild_t *wild, const rrbasis_t *basis, size_t count)
{
    uint32_t *coordinates = random_symbols(&wild->seed, wild->field.p, count);
    rrfunction_t *function = NULL;
    OK(rrfunction_new(&function, basis, coordinates, count));
    free(coordinates);
    return function;
}

static uint32_t *values_of(const rrfunction_t *function, const uint64_t *places, size_t count)
{
    uint32_t *values = array(count, sizeof *values);
    OK(rrfunction_values(values, function, places, count));
    return values;
}

/* With 0 for the top floor's zeta, every phi_d but the first is 0. */
static void spoil_zeta(const rrbasis_t *basis)
{
    const twr_wild_module_t *module = twr_wild_module(basis->module);
    const twr_bit_matrices_t *lifts = &module->steps[module->floors - 1].lifts;
    memset(twr_bits_of_row(lifts, 1, 0), 0,
           (lifts->count - 1) * lifts->n * lifts->words * sizeof(uint64_t));
}

/* A product is found from series at P_inf, and has the right values only if it lies in the module.
 */
static bool keeps_products(wild_t *wild, const rrbasis_t *ring, const rrbasis_t *module)
{
    const size_t count = wild->genus + ((size_t)2 << wild->level);
    rrfunction_t *f[3] = {random_function(wild, ring, count), random_function(wild, module, count)};
    OK(rrfunction_multiply(&f[2], f[0], f[1]));
    uint64_t places[SAMPLES];
    for (size_t i = 0; i < SAMPLES; i++)
        places[i] = random_below(&wild->seed, wild->length);
    uint32_t *values[3];
    for (size_t k = 0; k < 3; k++)
        values[k] = values_of(f[k], places, SAMPLES);
    bool agrees = true;
    for (size_t i = 0; i < SAMPLES; i++)
        agrees =
            agrees && values[2][i] == symbol_multiply(&wild->field, values[0][i], values[1][i]);
    for (size_t k = 0; k < 3; k++) {
        free(values[k]);
        rrfunction_free(f[k]);
    }
    return agrees;
}

START_TEST(the_ring_keeps_each_module_under_products)
{
    wild_t wild = open_case(_i);
    rrbasis_t *ring = theta_basis(wild.tower, wild.level, 0);
    for (int64_t theta = 0; theta <= 2; theta++) {
        rrbasis_t *module = theta_basis(wild.tower, wild.level, theta);
        HOLDS(keeps_products(&wild, ring, module));
        rrbasis_free(module);
    }
    rrbasis_free(ring);
    tower_free(wild.tower);
}
END_TEST

static uint32_t *traces_of_x0(const wild_t *wild)
{
    const size_t points = wild->length >> wild->level;
    uint32_t *omega = array(points, sizeof *omega);
    uint32_t *traces = array(wild->length, sizeof *traces);
    OK(tower_split_set(omega, wild->tower));
    for (size_t i = 0; i < wild->length; i++) {
        const uint32_t x0 = omega[i >> wild->level];
        traces[i] = i % ((size_t)1 << wild->level) > 0
                        ? traces[i - 1]
                        : x0 ^ symbol_power(&wild->field, x0, wild->field.p);
    }
    free(omega);
    return traces;
}

/*
 * By the residue theorem, the sum of Tr(x_0) f g h over the split places is 0 if f g h lies in
 * L(2 Theta + (N - 2) P_inf). The ring gives h. Without it the sum would be 0 for any zeta.
 */
static bool obeys_residues(wild_t *wild, const rrbasis_t *ring, const rrbasis_t *a,
                           const rrbasis_t *b)
{
    const rrbasis_t *const bases[] = {ring, a, b};
    const int64_t third = (int64_t)wild->length / 3;
    const int64_t shift = a == ring ? (int64_t)wild->genus : 0;
    const int64_t orders[] = {third, third + shift, (int64_t)wild->length - 2 - 2 * third - shift};
    uint32_t *product = traces_of_x0(wild);
    uint32_t sum = 0;
    for (size_t k = 0; k < 3; k++) {
        rrfunction_t *f =
            random_function(wild, bases[k], rrbasis_dimension_at(bases[k], orders[k]));
        uint32_t *values = values_of(f, NULL, wild->length);
        for (size_t i = 0; i < wild->length; i++) {
            product[i] = symbol_multiply(&wild->field, product[i], values[i]);
            sum ^= k == 2 ? product[i] : 0;
        }
        free(values);
        rrfunction_free(f);
    }
    free(product);
    return sum == 0;
}

START_TEST(functions_obey_the_residue_theorem)
{
    wild_t wild = open_case(_i);
    rrbasis_t *bases[3];
    for (int64_t theta = 0; theta <= 2; theta++)
        bases[theta] = theta_basis(wild.tower, wild.level, theta);
    for (size_t trial = 0; trial < wild.trials; trial++) {
        HOLDS(obeys_residues(&wild, bases[0], bases[1], bases[1]));
        HOLDS(obeys_residues(&wild, bases[0], bases[0], bases[2]));
    }
    for (int64_t theta = 0; theta <= 2; theta++)
        rrbasis_free(bases[theta]);
    tower_free(wild.tower);
}
END_TEST

START_TEST(a_wrong_zeta_fails_both)
{
    wild_t wild = open_case(_i);
    rrbasis_t *ring = theta_basis(wild.tower, wild.level, 0);
    rrbasis_t *theta = theta_basis(wild.tower, wild.level, 1);
    spoil_zeta(ring);
    spoil_zeta(theta);
    bool keeps = true;
    bool obeys = true;
    for (size_t trial = 0; trial < wild.trials; trial++) {
        keeps = keeps && keeps_products(&wild, ring, ring);
        obeys = obeys && obeys_residues(&wild, ring, theta, theta);
    }
    HOLDS(!keeps);
    HOLDS(!obeys);
    rrbasis_free(ring);
    rrbasis_free(theta);
    tower_free(wild.tower);
}
END_TEST

/* Theta has a code of every dimension, and its dual is Theta's too. */
START_TEST(theta_has_self_dual_codes)
{
    wild_t wild = open_case(_i);
    const size_t k = wild.length / 2;
    divisor_t *divisor = theta_divisor(wild.tower, wild.level, 1, (int64_t)k - 1);
    agcode_t *code = NULL;
    OK(agcode_new(&code, divisor));
    ck_assert_int_eq(agcode_dimension(code), k);
    divisor_t *dual = NULL;
    OK(agcode_dual_divisor(&dual, code));
    ck_assert_int_eq(coefficient(dual, TOWERRR_THETA), 1);
    ck_assert_int_eq(coefficient(dual, TOWERRR_P_INFINITY), k - 1);
    uint32_t *traces = traces_of_x0(&wild);
    uint32_t *words = array(2 * wild.length, sizeof *words);
    OK(agcode_dual_multipliers(words, code));
    HOLDS(same(words, traces, wild.length));
    uint32_t *messages = random_symbols(&wild.seed, wild.field.p, 2 * k);
    OK(agcode_encode_batch(words, code, messages, k, 2));
    for (size_t i = 0; i < wild.length; i++)
        words[i] = symbol_multiply(&wild.field, words[i], traces[i]);
    ck_assert_int_eq(symbol_dot(&wild.field, words, words + wild.length, 1, wild.length), 0);
    free(messages);
    free(words);
    free(traces);
    divisor_free(dual);
    agcode_free(code);
    divisor_free(divisor);
    tower_free(wild.tower);
}
END_TEST

/* This fixes the rows of 2 Theta, which stored words depend on. */
START_TEST(two_theta_has_the_dual_basis_of_the_ring)
{
    wild_t wild = open_case(_i);
    const size_t n = (size_t)1 << wild.level;
    const uint64_t first = random_below(&wild.seed, wild.length / n) * n;
    rrbasis_t *bases[] = {theta_basis(wild.tower, wild.level, 0),
                          theta_basis(wild.tower, wild.level, 2)};
    uint32_t *values = array(2 * n * n, sizeof *values);
    for (size_t m = 0; m < 2 * n; m++) {
        uint64_t function = 0;
        OK(rrbasis_module_generator(&function, bases[m / n], m % n));
        OK(rrbasis_values(values + m * n, bases[m / n], function, first, n));
    }
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            HOLDS(symbol_dot(&wild.field, values + i * n, values + (n + j) * n, 1, n) ==
                  (i + j == n - 1));
    free(values);
    rrbasis_free(bases[0]);
    rrbasis_free(bases[1]);
    tower_free(wild.tower);
}
END_TEST

static uint32_t value_of_formula(const wild_t *wild, const rrfunction_t *function, uint64_t place)
{
    uint32_t coordinates[TOWERRR_MAX_BASIS_LEVEL + 1];
    laurent_t x[TOWERRR_MAX_BASIS_LEVEL + 1];
    OK(tower_split_places(coordinates, wild->tower, wild->level, place, 1));
    for (int k = 0; k <= wild->level; k++)
        x[k] = (laurent_t){0, 1, {coordinates[k]}};
    char *formula = NULL;
    OK(rrfunction_formula(&formula, function));
    const laurent_t value = laurent_of_formula(&wild->field, formula, x);
    towerrr_string_free(formula);
    return value.valuation == 0 && value.known > 0 ? value.c[0] : 0;
}

/* The transform, its inverse, the series at places and the formulas share only the matrices. */
START_TEST(every_way_to_the_values_agrees)
{
    wild_t wild = open_case(_i);
    for (int64_t theta = 0; theta <= 2; theta++) {
        divisor_t *divisor = theta_divisor(wild.tower, wild.level, theta, 0);
        rrbasis_t *basis = theta_basis(wild.tower, wild.level, theta);
        const size_t most = wild.length - 1 - (size_t)theta * wild.genus;
        const size_t k = twr_min(wild.genus + ((size_t)2 << wild.level),
                                 rrbasis_dimension_at(basis, (int64_t)most));
        agcode_t *code = NULL;
        OK(agcode_new_of_dimension(&code, divisor, k));
        uint32_t *message = random_symbols(&wild.seed, wild.field.p, k);
        message[k - 1] |= 1;
        uint32_t *word = array(wild.length, sizeof *word);
        OK(agcode_encode(word, code, message, k));
        rrfunction_t *function = NULL;
        OK(rrfunction_new(&function, basis, message, k));
        uint32_t *values = array(wild.length, sizeof *values);
        uint64_t places[SAMPLES];
        for (size_t i = 0; i < SAMPLES; i++)
            places[i] = random_below(&wild.seed, wild.length);
        uint32_t *samples = values_of(function, places, SAMPLES);
        for (size_t i = 0; i < SAMPLES; i++)
            HOLDS(samples[i] == word[places[i]]);
        free(samples);
        if (_i < SHORT_CASES)
            ck_assert_int_eq(value_of_formula(&wild, function, places[0]), word[places[0]]);
        OK(agcode_unencode(values, code, word, wild.length));
        HOLDS(same(values, message, k));
        OK(agcode_syndrome(values, code, word, wild.length));
        for (size_t i = 0; i < wild.length - k; i++)
            HOLDS(values[i] == 0);
        free(values);
        free(word);
        free(message);
        rrfunction_free(function);
        agcode_free(code);
        rrbasis_free(basis);
        divisor_free(divisor);
    }
    tower_free(wild.tower);
}
END_TEST

void add_wild_row_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_ring_keeps_each_module_under_products, 0, SHORT_CASES);
    tcase_add_loop_test(tests, functions_obey_the_residue_theorem, 0, SHORT_CASES);
    tcase_add_loop_test(tests, a_wrong_zeta_fails_both, 0, TELLING_CASES);
    tcase_add_loop_test(tests, theta_has_self_dual_codes, 0, COUNT(cases));
    tcase_add_loop_test(tests, two_theta_has_the_dual_basis_of_the_ring, 0, COUNT(cases));
    tcase_add_loop_test(tests, every_way_to_the_values_agrees, 0, COUNT(cases));
}
