#include <gmp.h>

#include "code/varshamov.h"
#include "suites.h"

START_TEST(known_parameters)
{
    int rows = 0;
    for (table_t table = open_table("codes.tsv"); next_row(&table); rows++) {
        char **column = table.columns;
        agcode_t *code =
            make_code((code_case_t){(uint64_t)number(column[0]), (int)number(column[1]),
                                    number(column[2]), column[3]},
                      NULL, 1);
        const agcode_parameters_t wanted = {
            number(column[4]), number(column[5]), number(column[2]),          number(column[6]),
            number(column[7]), number(column[8]), (number(column[7]) - 1) / 2};
        agcode_parameters_t got[2];
        divisor_t *divisor = NULL;
        OK(agcode_divisor(&divisor, code));
        OK(agcode_parameters(&got[0], code));
        OK(agcode_parameters_of_divisor(&got[1], divisor));
        ck_assert_mem_eq(&got[0], &wanted, sizeof wanted);
        ck_assert_mem_eq(&got[1], &wanted, sizeof wanted);
        ck_assert_int_eq(agcode_dimension(code), wanted.dimension);
        divisor_free(divisor);
        agcode_free(code);
    }
    ck_assert_int_eq(rows, 21);
}
END_TEST

static int64_t exact_varshamov(int64_t length, int64_t dimension, uint64_t q)
{
    mpz_t rest, term, power;
    mpz_inits(rest, term, power, NULL);
    mpz_ui_pow_ui(rest, q, (unsigned long)(length - dimension));
    int64_t d = 0;
    for (; mpz_sgn(rest) > 0 && d <= length; d++) {
        mpz_bin_uiui(term, (unsigned long)length - 1, (unsigned long)d);
        mpz_ui_pow_ui(power, q - 1, (unsigned long)d);
        mpz_submul(rest, term, power);
    }
    mpz_clears(rest, term, power, NULL);
    return d;
}

/* The lengths one more than those of perfect codes give exact ties. */
START_TEST(varshamov_bound_is_exact)
{
    static const int64_t cases[][2] = {{4, 9},  {11, 9},  {92, 9},   {12, 3},
                                       {24, 2}, {51, 49}, {300, 49}, {64, 4293001441}};
    const int64_t length = cases[_i][0];
    agcode_parameters_t *table = array((size_t)length + 1, sizeof *table);
    for (int64_t k = 0; k <= length; k++)
        table[k] = (agcode_parameters_t){.length = length, .dimension = k};
    OK(twr_varshamov_bounds(table, (size_t)length + 1, (uint64_t)cases[_i][1], 0));
    for (int64_t k = 0; k <= length; k++) {
        agcode_parameters_t alone = {.length = length, .dimension = k};
        OK(twr_varshamov_bounds(&alone, 1, (uint64_t)cases[_i][1], 0));
        HOLDS(table[k].varshamov_bound == exact_varshamov(length, k, (uint64_t)cases[_i][1]));
        HOLDS(alone.varshamov_bound == table[k].varshamov_bound);
    }
    free(table);
}
END_TEST

/* The pole orders of the N rows, from the basis: an order is left out if it is N above another. */
static int64_t *row_orders(const divisor_t *divisor, size_t length)
{
    int64_t *orders = array(length, sizeof *orders);
    rrbasis_t *basis = NULL;
    OK(rrbasis_new(&basis, divisor));
    for (size_t function = 0, count = 0, low = 0; count < length; function++) {
        int64_t lower = 0;
        OK(rrbasis_pole_order(&orders[count], basis, function));
        OK(rrbasis_pole_order(&lower, basis, low));
        if (orders[count] == lower + (int64_t)length)
            low++;
        else
            count++;
    }
    rrbasis_free(basis);
    return orders;
}

START_TEST(table_follows_the_definitions)
{
    const int level = _i < 14 ? _i / 2 : _i < 18 ? _i - 14 : (_i - 16) / 2;
    const uint64_t p = _i >= 18 ? WILD(_i % 3 ? 2 : 4) : _i >= 14 ? 8 : _i % 3 ? 3 : 7;
    uint64_t seed = (uint64_t)_i;
    tower_t *tower = make_tower(p);
    const size_t length = count_split(tower, level);
    divisor_t *divisor =
        _i % 2 ? random_divisor(&seed, tower, level) : make_divisor(tower, level, 5, "-");
    semigroup_t *semigroup = NULL;
    agcode_parameters_t *table = array(length + 1, sizeof *table);
    int64_t *orders = row_orders(divisor, length);
    OK(semigroup_new(&semigroup, tower, level));
    OK(agcode_parameters_of_dimensions(table, divisor, 0, length + 1));
    int64_t bound = (int64_t)length + 1;
    for (size_t k = 0; k <= length; k++) {
        int64_t count = 0;
        for (size_t i = 0; i < length && k > 0; i++)
            count += semigroup_contains(semigroup, orders[i] - orders[k - 1]);
        bound = k > 0 && count < bound ? count : bound;
        HOLDS(table[k].dimension == (int64_t)k && table[k].order_bound == bound);
        HOLDS(table[k].s == (k > 0 ? orders[k - 1] : orders[0] - 1));
        HOLDS(k == 0 || table[k].goppa_bound <= bound);
        if (k % 5 != 0 && k != length)
            continue;
        agcode_t *code = NULL;
        agcode_parameters_t single;
        OK(agcode_new_of_dimension(&code, divisor, k));
        OK(agcode_parameters(&single, code));
        HOLDS(agcode_dimension(code) == k && memcmp(&single, &table[k], sizeof single) == 0);
        agcode_free(code);
    }
    free(table);
    free(orders);
    semigroup_free(semigroup);
    divisor_free(divisor);
    tower_free(tower);
}
END_TEST

/* Tries all combinations of the rows from `row` on, added to `word`. */
static int64_t least_weight(const field_t *field, const uint32_t *rows, size_t count, size_t length,
                            const uint32_t *word, bool is_zero)
{
    int64_t least = 0;
    if (count == 0) {
        for (size_t i = 0; i < length; i++)
            least += word[i] != 0;
        return is_zero ? INT64_MAX : least;
    }
    least = INT64_MAX;
    for (uint32_t c = 0; c < (is_zero ? 2 : field->p * field->p); c++) {
        uint32_t sum[64];
        for (size_t i = 0; i < length; i++)
            sum[i] = symbol_add(field, word[i], symbol_multiply(field, c, rows[i]));
        const int64_t weight =
            least_weight(field, rows + length, count - 1, length, sum, is_zero && c == 0);
        least = weight < least ? weight : least;
    }
    return least;
}

START_TEST(true_distance_is_at_least_the_order_bound)
{
    static const code_case_t cases[] = {{3, 0, 2, "-"},         {3, 1, 5, "-"},
                                        {3, 2, 8, "-"},         {3, 3, 12, "-"},
                                        {5, 1, 4, "-"},         {3, 2, 3, "0:1,2:-2"},
                                        {3, 3, 9, "-1:2,3:-1"}, {WILD(2), 3, 12, "-"},
                                        {WILD(2), 5, 6, "T:1"}, {WILD(4), 2, 12, "-"}};
    agcode_t *code = make_code(cases[_i], NULL, 1);
    const field_t field = field_of(cases[_i].p);
    const uint32_t zero[64] = {0};
    uint32_t *rows = generator_matrix(code);
    agcode_parameters_t parameters;
    OK(agcode_parameters(&parameters, code));
    const int64_t distance =
        least_weight(&field, rows, agcode_dimension(code), agcode_length(code), zero, true);
    ck_assert_int_ge(distance, parameters.order_bound);
    ck_assert_int_le(distance, parameters.length - parameters.dimension + 1);
    free(rows);
    agcode_free(code);
}
END_TEST

/* On the Hermitian curve the order bound is known to be the true distance. */
START_TEST(hermitian_codes_meet_the_order_bound)
{
    static const struct {
        uint64_t l;
        int level;
        size_t most_rows;
    } cases[] = {{2, 1, 8}, {4, 1, 5}, {4, 2, 5}};
    const field_t field = field_of(cases[_i].l);
    const uint32_t zero[64] = {0};
    tower_t *tower = make_tower(cases[_i].l);
    divisor_t *divisor = make_divisor(tower, cases[_i].level, 0, "-");
    for (size_t k = 1; k <= cases[_i].most_rows; k++) {
        agcode_t *code = NULL;
        agcode_parameters_t parameters;
        OK(agcode_new_of_dimension(&code, divisor, k));
        OK(agcode_parameters(&parameters, code));
        uint32_t *rows = generator_matrix(code);
        ck_assert_int_eq(least_weight(&field, rows, k, agcode_length(code), zero, true),
                         parameters.order_bound);
        free(rows);
        agcode_free(code);
    }
    divisor_free(divisor);
    tower_free(tower);
}
END_TEST

START_TEST(bad_input)
{
    tower_t *towers[] = {make_tower(7), make_tower(65521), make_tower(65537)};
    divisor_t *divisors[] = {make_divisor(towers[0], 2, 0, "-"),
                             make_divisor(towers[1], 15, 0, "-"),
                             make_divisor(towers[2], 0, 0, "-")};
    agcode_t *code = NULL;
    agcode_parameters_t parameters[2];
    REFUSED(agcode_new_of_dimension(&code, divisors[0], 49), ARGUMENT, "dimension 49");
    REFUSED(agcode_new_of_dimension(&code, divisors[0], SIZE_MAX), ARGUMENT, "length is 48");
    REFUSED(agcode_parameters_of_dimensions(parameters, divisors[0], 48, 2), ARGUMENT,
            "dimension 49");
    REFUSED(agcode_new(&code, divisors[1]), LIMIT, "length");
    REFUSED(agcode_parameters_of_divisor(parameters, divisors[2]), LIMIT, "2^16");
    ck_assert_ptr_null(code);
    for (int i = 0; i < 3; i++) {
        tower_free(towers[i]);
        divisor_free(divisors[i]);
    }
}
END_TEST

void add_parameter_tests(TCase *tests)
{
    tcase_add_test(tests, known_parameters);
    tcase_add_loop_test(tests, varshamov_bound_is_exact, 0, 8);
    tcase_add_loop_test(tests, table_follows_the_definitions, 0, 28);
    tcase_add_loop_test(tests, true_distance_is_at_least_the_order_bound, 0, 10);
    tcase_add_loop_test(tests, hermitian_codes_meet_the_order_bound, 0, 3);
    tcase_add_test(tests, bad_input);
}
