/* Punctured, shortened, scaled and product codes, and subcodes, against plain linear algebra. */
#include "code/random_code.h"
#include "suites.h"

/* Uses up the rows and frees the code. */
static void expect_row_space(const sample_t *s, agcode_t *code, uint32_t *rows, size_t count)
{
    const size_t length = agcode_length(code);
    const size_t rank = reduce_rows(&s->field, rows, count, length);
    uint32_t *own = generator_matrix(code);
    HOLDS(agcode_dimension(code) == rank && reduce_rows(&s->field, own, rank, length) == rank);
    HOLDS(same(own, rows, rank * length));
    free(own);
    free(rows);
    agcode_free(code);
}

static uint32_t *last_columns(const uint32_t *matrix, size_t rows, size_t columns, size_t kept)
{
    uint32_t *part = array(rows * kept, sizeof *part);
    for (size_t row = 0; row < rows; row++)
        memcpy(part + row * kept, matrix + (row + 1) * columns - kept, kept * sizeof *part);
    return part;
}

/* With the dropped columns first, the echelon form ends with the words that are 0 there. */
static void check_dropping(sample_t *s)
{
    const size_t n = s->length;
    const size_t count = random_below(&s->seed, (random_below(&s->seed, 2) ? n : n / 8) + 1);
    size_t *order = random_positions(&s->seed, n, count);
    bool *is_dropped = array(n, sizeof *is_dropped);
    for (size_t i = 0; i < count; i++)
        is_dropped[order[i]] = true;
    for (size_t i = 0, next = count; i < n; i++)
        if (!is_dropped[i])
            order[next++] = i;
    uint32_t *moved = array(s->dimension * n, sizeof *moved);
    for (size_t row = 0; row < s->dimension; row++)
        for (size_t i = 0; i < n; i++)
            moved[row * n + i] = s->rows[row * n + order[i]];
    (void)reduce_rows(&s->field, moved, s->dimension, n);
    size_t first = 0;
    for (size_t column = 0; column < count && first < s->dimension; column++)
        first += moved[first * n + column] != 0;
    agcode_t *code = NULL;
    OK(agcode_puncture(&code, s->code, order, count));
    HOLDS(agcode_length(code) == n - count);
    expect_row_space(s, code, last_columns(moved, s->dimension, n, n - count), s->dimension);
    OK(agcode_shorten(&code, s->code, order, count));
    HOLDS(agcode_length(code) == n - count);
    expect_row_space(s, code, last_columns(moved + first * n, s->dimension - first, n, n - count),
                     s->dimension - first);
    free(order);
    free(is_dropped);
    free(moved);
}

static void check_multipliers(sample_t *s)
{
    uint32_t *old = array(s->length, sizeof *old);
    uint32_t *new = random_symbols(&s->seed, s->field.p, s->length);
    const bool are_ones = random_below(&s->seed, 3) == 0;
    for (size_t i = 0; i < s->length; i++)
        new[i] = new[i] == 0 || are_ones ? 1 : new[i];
    agcode_t *scaled = NULL;
    OK(agcode_multipliers(old, s->code));
    OK(agcode_with_multipliers(&scaled, s->code, new, s->length));
    HOLDS(agcode_dimension(scaled) == s->dimension);
    uint32_t *rows = generator_matrix(scaled);
    for (size_t i = 0; i < s->dimension * s->length; i++)
        HOLDS(symbol_multiply(&s->field, rows[i], old[i % s->length]) ==
              symbol_multiply(&s->field, s->rows[i], new[i % s->length]));
    OK(agcode_multipliers(old, scaled));
    HOLDS(same(old, new, s->length));
    free(old);
    free(new);
    free(rows);
    agcode_free(scaled);
}

static int64_t degree_of_code(const agcode_t *code)
{
    divisor_t *divisor = NULL;
    OK(agcode_divisor(&divisor, code));
    const int64_t degree = degree_of(divisor);
    divisor_free(divisor);
    return degree;
}

static int64_t theta_of_code(const agcode_t *code)
{
    divisor_t *divisor = NULL;
    OK(agcode_divisor(&divisor, code));
    const int64_t theta =
        strcmp(agcode_curve(code), "wild") == 0 ? coefficient(divisor, TOWERRR_THETA) : 0;
    divisor_free(divisor);
    return theta;
}

/* Above twice the genus, the products of two spaces span that of the sum of their divisors. */
static void check_product(sample_t *s)
{
    sample_t other = *s;
    agcode_t *product = NULL;
    other.code = random_code_at(&other.seed, s->tower, s->level, s->places, s->length);
    other.dimension = agcode_dimension(other.code);
    if (theta_of_code(s->code) + theta_of_code(other.code) > 2) {
        REFUSED(agcode_product(&product, s->code, other.code), CURVE, "Theta");
        agcode_free(other.code);
        return;
    }
    OK(agcode_product(&product, s->code, other.code));
    HOLDS(degree_of_code(product) == degree_of_code(s->code) + degree_of_code(other.code));
    const int64_t bound = 2 * genus_of(s->tower, s->level);
    const bool spans = degree_of_code(s->code) > bound && degree_of_code(other.code) > bound;
    const size_t count = agcode_dimension(product) + 12;
    uint32_t *rows = array((count + s->length) * s->length, sizeof *rows);
    for (size_t row = 0; row < count; row++) {
        uint32_t *words[2] = {random_codeword(s), random_codeword(&other)};
        for (size_t i = 0; i < s->length; i++)
            rows[row * s->length + i] = symbol_multiply(&s->field, words[0][i], words[1][i]);
        free(words[0]);
        free(words[1]);
    }
    const size_t added = spans ? 0 : agcode_dimension(product);
    OK(agcode_generator_rows(rows + count * s->length, product, 0, added));
    expect_row_space(s, product, rows, count + added);
    agcode_free(other.code);
}

static void expect_inclusion(const sample_t *s, const agcode_t *inner, const agcode_t *outer)
{
    const size_t k[2] = {agcode_dimension(inner), agcode_dimension(outer)};
    uint32_t *rows = array((k[0] + k[1]) * s->length, sizeof *rows);
    int answers[2] = {-1, -1};
    OK(agcode_generator_rows(rows, inner, 0, k[0]));
    OK(agcode_generator_rows(rows + k[0] * s->length, outer, 0, k[1]));
    OK(agcode_is_subcode(&answers[0], inner, outer));
    OK(agcode_is_subcode(&answers[1], outer, inner));
    const size_t rank = reduce_rows(&s->field, rows, k[0] + k[1], s->length);
    HOLDS(answers[0] == (rank == k[1]) && answers[1] == (rank == k[0]));
    free(rows);
}

/* The other divisor is larger at P_inf, or differs at one place; or the multipliers do. */
static void check_subcodes(sample_t *s)
{
    uint32_t *multipliers = array(s->length, sizeof *multipliers);
    for (int kind = 0; kind < 4; kind++) {
        divisor_t *divisor = NULL;
        agcode_t *plain = NULL;
        agcode_t *other = NULL;
        const uint64_t place =
            kind == 0 ? TOWERRR_LAST_PLACE : random_place(&s->seed, s->tower, s->level);
        OK(agcode_divisor(&divisor, s->code));
        OK(divisor_set_place_coefficient(divisor, place,
                                         place_coefficient(divisor, place) + (kind < 2)));
        OK(agcode_new_at(&plain, divisor, s->places, s->length));
        OK(agcode_multipliers(multipliers, s->code));
        for (size_t i = 0; i < (kind == 2 ? s->length : kind == 3); i++)
            multipliers[i] = symbol_multiply(&s->field, multipliers[i], 2);
        OK(agcode_with_multipliers(&other, plain, multipliers, s->length));
        expect_inclusion(s, s->code, other);
        agcode_free(plain);
        agcode_free(other);
        divisor_free(divisor);
    }
    free(multipliers);
}

START_TEST(puncturing_and_shortening_follow_the_matrix)
{
    for_random_codes(_i, check_dropping);
}
END_TEST

START_TEST(multipliers_scale_the_columns)
{
    for_random_codes(_i, check_multipliers);
}
END_TEST

START_TEST(products_hold_the_products_of_words)
{
    for_random_codes(_i, check_product);
}
END_TEST

START_TEST(subcodes_follow_the_rank)
{
    for_random_codes(_i, check_subcodes);
}
END_TEST

START_TEST(bad_derivations_are_refused)
{
    agcode_t *code = make_code((code_case_t){3, 1, 3, "-"}, NULL, 1);
    agcode_t *others[4] = {make_code((code_case_t){5, 0, 3, "-"}, NULL, 1),
                           make_code((code_case_t){3, 2, 3, "-"}, NULL, 1)};
    agcode_t *out = NULL;
    aginterpolator_t *interpolator = NULL;
    int answer = -1;
    OK(agcode_puncture(&others[2], code, (size_t[]){0}, 1));
    OK(agcode_puncture(&others[3], code, (size_t[]){5}, 1));
    REFUSED(agcode_product(&out, code, others[0]), MISMATCH, "different towers");
    REFUSED(agcode_is_subcode(&answer, code, others[1]), MISMATCH, "different levels");
    REFUSED(agcode_product(&out, code, others[2]), MISMATCH, "lengths are 8 and 7");
    REFUSED(agcode_is_subcode(&answer, others[2], others[3]), MISMATCH, "position 0 is place 1");
    REFUSED(agcode_puncture(&out, code, (size_t[]){1, 8}, 2), ARGUMENT, "no position 8");
    REFUSED(agcode_shorten(&out, code, (size_t[]){3, 1, 3}, 3), ARGUMENT, "3 is repeated");
    REFUSED(aginterpolator_new(&interpolator, code, (size_t[]){8}, 1), ARGUMENT, "no position 8");
    REFUSED(aginterpolator_new(&interpolator, code, (size_t[]){2, 2}, 2), ARGUMENT, "repeated");
    uint32_t symbols[8] = {1, 1, 1, 1, 1, 1, 0, 1};
    REFUSED(agcode_with_multipliers(&out, code, symbols, 8), ARGUMENT, "position 6 is 0");
    REFUSED(agcode_with_multipliers(&out, code, symbols, 6), ARGUMENT, "8 multipliers");
    OK(aginterpolator_new(&interpolator, code, (size_t[]){2}, 1));
    REFUSED(aginterpolator_complete(symbols, interpolator, symbols, 2, symbols, 2), ARGUMENT,
            "fixed part");
    REFUSED(aginterpolator_complete(symbols, interpolator, symbols, 1, symbols, 1), ARGUMENT,
            "free part");
    REFUSED(agcode_unencode_systematic(symbols, code, symbols, 8), NOT_CODEWORD, "not a codeword");
    symbols[6] = 9;
    REFUSED(agcode_with_multipliers(&out, code, symbols, 8), ARGUMENT, "outside the field");
    HOLDS(out == NULL && answer == -1);
    aginterpolator_free(interpolator);
    for (int i = 0; i < COUNT(others); i++)
        agcode_free(others[i]);
    agcode_free(code);
}
END_TEST

void add_derived_tests(TCase *tests)
{
    ADD_ON_SMALL_CODES(tests, puncturing_and_shortening_follow_the_matrix, 2);
    ADD_ON_CODES(tests, multipliers_scale_the_columns);
    ADD_ON_SMALL_CODES(tests, products_hold_the_products_of_words, 0);
    ADD_ON_SMALL_CODES(tests, subcodes_follow_the_rank, 0);
    tcase_add_test(tests, bad_derivations_are_refused);
}
