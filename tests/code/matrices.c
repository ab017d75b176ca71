/* The SHA-256 sums of codes.tsv are checked through the command, in tests/command. */
#include "suites.h"
#include "towerrr/flint.h"

static const code_case_t cases[] = {{3, 0, 2, "-"},
                                    {3, 3, -1, "-"},
                                    {3, 3, 20, "-"},
                                    {3, 5, 160, "-"},
                                    {3, 3, 400, "-"},
                                    {7, 3, 40, "3:-5"},
                                    {5, 4, 70, "-2:3,-1:-2,0:1,2:-4,4:7"},
                                    {13, 1, 20, "-"},
                                    {257, 0, 6, "-1:1"},
                                    {2, 1, 9, "-"},
                                    {4, 2, 37, "-"},
                                    {16, 0, 6, "-"},
                                    {WILD(4), 3, 40, "T:1"},
                                    {WILD(2), 5, 20, "T:2"}};

static void expect_file(const char *name, const uint32_t *symbols, size_t count)
{
    FILE *file = fopen(name, "r");
    char word[16];
    ck_assert_ptr_nonnull(file);
    for (size_t i = 0; i < count; i++)
        HOLDS(fscanf(file, "%15s", word) == 1 && number(word) == symbols[i]);
    ck_assert_int_eq(fscanf(file, "%15s", word), EOF);
    fclose(file);
}

START_TEST(known_matrix_and_points)
{
    tower_t *tower = make_tower(3);
    agcode_t *code = make_code((code_case_t){3, 3, 20, "-"}, NULL, 1);
    uint32_t *matrix = generator_matrix(code);
    uint32_t points[32 * 4];
    OK(tower_split_places(points, tower, 3, 0, 32));
    expect_file("tests/data/points-p3-level3.txt", points, COUNT(points));
    expect_file("tests/data/matrix-p3-level3-s20.txt", matrix, agcode_dimension(code) * 32);
    free(matrix);
    agcode_free(code);
    tower_free(tower);
}
END_TEST

START_TEST(rows_are_the_values_of_the_basis)
{
    agcode_t *code = make_code(cases[_i], NULL, 1);
    const size_t length = agcode_length(code);
    uint32_t *matrix = generator_matrix(code);
    uint32_t *row = array(length, sizeof *row);
    divisor_t *divisor = NULL;
    rrbasis_t *basis = NULL;
    int64_t order = 0;
    OK(agcode_divisor(&divisor, code));
    OK(rrbasis_new(&basis, divisor));
    ck_assert_uint_eq(divisor_characteristic(divisor), cases[_i].p % 2 ? cases[_i].p : 2);
    for (size_t i = 0; i < agcode_dimension(code); i++) {
        OK(agcode_generator_rows(row, code, i, 1));
        HOLDS(memcmp(row, matrix + i * length, length * sizeof *row) == 0);
        OK(agcode_row_pole_order(&order, code, i));
        OK(rrbasis_values(row, basis, rrbasis_dimension_at(basis, order) - 1, 0, length));
        HOLDS(memcmp(row, matrix + i * length, length * sizeof *row) == 0);
    }
    REFUSED(agcode_generator_rows(row, code, agcode_dimension(code), 1), ARGUMENT, "rows");
    REFUSED(agcode_row_pole_order(&order, code, agcode_dimension(code)), ARGUMENT, "rows");
    REFUSED(agcode_parity_check_rows(row, code, 1, SIZE_MAX), ARGUMENT, "rows");
    REFUSED(agcode_systematic_rows(row, code, SIZE_MAX, 1), ARGUMENT, "rows");
    free(matrix);
    free(row);
    rrbasis_free(basis);
    divisor_free(divisor);
    agcode_free(code);
}
END_TEST

static size_t first_nonzero(const uint32_t *row, size_t length)
{
    size_t column = 0;
    while (column < length && row[column] == 0)
        column++;
    return column;
}

START_TEST(parity_checks_are_orthogonal_and_independent)
{
    agcode_t *code = make_code(cases[_i], NULL, 1);
    const field_t field = field_of(cases[_i].p);
    const size_t length = agcode_length(code);
    const size_t checks = length - agcode_dimension(code);
    uint32_t *generator = generator_matrix(code);
    uint32_t *parity = array(checks * length, sizeof *parity);
    OK(agcode_parity_check_rows(parity, code, 0, checks));
    for (size_t i = 0; i < agcode_dimension(code); i++)
        for (size_t k = 0; k < checks; k++)
            HOLDS(symbol_dot(&field, generator + i * length, parity + k * length, 1, length) == 0);
    if (length < 200) {
        tower_t *tower = make_tower(cases[_i].p);
        fq_nmod_ctx_t context;
        fq_nmod_mat_t matrix;
        OK(towerrr_fq_nmod_ctx_init(context, tower));
        OK(towerrr_fq_nmod_mat_init_parity_check(matrix, code, context));
        ck_assert_int_eq(fq_nmod_mat_rank(matrix, context), checks);
        fq_nmod_mat_clear(matrix, context);
        OK(towerrr_fq_nmod_mat_init_generator(matrix, code, context));
        ck_assert_int_eq(fq_nmod_mat_rank(matrix, context), length - checks);
        fq_nmod_mat_clear(matrix, context);
        OK(towerrr_fq_nmod_mat_init_systematic(matrix, code, context));
        ck_assert_int_eq(fq_nmod_mat_rank(matrix, context), length - checks);
        if (checks < length)
            ck_assert_uint_eq(towerrr_fq_nmod_get_symbol(fq_nmod_mat_entry(matrix, 0, 0), context),
                              1);
        fq_nmod_mat_clear(matrix, context);
        fq_nmod_ctx_clear(context);
        tower_free(tower);
    }
    free(generator);
    free(parity);
    agcode_free(code);
}
END_TEST

START_TEST(dual_divisor_and_multipliers_give_the_parity_checks)
{
    agcode_t *code = make_code(cases[_i], NULL, 1);
    agcode_t *dual = NULL;
    divisor_t *divisor = NULL;
    const field_t field = field_of(cases[_i].p);
    const size_t length = agcode_length(code);
    const size_t checks = length - agcode_dimension(code);
    OK(agcode_dual_divisor(&divisor, code));
    OK(agcode_new(&dual, divisor));
    ck_assert_uint_eq(agcode_dimension(dual), checks);
    uint32_t *rows = generator_matrix(dual);
    uint32_t *parity = array(checks * length, sizeof *parity);
    uint32_t *multipliers = array(length, sizeof *multipliers);
    OK(agcode_parity_check_rows(parity, code, 0, checks));
    OK(agcode_dual_multipliers(multipliers, code));
    for (size_t i = 0; i < checks * length; i++)
        HOLDS(parity[i] == symbol_multiply(&field, rows[i], multipliers[i % length]));
    free(rows);
    free(parity);
    free(multipliers);
    divisor_free(divisor);
    agcode_free(dual);
    agcode_free(code);
}
END_TEST

START_TEST(flint_matrices_refuse_another_field)
{
    tower_t *seven = make_tower(7);
    tower_t *five = make_tower(5);
    divisor_t *divisor = make_divisor(seven, 1, INT64_MAX, "-"); /* this s is replaced */
    agcode_t *code = NULL;
    fq_nmod_ctx_t context;
    fq_nmod_mat_t matrix;
    OK(agcode_new_of_dimension(&code, divisor, 5));
    OK(towerrr_fq_nmod_ctx_init(context, five));
    REFUSED(towerrr_fq_nmod_mat_init_generator(matrix, code, context), MISMATCH, "z^2+6*z+3");
    REFUSED(agcode_check_field(code, 7, (const uint64_t[]){1, 0}), MISMATCH, "F_7");
    fq_nmod_ctx_clear(context);
    agcode_free(code);
    divisor_free(divisor);
    tower_free(five);
    tower_free(seven);
}
END_TEST

/* A reduced echelon matrix is the only one whose rows span the generator's rows. */
START_TEST(echelon_form_is_reduced_and_spans_the_code)
{
    agcode_t *code = make_code(cases[_i], NULL, 2);
    const field_t field = field_of(cases[_i].p);
    const size_t length = agcode_length(code);
    const size_t k = agcode_dimension(code);
    uint32_t *generator = generator_matrix(code);
    uint32_t *echelon = array(k * length, sizeof *echelon);
    uint32_t *message = array(k, sizeof *message);
    size_t *pivots = array(k, sizeof *pivots);
    OK(agcode_systematic_rows(echelon, code, 0, k / 2));
    OK(agcode_systematic_rows(echelon + k / 2 * length, code, k / 2, k - k / 2));
    OK(agcode_information_set(pivots, code));
    for (size_t i = 0; i < k; i++) {
        HOLDS(first_nonzero(echelon + i * length, length) == pivots[i] &&
              (i == 0 || pivots[i - 1] < pivots[i]));
        for (size_t other = 0; other < k; other++) {
            HOLDS(echelon[other * length + pivots[i]] == (other == i));
            message[other] = generator[i * length + pivots[other]];
        }
        for (size_t column = 0; column < length; column++)
            HOLDS(symbol_dot(&field, message, echelon + column, length, k) ==
                  generator[i * length + column]);
    }
    free(generator);
    free(echelon);
    free(message);
    free(pivots);
    agcode_free(code);
}
END_TEST

void add_matrix_tests(TCase *tests)
{
    tcase_add_test(tests, known_matrix_and_points);
    tcase_add_loop_test(tests, rows_are_the_values_of_the_basis, 0, COUNT(cases));
    tcase_add_loop_test(tests, parity_checks_are_orthogonal_and_independent, 0, COUNT(cases));
    tcase_add_loop_test(tests, dual_divisor_and_multipliers_give_the_parity_checks, 0,
                        COUNT(cases));
    tcase_add_test(tests, flint_matrices_refuse_another_field);
    tcase_add_loop_test(tests, echelon_form_is_reduced_and_spans_the_code, 0, COUNT(cases));
}
