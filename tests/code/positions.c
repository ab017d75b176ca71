/* Codes of every kind, against the series of their functions and plain linear algebra. */
#include "code/random_code.h"
#include "suites.h"

enum { WORDS = 5 };

static void check_symbols(sample_t *s)
{
    divisor_t *divisor = NULL;
    rrbasis_t *basis = NULL;
    uint64_t *places = array(s->length, sizeof *places);
    uint32_t *multipliers = array(s->length, sizeof *multipliers);
    OK(agcode_divisor(&divisor, s->code));
    OK(rrbasis_new(&basis, divisor));
    OK(agcode_places(places, s->code));
    OK(agcode_multipliers(multipliers, s->code));
    HOLDS(memcmp(places, s->places, s->length * sizeof *places) == 0);
    for (size_t row = s->dimension; row > 0; row /= 4) {
        int64_t order = 0;
        rrfunction_t *function = NULL;
        OK(agcode_row_pole_order(&order, s->code, row - 1));
        OK(rrbasis_function(&function, basis, rrbasis_dimension_at(basis, order) - 1));
        for (size_t i = 0; i < s->length; i++) {
            uint32_t lead = 0;
            int64_t valuation = 0;
            OK(rrfunction_series(&lead, &valuation, function, places[i], 1));
            lead = valuation == -place_coefficient(divisor, places[i]) ? lead : 0;
            HOLDS(s->rows[(row - 1) * s->length + i] ==
                  symbol_multiply(&s->field, lead, multipliers[i]));
        }
        rrfunction_free(function);
    }
    free(places);
    free(multipliers);
    rrbasis_free(basis);
    divisor_free(divisor);
}

static void check_encoding(sample_t *s)
{
    const size_t k = s->dimension;
    uint32_t *messages = random_symbols(&s->seed, s->field.p, WORDS * k);
    uint32_t *words = array(WORDS * s->length, sizeof *words);
    uint32_t *back = array(WORDS * k, sizeof *back);
    for (int systematic = 0; systematic < 2; systematic++) {
        for (size_t count = 1; count <= WORDS; count += WORDS - 1) {
            OK((systematic ? agcode_encode_systematic_batch
                           : agcode_encode_batch)(words, s->code, messages, k, count));
            for (size_t i = 0; i < count * s->length; i++)
                HOLDS(words[i] == symbol_dot(&s->field, messages + i / s->length * k,
                                             s->rows + i % s->length, s->length, k));
            OK((systematic ? agcode_unencode_systematic_batch
                           : agcode_unencode_batch)(back, s->code, words, s->length, count));
            HOLDS(same(back, messages, count * k));
        }
        HOLDS(reduce_rows(&s->field, s->rows, k, s->length) == k);
    }
    uint32_t *echelon = array(k * s->length, sizeof *echelon);
    OK(agcode_systematic_rows(echelon, s->code, 0, k));
    HOLDS(same(echelon, s->rows, k * s->length));
    free(echelon);
    free(messages);
    free(words);
    free(back);
}

static void check_dual(sample_t *s)
{
    agcode_t *dual = NULL;
    agcode_t *again = NULL;
    OK(agcode_dual(&dual, s->code));
    OK(agcode_dual(&again, dual));
    const size_t checks = s->length - s->dimension;
    HOLDS(agcode_dimension(dual) == checks && agcode_dimension(again) == s->dimension);
    uint32_t *parity = generator_matrix(dual);
    uint32_t *rows = generator_matrix(again);
    HOLDS(same(rows, s->rows, s->dimension * s->length));
    for (size_t i = 0; i < checks * s->dimension; i += 1 + i / 512)
        HOLDS(symbol_dot(&s->field, parity + i % checks * s->length, rows + i / checks * s->length,
                         1, s->length) == 0);
    uint32_t *words = random_symbols(&s->seed, s->field.p, WORDS * s->length);
    uint32_t *syndromes = array(WORDS * checks, sizeof *syndromes);
    int answers[WORDS];
    for (size_t count = 1; count <= WORDS; count += WORDS - 1) {
        OK(agcode_syndrome_batch(syndromes, s->code, words, s->length, count));
        OK(agcode_is_codeword_batch(answers, s->code, words, s->length, count));
        for (size_t word = 0; word < count; word++) {
            bool is_zero = true;
            for (size_t i = 0; i < checks; i++) {
                HOLDS(syndromes[word * checks + i] == symbol_dot(&s->field, parity + i * s->length,
                                                                 words + word * s->length, 1,
                                                                 s->length));
                is_zero = is_zero && syndromes[word * checks + i] == 0;
            }
            HOLDS(answers[word] == is_zero);
        }
    }
    free(words);
    free(syndromes);
    free(parity);
    free(rows);
    agcode_free(dual);
    agcode_free(again);
}

/* The free positions follow the fixed ones. Every third word is spoilt at `dependent`, if fixed. */
static void check_completed_batch(sample_t *s, const aginterpolator_t *interpolator,
                                  const size_t *positions, size_t count, size_t dependent)
{
    enum { BATCH = 70 };
    const size_t freedom = aginterpolator_freedom(interpolator);
    const size_t n = s->length;
    uint32_t *messages = random_symbols(&s->seed, s->field.p, BATCH * s->dimension);
    uint32_t *words = array(2 * n * BATCH, sizeof *words);
    uint32_t *fixed = array(BATCH * (count + freedom), sizeof *fixed);
    uint32_t *chosen = fixed + BATCH * count;
    towerrr_status_t statuses[BATCH];
    memset(statuses, 0xff, sizeof statuses);
    OK(agcode_encode_batch(words, s->code, messages, s->dimension, BATCH));
    for (size_t word = 0; word < BATCH; word++) {
        for (size_t i = 0; i < count; i++)
            fixed[word * count + i] = symbol_add(&s->field, words[word * n + positions[i]],
                                                 i == dependent && word % 3 == 0);
        for (size_t i = 0; i < freedom; i++)
            chosen[word * freedom + i] = words[word * n + positions[count + i]];
        if (dependent < count && word % 3 == 0)
            memset(words + word * n, 0, n * sizeof *words);
    }
    OK(aginterpolator_complete_batch(words + BATCH * n, statuses, interpolator, fixed, count,
                                     chosen, freedom, BATCH));
    HOLDS(same(words, words + BATCH * n, BATCH * n));
    for (size_t word = 0; word < BATCH; word++)
        HOLDS(statuses[word] ==
              (dependent == count || word % 3 != 0 ? TOWERRR_OK : TOWERRR_ERROR_NOT_CODEWORD));
    free(messages);
    free(words);
    free(fixed);
}

static void check_interpolator(sample_t *s)
{
    const size_t count = random_below(&s->seed, s->length + 1);
    size_t *positions = random_positions(&s->seed, s->length, count);
    uint32_t *columns = array(s->dimension * count, sizeof *columns);
    for (size_t i = 0; i < s->dimension * count; i++)
        columns[i] = s->rows[i / count * s->length + positions[i % count]];
    const size_t rank = reduce_rows(&s->field, columns, s->dimension, count);
    aginterpolator_t *interpolator = NULL;
    OK(aginterpolator_new(&interpolator, s->code, positions, count));
    const size_t freedom = aginterpolator_freedom(interpolator);
    HOLDS(freedom == s->dimension - rank);
    OK(aginterpolator_chosen_positions(positions + count, interpolator));
    uint32_t *codeword = random_codeword(s);
    uint32_t *given = array(count + freedom, sizeof *given);
    uint32_t *found = array(s->length, sizeof *found);
    for (size_t i = 0; i < count + freedom; i++)
        given[i] = codeword[positions[i]];
    OK(aginterpolator_complete(found, interpolator, given, count, given + count, freedom));
    HOLDS(same(found, codeword, s->length));
    size_t dependent = 0;
    while (dependent < rank && columns[dependent * count + dependent] != 0)
        dependent++;
    check_completed_batch(s, interpolator, positions, count, dependent);
    if (rank < count) {
        given[dependent] = symbol_add(&s->field, given[dependent], 1);
        REFUSED(aginterpolator_complete(found, interpolator, given, count, given + count, freedom),
                NOT_CODEWORD, "no codeword");
        HOLDS(same(found, codeword, s->length));
    }
    aginterpolator_free(interpolator);
    free(positions);
    free(columns);
    free(codeword);
    free(given);
    free(found);
}

static void check_decoding(sample_t *s)
{
    agcode_parameters_t parameters;
    agdecoder_t *decoder = NULL;
    OK(agcode_parameters(&parameters, s->code));
    OK(agdecoder_new(&decoder, s->code));
    const size_t spare = (size_t)parameters.order_bound - 1;
    HOLDS(s->dimension == 0 || parameters.order_bound >= parameters.goppa_bound);
    for (int trial = 0; trial < 4; trial++) {
        const size_t errors = trial < 2 ? spare / 2 : random_below(&s->seed, spare / 2 + 1);
        const size_t erasures = trial < 2 ? 0 : spare - 2 * errors;
        uint32_t *codeword = random_codeword(s);
        uint32_t *word = array(s->length, sizeof *word);
        uint32_t *error = array(s->length, sizeof *error);
        uint32_t *out = array(s->length, sizeof *out);
        size_t *positions =
            random_positions(&s->seed, s->length, trial % 2 ? 0 : errors + erasures);
        for (size_t i = 0; i < errors; i++)
            error[positions[i]] = 1 + (uint32_t)random_below(&s->seed, s->field.p * s->field.p - 1);
        for (size_t i = 0; i < s->length; i++)
            word[i] = symbol_add(&s->field, codeword[i], error[i]);
        for (size_t i = errors; i < errors + erasures; i++)
            word[positions[i]] = TOWERRR_ERASED;
        uint32_t *message = array(s->length, sizeof *message);
        OK(agdecoder_decode(message, out, NULL, NULL, decoder, word, s->length));
        HOLDS(same(out, codeword, s->length));
        OK(agcode_encode(out, s->code, message, s->dimension));
        HOLDS(same(out, codeword, s->length));
        if (erasures == 0) {
            OK(agcode_syndrome(message, s->code, word, s->length));
            OK(agdecoder_decode_syndrome(out, decoder, message, s->length - s->dimension));
            HOLDS(same(out, error, s->length));
        }
        free(message);
        free(positions);
        free(codeword);
        free(word);
        free(error);
        free(out);
    }
    agdecoder_free(decoder);
}

/* Each word of a batch is the one that it would be alone, and nothing is written past the last. */
static void check_batch(sample_t *s)
{
    const size_t count = 62 + random_below(&s->seed, 140);
    const size_t n = s->length;
    const size_t k = s->dimension;
    uint32_t *messages = random_symbols(&s->seed, s->field.p, count * k);
    uint32_t *words = array(count * n, sizeof *words);
    uint32_t *out = array(count * n, sizeof *out);
    uint32_t *one = array(n, sizeof *one);
    int *answers = array(count, sizeof *answers);
    for (int systematic = 0; systematic < 2; systematic++) {
        OK((systematic ? agcode_encode_systematic_batch : agcode_encode_batch)(words, s->code,
                                                                               messages, k, count));
        for (size_t i = count - 1; i < count; i -= 9) {
            OK((systematic ? agcode_encode_systematic : agcode_encode)(one, s->code,
                                                                       messages + i * k, k));
            HOLDS(same(one, words + i * n, n));
        }
        OK((systematic ? agcode_unencode_systematic_batch
                       : agcode_unencode_batch)(out, s->code, words, n, count));
        HOLDS(same(out, messages, count * k) && out[count * k] == 0 && words[count * n] == 0);
    }
    for (size_t i = 0; i < count && n > 0; i += 3)
        words[i * n + i % n] = words[i * n + i % n] == 0;
    OK(agcode_syndrome_batch(out, s->code, words, n, count));
    OK(agcode_is_codeword_batch(answers, s->code, words, n, count));
    for (size_t i = count - 1; i < count; i -= 5) {
        OK(agcode_syndrome(one, s->code, words + i * n, n));
        size_t zeros = 0;
        while (zeros < n - k && one[zeros] == 0)
            zeros++;
        HOLDS(same(one, out + i * (n - k), n - k) && answers[i] == (zeros == n - k));
    }
    free(messages);
    free(words);
    free(out);
    free(one);
    free(answers);
}

START_TEST(long_batches_equal_single_words)
{
    for_random_codes(_i, check_batch);
}
END_TEST

START_TEST(symbols_are_first_terms)
{
    for_random_codes(_i, check_symbols);
}
END_TEST

START_TEST(encoding_follows_the_matrices)
{
    for_random_codes(_i, check_encoding);
}
END_TEST

START_TEST(duals_are_orthogonal)
{
    for_random_codes(_i, check_dual);
}
END_TEST

START_TEST(interpolators_complete_words)
{
    for_random_codes(_i, check_interpolator);
}
END_TEST

START_TEST(every_kind_decodes)
{
    for_random_codes(_i, check_decoding);
}
END_TEST

START_TEST(known_parameters)
{
    for (table_t table = open_table("any-places.tsv"); next_row(&table);) {
        char **column = table.columns;
        tower_t *tower = make_tower((uint64_t)number(column[0]));
        divisor_t *divisor =
            make_divisor(tower, (int)number(column[1]), number(column[2]), column[3]);
        uint64_t places[1000];
        size_t length = 0;
        for (char *text = column[4]; *text != '\0'; text += *text == ',') {
            uint64_t place = strtoull(text, &text, 10);
            for (const uint64_t last = *text == '-' ? strtoull(text + 1, &text, 10) : place;
                 place <= last;)
                places[length++] = place++;
        }
        rrbasis_t *basis = NULL;
        agcode_t *code = NULL;
        agcode_parameters_t parameters;
        OK(rrbasis_new(&basis, divisor));
        OK(agcode_new_at(&code, divisor, places, length));
        OK(agcode_parameters(&parameters, code));
        const int64_t found[] = {(int64_t)rrbasis_dimension(basis), parameters.length,
                                 parameters.dimension, parameters.goppa_bound,
                                 parameters.order_bound};
        for (int i = 0; i < COUNT(found); i++)
            ck_assert_int_eq(found[i], number(column[5 + i]));
        agcode_free(code);
        rrbasis_free(basis);
        divisor_free(divisor);
        tower_free(tower);
    }
}
END_TEST

void add_position_tests(TCase *tests)
{
    tcase_add_test(tests, known_parameters);
    ADD_ON_CODES(tests, symbols_are_first_terms);
    ADD_ON_CODES(tests, encoding_follows_the_matrices);
    ADD_ON_CODES(tests, long_batches_equal_single_words);
    ADD_ON_CODES(tests, duals_are_orthogonal);
    ADD_ON_CODES(tests, interpolators_complete_words);
    ADD_ON_CODES(tests, every_kind_decodes);
}
